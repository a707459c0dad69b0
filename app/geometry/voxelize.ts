// Solid voxels from triangles as they come: open, in pieces, self-intersecting, or facing either way.
import type { Bounds } from './bounds.ts';
import { voxelCount, type Grid } from './voxel-grid.ts';
import type { Vec3 } from './vector.ts';

export interface Triangles {
  positions: ArrayLike<number>;
  indices: ArrayLike<number>;
}

/** A voxel's flags. Any flag makes it solid, which keeps thin parts whole; `INSIDE` alone measures volume without bias. */
export const SURFACE = 1;
export const INSIDE = 2;

/** Of the six rays from a voxel's centre. Four keep a tube with open ends solid. */
const VOTES_NEEDED = 4;
/** Rays run this far off the voxels' centres, so that they miss the edges of meshes that follow the grid. */
const ASKEW = [1.3e-5, 2.9e-5, 4.7e-5];

/** Vertices that no triangle uses do not count. */
export function boundsOfTriangles({ positions, indices }: Triangles): Bounds {
  const low: Vec3 = [Infinity, Infinity, Infinity];
  const high: Vec3 = [-Infinity, -Infinity, -Infinity];
  for (let corner = 0; corner < indices.length; corner++)
    for (let k = 0; k < 3; k++) {
      const value = positions[3 * indices[corner] + k];
      if (value < low[k]) low[k] = value;
      if (value > high[k]) high[k] = value;
    }
  return { low, high };
}

/** In voxels, with their centres on whole numbers. */
function inGridUnits(positions: ArrayLike<number>, { origin, spacing }: Grid): Float64Array {
  const points = new Float64Array(positions.length);
  for (let at = 0; at < points.length; at += 3)
    for (let k = 0; k < 3; k++) points[at + k] = (positions[at + k] - origin[k]) / spacing[k] + ASKEW[k];
  return points;
}

/** Marks every voxel that a triangle touches, by the separating-axis test of Schwarz and Seidel. */
function markSurface(points: Float64Array, indices: ArrayLike<number>, counts: Vec3, voxels: Uint8Array): void {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const [low, high] = [new Int32Array(3), new Int32Array(3)];
  const [normal, edges] = [new Float64Array(3), new Float64Array(27)];
  for (let first = 0; first < indices.length; first += 3) {
    const a = 3 * indices[first];
    const b = 3 * indices[first + 1];
    const c = 3 * indices[first + 2];
    let [long, misses] = [0, false];
    for (let k = 0; k < 3; k++) {
      const from = Math.round(Math.min(points[a + k], points[b + k], points[c + k]));
      const to = Math.round(Math.max(points[a + k], points[b + k], points[c + k]));
      if (!(to >= 0 && from < counts[k])) misses = true;
      if (to > from) long++;
      low[k] = Math.max(from, 0);
      high[k] = Math.min(to, counts[k] - 1);
    }
    if (misses) continue;
    if (long < 2) {
      for (let z = low[2]; z <= high[2]; z++)
        for (let y = low[1]; y <= high[1]; y++)
          for (let x = low[0]; x <= high[0]; x++) voxels[x + y * strides[1] + z * strides[2]] |= SURFACE;
      continue;
    }

    let w = 0;
    for (let k = 0; k < 3; k++) {
      const i = (k + 1) % 3;
      const j = (k + 2) % 3;
      normal[k] =
        (points[b + i] - points[a + i]) * (points[c + j] - points[a + j]) -
        (points[b + j] - points[a + j]) * (points[c + i] - points[a + i]);
      if (Math.abs(normal[k]) > Math.abs(normal[w])) w = k;
    }
    if (!normal[w]) continue;
    // Seen along each axis, starting with the one that the triangle faces: its edges, pushed out by half a voxel.
    for (let view = 0; view < 3; view++) {
      const i = (w + view + 1) % 3;
      const j = (w + view + 2) % 3;
      const sign = normal[(w + view) % 3] < 0 ? -1 : 1;
      for (let edge = 0; edge < 3; edge++) {
        const from = 3 * indices[first + edge];
        const to = 3 * indices[first + ((edge + 1) % 3)];
        const p = sign * (points[from + j] - points[to + j]);
        const q = sign * (points[to + i] - points[from + i]);
        const at = 9 * view + 3 * edge;
        edges[at] = p;
        edges[at + 1] = q;
        edges[at + 2] = (Math.abs(p) + Math.abs(q)) / 2 - p * points[from + i] - q * points[from + j];
      }
    }
    const u = (w + 1) % 3;
    const v = (w + 2) % 3;
    const slopeU = -normal[u] / normal[w];
    const slopeV = -normal[v] / normal[w];
    const reach = (1 + Math.abs(slopeU) + Math.abs(slopeV)) / 2;
    for (let j = low[v]; j <= high[v]; j++)
      for (let i = low[u]; i <= high[u]; i++) {
        if (!withinEdges(edges, 0, i, j)) continue;
        const depth = points[a + w] + slopeU * (i - points[a + u]) + slopeV * (j - points[a + v]);
        const last = Math.min(Math.floor(depth + reach), high[w]);
        for (let k = Math.max(Math.ceil(depth - reach), low[w]); k <= last; k++)
          if (withinEdges(edges, 9, j, k) && withinEdges(edges, 18, k, i))
            voxels[i * strides[u] + j * strides[v] + k * strides[w]] |= SURFACE;
      }
  }
}

