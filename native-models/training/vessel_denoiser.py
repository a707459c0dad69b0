"""Flow matching on a vessel's latents: convolutions from slice to slice, and attention between slabs of them."""

from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn
from torch.nn import functional

from .network import Block
from .recipe import Network, Ports, Task
from .vessel_autoencoder import TISSUES
from .vessel_latents import VesselLatents

SLAB = 4
FINE, COARSE, DEPTH = 128, 192, 4
CLOCK_FEATURES = 6
# Branches are the hardest to draw and fill few slices, so every third batch is of short stretches around them.
DRILL_EVERY, DRILL_SLICES = 3, 40


def with_neighbours(hidden: torch.Tensor) -> torch.Tensor:
    """Each token beside the one before it and the one after. The ends repeat themselves."""
    before = torch.cat([hidden[:, :1], hidden[:, :-1]], 1)
    after = torch.cat([hidden[:, 1:], hidden[:, -1:]], 1)
    return torch.cat([before, hidden, after], -1)


class Along(nn.Module):
    """A gated convolution over three neighbours, held as matrices for Muon."""

    def __init__(self, width: int, inner: int) -> None:
        super().__init__()
        self.norm = nn.LayerNorm(width)
        self.gather = nn.Linear(3 * width, 2 * inner, bias=False)
        self.out = nn.Linear(inner, width, bias=False)
        nn.init.zeros_(self.out.weight)

    def forward(self, hidden: torch.Tensor) -> torch.Tensor:
        gate, signal = self.gather(with_neighbours(self.norm(hidden))).chunk(2, -1)
        mixed: torch.Tensor = self.out(functional.silu(gate) * signal)
        return hidden + mixed


