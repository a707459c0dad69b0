// An asset's colliders in MuJoCo, to pose, measure and simulate.
import type { MjData, MjModel } from '@mujoco/mujoco';
import { leadOf, restValue } from '../asset/kinematics.ts';
import { isScalar, weldOf, type Link } from '../formats/links.ts';
import { bodyOrder, writeMjcf } from '../formats/mjcf-writer.ts';
import type { Mujoco } from './mujoco.ts';

/** Joint values by link. A joint that is left out is at rest. */
export type Setting = ReadonlyMap<Link, number>;

/** The colliders of links that are fixed to each other. */
export interface RigidGroup {
  weld: Link;
  geoms: number[];
  /** Where the group's bounds lie among those of the geoms. */
  slot: number;
}

export interface Overlap {
  links: [Link, Link];
  depth: number;
}

export interface Outcome {
  diverged: boolean;
  /** How far each moving joint went, and how fast it still moves. */
  joints: { link: Link; drift: number; speed: number }[];
}

const STEPS_BETWEEN_LOOKS = 25;
/** Below this speed, in rad/s or m/s, a joint with friction is held by it and will stay so. */
const STILL = 1e-4;
const NEAR = 1e-6;

/** The bindings leave their arrays untyped, and make a new view on every access. */
const floats = (view: unknown): Float64Array => view as Float64Array;

/** Where MuJoCo keeps a joint's value and speed, and a screw's advance. */
interface Address {
  value: number;
  speed: number;
  advance?: number;
}

/** A link's joint value in a setting, which for a coupled joint follows from its source's. */
export function valueIn(setting: Setting, link: Link): number {
  const own = (source?: Link): number => (source ? (setting.get(source) ?? restValue(source.part.joint)) : 0);
  return link.coupling ? link.coupling.multiplier * own(link.coupling.source) + link.coupling.offset : own(link);
}

/** False if the setting drives a coupled joint beyond its limits. */
export function isReachable(setting: Setting, links: Link[]): boolean {
  return links.every((link) => {
    if (!link.coupling || !link.limits) return true;
    const value = valueIn(setting, link);
    return value >= link.limits[0] - 2e-6 && value <= link.limits[1] + 2e-6;
  });
}

export class Scene {
  /** The links with a hinge, slide or screw. Ball and free joints stay at rest, except in a simulation. */
  readonly moving: Link[];
  readonly linkOfGeom: Link[];
  readonly groups: RigidGroup[];
  private readonly addresses: Address[];
  private readonly mujoco: Mujoco;
  private readonly model: MjModel;
  private readonly data: MjData;
  /** Each geom's centre and half size in its own frame. */
  private readonly localBoxes: Float64Array;
  /** Low and high corners in the world: of each geom, then of each group. */
  private readonly bounds: Float64Array;
  private views?: { qpos: Float64Array; places: Float64Array; turns: Float64Array };

  /** Throws MuJoCo's message if the links do not compile. Call `dispose` when done. */
  constructor(mujoco: Mujoco, links: Link[]) {
    const bodies = bodyOrder(links);
    this.moving = bodies.filter((link) => isScalar(link.part.joint));
    this.linkOfGeom = bodies.flatMap((link) => link.colliders.map(() => link));
    const welds = this.linkOfGeom.map(weldOf);
    this.groups = [...new Set(welds)].map((weld, i) => ({
      weld,
      geoms: [...welds.keys()].filter((geom) => welds[geom] === weld),
      slot: welds.length + i,
    }));
    this.bounds = new Float64Array(6 * (welds.length + this.groups.length));
    this.mujoco = mujoco;
    this.model = mujoco.MjModel.from_xml_string(writeMjcf('check', links));
    this.data = new mujoco.MjData(this.model);
    this.localBoxes = floats(this.model.geom_aabb).slice();
    const address = (table: unknown, name: string): number =>
      (table as Int32Array)[mujoco.mj_name2id(this.model, mujoco.mjtObj.mjOBJ_JOINT.value, name)];
    this.addresses = this.moving.map(({ jointName, stages }) => ({
      value: address(this.model.jnt_qposadr, jointName),
      speed: address(this.model.jnt_dofadr, jointName),
      advance: stages.length ? address(this.model.jnt_qposadr, stages[0].name) : undefined,
    }));
  }

  dispose(): void {
    this.data.delete();
    this.model.delete();
  }

