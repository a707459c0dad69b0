"""Checks exports with programs that share no code with Arthron.

For each DIR/<name>/<name>.urdf: check_urdf must accept it, and PyBullet must place
its links where MuJoCo places the bodies of <name>.xml, at several joint settings.
"""

import argparse
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import mujoco
import numpy as np
import pybullet
from numpy.typing import NDArray

# In metres or quaternion components. PyBullet reports link frames as 32-bit floats.
TOLERANCE = 1e-5
RANDOM_SETTINGS = 5

Vector = NDArray[np.float64]
Limits = dict[str, tuple[float, float] | None]


class MismatchError(Exception):
    """An export that a peer refuses, or that two peers read differently."""


@dataclass(frozen=True)
class Pose:
    position: Vector
    xyzw: Vector

    def distance(self, other: "Pose") -> float:
        turn = min(np.abs(self.xyzw - sign * other.xyzw).max() for sign in (1, -1))
        return float(max(np.abs(self.position - other.position).max(), turn))


class MujocoModel:
    def __init__(self, path: Path) -> None:
        self.model = mujoco.MjModel.from_xml_path(str(path))
        self.data = mujoco.MjData(self.model)

    def limits(self) -> Limits:
        joints = (self.model.joint(index) for index in range(self.model.njnt))
        return {j.name: (j.range[0], j.range[1]) if j.limited[0] else None for j in joints}

    def poses(self, setting: dict[str, float]) -> dict[str, Pose]:
        """The pose of every body below the root."""
        for name, value in setting.items():
            self.data.joint(name).qpos[0] = value
        mujoco.mj_kinematics(self.model, self.data)
        bodies = (self.data.body(index) for index in range(2, self.model.nbody))
        return {b.name: Pose(b.xpos.copy(), np.roll(b.xquat, -1)) for b in bodies}


class BulletModel:
    def __init__(self, path: Path) -> None:
        pybullet.resetSimulation()
        flags = pybullet.URDF_USE_INERTIA_FROM_FILE
        self.body = pybullet.loadURDF(str(path), useFixedBase=True, flags=flags)
        self.links: dict[str, int] = {}
        self.joints: dict[str, int] = {}
        self.limits: Limits = {}
        for index in range(pybullet.getNumJoints(self.body)):
            info = pybullet.getJointInfo(self.body, index)
            joint, kind, low, high, link = (info[k] for k in (1, 2, 8, 9, 12))
            self.links[link.decode()] = index
            if kind != pybullet.JOINT_FIXED:
                self.joints[joint.decode()] = index
                self.limits[joint.decode()] = (low, high) if low <= high else None

    def poses(self, setting: dict[str, float]) -> dict[str, Pose]:
        """The pose of every link below the root."""
        for name, value in setting.items():
            pybullet.resetJointState(self.body, self.joints[name], value)
        poses = {}
        for name, index in self.links.items():
            state = pybullet.getLinkState(self.body, index, computeForwardKinematics=True)
            poses[name] = Pose(np.array(state[4]), np.array(state[5]))
        return poses


def settings_within(limits: Limits) -> list[dict[str, float]]:
    """All joints at their lower limits, all at their upper, and some mixtures."""
    mixtures = np.random.default_rng(0).random((RANDOM_SETTINGS, len(limits)))
    spans = {name: span or (-np.pi, np.pi) for name, span in limits.items()}
    return [
        {name: low + share * (high - low) for (name, (low, high)), share in zip(spans.items(), shares, strict=True)}
        for shares in (np.zeros(len(limits)), np.ones(len(limits)), *mixtures)
    ]


def check_export(urdf: Path) -> None:
    parsed = subprocess.run(["check_urdf", str(urdf)], capture_output=True, text=True, check=False)
    # It reports a bad visual or inertial and still exits with 0.
    if parsed.returncode or "Error:" in parsed.stderr:
        raise MismatchError(f"check_urdf refuses it: {parsed.stderr.strip()}")
    reference, bullet = MujocoModel(urdf.with_suffix(".xml")), BulletModel(urdf)
    limits = reference.limits()
    if limits.keys() != bullet.limits.keys():
        raise MismatchError(f"the joints differ: {sorted(limits.keys() ^ bullet.limits.keys())}")
    for name, span in limits.items():
        if not np.allclose(span or np.inf, bullet.limits[name] or np.inf):
            raise MismatchError(f"the limits of {name} differ: {span} and {bullet.limits[name]}")
    for setting in settings_within(limits):
        expected, found = reference.poses(setting), bullet.poses(setting)
        if expected.keys() != found.keys():
            raise MismatchError(f"the links differ: {sorted(expected.keys() ^ found.keys())}")
        for name, pose in expected.items():
            distance = pose.distance(found[name])
            if not distance <= TOLERANCE:
                raise MismatchError(f"the pose of {name} differs by {distance:.2g}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("directory", type=Path, metavar="DIR")
    directory: Path = parser.parse_args().directory
    if not shutil.which("check_urdf"):
        sys.exit("check_urdf is missing: install Debian's liburdfdom-tools.")
    folders = sorted(path for path in directory.glob("*") if path.is_dir())
    if not folders:
        sys.exit(f"{directory} holds no exports.")
    pybullet.connect(pybullet.DIRECT)
    failed = 0
    for folder in folders:
        urdf = folder / f"{folder.name}.urdf"
        try:
            check_export(urdf)
        except (MismatchError, ValueError, pybullet.error) as error:
            failed += 1
            print(f"{urdf}: {error}")
    print(f"peers: {len(folders) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
