// The mouse's hold on a body: a damped spring, sized to what it holds, so that a key cap and a wardrobe door feel alike.
import type { MjData, MjModel } from '@mujoco/mujoco';
import {
  add,
  clamp,
  cross,
  dot,
  length,
  normalize,
  scale,
  subtract,
  transform,
  vec3,
  type Vec3,
} from '../geometry/vector.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import { bodyPose, floats, integers, vectorAt } from './arrays.ts';
import { couplingsOf } from './couplings.ts';

export interface Ray {
  origin: Vec3;
  /** Of length 1. */
  direction: Vec3;
}

const GRAVITY = 9.81;
/** Shares of the asset's size: the stretch at which the spring pulls its hardest, and at which it beats friction. */
const [FULL_STRETCH, SLACK] = [0.1, 0.005];
/** The hardest pull, in weights of what is held. */
const STRENGTH = 5;
/** The most help that a joint gets beyond its friction, as a multiple of it. This lifts a heavy arm by a light finger. */
const LIFT = 2;
/** Radians a step. A quicker spring would be unstable. */
const QUICKEST = 0.25;

export class Hand {
  private mass = 0;
  /** For each coordinate that moves the held point: the way that it goes, and the force that it may be given. */
  private joints: { dof: number; way: Vec3; friction: number; lift: number }[] = [];
  private last?: Vec3;

  /** `grip` is in the body's frame, and `size` is the asset's. */
  constructor(
    private readonly model: MjModel,
    private readonly data: MjData,
    private readonly body: number,
    private readonly grip: Vec3,
    private readonly size: number,
  ) {}

  /** Feels how heavy and how stiff the held point is in the present pose. */
  weigh(mujoco: Mujoco): void {
    const { model, data } = this;
    const { nv } = model;
    if (nv === 0) return;
    const [jacobian, unused, response] = [3 * nv, 3 * nv, 3 * nv].map((count) => new mujoco.DoubleBuffer(count));
    mujoco.mj_jac(model, data, jacobian, unused, this.point(), this.body);
    const rows = Array.from(floats(jacobian.GetView()));
    mujoco.mj_solveM(model, data, response, rows);
    const mobility = floats(response.GetView()).reduce((sum, value, i) => sum + value * rows[i], 0);
    for (const buffer of [jacobian, unused, response]) buffer.delete();
    this.mass = mobility > 1e-9 ? 1 / mobility : 0;
    const lightness = floats(model.dof_invweight0);
    this.joints = Array.from(floats(model.dof_frictionloss)).flatMap((friction, dof) => {
      const way = vec3((k) => rows[k * nv + dof]);
      const lift = Math.min(LIFT * friction, (STRENGTH * GRAVITY) / (length(way) * lightness[dof]));
      return length(way) > 1e-3 * this.size ? [{ dof, way: normalize(way), friction, lift }] : [];
    });
    this.helpCoupled(mujoco);
  }

  /** Joints that are geared to the held ones have friction too. Twice over, to reach a leader's other followers. */
  private helpCoupled(mujoco: Mujoco): void {
    const couplings = couplingsOf(mujoco, this.model).filter(({ leader }) => leader >= 0);
    const [dofs, frictions] = [integers(this.model.jnt_dofadr), floats(this.model.dof_frictionloss)];
    for (const { follower, leader, ratio } of [...couplings, ...couplings]) {
      const pair = [dofs[follower], dofs[leader]];
      const [helped, both] = this.joints.filter(({ dof }) => pair.includes(dof));
      if (!helped || both) continue;
      const dof = pair[0] === helped.dof ? pair[1] : pair[0];
      this.joints.push({ dof, way: scale(helped.way, Math.sign(ratio)), friction: frictions[dof], lift: 0 });
    }
  }

  /** Draws the held point towards the nearest place on the ray, which leaves it free to come and go in depth. */
  pull({ origin, direction }: Ray, timestep: number): void {
    const point = this.point();
    const velocity = scale(subtract(point, this.last ?? point), 1 / timestep);
    this.last = point;
    const offset = subtract(origin, point);
    const gap = subtract(offset, scale(direction, dot(offset, direction)));
    const stretch = length(gap) / this.size;
    const rate = Math.min(Math.sqrt((STRENGTH * GRAVITY) / (FULL_STRETCH * this.size)), QUICKEST / timestep);
    const spring = this.mass * rate ** 2 * this.size * Math.min(stretch, FULL_STRETCH);
    const force = add(scale(gap, spring / (length(gap) || 1)), scale(velocity, -2 * rate * this.mass));
    const torque = cross(subtract(point, vectorAt(this.data.xipos, this.body)), force);
    floats(this.data.xfrc_applied).set([...force, ...torque], 6 * this.body);
    // Friction is met joint by joint. A spring stiff enough to beat it would throw a light part about.
    const help = floats(this.data.qfrc_applied);
    for (const { dof, way, friction, lift } of this.joints) {
      const lag = dot(gap, way) / this.size;
      help[dof] = friction * clamp(lag / SLACK, -1, 1) + lift * clamp(lag / FULL_STRETCH, -1, 1);
    }
  }

  private point(): Vec3 {
    return transform(bodyPose(this.data, this.body), this.grip);
  }
}
