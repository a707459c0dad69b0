"""Reads a slice's measures from its latent. The exported graph also holds the gradient that guidance descends."""

from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn
from torch.nn import functional

from .recipe import Network, Ports, Task
from .vessel_latents import VesselLatents

WIDTH, DEPTH = 128, 3
SLICES_A_VESSEL = 8


class Regressor(Network):
    def __init__(self, latent: int, measures: int) -> None:
        super().__init__()
        self.layers = nn.ModuleList(nn.Linear(WIDTH if layer else latent, WIDTH) for layer in range(DEPTH))
        self.head = nn.Linear(WIDTH, measures)

    def read(self, latent: torch.Tensor) -> tuple[torch.Tensor, list[torch.Tensor]]:
        """The measures, and what each layer summed."""
        sums = []
        for layer in self.layers:
            sums.append(layer(latent))
            latent = functional.silu(sums[-1])
        return self.head(latent), sums

    def forward(
        self, latent: torch.Tensor, target: torch.Tensor, asked: torch.Tensor
    ) -> tuple[torch.Tensor, torch.Tensor]:
        """The measures, and the gradient in the latent of half the sum of asked · (measure - target)²."""
        measures, sums = self.read(latent)
        # Backpropagation written out, since ONNX Runtime has no autograd.
        gradient = (asked * (measures - target)) @ self.head.weight
        for layer, summed in zip(reversed(self.layers), reversed(sums), strict=True):
            gate = summed.sigmoid()
            gradient = (gradient * gate * (1 + summed * (1 - gate))) @ layer.weight
        return measures, gradient


def losses(network: Regressor, latent: torch.Tensor, measures: torch.Tensor) -> torch.Tensor:
    """The loss to descend, then each measure's mean error. Noise keeps the gradient to where real latents vary."""
    shaken = latent + 0.15 * torch.rand_like(latent[:, :1]) * torch.randn_like(latent)
    read = network.read(shaken)[0]
    loss = functional.smooth_l1_loss(read, measures, beta=0.05)
    return torch.cat([loss[None], (read - measures).detach().abs().mean(0)])


class Regressing(Task):
    network: Regressor

    def __init__(self, folder: Path, device: torch.device, *, vessels: int = 64) -> None:
        self.data = VesselLatents(folder, device)
        self.network = Regressor(self.data.width, len(self.data.measures)).to(device)
        self.encoding, self.figures = self.data.encoding, tuple(self.data.measures)
        self.losses = losses
        self.vessels = vessels
        self.batch_size = {"slicesPerStep": vessels * SLICES_A_VESSEL}

    def hidden_matrices(self) -> list[nn.Parameter]:
        return [layer.weight for layer in self.network.layers]

    def examples(self, rng: np.random.Generator, chosen: NDArray[np.int64]) -> tuple[torch.Tensor, torch.Tensor]:
        slices = rng.integers(0, self.data.slices, (len(chosen), SLICES_A_VESSEL))
        self.data.autoencoder.reduced_precision = self.network.reduced_precision
        latent, context = self.data.take(chosen, slices, int(rng.integers(8)))
        values = [self.data.fields[name].stop - 1 for name in self.data.measures]
        return latent.flatten(0, 1), context[..., values].flatten(0, 1)

    def batch(self, step: int) -> tuple[object, ...]:
        rng = np.random.default_rng(step)
        return self.examples(rng, rng.integers(0, self.data.training, self.vessels))

    def held_out_batch(self) -> tuple[object, ...]:
        return self.examples(np.random.default_rng(0), np.arange(self.data.training, self.data.count))

    def ports(self) -> Ports:
        latent, measures = self.examples(np.random.default_rng(0), np.array([0]))
        inputs = {"latent": latent, "target": measures + 3, "asked": torch.ones_like(measures)}
        return Ports(inputs, ["measures", "gradient"], {0: "slices"})
