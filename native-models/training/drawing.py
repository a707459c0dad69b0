"""The task of the drawing model: to mark the pixels of doors and of drawers."""

import json
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import nn
from torch.nn import functional

from .recipe import Ports, Task
from .unet import UNet

HELD_OUT = 192
SEAM_WEIGHT = 2.0


def losses(network: UNet, ink: torch.Tensor, aspect: torch.Tensor, marks: torch.Tensor) -> torch.Tensor:
    """The loss to descend, then the plain cross-entropy. A mark past the last class is a seam, of class 0."""
    scores = network.scores(ink, aspect)
    seam = marks == scores.shape[1]
    surprise = functional.cross_entropy(scores, marks.masked_fill(seam, 0).long(), reduction="none")
    return torch.stack([(surprise * (1 + (SEAM_WEIGHT - 1) * seam)).mean(), surprise.detach().mean()])


class Marking(Task):
    network: UNet
    figures = ("cross-entropy",)

    def __init__(self, folder: Path, device: torch.device, *, pictures: int = 16) -> None:
        encoding = json.loads((folder / "dataset.json").read_text())["encoding"]
        side = encoding["side"]
        self.ink, self.marks = (
            np.memmap(folder / f"{name}.bin", dtype=np.uint8, mode="r").reshape(-1, side, side)
            for name in ("ink", "classes")
        )
        self.aspects = np.fromfile(folder / "aspects.bin", dtype="<f4")
        self.training = len(self.aspects) - min(HELD_OUT, len(self.aspects) // 5)
        self.device, self.pictures = device, pictures
        self.network = UNet(side, len(encoding["classes"])).to(device)
        self.encoding = encoding
        self.losses = losses
        self.batch_size = {"picturesPerStep": pictures}

    def hidden_matrices(self) -> list[nn.Parameter]:
        return [
            parameter
            for name, parameter in self.network.named_parameters()
            if parameter.ndim == 2 and not name.startswith(("stem.", "head.", "shape."))
        ]

    def tensors(self, chosen: NDArray[np.int64]) -> tuple[torch.Tensor, torch.Tensor, torch.Tensor]:
        ink, aspects, marks = (
            torch.from_numpy(np.array(array[chosen])).to(self.device) for array in (self.ink, self.aspects, self.marks)
        )
        return ink[:, None] / 255, aspects[:, None], marks

    def batch(self, step: int) -> tuple[object, ...]:
        epoch, place = divmod(step * self.pictures, self.training)
        order = np.random.default_rng(epoch).permutation(self.training)
        ink, aspect, marks = self.tensors(order.take(range(place, place + self.pictures), mode="wrap"))
        if epoch % 2:
            ink, marks = ink.flip(-1), marks.flip(-1)
        return ink * (1.1 - 0.4 * torch.rand_like(aspect)[..., None, None]), aspect, marks

    def held_out_batch(self) -> tuple[object, ...]:
        return self.tensors(np.arange(self.training, len(self.aspects)))

    def ports(self) -> Ports:
        ink, aspect, _ = self.tensors(np.array([self.training]))
        return Ports({"ink": ink, "aspect": aspect}, ["chances"])
