"""Writes body.npz and manifest.json from the `anny` package and the CDC growth charts. README.md has the layout.

pip install anny==0.6.2
ARTHRON_DATA=DIR python native-models/body/convert.py
"""

import csv
import hashlib
import json
import os
import re
from collections.abc import Callable
from itertools import product
from pathlib import Path

import numpy as np
from makehuman import PACKAGE, TARGETS, BaseMesh, Floats, game_rig, opposites
from surface import Surface, mannequin

FOLDER = Path(__file__).parent

# The corners of the grid of builds. Between them, and beyond them, the body is multilinear.
GRID = [
    ["female", "male"],
    ["baby", "child", "young", "old"],
    ["minmuscle", "averagemuscle", "maxmuscle"],
    ["minweight", "averageweight", "maxweight"],
]
# Years, and where they lie from "baby" (0) to "old" (1), as `anny` calibrates them.
YEARS = [1, 4, 11, 16, 18, 64, 110]
MATURITY = [0.05, 0.215, 0.415, 0.67, 0.77, 0.83, 1]
# The ages at which the typical body is given the CDC's median height and mass. Adults keep the last one's settings.
CHART_YEARS = [1, 2, 3, 4, 6, 8, 10, 11, 12, 13, 14, 15, 16, 17, 18, 20]
DENSITY = 1010
# MakeHuman's setting for the bust, which is the same for every body.
FIRMNESS = 0.85
# The weight setting of the heaviest body, and how fast muscle gives way to fat above the average weight.
HEAVIEST, SOFTENING = 1.25, 0.8

# Each slider's modifiers, and their values when it is at 1. "?" stands for both sides.
LOCALS: dict[str, dict[str, float]] = {
    "head_girth": {"head-scale-horiz-incr": 0.6, "head-scale-depth-incr": 0.6},
    "neck_girth": {"measure-neck-circ-incr": 1},
    "chest_girth": {"measure-bust-circ-incr": 1},
    "underbust_girth": {"measure-underbust-circ-incr": 1},
    "waist_girth": {"measure-waist-circ-incr": 1},
    "hip_girth": {"measure-hips-circ-incr": 1},
    "upper_arm_girth": {"measure-upperarm-circ-incr": 1},
    "forearm_girth": {"?-lowerarm-scale-depth-incr": 0.5, "?-lowerarm-scale-vert-incr": 0.5},
    "wrist_girth": {"measure-wrist-circ-incr": 1},
    "thigh_girth": {
        "?-upperleg-scale-horiz-incr": 0.5,
        "?-upperleg-scale-depth-incr": 0.5,
        "measure-thigh-circ-incr": 0.15,
    },
    "knee_girth": {"measure-knee-circ-incr": 1},
    "calf_girth": {"measure-calf-circ-incr": 1},
    "ankle_girth": {"measure-ankle-circ-incr": 1},
    "neck_length": {"measure-neck-height-incr": 0.5},
    "back_length": {"measure-napetowaist-dist-incr": 0.5},
    "hip_length": {"measure-waisttohip-dist-incr": 0.5},
    "upper_arm_length": {"measure-upperarm-length-incr": 0.5},
    "forearm_length": {"measure-lowerarm-length-incr": 0.5},
    "hand_length": {"?-hand-scale-incr": 0.5},
    "thigh_length": {"measure-upperleg-height-incr": 0.5},
    "shin_length": {"measure-lowerleg-height-incr": 0.5},
    "foot_length": {"?-foot-scale-depth-incr": 0.5},
    "shoulder_breadth": {"measure-shoulder-dist-incr": 1},
    "torso_breadth": {"torso-scale-horiz-incr": 0.5},
    "torso_depth": {"torso-scale-depth-incr": 0.5},
    "hip_breadth": {"hip-scale-horiz-incr": 0.5},
    "hip_depth": {"hip-scale-depth-incr": 0.5},
    "face_fat": {"head-fat-incr": 1, "neck-double-incr": 0.7},
    "belly_fat": {"stomach-pregnant-incr": 0.5},
    "buttock_fat": {"buttocks-volume-incr": 1},
    "arm_fat": {"?-upperarm-fat-incr": 1, "?-lowerarm-fat-incr": 1},
    "leg_fat": {"?-upperleg-fat-incr": 1, "?-lowerleg-fat-incr": 1},
    "chest_muscle": {"torso-muscle-pectoral-incr": 1},
    "back_muscle": {"torso-muscle-dorsi-incr": 1},
    "arm_muscle": {"?-upperarm-muscle-incr": 1, "?-upperarm-shoulder-muscle-incr": 1, "?-lowerarm-muscle-incr": 1},
    "leg_muscle": {"?-upperleg-muscle-incr": 1, "?-lowerleg-muscle-incr": 1},
}