  /** Returns false if the setting drives a coupled joint beyond its limits, so that it cannot be reached. */
  pose(setting: Setting = new Map()): boolean {
    const { data } = this;
    // A view empties when WebAssembly's memory grows.
    if (!this.views?.places.length) {
      this.views = { qpos: floats(data.qpos), places: floats(data.geom_xpos), turns: floats(data.geom_xmat) };
    }
    const { qpos, places, turns } = this.views;
    this.moving.forEach((link, i) => {
      const { value, advance } = this.addresses[i];
      qpos[value] = valueIn(setting, link);
      if (advance !== undefined) qpos[advance] = leadOf(link.part.joint) * qpos[value];
    });
    this.mujoco.mj_kinematics(this.model, data);
    this.updateBounds(places, turns);
    return isReachable(setting, this.moving);
  }

  private updateBounds(places: Float64Array, turns: Float64Array): void {
    const { bounds, localBoxes } = this;
    for (const { geoms, slot } of this.groups) {
      bounds.fill(Infinity, 6 * slot, 6 * slot + 3).fill(-Infinity, 6 * slot + 3, 6 * slot + 6);
      for (const geom of geoms) {
        for (let k = 0; k < 3; k++) {
          let centre = places[3 * geom + k];
          let reach = 0;
          for (let j = 0; j < 3; j++) {
            centre += turns[9 * geom + 3 * k + j] * localBoxes[6 * geom + j];
            reach += Math.abs(turns[9 * geom + 3 * k + j]) * localBoxes[6 * geom + 3 + j];
          }
          bounds[6 * geom + k] = centre - reach;
          bounds[6 * geom + 3 + k] = centre + reach;
          bounds[6 * slot + k] = Math.min(bounds[6 * slot + k], centre - reach);
          bounds[6 * slot + 3 + k] = Math.max(bounds[6 * slot + 3 + k], centre + reach);
        }
      }
    }
  }

  private near(a: number, b: number, margin: number): boolean {
    const { bounds } = this;
    for (let k = 0; k < 3; k++) {
      if (bounds[6 * a + k] > bounds[6 * b + 3 + k] + margin || bounds[6 * b + k] > bounds[6 * a + 3 + k] + margin)
        return false;
    }
    return true;
  }

  /** The signed distance between two geoms, or `limit` if they are farther apart. */
  distance(a: number, b: number, limit: number): number {
    return this.near(a, b, limit) ? this.mujoco.mj_geomDistance(this.model, this.data, a, b, limit, null) : limit;
  }

  /** A place where two groups go deeper into each other than `tolerance`: the first found, or the deepest. */
  overlap(one: RigidGroup, other: RigidGroup, tolerance: number, deepest = false): Overlap | undefined {
    if (!this.near(one.slot, other.slot, NEAR)) return undefined;
    const candidates = other.geoms.filter((geom) => this.near(geom, one.slot, NEAR));
    let found: Overlap | undefined;
    for (const a of one.geoms) {
      if (!this.near(a, other.slot, NEAR)) continue;
      for (const b of candidates) {
        const depth = -this.distance(Math.min(a, b), Math.max(a, b), NEAR);
        if (depth <= (found?.depth ?? tolerance)) continue;
        found = { links: [this.linkOfGeom[a], this.linkOfGeom[b]], depth };
        if (!deepest) return found;
      }
    }
    return found;
  }

  /** Lets go of the asset at rest, and stops early once friction holds every joint. */
  simulate(seconds: number): Outcome {
    const { mujoco, model, data } = this;
    mujoco.mj_resetData(model, data);
    this.pose();
    const start = floats(data.qpos).slice();
    const { timestep } = model.opt;
    const gripping = this.moving.every((link) => link.friction > 0);
    let diverged = false;
    for (
      let steps = STEPS_BETWEEN_LOOKS;
      steps <= Math.round(seconds / timestep) && !diverged;
      steps += STEPS_BETWEEN_LOOKS
    ) {
      for (let step = 0; step < STEPS_BETWEEN_LOOKS; step++) mujoco.mj_step(model, data);
      // MuJoCo answers a divergence by starting again, clock included.
      diverged = data.time < (steps - 0.5) * timestep;
      if (gripping && floats(data.qvel).every((speed) => Math.abs(speed) < STILL)) break;
    }
    const [qpos, qvel] = [floats(data.qpos), floats(data.qvel)];
    const joints = this.moving.map((link, i) => ({
      link,
      drift: Math.abs(qpos[this.addresses[i].value] - start[this.addresses[i].value]),
      speed: Math.abs(qvel[this.addresses[i].speed]),
    }));
    return { diverged, joints };
  }
}