class VesselDenoiser(Network):
    def __init__(self, latent: int, context: int) -> None:
        super().__init__()
        self.latent = latent
        self.embed = nn.Linear(2 * latent + TISSUES + context + CLOCK_FEATURES + 1, FINE)
        self.before = Along(FINE, FINE // 2)
        self.down = nn.Linear(SLAB * FINE, COARSE)
        self.clock = nn.Linear(CLOCK_FEATURES, COARSE)
        self.alongs = nn.ModuleList(Along(COARSE, COARSE // 2) for _ in range(DEPTH))
        self.blocks = nn.ModuleList(Block(COARSE) for _ in range(DEPTH))
        self.up = nn.Linear(COARSE, SLAB * FINE)
        self.after = Along(FINE, FINE)
        self.head = nn.Linear(FINE, latent + TISSUES)
        nn.init.zeros_(self.head.weight)
        nn.init.zeros_(self.head.bias)

    def estimate(
        self, noisy: torch.Tensor, known: torch.Tensor, context: torch.Tensor, level: torch.Tensor
    ) -> torch.Tensor:
        """Each tensor is vessels x slices x features."""
        given = self.spread(known)
        # What the noise leaves of the signal: nothing at level 1, so the network need not learn to ignore it.
        trust = ((1 - level) / 0.03).clamp(max=1) / ((1 - level) ** 2 + level**2).sqrt()
        seen = noisy * (1 - given) * trust
        odds = (level / (1.01 - level)).log()
        clock = torch.cat([2 * level - 1, odds / 2, odds.sin(), odds.cos(), (2 * odds).sin(), (2 * odds).cos()], -1)
        counted = torch.ones_like(level).cumsum(1)
        place = 4 * (counted - 0.5) / counted[:, -1:] - 2
        with torch.autocast(noisy.device.type, torch.bfloat16, enabled=self.reduced_precision):
            fine = self.before(self.embed(torch.cat([seen, noisy * given, known, context, clock, place], -1)))
            coarse = self.down(fine.reshape(len(fine), -1, SLAB * FINE)) + self.clock(clock[:, :1])
            for along, block in zip(self.alongs, self.blocks, strict=True):
                coarse = block(along(coarse), coarse.new_zeros(()))
            fine = self.after(fine + self.up(coarse).reshape(len(fine), -1, FINE))
        guess, gain = self.head(fine.float()).split([self.latent, TISSUES], -1)
        # The network's own guess, corrected by as much of the noisy input as it trusts.
        share = self.spread((gain - 2 - 1.5 * odds).sigmoid())
        clean = guess + share * (noisy - (1 - level) * guess)
        return clean + given * (noisy - clean)

    def spread(self, by_tissue: torch.Tensor) -> torch.Tensor:
        return by_tissue[..., None].expand(-1, -1, -1, self.latent // TISSUES).flatten(2)

    def forward(
        self, noisy: torch.Tensor, known: torch.Tensor, context: torch.Tensor, level: torch.Tensor
    ) -> torch.Tensor:
        """One vessel, as slabs x slices in a slab x features, so that any number of slabs will do."""
        rows = [each.flatten(0, 1)[None] for each in (noisy, known, context, level)]
        return self.estimate(*rows).reshape(-1, SLAB, self.latent)


def losses(
    network: VesselDenoiser,
    clean: torch.Tensor,
    noise: torch.Tensor,
    known: torch.Tensor,
    context: torch.Tensor,
    level: torch.Tensor,
) -> torch.Tensor:
    """The loss to descend, then its share for each tissue, and the part that is roughness along the vessel."""
    noisy = clean.lerp(noise, level * (1 - network.spread(known)))
    # Errors shrink with the noise, and the small ones decide how clean the surfaces are.
    weight = (0.06 + level**2 / (level**2 + 25 * (1 - level) ** 2)).rsqrt()
    error = weight * (network.estimate(noisy, known, context, level) - clean)
    rough = error.diff(dim=1).square().mean()
    by_tissue = error.square().unflatten(-1, (TISSUES, -1)).mean((0, 1, 3))
    return torch.cat([(by_tissue.mean() + rough)[None], by_tissue.detach(), rough.detach()[None]])


def stretches(rng: np.random.Generator, vessels: int, slices: int, whole: float) -> NDArray[np.bool_]:
    """For each vessel a run of slices, which with the chance `whole` is all of them."""
    middle, half = rng.random((vessels, 1)), rng.uniform(0.06, 0.45, (vessels, 1))
    inside: NDArray[np.bool_] = np.abs(np.linspace(0, 1, slices) - middle) < half
    return inside | (rng.random((vessels, 1)) < whole)


class VesselDenoising(Task):
    network: VesselDenoiser
    figures = ("lumen", "calcium", "wall", "roughness")

    def __init__(self, folder: Path, device: torch.device, *, slices: int = 2048) -> None:
        self.data = VesselLatents(folder, device)
        self.network = VesselDenoiser(self.data.width, self.data.context_width).to(device)
        self.encoding = {**self.data.encoding, "context": list(self.data.fields)}
        self.losses = losses
        self.slices = slices
        present = [place.start for name, place in self.data.fields.items() if name.removeprefix("branch ").isdigit()]
        self.branching = np.argwhere(self.data.context[: self.data.training, :, present].any(-1))
        self.batch_size = {"slicesPerStep": slices}

    def hidden_matrices(self) -> list[nn.Parameter]:
        return [
            parameter
            for name, parameter in self.network.named_parameters()
            if parameter.ndim == 2 and not name.startswith(("clock.", "head."))
        ]

    def told(self, rng: np.random.Generator, vessels: int, slices: int, drill: bool) -> NDArray[np.float32]:
        """Which features of the context are kept."""
        chance = rng.choice([0, 0.3, 0.6, 1], (vessels, 1), p=[0.17, 0.3, 0.33, 0.2])
        kept = np.zeros((vessels, slices, self.data.context_width), np.float32)
        groups: dict[str, NDArray[np.bool_]] = {}
        for name, place in self.data.fields.items():
            group = name.split()[0]
            if group not in groups:
                where = stretches(rng, vessels, slices, 1 if group == "branch" else 0.75)
                # A drill always says where its branches are, or the network would learn that they are everywhere.
                groups[group] = where & (rng.random((vessels, 1)) < (1 if drill and group == "branch" else chance))
            kept[..., place] = groups[group][..., None]
        return kept

    def examples(
        self, rng: np.random.Generator, chosen: NDArray[np.int64], places: NDArray[np.int64], *, drill: bool = False
    ) -> tuple[torch.Tensor, ...]:
        """`places` are the slices to take of each chosen vessel."""
        count, slices = places.shape
        self.data.autoencoder.reduced_precision = self.network.reduced_precision
        clean, context = self.data.take(chosen, places, int(rng.integers(8)))
        # Four in ten are edits: of a stretch, of some tissues, or of both.
        tissues = rng.random((count, 1, TISSUES)) < rng.choice([0.5, 1], (count, 1, 1))
        tissues[np.arange(count), 0, rng.integers(0, TISSUES, count)] = True
        known = ~(stretches(rng, count, slices, 0.4)[..., None] & tissues) & (rng.random((count, 1, 1)) < 0.4)
        # Neighbouring slices repeat one another, so a vessel's outline is settled while the noise is still loud.
        loudness = np.exp(rng.normal(0.9, 1.5, (count, 1, 1)))
        level = np.where(rng.random((count, 1, 1)) < 0.06, 1, np.maximum(loudness / (1 + loudness), 0.05))

        def tensor(array: NDArray[np.generic]) -> torch.Tensor:
            return torch.from_numpy(array.astype(np.float32)).to(self.data.device)

        noise = tensor(rng.standard_normal(tuple(clean.shape), np.float32))
        told = tensor(self.told(rng, count, slices, drill))
        return clean, noise, tensor(known), context * told, tensor(level.repeat(slices, 1))

    def batch(self, step: int) -> tuple[object, ...]:
        rng = np.random.default_rng(step)
        if step % DRILL_EVERY:
            return self.whole(rng, rng.integers(0, self.data.training, self.slices // self.data.slices))
        chosen, middles = rng.choice(self.branching, self.slices // DRILL_SLICES).T
        starts = (middles - DRILL_SLICES // 2).clip(0, self.data.slices - DRILL_SLICES)
        return self.examples(rng, chosen, starts[:, None] + np.arange(DRILL_SLICES), drill=True)

    def whole(self, rng: np.random.Generator, chosen: NDArray[np.int64]) -> tuple[torch.Tensor, ...]:
        return self.examples(rng, chosen, np.tile(np.arange(self.data.slices), (len(chosen), 1)))

    def held_out_batch(self) -> tuple[object, ...]:
        return self.whole(np.random.default_rng(0), np.arange(self.data.training, self.data.count))

    def ports(self) -> Ports:
        rng = np.random.default_rng(0)
        clean, noise, known, context, level = self.examples(rng, np.array([0]), np.arange(3 * SLAB)[None])
        inputs = {"noisy": clean.lerp(noise, 0.3), "known": 0 * known, "context": context, "level": 0 * level + 0.3}
        return Ports({name: each.reshape(3, SLAB, -1) for name, each in inputs.items()}, ["clean"], {0: "slabs"})
