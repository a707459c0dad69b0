"""The task of the skeleton model: heat maps of joints, bones and the root, and the way to the nearest joint."""

import json
from collections.abc import Iterable
from pathlib import Path

import numpy as np
import torch
from torch import nn
from torch.nn import functional

from .hourglass import CHILDREN, NEIGHBOURS, PARENT, Hourglass
from .recipe import Ports, Recipe, Task

LINKS, CHANNELS, PLACE = 36, 40, 32
CELL_SIZE, GRANULARITY = 38, 39
# Cells of size 1 along half the longest side.
HALF_SIDE = 20
# The spread of the heat round a joint, a bone and the root, in cells.
SPREADS = (1.0, 0.8, 1.5)
# Each level is padded to a multiple of this, since the CPU's kernels are built anew for each shape.
PADDING = (1024, 512, 256, 64)


def losses(network: Hourglass, cells: torch.Tensor, targets: torch.Tensor, *links: torch.Tensor) -> torch.Tensor:
    """The loss to descend, the divergences of the joints' and bones' heat, and the offsets' error in cells."""
    maps = network.maps(cells, *links)[: len(targets)]
    heat, offsets = targets[:, :3], targets[:, 3:]
    surprise = functional.binary_cross_entropy_with_logits(maps[:, :3], heat, reduction="none").mean(0)
    joints, bones, root = surprise - functional.binary_cross_entropy(heat, heat, reduction="none").mean(0)
    near = heat[:, 0] ** 0.4
    miss = (near * ((maps[:, 3:] - offsets).square().sum(1) + 0.01).sqrt()).sum() / near.sum()
    return torch.stack([20 * joints + 10 * bones + 10 * root + miss, joints, bones, miss])


def targets_of(places: torch.Tensor, bones: torch.Tensor) -> torch.Tensor:
    ends, starts = bones[:, :3], bones[:, 3:6]
    joints, steps = ends[bones[:, 6] > 0], ends - starts
    offsets = joints[torch.cdist(places, joints).min(1).indices] - places
    along, squares = places @ steps.T - (starts * steps).sum(1), steps.square().sum(1) + 1e-6
    share = (along / squares).clamp_(0, 1)
    to_bone = (torch.cdist(places, starts).square_() + share * (share * squares - 2 * along)).amin(1).clamp_(min=0)
    squared = torch.stack([offsets.square().sum(1), to_bone, (places - joints[0]).square().sum(1)], 1)
    return torch.cat([(-squared / (2 * torch.tensor(SPREADS) ** 2)).clamp_(min=-30).exp(), offsets], 1)


def mirrored_columns(axes: list[int]) -> tuple[torch.Tensor, torch.Tensor]:
    """The order of a cell's channels and of its links, once X (0) or Y (1) is flipped."""
    flips = [2 - axis for axis in axes]
    voxels = torch.arange(PLACE).reshape(2, 2, 2, -1).flip(flips).flatten()
    neighbours = torch.arange(NEIGHBOURS).reshape(3, 3, 3).flip(flips).flatten()
    children = torch.arange(CHILDREN, LINKS).reshape(2, 2, 2).flip(flips).flatten()
    return torch.cat([voxels, torch.arange(PLACE, CHANNELS)]), torch.cat([neighbours, torch.tensor([PARENT]), children])


def padded(rows: torch.Tensor, multiple: int) -> torch.Tensor:
    return functional.pad(rows, (0, 0, 0, -len(rows) % multiple))


