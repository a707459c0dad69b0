// A skinned asset's skeleton, in pixels: what the overlay draws, and what a click on it chooses.
import type { Asset, Part } from '../../app/asset/schema.ts';
import { clamp, transform, type Vec3 } from '../../app/geometry/vector.ts';
import { motionOf } from '../../app/simulation/posture.ts';
import { tipOf } from '../../app/skinning/skeleton.ts';
import type { ViewState } from '../store/view.ts';
import type { Setting } from './gizmos/handle.ts';
import { pixelsBetween, type Point } from './lens.ts';

const [JOINT_REACH, BONE_REACH] = [7, 3];

export interface SeenBone {
  part: Part;
  pivot: Point;
  /** One at each child's pivot, or the tip of a leaf. */
  ends: Point[];
}

export const isSkinned = ({ skins }: Asset): boolean => !!skins?.length;

export const showsSkeleton = (asset: Asset, { options, tool }: Pick<ViewState, 'options' | 'tool'>): boolean =>
  isSkinned(asset) && (options.skeleton || tool === 'pivot');

export function seenBones({ asset, motions, lens }: Setting): SeenBone[] {
  const placed = ({ id }: Part, point: Vec3): Vec3 => transform(motionOf(motions, id), point);
  const children = new Map<string | null, Vec3[]>();
  for (const part of asset.parts)
    children.set(part.parent, [...(children.get(part.parent) ?? []), placed(part, part.joint.pivot)]);
  return asset.parts.flatMap((part) => {
    const pivot = placed(part, part.joint.pivot);
    const ends = (children.get(part.id) ?? [placed(part, tipOf(part))]).filter((end) => lens.sees(end));
    return lens.sees(pivot) ? [{ part, pivot: lens.project(pivot), ends: ends.map((end) => lens.project(end)) }] : [];
  });
}

function pixelsFromSegment(point: Point, from: Point, to: Point): number {
  const [x, y] = [to[0] - from[0], to[1] - from[1]];
  const share = clamp(((point[0] - from[0]) * x + (point[1] - from[1]) * y) / (x * x + y * y || 1), 0, 1);
  return pixelsBetween(point, [from[0] + share * x, from[1] + share * y]);
}

/** The part whose joint, or else whose bone, is drawn under the pointer. */
export function boneAt(setting: Setting, pointer: Point): Part | undefined {
  const bones = seenBones(setting);
  const nearest = (reach: number, distanceTo: (bone: SeenBone) => number): Part | undefined =>
    bones
      .map((bone) => ({ part: bone.part, distance: distanceTo(bone) }))
      .filter(({ distance }) => distance <= reach)
      .sort((a, b) => a.distance - b.distance)
      .at(0)?.part;
  return (
    nearest(JOINT_REACH, ({ pivot }) => pixelsBetween(pivot, pointer)) ??
    nearest(BONE_REACH, ({ pivot, ends }) => Math.min(...ends.map((end) => pixelsFromSegment(pointer, pivot, end))))
  );
}
