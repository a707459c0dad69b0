"""The autoencoder of a vessel's slices. Lumen, calcium and outer wall each have their own part of the latent."""

import json
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn
from torch.nn import functional

from .recipe import Network, Ports, Task

TISSUES = 3
WIDTH, LAST_WIDTH = 192, 320
# The decoder draws on a grid of this many knots a side, and a cubic spline carries that to the voxels.
KNOTS = 32
HELD_OUT = 512
# Depths are in voxels. The topology loss asks for this much to spare.
MARGIN = 0.35
SHARPNESS = 1.2
TOPOLOGY_WEIGHT, TOPOLOGY_SLICES = 5.0, 32


def turn(pictures: torch.Tensor, way: int) -> torch.Tensor:
    """One of the eight symmetries of a square: bit 0 mirrors x, bit 1 mirrors y, and bit 2 then swaps them."""
    mirrored = pictures.flip([axis for axis, bit in ((-1, 1), (-2, 2)) if way & bit])
    return mirrored.transpose(-1, -2) if way & 4 else mirrored


def turn_back(pictures: torch.Tensor, way: int) -> torch.Tensor:
    return turn(turn(pictures, way & 4), way & 3)


def spline_matrix(side: int) -> torch.Tensor:
    """Voxels x knots."""
    knots = torch.eye(KNOTS)[None, None]
    return functional.interpolate(knots, size=(side, KNOTS), mode="bicubic")[0, 0]


class Encoder(nn.Module):
    def __init__(self, blocks: int, latent: int) -> None:
        super().__init__()
        self.first = nn.Linear(blocks * blocks, WIDTH)
        self.second = nn.Linear(WIDTH, WIDTH)
        self.last = nn.Linear(WIDTH, latent)

    def forward(self, cover: torch.Tensor) -> torch.Tensor:
        hidden = self.first(cover.flatten(1))
        latent: torch.Tensor = self.last(hidden + functional.silu(self.second(functional.silu(hidden))))
        return latent


class Decoder(nn.Module):
    def __init__(self, latent: int) -> None:
        super().__init__()
        self.first = nn.Linear(latent, WIDTH)
        self.second = nn.Linear(WIDTH, WIDTH)
        self.third = nn.Linear(WIDTH, LAST_WIDTH)
        self.last = nn.Linear(LAST_WIDTH, KNOTS * KNOTS)
        # Smooth from the start: white noise in these weights would take the whole run to wear off.
        smooth = functional.interpolate(0.06 * torch.randn(1, LAST_WIDTH, 10, 10), size=KNOTS, mode="bicubic")
        self.last.weight.data = smooth[0].flatten(1).T.contiguous()
        nn.init.constant_(self.last.bias, -1)

    def forward(self, latent: torch.Tensor) -> torch.Tensor:
        hidden = functional.silu(self.first(latent))
        hidden = hidden + functional.silu(self.second(hidden))
        knots: torch.Tensor = self.last(functional.silu(self.third(hidden)))
        return 4 * knots.unflatten(1, (KNOTS, KNOTS))


