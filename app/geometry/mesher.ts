// Voxels to triangles. Every mesh is closed, manifold and wound outwards. Where the inside reaches the edge of the grid,
// a flat cap closes it on the outer faces of the last voxels.
import { march, type Crossings } from './mesher-march.ts';
import { smooth } from './mesher-smooth.ts';
import { AXES, noRotation, rotate, unit, type Vec3 } from './vector.ts';
import type { TurnedGrid } from './voxel-grid.ts';

/** Fit to be a visual's geometry. It is empty if nothing is inside. */
export interface Surface {
  kind: 'mesh';
  positions: Float32Array;
  indices: Uint32Array;
}

export interface MeshOptions {
  /** Rounds of smoothing, which move no vertex by more than a voxel. */
  smoothing?: number;
  /** Whether inside voxels that share only an edge are joined, as they are by default, so that thin shells stay whole. */
  joinsDiagonals?: boolean;
}

/** How far the surface lies from an inside voxel towards its outside neighbour, from 0 to 1. Both are indices. */
export type Crossing = (inside: number, outside: number) => number;

/** Vertices keep this far from a voxel's centre, so that no two coincide. */
const CLEARANCE = 0.02;
const LABEL_SMOOTHING = 8;

const sideOf = (at: number, count: number): number => Number(at === count - 1) - Number(at === 0);

/** In voxels. */
function pointsOf(counts: Vec3, { edges }: Crossings, crossing: Crossing): Float32Array {
  const points = new Float32Array((edges.length / 4) * 3);
  const strides = [1, counts[0], counts[0] * counts[1]];
  for (let from = 0, to = 0; from < edges.length; from += 4, to += 3) {
    const along = edges[from + 3] >> 1;
    const way = edges[from + 3] & 1 ? 1 : -1;
    const voxel = edges[from] + strides[1] * edges[from + 1] + strides[2] * edges[from + 2];
    const isCap = edges[from + along] === (way > 0 ? counts[along] - 1 : 0);
    const share = isCap ? 0.5 : crossing(voxel, voxel + way * strides[along]);
    for (let axis = 0; axis < 3; axis++) points[to + axis] = edges[from + axis];
    points[to + along] += way * (Number.isNaN(share) ? 0.5 : Math.min(Math.max(share, CLEARANCE), 1 - CLEARANCE));
    // A rim moves out into the plane of its cap, which leaves the corner sharp. Between two caps it stays.
    const u = (along + 1) % 3;
    const v = (along + 2) % 3;
    const sideU = sideOf(edges[from + u], counts[u]);
    const sideV = sideOf(edges[from + v], counts[v]);
    if (isCap || (sideU && sideV)) continue;
    points[to + u] += sideU / 2;
    points[to + v] += sideV / 2;
  }
  return points;
}

function place({ origin, spacing, rotation = noRotation() }: TurnedGrid, points: Float32Array): void {
  const [u, v, w] = AXES.map((axis) => rotate(rotation, unit(axis, spacing[axis])));
  for (let at = 0; at < points.length; at += 3) {
    const x = points[at];
    const y = points[at + 1];
    const z = points[at + 2];
    for (let axis = 0; axis < 3; axis++) points[at + axis] = origin[axis] + x * u[axis] + y * v[axis] + z * w[axis];
  }
}

/** The surface around the voxels where `mask` is 1. It must be 0 elsewhere. */
export function meshMask(grid: TurnedGrid, mask: Uint8Array, crossing: Crossing, options: MeshOptions = {}): Surface {
  const { smoothing = 0, joinsDiagonals = true } = options;
  const found = march(grid.counts, mask, joinsDiagonals);
  const positions = pointsOf(grid.counts, found, crossing);
  if (smoothing) smooth(grid.counts, mask, found, positions, smoothing);
  place(grid, positions);
  return { kind: 'mesh', positions, indices: found.indices };
}

export interface FieldOptions extends MeshOptions {
  /** 0 by default. */
  level?: number;
  /** Below by default, as for a signed distance. A probability is inside above its level. */
  inside?: 'below' | 'above';
}

/** A level set of a field that has a value for each voxel. */
export function meshField(grid: TurnedGrid, values: ArrayLike<number>, options: FieldOptions = {}): Surface {
  const { level = 0, inside = 'below' } = options;
  const mask = new Uint8Array(values.length);
  const sign = inside === 'below' ? -1 : 1;
  for (let at = 0; at < mask.length; at++) if (sign * (values[at] - level) > 0) mask[at] = 1;
  return meshMask(grid, mask, (from, to) => (level - values[from]) / (values[to] - values[from]), options);
}

/** 1 where a voxel has the label, or one of the labels. */
export function maskOf(labels: Uint8Array, wanted: number | readonly number[]): Uint8Array {
  const [isWanted, mask] = [new Uint8Array(256), new Uint8Array(labels.length)];
  for (const value of [wanted].flat()) isWanted[value] = 1;
  for (let at = 0; at < mask.length; at++) mask[at] = isWanted[labels[at]];
  return mask;
}

/** The smoothed surface of one label, or of several together. */
export function meshLabels(
  volume: TurnedGrid & { labels: Uint8Array },
  wanted: number | readonly number[],
  options: MeshOptions = {},
): Surface {
  return meshMask(volume, maskOf(volume.labels, wanted), () => 0.5, { smoothing: LABEL_SMOOTHING, ...options });
}
