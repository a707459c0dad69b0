"""What the peers' readings of an export have in common."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# The values of the joints that follow no other, by name. A ball's value turns it about its own axis.
Setting = dict[str, float]
Span = tuple[float, float]


class MismatchError(Exception):
    """An export that a peer refuses, or that two peers read differently."""


@dataclass(frozen=True)
class Coupling:
    source: str
    multiplier: float
    offset: float


@dataclass(frozen=True)
class Mass:
    """In the body's frame."""

    kilograms: float
    centre: Array
    tensor: Array


class Model(Protocol):
    # Of every hinge and slide; None where it has no limits.
    limits: dict[str, Span | None]
    masses: dict[str, Mass]

    def poses(self, setting: Setting) -> dict[str, Array]:
        """Each body's frame in the world, as a 4 by 4 matrix."""


def value_of(joint: str, setting: Setting, couplings: dict[str, Coupling]) -> float:
    coupling = couplings.get(joint)
    if coupling is None:
        return setting.get(joint, 0.0)
    return coupling.multiplier * value_of(coupling.source, setting, couplings) + coupling.offset


def matrix_of(position: Array, rotation: Array) -> Array:
    matrix = np.eye(4)
    matrix[:3, :3], matrix[:3, 3] = np.reshape(rotation, (3, 3)), position
    return matrix


def tensor_of(moments: Array, axes: Array) -> Array:
    turn = np.reshape(axes, (3, 3))
    return np.asarray(turn @ np.diag(moments) @ turn.T, dtype=np.float64)
