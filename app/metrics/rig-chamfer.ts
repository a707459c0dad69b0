// RigNet's distances between two skeletons (Xu et al., 2020): unsquared, and the mean of both directions.
import { distanceToSegment } from '../geometry/segments.ts';
import { add, length, scale, subtract, type Vec3 } from '../geometry/vector.ts';

export interface ScoredJoint {
  position: Vec3;
  /** An index into the list, in any order, or -1. */
  parent: number;
}

/** As shares of the character's longest side. */
export interface SkeletonScores {
  jointToJoint: number;
  jointToBone: number;
  boneToBone: number;
}

/** Between the points that stand for a bone, as a share of the longest side. */
const BONE_STEP = 0.005;
const MOST_STEPS = 1000;

type Segment = [from: Vec3, to: Vec3];

/** A root counts as a bone of no length, so that a joint on its own can be reached. */
const bonesOf = (joints: readonly ScoredJoint[]): Segment[] =>
  joints.map(({ position, parent }) => [joints[parent]?.position ?? position, position]);

function meanDistance(points: Vec3[], segments: Segment[]): number {
  const nearest = (point: Vec3): number =>
    segments.reduce((least, [from, to]) => Math.min(least, distanceToSegment(from, to, point)), Infinity);
  return points.reduce((sum, point) => sum + nearest(point), 0) / points.length;
}

function pointsAlong(bones: Segment[], step: number): Vec3[] {
  const points = bones.flatMap(([from, to]) => {
    const count = Math.min(Math.ceil(length(subtract(to, from)) / step), MOST_STEPS);
    return Array.from({ length: count }, (_, at) => add(from, scale(subtract(to, from), (at + 0.5) / count)));
  });
  return points.length ? points : bones.map(([from]) => from);
}

export function compareSkeletons(
  a: readonly ScoredJoint[],
  b: readonly ScoredJoint[],
  longest: number,
): SkeletonScores {
  const both = (oneWay: (from: typeof a, to: typeof a) => number): number =>
    (oneWay(a, b) + oneWay(b, a)) / 2 / longest;
  const placesOf = (joints: typeof a): Vec3[] => joints.map(({ position }) => position);
  return {
    jointToJoint: both((from, to) =>
      meanDistance(
        placesOf(from),
        placesOf(to).map((point) => [point, point]),
      ),
    ),
    jointToBone: both((from, to) => meanDistance(placesOf(from), bonesOf(to))),
    boneToBone: both((from, to) => meanDistance(pointsAlong(bonesOf(from), BONE_STEP * longest), bonesOf(to))),
  };
}
