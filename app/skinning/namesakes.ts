// A take that was made for the asset's own skeleton, whatever creature that is.
import { boundsOfPoints, sizeOf } from '../geometry/bounds.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import { conjugate, length, multiply, noRotation, rotate, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import type { Follower } from './followers.ts';
import type { Mapping } from './retarget.ts';
import type { NamedJoint } from './skeleton.ts';
import type { Take } from './take.ts';

/** Z up, and Y up. */
const TURNS = [noRotation(), rotationOfAxes([1, 0, 0], [0, 0, 1])];
/** The share of joints that must have namesakes, and how far those may lie from their places, over the size. */
const [LEAST_SHARED, TOLERANCE] = [0.8, 0.02];

const reachOf = (points: Vec3[]): number => length(sizeOf(boundsOfPoints(points)));

/** Undefined unless the two have the same names and, but for scale and the up axis, the same rest pose. */
export function byName(take: Take, joints: readonly NamedJoint[]): Mapping | undefined {
  const pairs = joints
    .map(({ name }, to) => ({ to, from: take.joints.findIndex((joint) => joint.name === name) }))
    .filter(({ from }) => from >= 0);
  if (pairs.length < Math.max(2, LEAST_SHARED * Math.min(joints.length, take.joints.length))) return undefined;
  const theirs = pairs.map(({ from }) => subtract(take.joints[from].position, take.joints[pairs[0].from].position));
  const ours = pairs.map(({ to }) => subtract(joints[to].position, joints[pairs[0].to].position));
  const [reach, size] = [reachOf(ours), reachOf(ours) / reachOf(theirs)];
  const turn = TURNS.find((each) =>
    theirs.every((point, k) => length(subtract(scale(rotate(each, point), size), ours[k])) < TOLERANCE * reach),
  );
  if (!turn) return undefined;
  const followers = pairs.map(({ from, to }): [number, Follower] => [
    to,
    (poses) => multiply(poses[from].rotation, conjugate(turn)),
  ]);
  return {
    followers: new Map(followers),
    turn,
    size,
    centres: [[pairs[0].from], [pairs[0].to]],
    tethers: new Map(),
    slack: 0.01 * reach,
  };
}
