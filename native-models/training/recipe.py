"""What a model gives the shared loop in `train.py`: its data, its network and its loss."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import torch
from torch import nn


@dataclass(frozen=True)
class Ports:
    """How a network is exported. `inputs` is one example, which also becomes `reference.json`."""

    inputs: dict[str, torch.Tensor]
    outputs: list[str]
    # The names of the axes, by index, whose length is free in every input and output.
    free_axes: dict[int, str] = field(default_factory=dict)


class Network(nn.Module):
    """`forward` is what is exported. `reduced_precision` allows bfloat16 while it trains."""

    reduced_precision = False


class Task(ABC):
    """A network with its data. `losses` takes the network and then a batch."""

    network: Network
    # Goes into the manifest. A checkpoint is resumed only with the encoding that it was trained on.
    encoding: object
    # Gives the loss to descend, followed by the figures that `figures` names.
    losses: Callable[..., torch.Tensor]
    figures: tuple[str, ...]
    # The size of a batch, as the manifest records it.
    batch_size: dict[str, int]

    @abstractmethod
    def hidden_matrices(self) -> list[nn.Parameter]:
        """The parameters that Muon trains. AdamW takes the rest."""

    @abstractmethod
    def batch(self, step: int) -> tuple[object, ...]: ...

    @abstractmethod
    def held_out_batch(self) -> tuple[object, ...]: ...

    @abstractmethod
    def ports(self) -> Ports: ...

    def extra_files(self) -> dict[str, object]:
        """JSON files for the model's folder, by name."""
        return {}

    def start_from(self, folder: Path) -> None:
        raise SystemExit(f"This model cannot start from the weights in {folder}. Train it without --start.")


@dataclass(frozen=True)
class Recipe:
    # Takes the dataset's folder and the device.
    task: Callable[[Path, torch.device], Task]
    steps: int
    rate: float = 2e-3
    # Compiling takes minutes, which a short run does not win back.
    compiles: bool = True