# MakeHuman's game rig, in the order of app/bodies/skeleton.ts.
LIMB = ["thigh", "calf", "foot", "ball", "clavicle", "upperarm", "lowerarm", "hand"]
LIMB += [f"{finger}_0{k}" for finger in ("thumb", "index", "middle", "ring", "pinky") for k in (1, 2, 3)]
BONES = ["pelvis", "spine_01", "spine_02", "spine_03", "neck_01", "head"]
BONES += [f"{bone}_{side}" for side in "lr" for bone in LIMB]

# Each region has its own components, since the head, hands and feet need few. The pivots make one more.
REGIONS = ["head", "neck|clavicle|spine_03", "spine|pelvis", "thigh|calf", "foot|ball", "arm", "hand|_0"]

# Metres: the most that dropping components may move a vertex, and the finest step of the stored integers.
TRUNCATION, STEP = 6e-4, 4e-5

Reader = Callable[[str], Floats]


def modifiers_of(slider: str) -> dict[str, float]:
    return {name.replace("?", side): gain for name, gain in LOCALS[slider].items() for side in "lr"}


def corner_terms(template: Floats, read: Reader) -> Floats:
    """For each corner: its body, then the offsets for short, tall, uncommon, ideal, small bust and large bust."""

    def optional(name: str) -> Floats:
        return read(name) if (TARGETS / f"{name}.target.gz").exists() else np.zeros_like(template)

    def bust(corner: str, cup: str) -> Floats:
        average, firm = (optional(f"breast/{corner}-{cup}cup-{each}firmness") for each in ("average", "max"))
        return average + (2 * FIRMNESS - 1) * (firm - average)

    terms = []
    for sex, age in product(*GRID[:2]):
        ancestry = sum(read(f"macrodetails/{each}-{sex}-{age}") for each in ("african", "asian", "caucasian")) / 3
        for muscle, weight in product(*GRID[2:]):
            corner = f"{sex}-{age}-{muscle}-{weight}"
            usual = bust(corner, "average")
            terms.append(template + ancestry + read(f"macrodetails/universal-{corner}") + usual)
            terms += [read(f"macrodetails/height/{corner}-{end}height") for end in ("min", "max")]
            terms += [optional(f"macrodetails/proportions/{corner}-{end}proportions") for end in ("uncommon", "ideal")]
            terms += [bust(corner, end) - usual for end in ("min", "max")]
    return np.array(terms)


def blend(value: float, count: int) -> Floats:
    """Weights over evenly spaced anchors from 0 to 1."""
    low = int(np.clip(np.floor(value * (count - 1)), 0, count - 2))
    weights = np.zeros(count)
    weights[low : low + 2] = low + 1 - value * (count - 1), value * (count - 1) - low
    return weights


def term_weights(*values: float) -> Floats:
    """From sex, maturity, muscle, weight, height, proportions and bust, each from 0 to 1."""
    *place, height, proportions, bust = values
    weights = np.concatenate([[1], blend(height, 2), blend(proportions, 2), blend(bust, 3)[::2]])
    for value, anchors in zip(place[::-1], GRID[::-1], strict=True):
        weights = np.outer(blend(value, len(anchors)), weights).ravel()
    return weights


