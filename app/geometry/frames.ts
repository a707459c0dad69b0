import { Matrix4, Quaternion, Vector3 } from 'three';
import { cross, rotate, subtract, type Pose, type Quat, type Vec3 } from './vector.ts';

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