function withinEdges(edges: Float64Array, at: number, i: number, j: number): boolean {
  return (
    edges[at] * i + edges[at + 1] * j + edges[at + 2] >= 0 &&
    edges[at + 3] * i + edges[at + 4] * j + edges[at + 5] >= 0 &&
    edges[at + 6] * i + edges[at + 7] * j + edges[at + 8] >= 0
  );
}

/**
 * Casts a ray along axis `w` through each row of voxels. A voxel gets a vote from each end of its row that the surface
 * winds round it from. Bit `w` of `walls` says that a triangle parts a voxel from the one before it, and bit `w + 3`
 * that one parts the last voxel from the outside.
 */
function castRays(
  points: Float64Array,
  indices: ArrayLike<number>,
  counts: Vec3,
  w: number,
  votes: Uint8Array,
  walls: Uint8Array,
): void {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const [u, v] = [(w + 1) % 3, (w + 2) % 3];
  const [count, stride] = [counts[w], strides[w]];
  const turns = new Int8Array(votes.length);
  const [totals, met] = [new Int32Array(counts[u] * counts[v]), new Uint8Array(counts[u] * counts[v])];
  for (let first = 0; first < indices.length; first += 3) {
    const a = 3 * indices[first];
    const b = 3 * indices[first + 1];
    const c = 3 * indices[first + 2];
    const fromU = Math.max(Math.ceil(Math.min(points[a + u], points[b + u], points[c + u])), 0);
    const toU = Math.min(Math.max(points[a + u], points[b + u], points[c + u]), counts[u] - 1);
    if (fromU > toU) continue;
    const toV = Math.min(Math.max(points[a + v], points[b + v], points[c + v]), counts[v] - 1);
    for (let j = Math.max(Math.ceil(Math.min(points[a + v], points[b + v], points[c + v])), 0); j <= toV; j++)
      for (let i = fromU; i <= toU; i++) {
        const p = (points[b + u] - i) * (points[c + v] - j) - (points[b + v] - j) * (points[c + u] - i);
        const q = (points[c + u] - i) * (points[a + v] - j) - (points[c + v] - j) * (points[a + u] - i);
        const r = (points[a + u] - i) * (points[b + v] - j) - (points[a + v] - j) * (points[b + u] - i);
        const sign = p > 0 && q > 0 && r > 0 ? 1 : p < 0 && q < 0 && r < 0 ? -1 : 0;
        if (!sign) continue;
        const k = Math.max(Math.ceil((p * points[a + w] + q * points[b + w] + r * points[c + w]) / (p + q + r)), 0);
        const row = i * strides[u] + j * strides[v];
        totals[i + j * counts[u]] += sign;
        met[i + j * counts[u]] = 1;
        if (k < count) {
          turns[row + k * stride] += sign;
          walls[row + k * stride] |= 1 << w;
        } else walls[row + (count - 1) * stride] |= 8 << w;
      }
  }
  for (let ray = 0; ray < met.length; ray++) {
    if (!met[ray]) continue;
    let at = (ray % counts[u]) * strides[u] + Math.floor(ray / counts[u]) * strides[v];
    for (let k = 0, winding = 0; k < count; k++, at += stride) {
      winding += turns[at];
      votes[at] += (winding ? 1 : 0) + (winding === totals[ray] ? 0 : 1);
    }
  }
}

