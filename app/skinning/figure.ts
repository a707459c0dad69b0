// A humanoid in a pose to go by, and the axes of its bones there. Two figures whose rest poses differ (a T and an A,
// say) are matched by turning one's axes onto the other's.
import { rotationOfAxes } from '../geometry/frames.ts';
import {
  add,
  conjugate,
  cross,
  DEGREE,
  dot,
  length,
  mainAxis,
  multiply,
  normalize,
  rotate,
  scale,
  subtract,
  unit,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import type { Arm, Humanoid, Leg, Limb } from './humanoid.ts';
import { frameAlong, swingBetween } from './rotations.ts';
import type { NamedJoint } from './skeleton.ts';

/** A limb that is bent less than this does not show which way it bends. */
const CLEARLY_BENT = Math.sin(25 * DEGREE);
/** Legs that are spread wider than this take their soles with them. */
const SPLAYED = Math.cos(13 * DEGREE);

const direction = (vector: Vec3): Vec3 => (length(vector) ? normalize(vector) : vector);
const nearestAxis = (vector: Vec3): Vec3 => unit(mainAxis(vector), Math.sign(vector[mainAxis(vector)]) || 1);
const across = (vector: Vec3, axis: Vec3): Vec3 => subtract(vector, scale(axis, dot(vector, axis)));

export class Figure {
  readonly up: Vec3;
  readonly left: Vec3;
  readonly front: Vec3;

  /** `poses` are the joints' frames in the world. */
  constructor(
    readonly joints: readonly NamedJoint[],
    readonly humanoid: Humanoid,
    readonly poses: readonly Pose[],
  ) {
    const { legs, arms } = humanoid;
    const middle = (pair: Limb[]): Vec3 => add(this.at(pair[0].upper), this.at(pair[1].upper));
    this.up = nearestAxis(subtract(middle(arms), middle(legs)));
    const width = (pair: Limb[]): Vec3 => subtract(this.at(pair[0].upper), this.at(pair[1].upper));
    const left = across(add(width(legs), width(arms)), this.up);
    const axis = length(left) ? nearestAxis(left) : unit(mainAxis(this.up) === 0 ? 1 : 0);
    this.left = !length(left) || dot(normalize(left), axis) > 0.97 ? axis : normalize(left);
    this.front = cross(this.left, this.up);
  }

  /** From the asset's axes, where a person's left is +X. */
  get axes(): Quat {
    return rotationOfAxes(this.left, scale(this.front, -1));
  }

  /** False for rigs whose zero pose is a heap, with every bone along one axis. */
  get isStanding(): boolean {
    const { legs, arms } = this.humanoid;
    const hang = legs.every((leg) => dot(this.spansOf(leg)[0], this.up) < -0.7);
    return hang && arms.every((arm, side) => (side ? -1 : 1) * dot(this.spansOf(arm)[0], this.left) > -0.3);
  }

  get legLength(): number {
    const lengths = this.humanoid.legs.map(
      (leg) =>
        length(subtract(this.at(leg.lower), this.at(leg.upper))) +
        length(subtract(this.endOf(leg), this.at(leg.lower))),
    );
    return (lengths[0] + lengths[1]) / 2;
  }

  at(joint: number): Vec3 {
    return this.poses[joint].position;
  }

  /** The wrist or ankle. */
  endOf({ upper, lower, end }: Limb): Vec3 {
    if (end !== undefined) return this.at(end);
    return this.tipOf(lower) ?? subtract(scale(this.at(lower), 2), this.at(upper));
  }

  /** The unit directions of a limb's two bones. */
  spansOf(limb: Limb): [Vec3, Vec3] {
    const middle = this.at(limb.lower);
    return [direction(subtract(middle, this.at(limb.upper))), direction(subtract(this.endOf(limb), middle))];
  }

  /** The axis of an elbow or knee, which bends towards `way`. A straight one is watched through `motion`. */
  hingeOf(limb: Limb, way: Vec3, motion: readonly Pose[][] = []): Vec3 {
    const [upper, lower] = this.spansOf(limb);
    if (length(cross(upper, lower)) > CLEARLY_BENT) return normalize(cross(upper, lower));
    const [guess, { end }] = [direction(cross(upper, way)), limb];
    const carrier = this.joints[limb.lower].parent;
    let seen = scale(guess, 0.05 * (motion.length + 1));
    for (const poses of end === undefined ? [] : motion) {
      const [a, b, c] = [limb.upper, limb.lower, end ?? 0].map((joint) => poses[joint].position);
      const bend = cross(direction(subtract(b, a)), direction(subtract(c, b)));
      const axis = rotate(multiply(this.poses[carrier].rotation, conjugate(poses[carrier].rotation)), bend);
      if (length(axis) > CLEARLY_BENT && dot(axis, guess) > 0) seen = add(seen, axis);
    }
    return direction(seen);
  }

  /** Along the hand, with Y towards the thumb. Without knuckles to tell by, thumbs point forwards. */
  handAxes(arm: Arm): Quat {
    const [, index, middle, ring, little] = arm.fingers.map((chain) => chain.at(0));
    const [outer, knuckle] = [little ?? ring, middle ?? index];
    const span = knuckle === undefined ? undefined : subtract(this.at(knuckle), this.endOf(arm));
    const along = span && length(span) ? span : this.spansOf(arm)[1];
    const hasWidth = index !== undefined && outer !== undefined;
    return frameAlong(along, hasWidth ? subtract(this.at(index), this.at(outer)) : this.front);
  }

  /** With X up from the sole, and Y towards the toes. */
  footAxes(leg: Leg): Quat {
    const shin = direction(across(scale(this.spansOf(leg)[1], -1), this.front));
    const up = length(shin) && dot(shin, this.up) < SPLAYED ? shin : this.up;
    const toes =
      leg.toes === undefined ? undefined : direction(across(subtract(this.at(leg.toes), this.endOf(leg)), up));
    // The first toe that is found may be the big one, so only a foot that is clearly turned out counts as such.
    const isTurned = toes && length(toes) > 0 && dot(toes, this.front) < Math.cos(20 * DEGREE);
    return frameAlong(up, isTurned ? toes : this.front);
  }

  /** Of the bone at a place in a finger. */
  fingerSpan(chain: number[], k: number): Vec3 {
    const next = k + 1 < chain.length ? this.at(chain[k + 1]) : undefined;
    return next ? subtract(next, this.at(chain[k])) : subtract(this.at(chain[k]), this.at(chain[k - 1]));
  }

  private tipOf(joint: number): Vec3 | undefined {
    const { tip, position } = this.joints[joint];
    return tip && add(this.at(joint), rotate(this.poses[joint].rotation, subtract(tip, position)));
  }
}

/** Turns `match` just enough that it takes one direction to the other. */
export const aimed = (match: Quat, from: Vec3, to: Vec3): Quat =>
  multiply(swingBetween(rotate(match, from), to), match);
