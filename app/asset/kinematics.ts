import { turnAbout } from '../geometry/frames.ts';
import { add, clamp, compose, identityPose, noRotation, rotationAbout, scale, type Pose } from '../geometry/vector.ts';
import type { Asset, Joint, Part } from './schema.ts';

/** What decides how a joint moves. */
export type Motion = Pick<Joint, 'type' | 'axis' | 'pivot' | 'range' | 'pitch'>;

/** Joint values by part id. A joint that is left out is at rest. */
export type JointValues = Readonly<Record<string, number>>;

/** A screw's advance along its axis for each radian. */
export const leadOf = ({ type, pitch = 0 }: Motion): number => (type === 'screw' ? pitch / (2 * Math.PI) : 0);

/** The values that a joint can take; one whole turn for a continuous joint. A ball's value turns it about its axis. */
export function travelOf(joint: Motion): [number, number] {
  if (joint.type === 'fixed' || joint.type === 'free') return [0, 0];
  if (joint.type === 'ball') return [-(joint.range[1] || Math.PI), joint.range[1] || Math.PI];
  return joint.type === 'continuous' ? [-Math.PI, Math.PI] : joint.range;
}

/** Zero, or the nearest limit where the range excludes zero. */
export const restValue = (joint: Motion): number => clamp(0, ...travelOf(joint));

/** The limit farthest from zero. */
export function openValue(joint: Motion): number {
  const [low, high] = travelOf(joint);
  return Math.abs(high) >= Math.abs(low) ? high : low;
}

/** The rigid motion, in the asset's frame, that one joint gives its part. */
export function jointMotion(joint: Motion, value: number): Pose {
  if (joint.type === 'fixed' || joint.type === 'free') return identityPose();
  if (joint.type === 'prismatic') return { position: scale(joint.axis, value), rotation: noRotation() };
  const { position, rotation } = turnAbout(joint.pivot, rotationAbout(joint.axis, value));
  return { position: add(position, scale(joint.axis, leadOf(joint) * value)), rotation };
}

/**
 * For each part id, the motion from the zero pose to this pose. Compose it with the part's box to place the part.
 * `posed` gives a further motion of each part against its parent, as a stance does.
 */
export function forwardKinematics(
  asset: Pick<Asset, 'parts'>,
  values: JointValues = {},
  posed?: (part: Part) => Pose,
): Map<string, Pose> {
  const joints = new Map(asset.parts.map((part) => [part.id, part.joint]));
  const valueOf = (id: string, depth = 0): number => {
    const joint = joints.get(id);
    if (!joint || depth > joints.size) return 0;
    if (joint.mimic) return joint.mimic.multiplier * valueOf(joint.mimic.source, depth + 1) + joint.mimic.offset;
    return Object.hasOwn(values, id) ? values[id] : restValue(joint);
  };
  const motions = new Map<string, Pose>();
  for (const part of asset.parts) {
    const above = (part.parent !== null && motions.get(part.parent)) || identityPose();
    motions.set(
      part.id,
      compose(posed ? compose(above, posed(part)) : above, jointMotion(part.joint, valueOf(part.id))),
    );
  }
  return motions;
}

/** The ids of a part and of everything that hangs from it. */
export function subtreeOf(asset: Asset, id: string): Set<string> {
  const ids = new Set([id]);
  for (const part of asset.parts) if (part.parent !== null && ids.has(part.parent)) ids.add(part.id);
  return ids;
}
