// The two sides of a rig.
import type { Asset, Part } from '../asset/schema.ts';
import { dot, length, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import type { Plane } from './skeleton/skeleton.ts';

/** The mesh's plane of symmetry, or else the one through the root that parts left from right. */
export const mirrorPlaneOf = ({ rig, parts }: Asset): Plane =>
  rig?.symmetry ?? { normal: [1, 0, 0], offset: parts[0].joint.pivot[0] };

export const mirrored = ({ normal, offset }: Plane, point: Vec3): Vec3 =>
  subtract(point, scale(normal, 2 * (dot(point, normal) - offset)));

const SIDES = [
  ['left', 'right'],
  ['Left', 'Right'],
  ['LEFT', 'RIGHT'],
  ['l', 'r'],
  ['L', 'R'],
];
const OPPOSITES = new Map(
  SIDES.flatMap(
    ([one, other]) =>
      [
        [one, other],
        [other, one],
      ] as const,
  ),
);

/** As `left_arm`, `LeftArm`, `arm.L` and `l_arm` are written. Undefined if the name has no side. */
export function oppositeName(name: string): string | undefined {
  const side = /(?<![a-z])(left|right)(?![a-z])|(Left|Right)(?![a-z])|LEFT|RIGHT|(?<![a-zA-Z])[lrLR](?![a-zA-Z])/;
  return side.test(name) ? name.replace(side, (word) => OPPOSITES.get(word) ?? word) : undefined;
}

/** Within this share of a bone's length, a joint is where another's mirror image is. */
const SAME_PLACE = 0.02;

export const mirrors = (asset: Asset, part: Part, other: Part): boolean =>
  length(subtract(other.joint.pivot, mirrored(mirrorPlaneOf(asset), part.joint.pivot))) <
  SAME_PLACE * Math.max(...part.box.size);

/** By name, or else by place. A joint on the plane has none. */
export function twinOf(asset: Asset, part: Part): Part | undefined {
  const name = oppositeName(part.name);
  const named = asset.parts.find((other) => other.name === name);
  return named ?? (mirrors(asset, part, part) ? undefined : asset.parts.find((other) => mirrors(asset, part, other)));
}
