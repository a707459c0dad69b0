// The bones that all bodies share. The shipped model, SMPL-H and SMPL-X have all 52; SMPL lacks the fingers.
import type { Bone } from './model.ts';

export const SIDES = ['left', 'right'] as const;
export const FINGERS = ['thumb', 'index', 'middle', 'ring', 'little'] as const;

type Row = [name: string, joint: string, parent: string];

const TRUNK: Row[] = [
  ['pelvis', 'root', ''],
  ['lower_spine', 'lower_back', 'pelvis'],
  ['middle_spine', 'middle_back', 'lower_spine'],
  ['chest', 'upper_back', 'middle_spine'],
  ['neck', 'lower_neck', 'chest'],
  ['head', 'upper_neck', 'neck'],
];

const limbs = (side: string): Row[] => [
  [`${side}_thigh`, `${side}_hip`, 'pelvis'],
  [`${side}_shin`, `${side}_knee`, `${side}_thigh`],
  [`${side}_foot`, `${side}_ankle`, `${side}_shin`],
  [`${side}_toes`, `${side}_ball`, `${side}_foot`],
  [`${side}_clavicle`, `${side}_collar`, 'chest'],
  [`${side}_upper_arm`, `${side}_shoulder`, `${side}_clavicle`],
  [`${side}_forearm`, `${side}_elbow`, `${side}_upper_arm`],
  [`${side}_hand`, `${side}_wrist`, `${side}_forearm`],
  ...FINGERS.flatMap((finger) =>
    [1, 2, 3].map((k): Row => [
      `${side}_${finger}_${k}`,
      `${side}_${finger}_knuckle_${k}`,
      k === 1 ? `${side}_hand` : `${side}_${finger}_${k - 1}`,
    ]),
  ),
];

const ROWS = [...TRUNK, ...SIDES.flatMap(limbs)];

export const SKELETON: Bone[] = ROWS.map(([name, joint, parent]) => ({
  name,
  joint,
  parent: ROWS.findIndex(([other]) => other === parent),
}));