class Rigging(Task):
    network: Hourglass
    figures = ("joints", "bones", "offsets")

    def __init__(self, folder: Path, device: torch.device, *, characters: int = 6) -> None:
        description = json.loads((folder / "dataset.json").read_text())
        self.examples, self.held_out, self.steps = (description[key] for key in ("examples", "heldOut", "steps"))
        self.cells = np.memmap(folder / "cells.bin", dtype="<i2", mode="r").reshape(-1, CHANNELS)
        self.links = np.memmap(folder / "links.bin", dtype="<i2", mode="r").reshape(-1, LINKS)
        self.bones = np.fromfile(folder / "bones.bin", dtype="<f4").reshape(-1, 7)
        self.counts = np.array([example["levels"] for example in self.examples])
        self.first_cells = np.cumsum([0, *self.counts[:, 0]])
        self.first_links = np.cumsum([0, *self.counts.flat])
        self.first_bones = np.cumsum([0, *(rig["bones"] for example in self.examples for rig in example["rigs"])])
        self.device, self.characters = device, characters
        self.encoding = description["encoding"]
        self.block_rows = description["encoding"]["blockRows"]
        self.network = Hourglass(CHANNELS, len(description["encoding"]["outputs"])).to(device)
        self.losses = losses
        self.batch_size = {"charactersPerStep": characters}

    def hidden_matrices(self) -> list[nn.Parameter]:
        return [
            parameter
            for name, parameter in self.network.named_parameters()
            if parameter.ndim == 2 and not name.startswith(("stem.0.", "head."))
        ]

    def example(self, index: int, random: np.random.Generator | None) -> list[torch.Tensor]:
        """Its cells, its targets and the links of each level. With `random`, it may be flipped or remeshed."""
        axes = [axis for axis, chance in enumerate((0.5, 0.3)) if random and random.random() < chance]
        rig = int(random.choice(3, p=(0.7, 0.15, 0.15))) if random else 0
        channels, columns = (order.numpy() for order in mirrored_columns(axes))
        stored = self.cells[self.first_cells[index] : self.first_cells[index + 1]]
        cells = torch.from_numpy(stored.take(channels, 1).astype(np.float32)) / self.steps
        bones = torch.tensor(self.bones[self.first_bones[3 * index + rig] : self.first_bones[3 * index + rig + 1]])
        for axis in axes:
            cells[:, PLACE + axis : PLACE + 6 : 3] *= -1
            bones[:, axis:6:3] *= -1
        cells[:, GRANULARITY] = 4 * self.examples[index]["rigs"][rig]["granularity"] - 2
        if random and random.random() < 0.3:
            # A scan or a remeshed sculpt has its vertices evenly spread, and no loops round its joints.
            even, outer = min(1.0, random.uniform(0.5, 1.5)), cells[:, 1:PLACE:4] > 0
            cells[:, 3:PLACE:4] = ((1 - even) * cells[:, 3:PLACE:4].expm1() + even * outer).log1p()
        places = cells[:, PLACE : PLACE + 3] * HALF_SIDE / cells[0, CELL_SIZE]
        bounds = self.first_links[4 * index : 4 * index + 5]
        links = [self.links[start:end].take(columns, 1) for start, end in zip(bounds, bounds[1:], strict=False)]
        return [cells, targets_of(places, bones), *(torch.from_numpy(level.astype(np.int32)) for level in links)]

    def tensors(self, chosen: Iterable[int], random: np.random.Generator | None = None) -> tuple[torch.Tensor, ...]:
        """Examples follow one another in each level's rows, so their links are renumbered."""
        examples, before = [], [0] * (len(PADDING) + 1)
        for index in chosen:
            examples.append(self.example(index, random))
            for level, links in enumerate(examples[-1][2:]):
                shifts = [before[level]] * NEIGHBOURS + [before[level + 1]] + [before[level - 1]] * 8
                links += links.sign() * torch.tensor(shifts, dtype=torch.int32)
            before = [rows + int(more) for rows, more in zip(before, [*self.counts[index], 1], strict=True)]
        cells, targets, *levels = (torch.cat(parts) for parts in zip(*examples, strict=True))
        levels = [padded(links, multiple) for links, multiple in zip(levels, PADDING, strict=True)]
        return tuple(tensor.to(self.device) for tensor in (padded(cells, PADDING[0]), targets, *levels))

    def batch(self, step: int) -> tuple[object, ...]:
        training = len(self.examples) - self.held_out
        epoch, place = divmod(step * self.characters, training)
        order = self.held_out + np.random.default_rng(epoch).permutation(training)
        chosen = order.take(range(place, place + self.characters), mode="wrap")
        return self.tensors(chosen.tolist(), np.random.default_rng([1, step]))

    def held_out_batch(self) -> tuple[object, ...]:
        return self.tensors(range(self.held_out))

    def ports(self) -> Ports:
        """The first two blocks of a character, cut off from the rest."""
        cells, _, *levels = self.example(0, None)
        kept = [2 * rows for rows in self.block_rows]
        inputs = {"cells": cells[: kept[0]].reshape(2, -1, CHANNELS)}
        for level, links in enumerate(levels):
            limits = [kept[level]] * NEIGHBOURS + [[*kept, 1][level + 1]] + [kept[level - 1]] * 8
            inputs[f"links{level}"] = (
                (links * (links <= torch.tensor(limits)))[: kept[level]].reshape(2, -1, LINKS).float()
            )
        return Ports(inputs, ["maps"], {0: "blocks"})


RIG_RECIPES = {"rig-skeleton": Recipe(Rigging, steps=4000, rate=3e-3, compiles=False)}
