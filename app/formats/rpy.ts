// URDF's roll, pitch and yaw: turns about the fixed X, Y and Z axes, in that order.
import { conjugate, multiply, rotate, rotationAbout, unit, type Quat, type Vec3 } from '../geometry/vector.ts';

export function rotationOfRpy([roll, pitch, yaw]: Vec3): Quat {
  return multiply(rotationAbout(unit(2), yaw), multiply(rotationAbout(unit(1), pitch), rotationAbout(unit(0), roll)));
}

/** Roll is whatever pitch and yaw leave over, which keeps the result exact at and near a pitch of 90°. */
export function rpyOf(rotation: Quat): Vec3 {
  const [x, y, z] = rotate(rotation, unit(0));
  const level = Math.hypot(x, y);
  const [pitch, yaw] = [Math.atan2(-z, level), level > 1e-10 ? Math.atan2(y, x) : 0];
  const [, cos, sin] = rotate(multiply(conjugate(rotationOfRpy([0, pitch, yaw])), rotation), unit(1));
  return [Math.atan2(sin, cos), pitch, yaw];
}
