// How an asset stands, with the ball and free joints that one number cannot describe.
import type { JointValues } from '../asset/kinematics.ts';
import type { Asset, Joint, Part } from '../asset/schema.ts';
import type { Stance } from '../asset/skin-schema.ts';
import { turnAbout } from '../geometry/frames.ts';
import {
  compose,
  identityPose,
  invert,
  length,
  normalize,
  rotationAbout,
  vec3,
  type Pose,
  type Quat,
} from '../geometry/vector.ts';
import { motionsOf as stanceMotions, type Motions } from '../skinning/stance.ts';

export interface Posture {
  values: JointValues;
  /** By part id: the whole motion of a ball or free joint, in the asset's frame. It takes the place of a value. */
  loose: Readonly<Record<string, Pose>>;
  /** Left out, it is the asset's own. */
  stance?: Stance;
}

export type { Motions };

export const motionOf = (motions: Motions, id: string | null): Pose =>
  (id !== null && motions.get(id)) || identityPose();

/** Where a part's box is. */
export const placeOf = (motions: Motions, part: Part): Pose => compose(motionOf(motions, part.id), part.box);

/** What a part's own joint adds to the motion of its parent. */
export const ownMotionOf = (motions: Motions, { id, parent }: Part): Pose =>
  compose(invert(motionOf(motions, parent)), motionOf(motions, id));

/** A ball's turn about its pivot, held within its limit. Either may have been edited since it was posed. */
export function ballMotion({ pivot, range: [, limit] }: Joint, rotation: Quat): Pose {
  const sign = rotation[3] < 0 ? -1 : 1;
  const axis = vec3((k) => sign * rotation[k]);
  const beyond = limit > 0 && 2 * Math.atan2(length(axis), sign * rotation[3]) > limit;
  return turnAbout(pivot, beyond ? rotationAbout(normalize(axis), limit) : rotation);
}

export function motionsOf(asset: Asset, { values, loose, stance }: Posture): Motions {
  const plain = stanceMotions(asset, stance, values);
  const isLoose = ({ id, joint }: Part): boolean =>
    (joint.type === 'ball' || joint.type === 'free') && Object.hasOwn(loose, id);
  if (!asset.parts.some(isLoose)) return plain;
  const motions = new Map<string, Pose>();
  for (const part of asset.parts) {
    const given = isLoose(part) ? loose[part.id] : undefined;
    const own = given && part.joint.type === 'ball' ? ballMotion(part.joint, given.rotation) : given;
    motions.set(part.id, compose(motionOf(motions, part.parent), own ?? ownMotionOf(plain, part)));
  }
  return motions;
}