def extreme_builds(count: int) -> Floats:
    """Term weights, mostly near the ends of the sliders."""
    lows, highs = np.array([0, 0, 0, 0, -0.1, 0, 0]), np.array([1, 1, 1, HEAVIEST, 0.9, 1, 1])
    shares = np.random.default_rng(0).beta(0.3, 0.3, (count, len(lows)))
    return np.array([term_weights(*row) for row in lows + (highs - lows) * shares])


def compact(terms: Floats, builds: Floats) -> tuple[Floats, Floats]:
    """The fewest principal components that keep the builds within TRUNCATION, and each term's mix of them."""
    spread = np.asarray(np.linalg.qr(builds, mode="r"))
    energies, axes = np.linalg.eigh(spread @ (terms @ terms.T) @ spread.T)
    most = min(160, int((energies > 1e-13 * energies[-1]).sum()))
    basis = (axes[:, ::-1][:, :most] / np.sqrt(energies[::-1][:most])).T @ spread @ terms
    mixing = terms @ basis.T
    amounts = builds @ mixing
    rank, step = 0, 4
    left = builds[:300] @ terms
    while np.square(left).reshape(-1, 3).sum(axis=1).max() > TRUNCATION**2:
        left -= amounts[:300, rank : rank + step] @ basis[rank : rank + step]
        rank += step
        assert rank < len(basis)
    reach = np.abs(amounts[:, :rank]).max(axis=0)
    steps = np.maximum(STEP / reach, np.abs(basis[:rank]).max(axis=1) / 32767)
    return np.round(basis[:rank] / steps[:, None]), mixing[:, :rank] * steps


def chart_median(infants: str, children: str, male: int, years: float) -> float:
    path = Path(os.environ["ARTHRON_DATA"], "body/cdc", f"{infants if years < 2 else children}.csv")
    rows = [row for row in csv.DictReader(path.read_text().splitlines()) if row["Sex"] == ("1" if male else "2")]
    return float(np.interp(12 * years, [float(row["Agemos"]) for row in rows], [float(row["M"]) for row in rows]))


def typical(terms: Floats, surface: Surface, male: int, years: float) -> list[float]:
    """The height and weight settings that give the CDC's medians, by Newton's method."""
    wanted = [chart_median("lenageinf", "statage", male, years) / 100, chart_median("wtageinf", "wtage", male, years)]

    def size(settings: Floats) -> Floats:
        height, weight = settings
        muscle = 0.5 - SOFTENING * max(weight - 0.5, 0)
        weights = term_weights(male, float(np.interp(years, YEARS, MATURITY)), muscle, weight, height, 0.5, 0.5)
        used = np.flatnonzero(weights)
        a, b, c = (weights[used] @ terms[used]).reshape(-1, 3)[surface.triangles.T]
        return np.array([np.ptp(a[:, 2]), DENSITY * (np.cross(a, b) * c).sum() / 6])

    settings = np.array([0.4, 0.75])
    for _ in range(4):
        now = size(settings)
        slopes = np.array([size(settings + 1e-3 * move) - now for move in np.eye(2)]).T / 1e-3
        settings += np.linalg.solve(slopes, wanted - now)
        # Beyond these a typical body would look gaunt or bloated, so its height alone is met.
        if not 0.25 <= settings[1] <= 0.85:
            settings[1] = np.clip(settings[1], 0.25, 0.85)
            settings[0] += (wanted[0] - size(settings)[0]) / slopes[0, 0]
    print("male" if male else "female", years, settings.round(2), size(settings).round(3), np.round(wanted, 3))
    return [round(float(value), 4) for value in settings]


