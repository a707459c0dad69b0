import { Quaternion, Vector3 } from 'three';
import { rotationOfAxes } from '../geometry/frames.ts';
import { cross, dot, length, noRotation, normalize, type Quat, type Vec3 } from '../geometry/vector.ts';

const [from, to] = [new Quaternion(), new Quaternion()];

export const slerp = (a: Quat, b: Quat, share: number): Quat =>
  from.fromArray(a).slerp(to.fromArray(b), share).normalize().toArray();

/** The shortest turn from one direction to another. None, if either has no length. */
export function swingBetween(a: Vec3, b: Vec3): Quat {
  if (!length(a) || !length(b)) return noRotation();
  return from.setFromUnitVectors(new Vector3(...normalize(a)), new Vector3(...normalize(b))).toArray();
}

/** How far a rotation turns about a unit axis, from -π to π. */
export function twistAbout([x, y, z, w]: Quat, axis: Vec3): number {
  return 2 * Math.atan2((w < 0 ? -1 : 1) * dot([x, y, z], axis), Math.abs(w));
}

/** The rotation that takes X along one direction, and Y as near another as it can. */
export function frameAlong(along: Vec3, near: Vec3): Quat {
  const normal = cross(along, near);
  if (!length(normal)) return swingBetween([1, 0, 0], along);
  return rotationOfAxes(normalize(along), normalize(cross(normal, along)));
}