/** Marks all that the outside cannot reach, between the triangles and round the voxels that were voted inside. */
function markInside([nx, ny, nz]: Vec3, votes: Uint8Array, walls: Uint8Array, voxels: Uint8Array): void {
  const slice = nx * ny;
  const [reached, rows] = [new Uint8Array(voxels.length), [] as number[]];
  const open = (at: number): boolean => !reached[at] && votes[at] < VOTES_NEEDED;
  /** Takes the whole run along X that holds a voxel. */
  const enter = (at: number): void => {
    if (!open(at)) return;
    const start = at - (at % nx);
    let from = at;
    let to = at + 1;
    while (from > start && !(walls[from] & 1) && open(from - 1)) from--;
    while (to < start + nx && !(walls[to] & 1) && open(to)) to++;
    reached.fill(1, from, to);
    rows.push(from, to);
  };
  for (let z = 0; z < nz; z++)
    for (let y = 0; y < ny; y++) {
      const row = nx * y + slice * z;
      if (!(walls[row] & 1)) enter(row);
      if (!(walls[row + nx - 1] & 8)) enter(row + nx - 1);
      const sides = (y ? 0 : 2) | (z ? 0 : 4) | (y < ny - 1 ? 0 : 16) | (z < nz - 1 ? 0 : 32);
      if (sides) for (let at = row; at < row + nx; at++) if (sides & ~walls[at]) enter(at);
    }
  for (let next = 0; next < rows.length; next += 2) {
    const y = Math.floor(rows[next] / nx) % ny;
    const z = Math.floor(rows[next] / slice);
    for (let at = rows[next], to = rows[next + 1]; at < to; at++) {
      if (y && !reached[at - nx] && !(walls[at] & 2)) enter(at - nx);
      if (z && !reached[at - slice] && !(walls[at] & 4)) enter(at - slice);
      if (y < ny - 1 && !reached[at + nx] && !(walls[at + nx] & 2)) enter(at + nx);
      if (z < nz - 1 && !reached[at + slice] && !(walls[at + slice] & 4)) enter(at + slice);
    }
  }
  for (let at = 0; at < voxels.length; at++) if (!reached[at]) voxels[at] |= INSIDE;
}

/**
 * The flags of each voxel: `SURFACE` if a triangle touches it, and `INSIDE` if its centre is inside. Overlapping pieces
 * unite, holes are bridged and sealed hollows are filled. The mesh may reach beyond the grid.
 */
export function voxelize({ positions, indices }: Triangles, grid: Grid): Uint8Array {
  const points = inGridUnits(positions, grid);
  const [voxels, votes, walls] = [0, 1, 2].map(() => new Uint8Array(voxelCount(grid)));
  markSurface(points, indices, grid.counts, voxels);
  for (let axis = 0; axis < 3; axis++) castRays(points, indices, grid.counts, axis, votes, walls);
  markInside(grid.counts, votes, walls, voxels);
  return voxels;
}
