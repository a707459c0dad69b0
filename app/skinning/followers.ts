// For each bone of a target, how it follows a source's joints.
import {
  add,
  conjugate,
  DEGREE,
  dot,
  length,
  multiply,
  normalize,
  rotate,
  rotationAbout,
  scale,
  subtract,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { aimed, type Figure } from './figure.ts';
import type { Arm, Leg, Limb } from './humanoid.ts';
import { frameAlong, slerp, twistAbout } from './rotations.ts';

/** From the source's joints in the world, to the bone's turn away from its rest. */
export type Follower = (poses: readonly Pose[]) => Quat;

/** The forearm takes this share of the hand's twist, so that neither the elbow nor the wrist is wrung thin. */
const FOREARM_TWIST = 0.5;

export class Followers extends Map<number, Follower> {
  /** `motion` is a sample of the source's frames. */
  constructor(
    private readonly source: Figure,
    private readonly target: Figure,
    private readonly motion: readonly Pose[][],
  ) {
    super();
    const [from, to] = [source.humanoid, target.humanoid];
    this.followChain([from.pelvis, ...from.spine.slice(1)], to.spine);
    this.followChain(from.neck, to.neck, 1);
    this.set(to.pelvis, this.rigid(from.pelvis, source.axes, target.axes));
    for (const side of [0, 1]) {
      this.followArm(from.arms[side], to.arms[side]);
      this.followLeg(from.legs[side], to.legs[side]);
    }
  }

  /** Keeps the target's axes on the source joint's. */
  private rigid(joint: number, sourceAxes: Quat, targetAxes: Quat = [0, 0, 0, 1]): Follower {
    const match = multiply(conjugate(this.source.poses[joint].rotation), multiply(sourceAxes, conjugate(targetAxes)));
    return (poses) => multiply(poses[joint].rotation, match);
  }

  /** Spines are matched as they rest, since no two rigs curve them alike. Their ends meet, whatever lies between. */
  private followChain(from: number[], to: number[], first = 0): void {
    const links = from.map((joint) => this.rigid(joint, this.source.axes, this.target.axes));
    for (let k = first; k < to.length; k++) {
      const place = (k * (from.length - 1)) / (to.length - 1 || 1);
      const [before, after] = [links[Math.floor(place)], links[Math.ceil(place)]];
      this.set(to[k], before === after ? before : (poses) => slerp(before(poses), after(poses), place % 1));
    }
  }

  /** `way` is 1 for a limb that bends forwards. Each bone points exactly as the source's does. */
  private followLimb(from: Limb, to: Limb, way: number): Follower {
    const { source, target } = this;
    const hinges = [
      source.hingeOf(from, scale(source.front, way), this.motion),
      target.hingeOf(to, scale(target.front, way)),
    ];
    const spans = [source.spansOf(from), target.spansOf(to)];
    const [upper, lower] = [
      [from.upper, from.lower],
      [from.lower, from.end],
    ].map(([start = 0, end], k): Follower => {
      const carrier = k === 0 ? source.joints[from.lower].parent : start;
      const follow = this.rigid(carrier, frameAlong(spans[0][k], hinges[0]), frameAlong(spans[1][k], hinges[1]));
      if (end === undefined) return follow;
      return (poses) => aimed(follow(poses), spans[1][k], subtract(poses[end].position, poses[start].position));
    });
    this.set(to.upper, upper).set(to.lower, lower);
    return lower;
  }

  /** Some rigs twist the hand at one joint and bend it at the next, in the same place. */
  private handOf({ end, fingers }: Arm): number | undefined {
    const { joints } = this.source;
    const isAtWrist = (joint: number): boolean => !length(subtract(joints[joint].position, joints[end ?? 0].position));
    const inner = joints.findIndex(
      ({ parent }, joint) => parent === end && isAtWrist(joint) && !fingers[0].includes(joint),
    );
    return inner < 0 ? end : inner;
  }

  private followArm(from: Arm, to: Arm): void {
    const { source, target } = this;
    if (from.clavicle !== undefined && to.clavicle !== undefined)
      this.set(to.clavicle, this.rigid(source.joints[from.upper].parent, source.axes, target.axes));
    const [forearm, wrist] = [this.followLimb(from, to, 1), this.handOf(from)];
    if (wrist === undefined || to.end === undefined) return;
    const palms = multiply(source.handAxes(from), conjugate(target.handAxes(to)));
    const [hand, along] = [this.rigid(wrist, palms), target.spansOf(to)[1]];
    this.set(to.end, hand).set(to.lower, (poses) => {
      const turn = forearm(poses);
      const twist = twistAbout(multiply(conjugate(turn), hand(poses)), along);
      // The share fades towards half a turn, where the twist changes its sign.
      return multiply(
        turn,
        rotationAbout(along, FOREARM_TWIST * twist * Math.min(1, 3 * (1 - Math.abs(twist) / Math.PI))),
      );
    });
    to.fingers.forEach((chain, finger) => {
      const theirs = from.fingers[finger];
      for (let k = 0; Math.min(chain.length, theirs.length) > Math.max(k, 1); k++)
        this.set(
          chain[k],
          this.rigid(theirs[k], aimed(palms, target.fingerSpan(chain, k), source.fingerSpan(theirs, k))),
        );
    });
  }

  private followLeg(from: Leg, to: Leg): void {
    const { source, target } = this;
    this.followLimb(from, to, -1);
    if (from.end === undefined || to.end === undefined) return;
    const soles = multiply(this.plantedAxes(from.end, source.footAxes(from)), conjugate(target.footAxes(to)));
    this.set(to.end, this.rigid(from.end, soles));
    if (from.toes !== undefined && to.toes !== undefined) {
      const toes = this.plantedAxes(from.end, source.footAxes(from), from.toes);
      this.set(to.toes, this.rigid(from.toes, multiply(toes, conjugate(target.footAxes(to)))));
    }
  }

  /** A captured foot is seldom level at zero, but it is level while its ankle is lowest. */
  private plantedAxes(ankle: number, axes: Quat, joint = ankle): Quat {
    const { source, motion } = this;
    const heightOf = (poses: readonly Pose[]): number => dot(poses[ankle].position, source.up);
    const planted = motion.toSorted((a, b) => heightOf(a) - heightOf(b)).slice(0, Math.floor(motion.length / 4));
    if (!planted.length) return axes;
    const up = planted
      .map((poses): Vec3 => rotate(multiply(source.poses[joint].rotation, conjugate(poses[joint].rotation)), source.up))
      .reduce(add);
    const isNearlyLevel = dot(normalize(up), rotate(axes, [1, 0, 0])) > Math.cos(25 * DEGREE);
    return isNearlyLevel ? aimed(axes, [1, 0, 0], up) : axes;
  }
}
