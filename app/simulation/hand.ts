// The mouse's hold on a body: a damped spring, sized to what it holds, so that a key cap and a wardrobe door feel alike.
import type { MjData, MjModel } from '@mujoco/mujoco';
import { add, clamp, cross, dot, length, scale, subtract, transform, type Vec3 } from '../geometry/vector.ts';
import type { Mujoco } from '../physics/mujoco.ts';
import { bodyPose, floats, vectorAt } from './arrays.ts';

export interface Ray {
  origin: Vec3;
  /** Of length 1. */
  direction: Vec3;
}

const GRAVITY = 9.81;
/** Shares of the asset's size: the stretch at which the spring pulls its hardest, and at which it beats friction. */
const [FULL_STRETCH, SLACK] = [0.1, 0.02];
/** The hardest pull, in weights of what is held. */
const STRENGTH = 5;
/** A pull is seldom along the way that a joint moves, so the hand brings a multiple of its friction. */
const OBLIQUITY = 3;
/** Radians a step. A quicker spring would be unstable. */
const QUICKEST = 0.25;

export class Hand {
  private mass = 0;
  private friction = 0;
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
    const holds = Array.from(floats(model.dof_frictionloss)).flatMap((loss, dof) => {
      const lever = Math.hypot(rows[dof], rows[nv + dof], rows[2 * nv + dof]);
      return lever > 0.01 * this.size ? [loss / lever] : [];
    });
    this.mass = mobility > 1e-9 ? 1 / mobility : 0;
    this.friction = holds.length > 0 ? Math.min(...holds) : 0;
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
    const tension = spring + OBLIQUITY * this.friction * clamp(stretch / SLACK, 0, 1);
    const force = add(scale(gap, tension / (length(gap) || 1)), scale(velocity, -2 * rate * this.mass));
    const torque = cross(subtract(point, vectorAt(this.data.xipos, this.body)), force);
    floats(this.data.xfrc_applied).set([...force, ...torque], 6 * this.body);
  }

  private point(): Vec3 {
    return transform(bodyPose(this.data, this.body), this.grip);
  }
}
