"""An MJCF as MuJoCo reads it."""

from pathlib import Path

import mujoco
import numpy as np
from model import Array, Coupling, Mass, Setting, Span, matrix_of, tensor_of, value_of

FREE, BALL, SLIDE, HINGE = range(4)


class MjcfModel:
    def __init__(self, path: Path, ball_axes: dict[str, Array]) -> None:
        """MJCF gives a ball no axis, so `ball_axes` does, by joint name."""
        self.model = model = mujoco.MjModel.from_xml_path(str(path))
        self.data = mujoco.MjData(model)
        self.ball_axes = ball_axes
        joints = [model.joint(index) for index in range(model.njnt)]
        # Three slides without limits, and a ball on the body below, are how a free part follows a moving one.
        self.carriers = {j.bodyid[0] for j in joints if j.type[0] == SLIDE and not j.limited[0]}
        self.joints = [
            j
            for j in joints
            if j.type[0] != FREE and not {j.bodyid[0], model.body_parentid[j.bodyid[0]]} & self.carriers
        ]
        self.limits: dict[str, Span | None] = {
            j.name: (j.range[0], j.range[1]) if j.limited[0] else None for j in self.joints if j.type[0] != BALL
        }
        self.balls: dict[str, Span | None] = {
            j.name: (-j.range[1], j.range[1]) if j.limited[0] else None for j in self.joints if j.type[0] == BALL
        }
        self.couplings: dict[str, Coupling] = {}
        for index in range(model.neq):
            if model.eq_type[index] == mujoco.mjtEq.mjEQ_JOINT and model.eq_obj2id[index] >= 0:
                follower, source = joints[model.eq_obj1id[index]], joints[model.eq_obj2id[index]]
                constant, slope = model.eq_data[index][:2]
                offset = follower.qpos0[0] + constant - slope * source.qpos0[0]
                self.couplings[follower.name] = Coupling(source.name, slope, offset)
        self.bodies = [model.body(index) for index in range(1, model.nbody) if index not in self.carriers]
        self.masses = {b.name: Mass(b.mass[0], b.ipos, tensor_of(b.inertia, turn_of(b.iquat))) for b in self.bodies}

    def riders(self) -> set[str]:
        """The bodies at or below a free joint whose parent moves."""
        riding = set(self.carriers)
        for body in self.bodies:
            if body.parentid[0] in riding:
                riding.add(body.id)
        return {body.name for body in self.bodies if body.id in riding}

    def poses(self, setting: Setting) -> dict[str, Array]:
        for joint in self.joints:
            value = value_of(joint.name, setting, self.couplings)
            qpos = self.data.joint(joint.id).qpos
            if joint.type[0] == BALL:
                mujoco.mju_axisAngle2Quat(qpos, self.ball_axes[joint.name], value)
            else:
                qpos[0] = value
        mujoco.mj_kinematics(self.model, self.data)
        return {b.name: matrix_of(self.data.xpos[b.id], self.data.xmat[b.id]) for b in self.bodies}


def turn_of(wxyz: Array) -> Array:
    turn = np.zeros(9)
    mujoco.mju_quat2Mat(turn, wxyz)
    return turn
