// Puts a model into the posture that the viewport shows.
import type { MjData, MjModel } from '@mujoco/mujoco';
import { restValue } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import { frameOf, type Link } from '../formats/links.ts';
import { compose, dot, invert, type Quat } from '../geometry/vector.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import { floats, integers, vectorAt } from './arrays.ts';
import { couplingsOf } from './couplings.ts';
import { motionOf, motionsOf, ownMotionOf, type Posture } from './posture.ts';

const scalarFirst = ([x, y, z, w]: Quat): number[] => [w, x, y, z];

/** Twice over, since a screw may itself be a mimic. */
function settleCouplings(mujoco: Mujoco, model: MjModel, qpos: Float64Array): void {
  const [addresses, zero, couplings] = [integers(model.jnt_qposadr), floats(model.qpos0), couplingsOf(mujoco, model)];
  for (const { follower, leader, offset, ratio } of [...couplings, ...couplings]) {
    const lead = leader < 0 ? 0 : qpos[addresses[leader]] - zero[addresses[leader]];
    qpos[addresses[follower]] = zero[addresses[follower]] + offset + ratio * lead;
  }
}

/** A position servo holds the posture, rather than snapping back to zero. */
function aimServos(model: MjModel, data: MjData): void {
  const [bias, lengths, controls] = [model.actuator_biasprm, data.actuator_length, data.ctrl].map(floats);
  const stride = bias.length / model.nu;
  for (let i = 0; i < model.nu; i++) if (bias[stride * i + 1] !== 0) controls[i] = lengths[i];
}

export function start(mujoco: Mujoco, model: MjModel, data: MjData, asset: Asset, links: Link[], at: Posture): void {
  mujoco.mj_resetData(model, data);
  const motions = motionsOf(asset, at);
  const jointNamed = (name: string): number => mujoco.mj_name2id(model, mujoco.mjtObj.mjOBJ_JOINT.value, name);
  const set = (joint: number, values: number[]): void => {
    if (joint >= 0) floats(data.qpos).set(values, integers(model.jnt_qposadr)[joint]);
  };
  for (const { part, jointName, stages } of links) {
    if (part.joint.type === 'fixed') continue;
    const [joint, frame] = [jointNamed(jointName), frameOf(part)];
    const type = integers(model.jnt_type)[joint];
    if (type === mujoco.mjtJoint.mjJNT_FREE.value) {
      const { position, rotation } = compose(motionOf(motions, part.id), frame);
      set(joint, [...position, ...scalarFirst(rotation)]);
    } else if (type === mujoco.mjtJoint.mjJNT_BALL.value) {
      const { position, rotation } = compose(invert(frame), compose(ownMotionOf(motions, part), frame));
      set(joint, scalarFirst(rotation));
      // Below a moving joint, a free joint is written as three slides and a ball.
      for (const slide of stages.map(({ name }) => jointNamed(name)))
        set(slide, [dot(position, vectorAt(model.jnt_axis, slide))]);
    } else set(joint, [Object.hasOwn(at.values, part.id) ? at.values[part.id] : restValue(part.joint)]);
  }
  settleCouplings(mujoco, model, floats(data.qpos));
  mujoco.mj_forward(model, data);
  aimServos(model, data);
}
