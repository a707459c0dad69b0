"""Reads the token sets that `npm run dataset` writes, and packs them into rows of equal length."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

HELD_OUT_SETS = 2048


@dataclass
class Batch:
    """Each tensor is rows x tokens x features. Tokens attend only to those with the same owner."""

    clean: torch.Tensor
    known: torch.Tensor
    context: torch.Tensor
    owner: torch.Tensor
    level: torch.Tensor


class TokenSets:
    def __init__(self, folder: Path) -> None:
        self.description = json.loads((folder / "dataset.json").read_text())
        self.arrays: dict[str, NDArray[np.int16]] = {
            name: np.asarray(np.memmap(folder / f"{name}.bin", dtype="<i2", mode="r")).reshape(-1, width)
            for name, width in self.description["widths"].items()
        }
        self.lengths = self.arrays["sets"][:, 0].astype(np.int64)
        self.starts = np.cumsum(self.lengths) - self.lengths
        self.row_length = max(32, -(-int(self.lengths.max()) // 16) * 16)
        self.context_width = self.arrays["context"].shape[1] + self.arrays["condition"].shape[1]
        self.training_sets = len(self.lengths) - min(HELD_OUT_SETS, len(self.lengths) // 5)

    def batch(self, rng: np.random.Generator, tokens: int, device: torch.device, *, held_out: bool = False) -> Batch:
        rows = max(1, tokens // self.row_length)
        first, last = (self.training_sets, len(self.lengths)) if held_out else (0, self.training_sets)
        owner = np.full((rows, self.row_length), -1)
        source = np.zeros_like(owner)
        used = np.zeros(rows, dtype=np.int64)
        drawn = rng.integers(first, last, int(rows * self.row_length / self.lengths.mean()))
        # Longest first, so that the few sets that find no room are short ones, which are the easiest.
        drawn = drawn[np.argsort(-self.lengths[drawn], kind="stable")]
        for place, index in enumerate(drawn):
            length = self.lengths[index]
            fitting = np.flatnonzero(used + length <= self.row_length)
            if len(fitting):
                row = fitting[0]
                span = slice(used[row], used[row] + length)
                owner[row, span] = place
                source[row, span] = self.starts[index] + np.arange(length)
                used[row] += length

        def tensor(array: NDArray[np.generic]) -> torch.Tensor:
            return torch.from_numpy(array).to(device).float()

        scale = self.description["scale"]
        context = np.concatenate([self.arrays["context"][source], self.arrays["condition"][drawn[owner]]], axis=-1)
        levels = np.where(self.arrays["sets"][drawn, 1] == 1, 1.0, noise_levels(rng, len(drawn)))
        return Batch(
            clean=tensor(self.arrays["values"][source]) / scale,
            known=torch.maximum(tensor(self.arrays["known"][source]) / scale, tensor(owner[..., None] < 0)),
            context=tensor(context) / scale,
            owner=tensor(owner[..., None]),
            level=tensor(levels[owner][..., None]),
        )


def noise_levels(rng: np.random.Generator, count: int) -> NDArray[np.float64]:
    """Mostly uniform, with extra weight where sampling starts and on the low levels that decide precision."""
    uniform = np.minimum(rng.uniform(0.03, 1.08, count), 1.0)
    return np.where(rng.random(count) < 0.25, np.exp(rng.uniform(np.log(0.03), np.log(0.4), count)), uniform)
