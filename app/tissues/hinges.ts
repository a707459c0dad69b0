// The humanoid's joints: hinges in a row, with the ranges of healthy adults. The rest pose is zero.
import type { Asset } from '../asset/schema.ts';
import { clamp, cross, DEGREE, dot, normalize, scale, subtract, unit, type Vec3 } from '../geometry/vector.ts';

/** The label of an empty part that only carries the next hinge of a joint. */
export const GIMBAL = 'gimbal';

export interface Hinge {
  /** What a positive angle does. */
  motion: string;
  axis: Vec3;
  range: [number, number];
  /** N·m for each kilogram of the body. */
  strength: number;
}

/** `least` and `most` are degrees from the anatomical position, and `rest` is where the rest pose lies between them. */
function hinge(motion: string, axis: Vec3, [least, most]: number[], strength: number, rest = 0): Hinge {
  const range: [number, number] = [Math.min(least * DEGREE - rest, 0), Math.max(most * DEGREE - rest, 0)];
  return { motion, axis: normalize(axis), range, strength };
}

const angleBetween = (a: Vec3, b: Vec3): number => Math.acos(clamp(dot(a, b), -1, 1));

const spinal = (flexion: number[], bend: number, twist: number, strength: number): Hinge[] => [
  hinge('flexion', unit(0), flexion, strength),
  hinge('bend', unit(1), [-bend, bend], 0.7 * strength),
  hinge('twist', unit(2), [-twist, twist], 0.4 * strength),
];

function limbsOf({ parts }: Asset, side: string, sign: number): [string, Hinge[]][] {
  const span = (from: string, to: string): Vec3 | undefined => {
    const [start, end] = [from, to].map((bone) => parts.find(({ id }) => id === `${side}_${bone}`)?.joint.pivot);
    return start && end && normalize(subtract(end, start));
  };
  const [thigh, shin, arm, forearm] = [
    span('thigh', 'shin'),
    span('shin', 'foot'),
    span('upper_arm', 'forearm'),
    span('forearm', 'hand'),
  ];
  const [palm, knuckles] = [span('hand', 'middle_1'), span('little_1', 'index_1')];
  if (!thigh || !shin || !arm || !forearm || !palm || !knuckles) return [];
  const [outwards, forwards] = [unit(1, -sign), unit(1, -1)];
  const spread = ([x, , z]: Vec3): number => Math.atan2(sign * x, -z);
  const swing = ([, y]: Vec3): number => Math.asin(-y);
  const wrist = scale(cross(palm, cross(knuckles, palm)), -sign);
  const joints: Record<string, Hinge[]> = {
    thigh: [
      hinge('flexion', unit(0, -1), [-30, 120], 2.5, swing(thigh)),
      hinge('abduction', outwards, [-30, 45], 1.8, spread(thigh)),
      hinge('rotation', scale(thigh, sign), [-45, 45], 0.7),
    ],
    shin: [hinge('flexion', cross(forwards, thigh), [0, 135], 2.5, swing(thigh) - swing(shin))],
    foot: [hinge('dorsiflexion', unit(0, -1), [-50, 20], 1.8), hinge('inversion', unit(1, sign), [-15, 35], 0.5)],
    upper_arm: [
      hinge('abduction', outwards, [0, 180], 0.9, spread(arm)),
      hinge('flexion', cross(arm, forwards), [-60, 180], 1, swing(arm)),
      hinge('rotation', scale(arm, sign), [-90, 70], 0.6),
    ],
    forearm: [
      hinge('flexion', cross(arm, forearm), [0, 150], 0.9, angleBetween(arm, forearm)),
      hinge('pronation', scale(forearm, sign), [-80, 80], 0.15),
    ],
    hand: [hinge('flexion', wrist, [-70, 80], 0.2), hinge('deviation', cross(palm, knuckles), [-30, 20], 0.15)],
  };
  return Object.entries(joints).map(([bone, hinges]) => [`${side}_${bone}`, hinges]);
}

/** By the bone that they move. The trunk's range is shared between two joints. */
export const hingesOf = (asset: Asset): Map<string, Hinge[]> =>
  new Map([
    ['lower_spine', spinal([-15, 45], 18, 10, 3)],
    ['chest', spinal([-10, 35], 17, 35, 2.5)],
    ['neck', spinal([-45, 45], 45, 60, 0.5)],
    ...limbsOf(asset, 'left', 1),
    ...limbsOf(asset, 'right', -1),
  ]);
