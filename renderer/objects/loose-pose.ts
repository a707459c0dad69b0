// The motion of a ball or free joint as numbers that sliders can hold.
import { jointMotion } from '../../app/asset/kinematics.ts';
import type { Joint } from '../../app/asset/schema.ts';
import { turnAbout } from '../../app/geometry/frames.ts';
import {
  add,
  length,
  noRotation,
  normalize,
  rotationAbout,
  scale,
  subtract,
  transform,
} from '../../app/geometry/vector.ts';
import type { Pose, Vec3 } from '../../app/geometry/vector.ts';

export interface TurnAndShift {
  /** About the pivot: the axis times the angle. */
  turn: Vec3;
  /** Of the pivot. */
  shift: Vec3;
}

export function turnAndShiftOf(joint: Joint, stance: Pose | number): TurnAndShift {
  const motion = typeof stance === 'number' ? jointMotion(joint, stance) : stance;
  const [x, y, z, w] = motion.rotation;
  const sine = Math.hypot(x, y, z);
  const turn = scale([x, y, z], sine && ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / sine);
  return { turn, shift: subtract(transform(motion, joint.pivot), joint.pivot) };
}

/** The turn is held within a ball's swing. */
export function loosePose({ type, pivot, range }: Joint, { turn, shift }: TurnAndShift): Pose {
  const angle = Math.min(length(turn), (type === 'ball' && range[1]) || Math.PI);
  const { position, rotation } = turnAbout(pivot, angle ? rotationAbout(normalize(turn), angle) : noRotation());
  return { position: add(position, shift), rotation };
}
