"""A URDF as check_urdf and PyBullet read it."""

import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pybullet
from model import Array, Coupling, Mass, MismatchError, Setting, Span, matrix_of, tensor_of, value_of


def check_urdf(path: Path) -> None:
    parsed = subprocess.run(["check_urdf", str(path)], capture_output=True, text=True, check=False)
    # It reports a bad visual or inertial and still exits with 0.
    if parsed.returncode or "Error:" in parsed.stderr:
        raise MismatchError(f"check_urdf refuses {path.name}: {parsed.stderr.strip()}")


def turn_of(xyzw: Array) -> Array:
    return np.array(pybullet.getMatrixFromQuaternion(xyzw))


class UrdfModel:
    def __init__(self, path: Path) -> None:
        pybullet.resetSimulation()
        flags = pybullet.URDF_USE_INERTIA_FROM_FILE
        self.body = pybullet.loadURDF(str(path), useFixedBase=True, flags=flags)
        self.links: dict[str, int] = {}
        self.joints: dict[str, int] = {}
        self.limits: dict[str, Span | None] = {}
        self.masses: dict[str, Mass] = {}
        for index in range(pybullet.getNumJoints(self.body)):
            info = pybullet.getJointInfo(self.body, index)
            joint, kind, low, high, link = (info[k] for k in (1, 2, 8, 9, 12))
            self.links[link.decode()] = index
            mass, _, moments, centre, axes = pybullet.getDynamicsInfo(self.body, index)[:5]
            self.masses[link.decode()] = Mass(mass, np.array(centre), tensor_of(moments, turn_of(axes)))
            if kind != pybullet.JOINT_FIXED:
                self.joints[joint.decode()] = index
                self.limits[joint.decode()] = (low, high) if low <= high else None
        # PyBullet skips <mimic>, and gives axes in the inertial frame.
        self.couplings: dict[str, Coupling] = {}
        self.axes: dict[str, Array] = {}
        for element in ElementTree.parse(path).findall("joint"):
            name, mimic, axis = element.attrib["name"], element.find("mimic"), element.find("axis")
            if mimic is not None:
                source, multiplier, offset = (mimic.attrib[key] for key in ("joint", "multiplier", "offset"))
                self.couplings[name] = Coupling(source, float(multiplier), float(offset))
            if axis is not None:
                self.axes[name] = np.array(axis.attrib["xyz"].split(), dtype=np.float64)

    def poses(self, setting: Setting) -> dict[str, Array]:
        """Of the links below the root."""
        for name, index in self.joints.items():
            pybullet.resetJointState(self.body, index, value_of(name, setting, self.couplings))
        poses = {}
        for name, index in self.links.items():
            state = pybullet.getLinkState(self.body, index, computeForwardKinematics=True)
            poses[name] = matrix_of(np.array(state[4]), turn_of(state[5]))
        return poses
