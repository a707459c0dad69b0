"""Evaluates bodies in the `anny` package, for tests/bench/body.ts: anny_bodies.py CASES.json OUT.npz"""

import json
import sys
import time
from typing import Any

import anny
import numpy as np
import roma
import torch

POSE_UPDATES = 100


def pose_of(model: Any, rotations: dict[str, list[float]]) -> Any:
    pose = torch.eye(4, dtype=model.dtype).repeat(1, model.bone_count, 1, 1)
    for bone, quaternion in rotations.items():
        pose[0, model.bone_labels.index(bone), :3, :3] = roma.unitquat_to_rotmat(torch.tensor(quaternion).double())
    return pose


def update_milliseconds(model: Any, rotations: dict[str, list[float]], method: str) -> float:
    """The CPU time to pose a body whose shape is already known."""
    model.set_skinning_method(method)
    pose = pose_of(model, rotations)
    rest = model(pose)

    def update() -> None:
        transforms, _ = model.get_bone_transforms(pose, rest["rest_bone_poses"])
        model.get_skinned_vertices(rest["rest_vertices"], transforms)

    for _ in range(10):
        update()
    start = time.process_time()
    for _ in range(POSE_UPDATES):
        update()
    return 1000 * (time.process_time() - start) / POSE_UPDATES


def main(cases_path: str, out: str) -> None:
    torch.set_num_threads(1)
    torch.set_grad_enabled(False)
    with open(cases_path) as file:
        order = json.load(file)
    model = anny.Anny(
        rig="game_engine",
        local_changes="all",
        phenotypes="all",
        extrapolate_phenotypes=True,
        skinning_method="lbs",
        phenotype_blendshapes="original",
    )
    bones = [model.bone_labels.index(bone) for bone in order["bones"]]
    results = [model(pose_of(model, case["pose"]), case["phenotypes"], case["locals"]) for case in order["cases"]]
    model.to(torch.float32)
    np.savez(
        out,
        base_vertices=model.base_mesh_vertex_indices.numpy(),
        rest=np.array([each["rest_vertices"][0].numpy() for each in results]),
        joints=np.array([each["rest_bone_heads"][0, bones].numpy() for each in results]),
        # A pose puts the root bone at the origin.
        posed=np.array([(each["vertices"][0] + each["rest_bone_heads"][0, 0]).numpy() for each in results]),
        milliseconds=[update_milliseconds(model, order["cases"][0]["pose"], each) for each in ("lbs", "warp_lbs")],
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
