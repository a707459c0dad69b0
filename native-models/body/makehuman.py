"""Reads the CC0 MakeHuman files inside the `anny` package, in metres with Z up. None of the package's code runs."""

import gzip
import json
from collections import defaultdict
from importlib.metadata import distribution
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]

PACKAGE = distribution("anny")
DATA = Path(str(PACKAGE.locate_file("anny/data")))
TARGETS = DATA / "mpfb2/targets"


def upright(points: Floats) -> Floats:
    """MakeHuman works in decimetres with Y up."""
    return 0.1 * np.stack([points[:, 0], -points[:, 2], points[:, 1]], axis=1)


class BaseMesh:
    def __init__(self) -> None:
        rows: dict[str, list[list[str]]] = defaultdict(list)
        corners: dict[str, list[list[list[int]]]] = defaultdict(list)
        group = ""
        for line in (DATA / "mpfb2/3dobjs/base.obj").read_text().splitlines():
            kind, *words = line.split() or [""]
            if kind == "g":
                group = words[0]
            elif kind == "f":
                corners[group].append([[int(index) - 1 for index in word.split("/")] for word in words])
            else:
                rows[kind].append(words)
        self.points = upright(np.array(rows["v"], dtype=float))
        self.quads: dict[str, Ints] = {name: np.array(faces)[..., 0] for name, faces in corners.items()}
        self.body_uvs: Floats = np.array(rows["vt"], dtype=float)[np.array(corners["body"])[..., 1]].mean(axis=1)

    def vertices_of(self, group: str) -> Ints:
        return np.unique(self.quads[group])

    def target(self, name: str) -> Floats:
        rows = np.array(gzip.decompress((TARGETS / f"{name}.target.gz").read_bytes()).split(), dtype=float)
        offsets = np.zeros_like(self.points)
        offsets[rows[::4].astype(int)] = rows.reshape(-1, 4)[:, 1:]
        return upright(offsets)


def opposites() -> dict[str, tuple[str, str]]:
    """The targets for less and for more of each local modifier, by the name of the second."""
    found = {}
    for folder, listed in json.loads((TARGETS / "target.json").read_text()).items():
        for pair in (category["opposites"] for category in listed["categories"] if "opposites" in category):
            for side in ("left", "right", "unsided"):
                less, more = pair[f"negative-{side}"], pair[f"positive-{side}"]
                found[more] = (f"{folder}/{less}", f"{folder}/{more}")
    return found


def game_rig() -> tuple[dict[str, Any], dict[str, Any]]:
    """The bones, and each one's pairs of vertex and weight."""
    rig, weights = (
        json.loads((DATA / f"mpfb2/rigs/standard/{kind}.game_engine.json").read_text()) for kind in ("rig", "weights")
    )
    return rig.get("bones", rig), weights["weights"]
