// Friction and damping that hold a part wherever it is left, and still let a hand move it.
import { boundsOfBox, sizeOf, unionOf } from '../geometry/bounds.ts';
import { applyTensor, placeInertial, sumInertials, type Inertial } from '../geometry/inertia.ts';
import { cross, dot, length, subtract, type Vec3 } from '../geometry/vector.ts';
import { subtreeOf } from './kinematics.ts';
import { inertialOf } from './mass.ts';
import type { Asset, Joint, Part } from './schema.ts';

export interface Dynamics {
  /** In the frame of the part's box. */
  inertial: Inertial;
  /** N·m for a hinge, N for a slide. */
  friction: number;
  /** N·m·s for a hinge, N·s/m for a slide. */
  damping: number;
}

/** What a hand can push with, in newtons, at a lever as long as the whole object. */
export const HAND_FORCE = 100;
/** The speed at which a hand has to overcome damping, in rad/s or m/s. */
export const HAND_SPEED = 0.1;

const GRAVITY = 9.81;
const UP: Vec3 = [0, 0, 1];
/** Friction as a multiple of the worst load that gravity can put on the joint. */
const SAFETY = 1.25;
/** Every joint drags a little: this share of the weight that it carries, and a fingertip's touch in newtons. */
const [DRAG, TOUCH] = [0.03, 0.2];
/** Damping over inertia, per second. Low enough for simulators that integrate damping explicitly. */
const DECAY = 3;

const turns = (joint: Joint): boolean => joint.type === 'revolute' || joint.type === 'continuous';
const parallel = (a: Vec3, b: Vec3): boolean => length(cross(a, b)) < 1e-3;
const leverOf = (joint: Joint, point: Vec3): number => length(cross(joint.axis, subtract(point, joint.pivot)));

/** The greatest share of gravity that can act along a slide or across a hinge, however the joints above it stand. */
function exposureOf(asset: Asset, part: Part): number {
  const { axis } = part.joint;
  const above = asset.parts.filter(
    (other) => other !== part && turns(other.joint) && subtreeOf(asset, other.id).has(part.id),
  );
  const axes = above.map((other) => other.joint.axis);
  const firstTilt = axes.findIndex((other) => !parallel(other, UP));
  if (firstTilt >= 0 && axes.slice(firstTilt).some((other) => !parallel(other, axis))) return 1;
  return turns(part.joint) ? length(cross(axis, UP)) : Math.abs(dot(axis, UP));
}

/** The most that moving one joint can shift the first moment of the mass that it carries, in kg·m. */
function shiftOf(joint: Joint, carried: Inertial): number {
  if (joint.type === 'fixed') return 0;
  const travel = Math.max(...joint.range.map(Math.abs));
  if (joint.type === 'prismatic') return carried.mass * travel;
  return carried.mass * leverOf(joint, carried.centre) * (joint.type === 'revolute' ? Math.min(travel, 2) : 2);
}

/** For each part, in order: its inertial, and its joint's friction and damping, worked out where the joint has none. */
export function dynamicsOf(asset: Asset): Dynamics[] {
  const { parts } = asset;
  const inertials = parts.map((part) => inertialOf(asset, part));
  const placed = parts.map((part, i) => placeInertial(part.box, inertials[i]));
  const subtrees = parts.map((part) => subtreeOf(asset, part.id));
  const carried = subtrees.map((ids) => sumInertials(placed.filter((_, i) => ids.has(parts[i].id))));
  const size = Math.max(...sizeOf(unionOf(parts.map(({ box }) => boundsOfBox(box, box.size)))));

  return parts.map((part, i) => {
    const { joint } = part;
    if (joint.type === 'fixed') return { inertial: inertials[i], friction: 0, damping: 0 };
    const { mass, centre, inertia } = carried[i];
    const hinge = turns(joint);
    const lever = leverOf(joint, centre);
    const moving = hinge ? dot(joint.axis, applyTensor(inertia, joint.axis)) + mass * lever ** 2 : mass;
    const shifts = parts.map((other, k) =>
      k !== i && subtrees[i].has(other.id) ? shiftOf(other.joint, carried[k]) : 0,
    );
    const load = GRAVITY * exposureOf(asset, part) * (hinge ? shifts.reduce((a, b) => a + b, mass * lever) : mass);
    const drag = (DRAG * GRAVITY * mass + TOUCH) * Math.sqrt(moving / mass);
    const hand = HAND_FORCE * (hinge ? size : 1);
    return {
      inertial: inertials[i],
      friction: joint.friction ?? Math.min(SAFETY * load + drag, 0.85 * hand),
      damping: joint.damping ?? Math.min(DECAY * moving, (0.1 * hand) / HAND_SPEED),
    };
  });
}