class Autoencoder(Network):
    spline: torch.Tensor

    def __init__(self, side: int, block: int, latent: int) -> None:
        super().__init__()
        self.encoders = nn.ModuleList(Encoder(side // block, latent) for _ in range(TISSUES))
        self.decoders = nn.ModuleList(Decoder(latent) for _ in range(TISSUES))
        # How far calcium keeps from the lumen, and the outside from the lumen and the calcium. Learned, from nothing.
        self.clearances = nn.Parameter(torch.zeros(3))
        self.register_buffer("spline", spline_matrix(side).half().float(), persistent=False)

    def encode(self, cover: torch.Tensor) -> torch.Tensor:
        with torch.autocast(cover.device.type, torch.bfloat16, enabled=self.reduced_precision):
            parts = [encoder(cover[:, tissue]) for tissue, encoder in enumerate(self.encoders)]
        return torch.stack(parts, 1).float()

    def knots(self, latent: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        """Each shape as its own decoder draws it, and as the three have shaped one another."""
        with torch.autocast(latent.device.type, torch.bfloat16, enabled=self.reduced_precision):
            alone = torch.stack([decoder(latent[:, tissue]) for tissue, decoder in enumerate(self.decoders)], 1)
        alone = alone.float()
        lumen, calcium, wall = alone.unbind(1)
        cap, lining, cover = (4 * self.clearances).unbind()
        calcium = calcium - (calcium + lumen + cap).relu()
        wall = wall + (lumen + lining - wall).relu()
        wall = wall + (calcium + cover - wall).relu()
        return alone, torch.stack([lumen, calcium, wall], 1)

    def depths(self, knots: torch.Tensor, stride: int = 1) -> torch.Tensor:
        spline = self.spline[::stride]
        return spline @ (knots @ spline.T)

    def forward(self, cover: torch.Tensor, latent: torch.Tensor) -> tuple[torch.Tensor, torch.Tensor]:
        """Two halves that do not meet, in one file: `cover` is encoded, and `latent` is decoded."""
        return self.encode(cover), self.depths(self.knots(latent)[1])


def leaks(depths: torch.Tensor) -> torch.Tensor:
    """Positive at each voxel that is not wall and lies beside lumen, or beside calcium, and is not that tissue."""
    lumen, calcium, wall = depths.unbind(1)
    near_lumen, near_calcium = functional.max_pool2d(
        depths[:, :2].contiguous(memory_format=torch.channels_last), 3, 1, 1
    ).unbind(1)
    return torch.stack([near_lumen.minimum(calcium.maximum(-wall)), near_calcium.minimum(-wall)], 1)


def losses(network: Autoencoder, cover: torch.Tensor, target: torch.Tensor, way: int) -> torch.Tensor:
    """The loss to descend, then each shape's Dice, and the share of slices that leak when their latent is shaken."""
    latent = network.encode(turn(cover, way))
    noise = 0.1 * torch.rand_like(latent[..., :1]) * torch.randn_like(latent)
    # Tissues that do not quite fit one another, as the denoiser will draw them.
    few = latent[:TOPOLOGY_SLICES].detach()
    shaken = few.lerp(few.roll(1, 0), 0.15 * torch.rand_like(few[..., :1])) + 0.1 * torch.randn_like(few)
    alone, knots = network.knots(torch.cat([latent + noise, shaken]))
    depths = network.depths(turn_back(knots[: len(latent)], way), stride=2)
    # Soft near an outline, which makes the scores depths there, and hard far from it.
    inside = (1.01 * (SHARPNESS * target).sigmoid() - 0.005).clamp(0, 1)
    fit = functional.binary_cross_entropy_with_logits(SHARPNESS * depths, inside)
    # Where one shape hides another, its own decoder would otherwise learn nothing.
    own = network.depths(turn_back(alone[: len(latent) // 4], way), stride=2)
    fit_alone = functional.binary_cross_entropy_with_logits(SHARPNESS * own, inside[: len(own)])
    leaking = leaks(network.depths(knots[len(latent) :]))
    topology = (leaking + MARGIN).relu().mean()
    size = (latent.square().mean((0, 2)).log().square().mean()) + latent.mean(0).square().mean()
    with torch.no_grad():
        drawn, wanted = depths[: HELD_OUT // 8] > 0, target[: HELD_OUT // 8] > 0
        dice = 2 * (drawn & wanted).sum((0, 2, 3)) / (drawn.sum((0, 2, 3)) + wanted.sum((0, 2, 3)))
        leaky = (leaking.amax((1, 2, 3)) > 0).float().mean()
    loss = 10 * (fit + 0.3 * fit_alone + TOPOLOGY_WEIGHT * topology + 0.002 * size)
    return torch.cat([loss[None], dice, leaky[None], 4 * network.clearances.detach()])


class SliceCoding(Task):
    network: Autoencoder
    figures = ("lumen Dice", "calcium Dice", "outside Dice", "leaking", "cap", "lining", "cover")

    def __init__(self, folder: Path, device: torch.device, *, slices: int = 192) -> None:
        description = json.loads((folder / "dataset.json").read_text())
        encoding = description["encoding"]
        side, block = encoding["side"], encoding["block"]
        self.blocks = np.fromfile(folder / "blocks.bin", np.uint8).reshape(-1, TISSUES, side // block, side // block)
        self.depths = np.fromfile(folder / "depths.bin", np.int8).reshape(-1, TISSUES, side // 2, side // 2)
        self.training = len(self.blocks) - min(HELD_OUT, len(self.blocks) // 5)
        self.block_area, self.depth_step = block * block, description["depthStep"]
        self.device, self.slices = device, slices
        self.network = Autoencoder(side, block, encoding["latentWidth"]).to(device)
        self.encoding = encoding
        self.losses = losses
        self.batch_size = {"slicesPerStep": slices}

    def hidden_matrices(self) -> list[nn.Parameter]:
        encoding = [layer for encoder in self.network.encoders for layer in (encoder.first, encoder.second)]
        decoding = [layer for decoder in self.network.decoders for layer in (decoder.second, decoder.third)]
        return [layer.weight for layer in encoding + decoding]

    def tensors(self, chosen: NDArray[np.int64]) -> tuple[torch.Tensor, torch.Tensor]:
        blocks, depths = (torch.from_numpy(array[chosen]).to(self.device) for array in (self.blocks, self.depths))
        return blocks / self.block_area, depths * self.depth_step

    def batch(self, step: int) -> tuple[object, ...]:
        return *self.tensors(np.random.default_rng(step).integers(0, self.training, self.slices)), step % 8

    def held_out_batch(self) -> tuple[object, ...]:
        return *self.tensors(np.arange(self.training, len(self.blocks))), 0

    def ports(self) -> Ports:
        cover, _ = self.tensors(np.arange(self.training, self.training + 2))
        with torch.no_grad():
            latent = self.network.encode(cover)
        return Ports({"cover": cover, "latent": latent}, ["encoded", "depths"], {0: "slices"})
