// Friction and damping that hold a part wherever it is left, and still let a hand move it.
import { boundsOfBox, sizeOf, unionOf } from '../geometry/bounds.ts';
import { applyTensor, placeInertial, sumInertials, type Inertial } from '../geometry/inertia.ts';
import { AXES, cross, dot, length, subtract, unit, type Vec3 } from '../geometry/vector.ts';
import { leadOf, subtreeOf } from './kinematics.ts';
import { inertialOf } from './mass.ts';
import type { Asset, Joint, Part } from './schema.ts';

export interface Resistance {
  /** N·m for a hinge, screw or ball, N for a slide. */
  friction: number;
  /** N·m·s or N·s/m. */
  damping: number;
}

export interface Dynamics extends Resistance {
  /** In the frame of the part's box. */
  inertial: Inertial;
  /** For a format that has neither springs nor servos. */
  unsprung: Resistance;
  /** What holds a screw's advance in a simulator that does not couple it to the turn. */
  axial: Resistance;
  /** The joint's own, or what a ball needs for its friction to hold in MuJoCo. */
  armature?: number;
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
/** A real thread locks itself. This one withstands a pull of so many newtons before it starts to unwind. */
const THREAD_GRIP = 10;
/** MuJoCo softens a ball's friction by its lightest axis, so a slender part creeps without this share of its heaviest. */
const BALL_ARMATURE = 0.1;

export const NO_RESISTANCE: Resistance = { friction: 0, damping: 0 };

/** What gravity and a hand have to work against, along or about one joint. */
interface Burden {
  /** Kilograms, or kg·m² for a turn. */
  inertia: number;
  /** The worst force or torque that the joint has to hold. */
  load: number;
  drag: number;
  hand: number;
}

const tumbles = ({ type }: Joint): boolean => type === 'ball' || type === 'free';
const turns = ({ type }: Joint): boolean => type !== 'fixed' && type !== 'prismatic';
const parallel = (a: Vec3, b: Vec3): boolean => length(cross(a, b)) < 1e-3;

function leverOf(joint: Joint, point: Vec3): number {
  const offset = subtract(point, joint.pivot);
  return length(tumbles(joint) ? offset : cross(joint.axis, offset));
}

/** The greatest shares of gravity along a joint's axis and across it, however the joints above it stand. */
function exposureOf(joint: Joint, above: Joint[]): { along: number; across: number } {
  const { axis } = joint;
  const axes = above.filter(turns).map((other) => other.axis);
  const firstTilt = axes.findIndex((other) => !parallel(other, UP));
  const tilts = firstTilt >= 0 && axes.slice(firstTilt).some((other) => !parallel(other, axis));
  if (tilts || [joint, ...above].some(tumbles)) return { along: 1, across: 1 };
  return { along: Math.abs(dot(axis, UP)), across: length(cross(axis, UP)) };
}

/** The most that moving one joint can shift the first moment of the mass that it carries, in kg·m. */
function shiftOf(joint: Joint, carried: Inertial): number {
  if (joint.type === 'fixed' || joint.type === 'free') return 0;
  const travel = Math.max(...joint.range.map(Math.abs));
  if (joint.type === 'prismatic') return carried.mass * travel;
  const chord = joint.type === 'continuous' || (joint.type === 'ball' && !travel) ? 2 : Math.min(travel, 2);
  return carried.mass * (leverOf(joint, carried.centre) * chord + Math.abs(leadOf(joint)) * travel);
}

/** About the joint's axis; for a ball, the most about any axis of the asset. */
function turningInertia(joint: Joint, { mass, centre, inertia }: Inertial): number {
  const axes = tumbles(joint) ? AXES.map((k) => unit(k)) : [joint.axis];
  const own = Math.max(...axes.map((axis) => dot(axis, applyTensor(inertia, axis))));
  return own + mass * (leverOf(joint, centre) ** 2 + leadOf(joint) ** 2);
}

/** With `stiffness`, friction would keep the spring or servo from its goal, so damping alone stops the swing. */
function resistanceTo({ inertia, load, drag, hand }: Burden, stiffness = 0): Resistance {
  return {
    friction: Math.min((stiffness ? 0 : SAFETY * load) + drag, 0.85 * hand),
    damping: Math.min(Math.max(DECAY * inertia, 2 * Math.sqrt(stiffness * inertia)), (0.1 * hand) / HAND_SPEED),
  };
}

const stiffnessOf = ({ spring, actuator }: Joint): number =>
  (spring?.stiffness ?? 0) + (actuator?.kind === 'position' ? actuator.gain : 0);

/** For each part, in order: its inertial, and its joint's friction and damping, worked out where the joint has none. */
export function dynamicsOf(asset: Asset): Dynamics[] {
  const { parts } = asset;
  const inertials = parts.map((part) => inertialOf(asset, part));
  const placed = parts.map((part, i) => placeInertial(part.box, inertials[i]));
  const subtrees = parts.map((part) => subtreeOf(asset, part.id));
  const carried = subtrees.map((ids) => sumInertials(placed.filter((_, i) => ids.has(parts[i].id))));
  const size = Math.max(...sizeOf(unionOf(parts.map(({ box }) => boundsOfBox(box, box.size)))));

  const burdensOf = ({ id, joint }: Part, i: number): { slide: Burden; turn: Burden } => {
    const { mass, centre } = carried[i];
    const above = parts.filter((_, k) => k !== i && subtrees[k].has(id)).map((other) => other.joint);
    const { along, across } = exposureOf(joint, above);
    const moment = parts.reduce(
      (sum, other, k) => sum + (k !== i && subtrees[i].has(other.id) ? shiftOf(other.joint, carried[k]) : 0),
      mass * leverOf(joint, centre),
    );
    const [weight, drag] = [GRAVITY * along * mass, DRAG * GRAVITY * mass + TOUCH];
    const [turning, armature] = [turningInertia(joint, carried[i]), joint.armature ?? 0];
    return {
      slide: { inertia: mass + (turns(joint) ? 0 : armature), load: weight, drag, hand: HAND_FORCE },
      turn: {
        inertia: turning + armature,
        load: GRAVITY * across * moment + Math.abs(leadOf(joint)) * (weight + THREAD_GRIP),
        drag: drag * Math.sqrt(turning / mass),
        hand: HAND_FORCE * size,
      },
    };
  };

  return parts.map((part, i) => {
    const { joint } = part;
    const none = { inertial: inertials[i], ...NO_RESISTANCE, unsprung: NO_RESISTANCE, axial: NO_RESISTANCE };
    if (joint.type === 'fixed') return none;
    const unlessStated = ({ friction, damping }: Resistance): Resistance => ({
      friction: joint.friction ?? friction,
      damping: joint.damping ?? damping,
    });
    if (joint.type === 'free') return { ...none, ...unlessStated(NO_RESISTANCE), armature: joint.armature };
    const { slide, turn } = burdensOf(part, i);
    const burden = turns(joint) ? turn : slide;
    return {
      inertial: inertials[i],
      ...unlessStated(resistanceTo(burden, stiffnessOf(joint))),
      unsprung: unlessStated(resistanceTo(burden)),
      axial: joint.type === 'screw' ? resistanceTo(slide) : NO_RESISTANCE,
      armature:
        joint.armature ?? (joint.type === 'ball' && joint.friction === null ? BALL_ARMATURE * turn.inertia : undefined),
    };
  });
}
