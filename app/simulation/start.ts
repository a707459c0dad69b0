// Puts a model into the posture that the viewport shows.
import type { MjData, MjModel } from '@mujoco/mujoco';
import { restValue } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import type { Link } from '../formats/links.ts';
import { compose, invert, type Quat } from '../geometry/vector.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import { floats, integers } from './arrays.ts';
import { motionsOf, ownMotionOf, placeOf, type Posture } from './posture.ts';

export interface Body {
  link: Link;
  /** MuJoCo's number for it. The file may hold helper bodies too. */
  id: number;
}

const scalarFirst = ([x, y, z, w]: Quat): number[] => [w, x, y, z];

/** Mimics and the advance of screws are joint equalities in the file. Each pass settles one more link of a chain. */
function settleCouplings(mujoco: Mujoco, model: MjModel, qpos: Float64Array): void {
  const [addresses, zero] = [integers(model.jnt_qposadr), floats(model.qpos0)];
  const [types, followers, leaders] = [model.eq_type, model.eq_obj1id, model.eq_obj2id].map(integers);
  const terms = floats(model.eq_data);
  const stride = terms.length / model.neq;
  for (let pass = 0; pass < 3; pass++) {
    for (let i = 0; i < model.neq; i++) {
      if (types[i] !== mujoco.mjtEq.mjEQ_JOINT.value) continue;
      const [follower, leader] = [addresses[followers[i]], addresses[leaders[i]]];
      const lead = leaders[i] < 0 ? 0 : qpos[leader] - zero[leader];
      qpos[follower] = zero[follower] + terms[stride * i] + terms[stride * i + 1] * lead;
    }
  }
}

/** A position servo holds the posture, rather than snapping back to zero. */
function aimServos(model: MjModel, data: MjData): void {
  const [bias, lengths, controls] = [model.actuator_biasprm, data.actuator_length, data.ctrl].map(floats);
  const stride = bias.length / model.nu;
  for (let i = 0; i < model.nu; i++) if (bias[stride * i + 1] !== 0) controls[i] = lengths[i];
}

export function start(mujoco: Mujoco, model: MjModel, data: MjData, asset: Asset, bodies: Body[], at: Posture): void {
  mujoco.mj_resetData(model, data);
  const motions = motionsOf(asset, at);
  for (const { link } of bodies) {
    const { part } = link;
    const joint =
      part.joint.type === 'fixed' ? -1 : mujoco.mj_name2id(model, mujoco.mjtObj.mjOBJ_JOINT.value, link.jointName);
    if (joint < 0) continue;
    const [qpos, address, type] = [
      floats(data.qpos),
      integers(model.jnt_qposadr)[joint],
      integers(model.jnt_type)[joint],
    ];
    if (type === mujoco.mjtJoint.mjJNT_FREE.value) {
      const { position, rotation } = compose(placeOf(motions, part), invert(link.box));
      qpos.set([...position, ...scalarFirst(rotation)], address);
    } else if (type === mujoco.mjtJoint.mjJNT_BALL.value) {
      const frame = compose(part.box, invert(link.box));
      qpos.set(scalarFirst(compose(invert(frame), compose(ownMotionOf(motions, part), frame)).rotation), address);
    } else qpos[address] = Object.hasOwn(at.values, part.id) ? at.values[part.id] : restValue(part.joint);
  }
  settleCouplings(mujoco, model, floats(data.qpos));
  mujoco.mj_forward(model, data);
  aimServos(model, data);
}
