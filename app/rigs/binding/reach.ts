// How widely weights blend. Two regions shear past each other by their distance from the joint that parts them, so a
// skirt between two knees needs a wider blend than an elbow does.
import { length, subtract, type Vec3 } from '../../geometry/vector.ts';
import { voxelCentre } from '../../geometry/voxel-grid.ts';
import { faceSteps } from '../cells.ts';
import type { Contacts } from './contacts.ts';
import type { Regions } from './regions.ts';
import type { Solid } from './solid.ts';

/** Shares of the body's girth and of the distance from the joint, and the least in voxels. */
const [OF_GIRTH, OF_LEVER, LEAST] = [0.45, 0.22, 0.8];
/** A wide blend narrows by this much for each voxel from the border that called for it. */
const FADING = 0.4;

type Joints = readonly { position: Vec3; parent: number }[];

/** The joints that turn one of two bones against the other. */
function jointsBetween(joints: Joints, a: number, b: number): Vec3[] {
  const [one, other] = [a, b].map((bone) => {
    const line = [bone];
    for (const each of line) if (joints[each].parent >= 0) line.push(joints[each].parent);
    return line;
  });
  return [...one, ...other]
    .filter((bone) => one.includes(bone) !== other.includes(bone))
    .map((bone) => joints[bone].position);
}

/** For each cell, in voxels. */
export function reachOf(
  { grid, voxels, slots }: Solid,
  { bones, girths }: Regions,
  { passes }: Contacts,
  joints: Joints,
): Float32Array {
  const reach = girths.map((girth) => Math.max(OF_GIRTH * girth, LEAST));
  const [steps, pivots, widened] = [faceSteps(grid), new Map<number, Vec3[]>(), [] as number[]];
  const widen = (cell: number, wanted: number): void => {
    if (wanted < reach[cell] + FADING) return;
    reach[cell] = wanted;
    widened.push(cell);
  };
  for (let cell = 0; cell < voxels.length; cell++)
    for (const step of steps) {
      const other = slots[voxels[cell] + step];
      if (other < 0 || bones[other] === bones[cell] || !passes(bones[cell], other)) continue;
      const pair = bones[cell] * joints.length + bones[other];
      const between = pivots.get(pair) ?? jointsBetween(joints, bones[cell], bones[other]);
      pivots.set(pair, between);
      const centre = voxelCentre(grid, voxels[cell]);
      widen(cell, (OF_LEVER * Math.max(...between.map((pivot) => length(subtract(centre, pivot))))) / grid.spacing[0]);
      break;
    }
  for (const cell of widened.sort((a, b) => reach[b] - reach[a]))
    for (const step of steps) {
      const other = slots[voxels[cell] + step];
      if (other >= 0 && passes(bones[cell], other)) widen(other, reach[cell] - FADING);
    }
  return reach;
}
