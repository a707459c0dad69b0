"""Checks exported label volumes with nibabel, pynrrd and meshio.

For each DIR/<name>/: <name>.nii.gz and <name>.nrrd must hold the same voxels in the same places, each
tissue's STL must be closed and lie where its voxels do, and the cells of <name>.vtu must be well shaped,
conforming and labelled as the voxels under them.
"""

import argparse
import itertools
import json
import re
import sys
from pathlib import Path
from typing import Any

import meshio
import nibabel
import nrrd
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

RAS_TO_LPS = np.diag([-1.0, -1.0, 1.0, 1.0])
# Degrees.
LEAST_DIHEDRAL, GREATEST_DIHEDRAL = 10, 165
# Below this many voxels, smoothing changes a tissue's volume by more than the tolerance.
FEWEST_VOXELS, VOLUME_TOLERANCE = 500, 0.07


class MismatchError(Exception):
    pass


def require(holds: object, complaint: str) -> None:
    if not holds:
        raise MismatchError(complaint)


def read_labels(stem: Path) -> tuple[Array, Array, dict[str, int]]:
    """The voxels, their affine into millimetres in the meshes' axes, and each name's label."""
    image: Any = nibabel.load(f"{stem}.nii.gz")
    voxels, header = nrrd.read(f"{stem}.nrrd")
    affine = RAS_TO_LPS @ image.affine
    require(np.array_equal(np.asanyarray(image.dataobj), voxels), "NIfTI and NRRD hold different voxels")
    require(image.header.get_xyzt_units()[0] == "mm", "NIfTI is not in millimetres")
    require(np.allclose(image.get_qform(), image.get_sform(), atol=1e-4), "the qform and sform differ")
    require(header["space"] == "left-posterior-superior", "NRRD is not in LPS")
    stated = np.column_stack([*header["space directions"], header["space origin"]])
    require(np.allclose(affine[:3], stated, atol=1e-4), "NIfTI and NRRD lie in different places")
    keys = [key.removesuffix("Name") for key in header if key.endswith("_Name")]
    return voxels, affine, {header[f"{key}Name"]: int(header[f"{key}LabelValue"]) for key in keys}


def require_closed(triangles: Array, what: str) -> None:
    """Each edge must be run along once in each direction."""
    starts, ends = triangles.ravel().astype(np.int64), np.roll(triangles, -1, axis=1).ravel().astype(np.int64)
    forwards, backwards = np.sort(starts << 32 | ends), np.sort(ends << 32 | starts)
    require(np.all(np.diff(forwards)) and np.array_equal(forwards, backwards), f"{what} is not watertight")


def check_surface(path: Path, inside: Array, affine: Array) -> None:
    mesh = meshio.read(path)
    triangles = np.concatenate([block.data for block in mesh.cells])
    require_closed(triangles, path.name)
    if inside.sum() < FEWEST_VOXELS:
        return
    corners = mesh.points[triangles].astype(np.float64)
    cones = np.linalg.det(corners) / 6
    share = cones.sum() / (inside.sum() * abs(np.linalg.det(affine)))
    require(abs(share - 1) < VOLUME_TOLERANCE, f"{path.name} holds {share:.1%} of its voxels' volume")
    centre = np.linalg.solve(affine, [*(cones @ corners.sum(axis=1) / 4 / cones.sum()), 1])[:3]
    shift = np.abs(centre - np.argwhere(inside).mean(axis=0)).max()
    require(shift < 0.5, f"{path.name} lies {shift:.1f} voxels from its label")


def dihedral_angles(corners: Array) -> Array:
    # The rows of the inverse are the gradients of the shape functions, which are the faces' inward normals.
    gradients = np.linalg.inv(corners[:, 1:] - corners[:, :1]).transpose(0, 2, 1)
    normals = np.concatenate([-gradients.sum(axis=1, keepdims=True), gradients], axis=1)
    normals /= np.linalg.norm(normals, axis=2, keepdims=True)
    cosines = [-(normals[:, i] * normals[:, j]).sum(axis=1) for i, j in itertools.combinations(range(4), 2)]
    angles: Array = np.degrees(np.arccos(cosines))
    return angles


def face_keys(triangles: Array) -> Array:
    keys: Array = np.sort(triangles, axis=1).astype(np.int64) @ [1 << 42, 1 << 21, 1]
    return keys


