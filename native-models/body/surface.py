"""Makes the base mesh a mannequin: one closed surface with blank eyes, a shut mouth and a smooth chest."""

from dataclasses import dataclass
from functools import cache

import numpy as np
from makehuman import DATA, BaseMesh, Floats, Ints
from PIL import Image

# Colours in the package's map of body parts.
EYE_SOCKETS = {"helper-l-eye": (249, 108, 136), "helper-r-eye": (253, 249, 16)}
MOUTH = (112, 172, 255)
NIPPLES = [np.arange(1778, 1794), np.arange(8450, 8466)]
# How far each ring of an eye's dome lies from its centre towards the lids.
EYE_RINGS = [0.7, 0.35]

Triangle = tuple[int, int, int]


@dataclass
class Surface:
    # The base mesh's vertices that remain, which come first.
    kept: Ints
    # Each further vertex, as weights over the base mesh's, so that it follows every target.
    added: Floats
    triangles: Ints


def rim_of(quads: Ints) -> list[int]:
    """The loop around a patch, in the direction of the patch's own edges."""
    edges = {(int(quad[k - 1]), int(quad[k])) for quad in quads for k in range(4)}
    following = {a: b for a, b in edges if (b, a) not in edges}
    loop = [min(following)]
    while following[loop[-1]] != loop[0]:
        loop.append(following[loop[-1]])
    assert len(loop) == len(following), "a patch must have one rim"
    return loop


def stitch(loop: list[int], points: Floats) -> list[Triangle]:
    """Closes a loop with the triangles whose edges are shortest in all."""
    spans = np.linalg.norm(points[loop][:, None] - points[loop], axis=2)

    @cache
    def best(first: int, last: int) -> tuple[float, list[Triangle]]:
        if last - first < 2:
            return 0.0, []
        middle = min(range(first + 1, last), key=lambda k: best(first, k)[0] + best(k, last)[0])
        (a, before), (b, after) = best(first, middle), best(middle, last)
        return a + b + spans[first, last], [*before, *after, (loop[first], loop[middle], loop[last])]

    return best(0, len(loop) - 1)[1]


def dome(loop: list[int], eyeball: Ints, points: Floats, first: int) -> tuple[Floats, list[Triangle]]:
    """Fills the lids with the front of the eyeball. Its new vertices are numbered from `first`."""
    centre = points[eyeball].mean(axis=0)
    radius = np.linalg.norm(points[eyeball] - centre, axis=1).mean()
    middle = points[loop].mean(axis=0)
    rays = np.concatenate([*(middle + share * (points[loop] - middle) for share in EYE_RINGS), [middle]]) - centre
    rays *= radius / np.linalg.norm(rays, axis=1, keepdims=True)
    weights = np.zeros((len(rays), len(points)))
    weights[:, eyeball] = 1 / len(eyeball) + rays @ np.linalg.pinv(points[eyeball] - centre)

    count = len(loop)
    rings = [loop, *([first + ring * count + k for k in range(count)] for ring in range(len(EYE_RINGS)))]
    triangles = [(rings[-1][k - 1], rings[-1][k], first + len(rays) - 1) for k in range(count)]
    for outer, inner in zip(rings, rings[1:], strict=False):
        for k in range(count):
            triangles += [(outer[k - 1], outer[k], inner[k]), (outer[k - 1], inner[k], inner[k - 1])]
    return weights, triangles


def mannequin(base: BaseMesh) -> Surface:
    quads, points = base.quads["body"], base.points
    parts = np.array(Image.open(DATA / "segmentation/body_parts_segmentation.png").convert("RGB"))
    size = len(parts)
    columns, rows = np.round(size * np.abs([0, 1] - base.body_uvs)).astype(int).clip(0, size - 1).T
    removed = np.zeros(len(quads), dtype=bool)

    def cut(vertices: Ints, rings: int) -> list[int]:
        for _ in range(rings):
            patch = np.isin(quads, vertices).any(axis=1)
            vertices = quads[patch]
        removed[patch] = True
        return rim_of(quads[patch])

    def painted(colour: tuple[int, int, int]) -> Ints:
        return np.unique(quads[(parts[rows, columns] == colour).all(axis=1)])

    triangles = stitch(cut(painted(MOUTH), 3), points)
    for nipple in NIPPLES:
        triangles += stitch(cut(nipple, 1), points)
    added = np.zeros((0, len(points)))
    for eye, colour in EYE_SOCKETS.items():
        weights, lid = dome(cut(painted(colour), 1), base.vertices_of(eye), points, len(points) + len(added))
        added = np.concatenate([added, weights])
        triangles += lid
    for a, b, c, d in quads[~removed].tolist():
        shorter = np.linalg.norm(points[a] - points[c]) < np.linalg.norm(points[b] - points[d])
        triangles += [(a, b, c), (c, d, a)] if shorter else [(a, b, d), (d, b, c)]
    used, renumbered = np.unique(triangles, return_inverse=True)
    return Surface(used[used < len(points)], added, renumbered.reshape(-1, 3))
