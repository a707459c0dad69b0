"""Writes synthetic SMPL, SMPL-H and SMPL-X files, pose files, and the vertices that the `smplx` package gives for them.

smplx_bodies.py FOLDER [VERTICES]

Without VERTICES the arrays have the real models' shapes. tests/bodies/fixtures was written with 8.
"""

import json
import pickle
import struct
import sys
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
import scipy.sparse
import smplx
import torch

BODY = [-1, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 12, 13, 14, 16, 17, 18, 19]
FRAMES = 3
random = np.random.default_rng(0)


class Ch:
    """Pickles as chumpy's array does, so that chumpy is not needed."""

    def __init__(self, x: Any) -> None:
        self.x, self._dirty_vars, self._itr = x, {"x"}, None

    def __array__(self, *_args: Any, **_kwargs: Any) -> Any:
        return self.x

    def __getitem__(self, index: Any) -> Any:
        return self.x[index]

    @property
    def shape(self) -> Any:
        return self.x.shape


Ch.__module__ = "chumpy.ch"
sys.modules["chumpy"] = sys.modules["chumpy.ch"] = ModuleType("chumpy.ch")
vars(sys.modules["chumpy.ch"])["Ch"] = Ch


class Python2Pickler(pickle._Pickler):
    """Writes bytes as Python 2 wrote its strings."""

    dispatch = dict(pickle._Pickler.dispatch)

    def save_string(self: Any, value: bytes) -> None:
        binary = pickle.BINSTRING + struct.pack("<i", len(value)) + value
        self.write(binary if self.bin else pickle.STRING + repr(value)[1:].encode() + b"\n")

    dispatch[bytes] = save_string


def hands(first: int) -> list[int]:
    return [20 + k // 15 if k % 3 == 0 else first + k - 1 for k in range(30)]


def noise(spread: float, *shape: int) -> Any:
    return (spread * random.standard_normal(shape, dtype=np.float32)).astype(np.float32)


def shares(rows: int, columns: int, each: int) -> Any:
    """Rows that sum to 1 over a few columns."""
    matrix = np.zeros((rows, columns))
    for row in matrix:
        row[random.choice(columns, each, replace=False)] = random.dirichlet(np.ones(each))
    return matrix


def model_arrays(parents: list[int], vertices: int, shapes: int) -> dict[str, Any]:
    joints = len(parents)
    arrays = {
        "v_template": (noise(1, vertices, 3) * [0.3, 0.4, 0.1]),
        "f": random.integers(0, vertices, (2 * vertices - 4, 3)).astype(np.uint32),
        "shapedirs": noise(0.01, vertices, 3, shapes),
        "posedirs": np.asfortranarray(noise(0.003, vertices, 3, 9 * (joints - 1))),
        "J_regressor": shares(joints, vertices, 5),
        "weights": shares(vertices, joints, 7),
        "kintree_table": np.array([parents, range(joints)]).astype(np.uint32),
    }
    if joints > 24:
        arrays |= {f"hands_mean{side}": noise(0.2, 45) for side in "lr"}
        arrays |= {f"hands_components{side}": noise(0.2, 45 if vertices > 45 else 12, 45) for side in "lr"}
    return arrays


def write_pickle(path: Path, arrays: dict[str, Any], protocol: int) -> None:
    wrapped = {name: Ch(arrays[name]) for name in ("shapedirs", "weights", "v_template")}
    with path.open("wb") as file:
        contents = (
            arrays | wrapped | {"J_regressor": scipy.sparse.csc_matrix(arrays["J_regressor"]), "bs_style": b"lbs"}
        )
        Python2Pickler(file, protocol).dump(contents)


def vertices_of(model: Any, pose: dict[str, Any]) -> Any:
    # Its extra joints are vertices of the real meshes, which a small model lacks.
    del model.vertex_joint_selector
    model.vertex_joint_selector = lambda _vertices, joints: joints
    with torch.no_grad():
        return model(**{name: torch.tensor(value).double() for name, value in pose.items()}).vertices.numpy()


def main(folder: Path, count: int | None) -> None:
    def poses(betas: int, joints: int, **more: int) -> dict[str, Any]:
        sizes = {"global_orient": 3, "body_pose": 3 * joints, "transl": 3, **more}
        frames = {name: noise(0.5, FRAMES, size) for name, size in sizes.items()}
        return frames | {"betas": np.tile(noise(1, betas), (FRAMES, 1))}

    options = {"dtype": torch.float64, "batch_size": FRAMES}
    write_pickle(folder / "smpl.pkl", model_arrays([*BODY, 20, 21], count or 6890, 10), 0 if count else 2)
    pose = poses(10, 23)
    (folder / "smpl-poses.json").write_text(json.dumps({name: value.tolist() for name, value in pose.items()}))
    smpl = vertices_of(smplx.SMPL(str(folder / "smpl.pkl"), **options), pose)

    write_pickle(folder / "smplh.pkl", model_arrays(BODY + hands(22), count or 6890, 300), 2)
    pose = poses(20, 21, left_hand_pose=12, right_hand_pose=12)
    (folder / "smplh-poses.pkl").write_bytes(pickle.dumps(pose, 4))
    smplh = vertices_of(smplx.SMPLH(str(folder / "smplh.pkl"), num_betas=20, num_pca_comps=12, **options), pose)

    arrays = model_arrays([*BODY, 15, 15, 15, *hands(25)], count or 10475, 400)
    arrays |= {"lmk_faces_idx": np.zeros(1, dtype=int), "lmk_bary_coords": np.full((1, 3), 1 / 3)}
    np.savez(folder / "smplx.npz", **arrays, joint2num=np.array({"Pelvis": 0}))
    pose = poses(10, 21, left_hand_pose=45, right_hand_pose=45, jaw_pose=3, leye_pose=3, reye_pose=3)
    pose["expression"] = np.tile(noise(1, 10), (FRAMES, 1))
    np.savez_compressed(folder / "smplx-poses.npz", **pose)
    whole = vertices_of(smplx.SMPLX(str(folder / "smplx.npz"), use_pca=False, **options), pose)
    np.savez(folder / "smplx-vertices.npz", smpl=smpl, smplh=smplh, smplx=whole)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else None)
