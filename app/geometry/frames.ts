import { Matrix4, Quaternion, Vector3 } from 'three';
import {
  cross,
  length,
  noRotation,
  normalize,
  rotate,
  rotationAbout,
  scale,
  subtract,
  type Pose,
  type Quat,
  type Vec3,
} from './vector.ts';

/** The rotation that takes the X and Y axes to these unit vectors. */
export function rotationOfAxes(x: Vec3, y: Vec3): Quat {
  const basis = new Matrix4().makeBasis(new Vector3(...x), new Vector3(...y), new Vector3(...cross(x, y)));
  return new Quaternion().setFromRotationMatrix(basis).toArray();
}

/** A rotation that leaves `centre` where it is. */
export const turnAbout = (centre: Vec3, rotation: Quat): Pose => ({
  position: subtract(centre, rotate(rotation, centre)),
  rotation,
});

/** The axis of a rotation, as long as its angle. */
export function rotationVector([x, y, z, w]: Quat): Vec3 {
  const sine = Math.hypot(x, y, z);
  return sine < 1e-12 ? [0, 0, 0] : scale([x, y, z], ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / sine);
}

export const rotationOfVector = (vector: Vec3): Quat =>
  length(vector) < 1e-12 ? noRotation() : rotationAbout(normalize(vector), length(vector));
