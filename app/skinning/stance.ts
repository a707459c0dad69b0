import { forwardKinematics, type JointValues } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import type { Stance } from '../asset/skin-schema.ts';
import { turnAbout } from '../geometry/frames.ts';
import { add, noRotation, type Pose, type Quat, type Vec3 } from '../geometry/vector.ts';

/** For each part id, the rigid motion from the zero pose, in the asset's frame. */
export type Motions = ReadonlyMap<string, Pose>;

export const restStance = (): Stance => ({ rotations: {}, translation: [0, 0, 0] });

export const rotationIn = (stance: Stance | undefined, id: string): Quat =>
  stance && Object.hasOwn(stance.rotations, id) ? stance.rotations[id] : noRotation();

export const shiftIn = (stance: Stance | undefined, id: string): Vec3 =>
  stance?.shifts && Object.hasOwn(stance.shifts, id) ? stance.shifts[id] : [0, 0, 0];

/** The motions of a stance, which is the asset's own unless one is given. Joint values move the parts on top of it. */
export function motionsOf(
  asset: Pick<Asset, 'parts' | 'stance'>,
  stance: Stance | undefined = asset.stance,
  values: JointValues = {},
): Map<string, Pose> {
  if (!stance) return forwardKinematics(asset, values);
  return forwardKinematics(asset, values, ({ id, parent, joint }) => {
    const { position, rotation } = turnAbout(joint.pivot, rotationIn(stance, id));
    const shifted = add(position, shiftIn(stance, id));
    return { position: parent === null ? add(shifted, stance.translation) : shifted, rotation };
  });
}

/** `undefined` returns the asset to its zero pose. */
export function withStance(asset: Asset, stance: Stance | undefined): Asset {
  const { stance: before, ...rest } = asset;
  if (before === stance) return asset;
  return stance ? { ...rest, stance } : rest;
}

export function withBoneRotation(asset: Asset, id: string, rotation: Quat): Asset {
  const stance = asset.stance ?? restStance();
  return withStance(asset, { ...stance, rotations: { ...stance.rotations, [id]: rotation } });
}