def check_tetrahedra(stem: Path, points: Array, cells: Array) -> str:
    angles = dihedral_angles(points[cells])
    span = f"dihedral angles from {angles.min():.1f} to {angles.max():.1f} degrees"
    require(angles.min() > LEAST_DIHEDRAL and angles.max() < GREATEST_DIHEDRAL, f"the cells have {span}")
    faces = np.concatenate([cells[:, face] for face in itertools.combinations(range(4), 3)])
    keys, uses = np.unique(face_keys(faces), return_counts=True)
    require(uses.max() == 2, "a face belongs to more than two cells")

    boundaries = meshio.read(f"{stem}_boundaries.vtu")
    require(np.array_equal(boundaries.points, points), "the boundaries have other nodes than the cells")
    triangles, tags = boundaries.cells_dict["triangle"], boundaries.cell_data["label"][0]
    patches = {name: triangles[tags == tag.item()] for name, tag in boundaries.field_data.items()}
    openings = json.loads(Path(f"{stem}_openings.json").read_text(encoding="utf-8"))["openings"]
    caps = [patches[opening["name"]] for opening in openings]
    require({"inlet", "outlet"} <= patches.keys(), "the inlet or outlet is missing")
    require_closed(np.concatenate([patches["lumen_surface"], *caps]), "the lumen's boundary")
    # A crack between cells would show as a face that has one cell but is on no boundary.
    outside = np.concatenate([patches["outer_surface"], patches["wall_ends"], *caps])
    require(np.array_equal(np.sort(face_keys(outside)), keys[uses == 1]), "the boundaries are not the mesh's outside")
    for opening, cap in zip(openings, caps, strict=True):
        a, b, c = points[cap].transpose(1, 0, 2)
        flux = np.cross(b - a, c - a).sum(axis=0) @ opening["normal"] / 2
        require(abs(flux / opening["area"] - 1) < 0.1, f"{opening['name']} differs between the STL and the cells")
    return span


def check_cells(stem: Path, voxels: Array, affine: Array) -> str:
    mesh = meshio.read(f"{stem}.vtu")
    (block,) = mesh.cells
    corners = mesh.points[block.data]
    neighbours = [1, 2, 3] if block.type == "tetra" else [1, 3, 4]
    volumes = np.linalg.det(corners[:, neighbours] - corners[:, :1])
    require(volumes.min() > 0, "a cell is inside out")
    places = np.linalg.inv(affine)[:3] @ np.column_stack([corners.mean(axis=1), np.ones(len(corners))]).T
    under = voxels[tuple(np.round(places).astype(int))]
    agreement = volumes[under == mesh.cell_data["label"][0]].sum() / volumes.sum()
    require(agreement > 0.95, f"only {agreement:.1%} of the mesh has the label of the voxel under it")
    shape = check_tetrahedra(stem, mesh.points, block.data) if block.type == "tetra" else "a cell a voxel"
    return f"{len(corners)} {block.type} cells, {shape}, {agreement:.1%} labelled as their voxels"


def check_folder(folder: Path) -> str:
    stem = folder / folder.name
    voxels, affine, labels = read_labels(stem)
    check_surface(Path(f"{stem}.stl"), voxels != 0, affine)
    for name, value in labels.items():
        safe = re.sub(r"[^\w-]+", "_", name).strip("_")
        if np.any(voxels == value):
            check_surface(Path(f"{stem}_{safe}.stl"), voxels == value, affine)
    if Path(f"{stem}_lumen_patches.stl").exists():
        check_surface(Path(f"{stem}_lumen_patches.stl"), voxels == labels["lumen"], affine)
    return check_cells(stem, voxels, affine)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folders = sorted(path.parent for path in parser.parse_args().folder.glob("*/*.nii.gz"))
    failures = 0
    for folder in folders:
        try:
            # meshio overflows a 32-bit count while it tells text STL from binary.
            with np.errstate(over="ignore"):
                print(f"ok   {folder.name}: {check_folder(folder)}")
        except MismatchError as error:
            print(f"FAIL {folder.name}: {error}")
            failures += 1
    return 1 if failures or not folders else 0


if __name__ == "__main__":
    sys.exit(main())
