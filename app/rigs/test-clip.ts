// A loop that bends every joint, to judge the weights by: limbs stride or flap, and the trunk sways.
import { subtreeOf } from '../asset/kinematics.ts';
import type { Asset, Part } from '../asset/schema.ts';
import type { Clip } from '../asset/skin-schema.ts';
import { boundsOfBox, sizeOf, unionOf } from '../geometry/bounds.ts';
import {
  add,
  clamp,
  cross,
  DEGREE,
  dot,
  length,
  normalize,
  rotationAbout,
  scale,
  subtract,
  type Vec3,
} from '../geometry/vector.ts';
import { clipOfStances } from '../skinning/clip.ts';
import { mirrorPlaneOf } from './mirroring.ts';
import type { Plane } from './skeleton/skeleton.ts';

export const TEST_CLIP = 'test';

const [SECONDS, FRAMES_A_SECOND, STRIDES] = [4, 24, 3];
/** How far a limb's first joint swings, and how far a bone as long as the whole character would bend. */
const [LIMB_SWING, CURVATURE, MOST_BEND] = [22 * DEGREE, 90 * DEGREE, 24 * DEGREE];
/** In radians of the cycle, from one end of the character to the other. */
const LAG = 2.2;

interface Sway {
  id: string;
  axis: Vec3;
  angle: number;
  phase: number;
}

function swaysOf(asset: Asset, { normal, offset }: Plane, passive: readonly string[]): Sway[] {
  const { parts } = asset;
  const bounds = unionOf(parts.map(({ box }) => boundsOfBox(box, box.size)));
  const [size, root, along] = [Math.max(...sizeOf(bounds)), parts[0].joint.pivot, cross([0, 0, 1], normal)];
  const sides = new Map<string | null, { side: number; beat: number; axis?: Vec3 }>();
  const carriedBy = ({ id }: Part): Part[] => {
    const ids = subtreeOf(asset, id);
    return parts.filter((part) => ids.has(part.id));
  };
  return parts.slice(1).flatMap((part): Sway[] => {
    const [{ id, parent, joint, box }, carried] = [part, carriedBy(part)];
    const centre = scale(carried.map((each) => each.box.position).reduce(add), 1 / carried.length);
    const span = subtract(centre, joint.pivot);
    const above = sides.get(parent);
    const aside = dot(centre, normal) - offset;
    const startsLimb =
      !above?.side &&
      Math.abs(aside) > 0.03 * size &&
      carried.every((each) => aside * (dot(each.joint.pivot, normal) - offset) > 0);
    const direction = length(span) > 0 ? normalize(span) : along;
    const flaps = Math.abs(dot(direction, normal)) > 0.85;
    const turn = startsLimb
      ? flaps
        ? scale(along, Math.sign(aside))
        : scale(normal, Math.sign(aside))
      : cross(direction, normal);
    // Arms and forelegs go against the hind legs.
    const beat = length(subtract(joint.pivot, root)) > 0.18 * size ? Math.PI : 0;
    const own = above?.side ? above : startsLimb ? { side: Math.sign(aside), beat, axis: turn } : { side: 0, beat: 0 };
    sides.set(id, own);
    const axis = own.axis ?? turn;
    if (passive.includes(id) || length(axis) < 0.1) return [];
    const ends = parts.filter((each) => each.parent === id).map((each) => each.joint.pivot);
    const bone = Math.max(
      ...(ends.length ? ends : [box.position]).map((end) => Math.abs(dot(subtract(end, joint.pivot), direction))),
    );
    const bend = Math.min((CURVATURE * bone) / size, MOST_BEND) * (own.side ? 1 : 0.35);
    const slender = clamp(length(span) / Math.max(box.size[0], box.size[1]), 0.4, 1);
    const phase = own.beat + (LAG * length(subtract(joint.pivot, root))) / size;
    return [
      {
        id,
        axis: normalize(axis),
        angle: slender * (startsLimb ? Math.max(bend, LIMB_SWING * Math.min(length(span) / (0.15 * size), 1)) : bend),
        phase,
      },
    ];
  });
}

/** It starts and ends at rest. */
export function testClipOf(asset: Asset): Clip {
  const sways = swaysOf(asset, mirrorPlaneOf(asset), asset.rig?.passive ?? []);
  const frames = SECONDS * FRAMES_A_SECOND;
  const stances = Array.from({ length: frames + 1 }, (_, frame) => {
    const cycle = (2 * Math.PI * STRIDES * frame) / frames;
    const ease = Math.sin((Math.PI / 2) * Math.min((2 * Math.min(frame, frames - frame)) / FRAMES_A_SECOND, 1)) ** 2;
    const rotations = sways.map(
      ({ id, axis, angle, phase }) => [id, rotationAbout(axis, ease * angle * Math.sin(cycle - phase))] as const,
    );
    return { rotations: Object.fromEntries(rotations), translation: [0, 0, 0] as Vec3 };
  });
  return clipOfStances(TEST_CLIP, FRAMES_A_SECOND, stances);
}

/** In place of any earlier one. */
export const withTestClip = (asset: Asset): Asset => ({
  ...asset,
  clips: [...(asset.clips ?? []).filter(({ name }) => name !== TEST_CLIP), testClipOf(asset)],
});
