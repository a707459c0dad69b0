// The NARCO intravascular ultrasound pullback as a label volume. It is for scoring alone: no model trains on it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import type { LabelVolume } from '../../../app/asset/volume-schema.ts';
import { signedDistance } from '../../../app/geometry/distance-transform.ts';
import type { Grid } from '../../../app/geometry/voxel-grid.ts';
import { labelOf } from '../../../app/vessels/fields.ts';
import { MM, PITCH, SIDE, SLICE_PITCH, vesselVolume } from '../../../app/vessels/grid.ts';

export const PHASES = ['diastolic', 'systolic'] as const;

/** Points of x, y and z in millimetres. */
type Contour = number[][];

const SLICE: Grid = { counts: [SIDE, SIDE, 1], origin: [0, 0, 0], spacing: [1, 1, 1] };
/** Voxels. A frame with no contour is this far outside everywhere, so calcium ends part way to it. */
const ABSENT = 3;

function readContours(path: string): Map<number, Contour> {
  const frames = new Map<number, Contour>();
  for (const line of gunzipSync(readFileSync(path)).toString().trim().split('\n')) {
    const [frame, ...point] = line.trim().split(/[\t,]/).map(Number);
    if (!frames.has(frame)) frames.set(frame, []);
    frames.get(frame)?.push(point);
  }
  return frames;
}

function distancesTo(contour: Contour | undefined, [middleX, middleY]: number[]): Float32Array {
  if (!contour) return new Float32Array(SIDE * SIDE).fill(ABSENT);
  const place = (voxel: number): number => ((voxel - (SIDE - 1) / 2) * PITCH) / MM;
  const crossings = Array.from({ length: SIDE }, (_, row) => {
    const y = middleY + place(row);
    return contour.flatMap(([fromX, fromY], index) => {
      const [toX, toY] = contour[(index + 1) % contour.length];
      return fromY > y === toY > y ? [] : [fromX + ((toX - fromX) * (y - fromY)) / (toY - fromY)];
    });
  });
  return signedDistance(
    SLICE,
    (voxel) => crossings[Math.floor(voxel / SIDE)].filter((x) => x < middleX + place(voxel % SIDE)).length % 2 === 1,
  );
}

/** `data` is the folder of public data. Frames lie about 0.7 mm apart, and their shapes are blended between. */
export function narcoVessel(data: string, phase: (typeof PHASES)[number]): LabelVolume {
  const folder = join(data, 'anatomy', 'coronary', 'narco', 'ivus_full');
  const shapes = ['', 'calcium_', 'eem_'].map((kind) => readContours(join(folder, `${kind}${phase}_contours.csv.gz`)));
  const points = [...shapes[0].values()].flat();
  const middle = [0, 1].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length);
  const frames = [...shapes[0]]
    .map(([frame, lumen]) => ({
      z: lumen[0][2],
      distances: shapes.map((each) => distancesTo(each.get(frame), middle)),
    }))
    .sort((a, b) => a.z - b.z);
  const slices = Math.floor(((frames[frames.length - 1].z - frames[0].z) * MM) / SLICE_PITCH) + 1;
  const labels = new Uint8Array(slices * SIDE * SIDE);
  for (let slice = 0; slice < slices; slice++) {
    const z = frames[0].z + (slice * SLICE_PITCH) / MM;
    const next = frames.findIndex((frame, index) => index > 0 && (frame.z >= z || index === frames.length - 1));
    const [from, to] = [frames[next - 1], frames[next]];
    const share = (z - from.z) / (to.z - from.z);
    const depth = (shape: number, at: number): number =>
      (share - 1) * from.distances[shape][at] - share * to.distances[shape][at];
    for (let at = 0; at < SIDE * SIDE; at++)
      labels[slice * SIDE * SIDE + at] = labelOf(depth(0, at), depth(1, at), depth(2, at));
  }
  return { ...vesselVolume(labels), name: `narco-${phase}` };
}