def main() -> None:
    base = BaseMesh()
    surface = mannequin(base)
    rig, influences = game_rig()
    pivots = np.zeros((len(BONES), len(base.points)))
    weights = np.zeros((len(base.points), len(BONES)))
    for k, bone in enumerate(BONES):
        cube = base.vertices_of(rig[bone]["head"]["cube_name"])
        pivots[k, cube] = 1 / len(cube)
        for vertex, weight in influences[bone]:
            weights[vertex, k] = weight
    on_head = np.tile(np.array(BONES) == "head", (len(surface.added), 1))
    weights = np.concatenate([weights[surface.kept], on_head])
    weights /= weights.sum(axis=1, keepdims=True)
    derived = np.concatenate([surface.added, pivots])
    sources = np.flatnonzero(derived.any(axis=0))
    derived = derived[:, sources]

    def ours(points: Floats) -> Floats:
        return np.concatenate([points[surface.kept], derived @ points[sources]]).ravel()

    def read(name: str) -> Floats:
        return ours(base.target(name))

    terms, builds = corner_terms(ours(base.points), read), extreme_builds(2000)
    of_bone = [next(k for k, names in enumerate(REGIONS) if re.search(names, bone)) for bone in BONES]
    region_of = np.concatenate([np.array(of_bone)[weights.argmax(axis=1)], np.full(len(BONES), len(REGIONS))])
    regions = [np.flatnonzero(region_of == k) for k in range(len(REGIONS) + 1)]
    by_point = terms.reshape(len(terms), -1, 3)
    pieces = [compact(by_point[:, points].reshape(len(terms), -1), builds) for points in regions]
    pairs = opposites()
    changes = [
        sum(gain * read(pairs[name][way]) for name, gain in modifiers_of(slider).items())
        for slider in LOCALS
        for way in (0, 1)
    ]
    offsets = np.round(np.array(changes).reshape(len(changes), -1, 3) / (STEP / 4))
    assert np.abs(offsets).max() < 32768
    moved = offsets.any(axis=2)
    np.savez_compressed(
        FOLDER / "body.npz",
        triangles=surface.triangles.astype(np.uint16),
        base_vertices=surface.kept.astype(np.uint16),
        region_sizes=np.array([[len(basis[0]) // 3, len(basis)] for basis, _ in pieces], dtype=np.uint16),
        region_points=np.concatenate(regions).astype(np.uint16),
        basis=np.concatenate([basis.ravel() for basis, _ in pieces]).astype(np.int16),
        mixing=np.concatenate([mixing for _, mixing in pieces], axis=1).astype(np.float32),
        local_starts=np.concatenate([[0], moved.sum(axis=1).cumsum()]).astype(np.uint32),
        local_points=np.nonzero(moved)[1].astype(np.uint16),
        local_offsets=offsets[moved].astype(np.int16),
        weight_starts=np.concatenate([[0], (weights > 0).sum(axis=1).cumsum()]).astype(np.uint32),
        weight_bones=np.nonzero(weights)[1].astype(np.uint8),
        weight_values=weights[weights > 0].astype(np.float32),
    )
    manifest = {
        "version": 1,
        "source": f"anny {PACKAGE.version}",
        "arrays": "body.npz",
        "sha256": hashlib.sha256((FOLDER / "body.npz").read_bytes()).hexdigest(),
        "ages": {"years": YEARS, "maturity": MATURITY},
        "typical": {
            "years": CHART_YEARS,
            "female": [typical(terms, surface, 0, years) for years in CHART_YEARS],
            "male": [typical(terms, surface, 1, years) for years in CHART_YEARS],
        },
        "bones": BONES,
        "heaviest": HEAVIEST,
        "softening": SOFTENING,
        "firmness": FIRMNESS,
        "localStep": STEP / 4,
        "locals": [{"name": slider, "modifiers": modifiers_of(slider)} for slider in LOCALS],
    }
    (FOLDER / "manifest.json").write_text(json.dumps(manifest) + "\n")
    print(f"{len(weights)} vertices; components by region: {[len(basis) for basis, _ in pieces]}")


if __name__ == "__main__":
    main()
