// A regular grid of samples, with x running fastest and then y. Its values are a typed array kept beside it.
import { add, conjugate, noRotation, rotate, subtract, vec3, type Quat, type Vec3 } from './vector.ts';

export interface Grid {
  counts: Vec3;
  /** The centre of the first voxel. */
  origin: Vec3;
  spacing: Vec3;
}

/** `rotation` turns the grid about its origin. Only the functions that take this type heed it. */
export interface TurnedGrid extends Grid {
  rotation?: Quat;
}

/** The point at a place that is given in voxels, whole or not. */
export const pointOfPlace = ({ origin, spacing, rotation = noRotation() }: TurnedGrid, place: Vec3): Vec3 =>
  add(
    origin,
    rotate(
      rotation,
      vec3((axis) => place[axis] * spacing[axis]),
    ),
  );

export function placeOfPoint({ origin, spacing, rotation = noRotation() }: TurnedGrid, point: Vec3): Vec3 {
  const offset = rotate(conjugate(rotation), subtract(point, origin));
  return vec3((axis) => offset[axis] / spacing[axis]);
}

export const voxelCount = ({ counts: [x, y, z] }: Grid): number => x * y * z;

export function voxelCentre({ counts: [nx, ny], origin, spacing }: Grid, index: number): Vec3 {
  const row = Math.floor(index / nx);
  return [
    origin[0] + spacing[0] * (index - row * nx),
    origin[1] + spacing[1] * (row % ny),
    origin[2] + spacing[2] * Math.floor(row / ny),
  ];
}

/** Cubic voxels, centred on the box from `low` to `high`, with `margin` more of them on every side. */
export function gridAround(low: Vec3, high: Vec3, pitch: number, margin = 1): Grid {
  const counts = low.map((from, axis) => Math.max(1, Math.ceil((high[axis] - from) / pitch)) + 2 * margin) as Vec3;
  const origin = low.map((from, axis) => (from + high[axis] - (counts[axis] - 1) * pitch) / 2) as Vec3;
  return { counts, origin, spacing: [pitch, pitch, pitch] };
}

/** The voxel that holds a point, or -1 outside the grid. */
export function voxelAt({ counts, origin, spacing }: Grid, x: number, y: number, z: number): number {
  const i = Math.round((x - origin[0]) / spacing[0]);
  const j = Math.round((y - origin[1]) / spacing[1]);
  const k = Math.round((z - origin[2]) / spacing[2]);
  const inside = i >= 0 && j >= 0 && k >= 0 && i < counts[0] && j < counts[1] && k < counts[2];
  return inside ? i + counts[0] * (j + counts[1] * k) : -1;
}

/** Trilinear. Outside the grid, the nearest value holds. */
export function sampleGrid(grid: Grid, values: ArrayLike<number>, x: number, y: number, z: number): number {
  const { counts, origin, spacing } = grid;
  const u = Math.min(Math.max((x - origin[0]) / spacing[0], 0), counts[0] - 1);
  const v = Math.min(Math.max((y - origin[1]) / spacing[1], 0), counts[1] - 1);
  const w = Math.min(Math.max((z - origin[2]) / spacing[2], 0), counts[2] - 1);
  const i = Math.floor(u);
  const j = Math.floor(v);
  const k = Math.floor(w);
  const first = i + counts[0] * (j + counts[1] * k);
  const across = u > i ? 1 : 0;
  const back = v > j ? counts[0] : 0;
  const up = w > k ? counts[0] * counts[1] : 0;
  const row = (at: number): number => values[at] + (u - i) * (values[at + across] - values[at]);
  const slice = (at: number): number => (1 - v + j) * row(at) + (v - j) * row(at + back);
  return (1 - w + k) * slice(first) + (w - k) * slice(first + up);
}
