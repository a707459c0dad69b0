"""The task of the diffusion models: to denoise sets of tokens."""

from pathlib import Path

import numpy as np
import torch
from torch import nn

from .data import TokenSets
from .network import Denoiser
from .objective import add_noise, losses
from .recipe import Ports, Task
from .warm_start import start_from

REFERENCE_TOKENS = 12


def fixed_noise(like: torch.Tensor) -> torch.Tensor:
    return torch.randn(like.shape, generator=torch.Generator().manual_seed(0)).to(like.device)


class Denoising(Task):
    network: Denoiser
    figures = ("error", "choices")

    def __init__(self, folder: Path, device: torch.device, *, width: int, depth: int, tokens: int = 3072) -> None:
        self.data, self.device, self.tokens = TokenSets(folder), device, tokens
        fields, height = self.data.description["fields"], self.data.description["choiceHeight"]
        self.network = Denoiser(fields, height, self.data.context_width, width, depth).to(device)
        self.encoding = self.data.description["encoding"]
        self.losses = losses
        self.batch_size = {"tokensPerStep": tokens}

    def hidden_matrices(self) -> list[nn.Parameter]:
        return [parameter for parameter in self.network.blocks.parameters() if parameter.ndim == 2]

    def batch(self, step: int) -> tuple[object, ...]:
        batch = self.data.batch(np.random.default_rng(step), self.tokens, self.device)
        return batch, torch.randn_like(batch.clean)

    def held_out_batch(self) -> tuple[object, ...]:
        batch = self.data.batch(np.random.default_rng(0), 8192, self.device, held_out=True)
        return batch, fixed_noise(batch.clean)

    def ports(self) -> Ports:
        batch = self.data.batch(np.random.default_rng(0), 1024, self.device, held_out=True)
        inputs = {
            "noisy": add_noise(self.network, batch, fixed_noise(batch.clean)),
            "known": batch.known,
            "context": batch.context,
            "owner": batch.owner,
            "level": batch.level,
        }
        return Ports({name: tensor[:1, :REFERENCE_TOKENS] for name, tensor in inputs.items()}, ["clean"], {1: "tokens"})

    def extra_files(self) -> dict[str, object]:
        return {"features.json": self.data.description["features"]}

    def start_from(self, folder: Path) -> None:
        start_from(folder, self.network, self.data.description["features"])
