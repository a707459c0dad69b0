import type { Collider } from '../../asset/schema.ts';
import { boundsOfPoints, type Bounds } from '../../geometry/bounds.ts';
import { rotationOfAxes } from '../../geometry/frames.ts';
import { nearestBetweenSegments } from '../../geometry/segments.ts';
import {
  add,
  compose,
  cross,
  invert,
  length,
  mainAxis,
  noRotation,
  normalize,
  scale,
  subtract,
  transform,
  unit,
  vec3,
} from '../../geometry/vector.ts';
import type { Axis, Pose, Vec3 } from '../../geometry/vector.ts';

/** All that lies within `radius` of the line from `from` to `to`. Where they are equal, a ball. */
export interface Capsule {
  from: Vec3;
  to: Vec3;
  radius: number;
}

export const lengthOf = ({ from, to }: Capsule): number => length(subtract(to, from));
export const middleOf = ({ from, to }: Capsule): Vec3 => scale(add(from, to), 0.5);
export const volumeOfCapsule = (capsule: Capsule): number =>
  Math.PI * capsule.radius ** 2 * (lengthOf(capsule) + (4 / 3) * capsule.radius);

/** Negative where they overlap. */
export function gapBetween(a: Capsule, b: Capsule): number {
  const [p, q] = nearestBetweenSegments(a.from, a.to, b.from, b.to);
  return length(subtract(p, q)) - a.radius - b.radius;
}

export const placed = (pose: Pose, { from, to, radius }: Capsule): Capsule => ({
  from: transform(pose, from),
  to: transform(pose, to),
  radius,
});

export const boundsOfCapsules = (capsules: readonly Capsule[]): Bounds =>
  boundsOfPoints(
    capsules.flatMap(({ from, to, radius }) =>
      [from, to].flatMap((end) => [vec3((k) => end[k] - radius), vec3((k) => end[k] + radius)]),
    ),
  );

/** A unit vector at right angles to a direction. */
export const across = (direction: Vec3): Vec3 =>
  normalize(cross(direction, unit(((mainAxis(direction) + 1) % 3) as Axis)));

/** In the frame of a part's box. */
export function colliderOf(capsule: Capsule, box: Pose): Collider {
  const [{ from, to, radius }, span, position] = [capsule, lengthOf(capsule), middleOf(capsule)];
  if (span < 1e-3 * radius)
    return { ...compose(invert(box), { position, rotation: noRotation() }), geometry: { kind: 'sphere', radius } };
  const along = normalize(subtract(to, from));
  const rotation = rotationOfAxes(across(along), cross(along, across(along)));
  return { ...compose(invert(box), { position, rotation }), geometry: { kind: 'capsule', radius, length: span } };
}
