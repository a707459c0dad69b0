// Convex hulls for inner loops. Points are snapped to a lattice on which doubles give every determinant exactly, so
// coplanar and repeated points cannot break a hull.
import { boundsOfPoints, sizeOf } from './bounds.ts';
import { cross, dot, subtract, vec3, type Vec3 } from './vector.ts';

/** Lattice steps along each side of the bounds. Determinants stay below 6 · 2⁴⁸. */
const STEPS = 65535;

export interface HullFace {
  /** Indices into the cloud, anticlockwise from outside. */
  corners: [number, number, number];
  normal: Vec3;
  offset: number;
}

interface Face {
  corners: [number, number, number];
  /** On the lattice, and not of unit length. */
  normal: Vec3;
  level: number;
  /** Turns a height on the lattice into metres. */
  toMetres: number;
  outside: number[];
  peak: number;
  height: number;
}

function greatest(count: number, measure: (index: number) => number): number {
  let [best, most] = [0, -Infinity];
  for (let i = 0; i < count; i++) {
    const value = measure(i);
    if (value > most) {
      best = i;
      most = value;
    }
  }
  return best;
}

function firstTetrahedron(grid: Vec3[]): number[] | undefined {
  const from = (origin: number, i: number): Vec3 => subtract(grid[i], grid[origin]);
  const square = (vector: Vec3): number => dot(vector, vector);
  const a = greatest(grid.length, (i) => square(grid[i]));
  const b = greatest(grid.length, (i) => square(from(a, i)));
  const edge = from(a, b);
  const c = greatest(grid.length, (i) => square(cross(edge, from(a, i))));
  const normal = cross(edge, from(a, c));
  const d = greatest(grid.length, (i) => Math.abs(dot(normal, from(a, i))));
  const height = dot(normal, from(a, d));
  // A slanted plane is up to a step thick once it is snapped.
  if (Math.abs(height) <= 3 * Math.sqrt(square(normal))) return undefined;
  return height < 0 ? [a, b, c, d] : [a, c, b, d];
}

/**
 * Adds the farthest point first, until none is more than `slack` outside or there are `mostCorners`. Undefined if the
 * points enclose no volume.
 */
export function quickhull(cloud: readonly Vec3[], slack: number, mostCorners: number): HullFace[] | undefined {
  const bounds = boundsOfPoints(cloud);
  const { low } = bounds;
  const size = sizeOf(bounds);
  if (!(Math.min(...size) > 1e-6)) return undefined;
  const [sx, sy, sz] = vec3((k) => STEPS / size[k]);
  const grid = cloud.map((p): Vec3 => [
    Math.round((p[0] - low[0]) * sx),
    Math.round((p[1] - low[1]) * sy),
    Math.round((p[2] - low[2]) * sz),
  ]);
  const start = firstTetrahedron(grid);
  if (!start) return undefined;
  const least = Math.max(slack, (2 * Math.max(...size)) / STEPS);

  const faceOf = (a: number, b: number, c: number): Face => {
    const normal = cross(subtract(grid[b], grid[a]), subtract(grid[c], grid[a]));
    const toMetres = 1 / Math.sqrt((normal[0] * sx) ** 2 + (normal[1] * sy) ** 2 + (normal[2] * sz) ** 2);
    return { corners: [a, b, c], normal, level: dot(normal, grid[a]), toMetres, outside: [], peak: -1, height: 0 };
  };
  const share = (index: number, among: Face[]): void => {
    for (const face of among) {
      const height = (dot(face.normal, grid[index]) - face.level) * face.toMetres;
      if (height <= least) continue;
      face.outside.push(index);
      // Of points that are equally high, a corner is farther from the origin than the middle of an edge.
      const tied = height === face.height && dot(grid[index], grid[index]) > dot(grid[face.peak], grid[face.peak]);
      if (height > face.height || tied) {
        face.peak = index;
        face.height = height;
      }
      return;
    }
  };

  const [a, b, c, d] = start;
  let faces = [faceOf(a, b, c), faceOf(b, a, d), faceOf(c, b, d), faceOf(a, c, d)];
  for (let i = 0; i < grid.length; i++) share(i, faces);
  for (let corners = 4; corners < mostCorners; corners++) {
    const { peak } = faces.reduce((best, face) => (face.height > best.height ? face : best));
    if (peak < 0) break;
    const [lit, kept, edges]: [Face[], Face[], Set<number>] = [[], [], new Set()];
    for (const face of faces) (dot(face.normal, grid[peak]) > face.level ? lit : kept).push(face);
    for (const { corners: ends } of lit)
      for (let k = 0; k < 3; k++) edges.add(ends[k] * grid.length + ends[(k + 1) % 3]);
    const fresh: Face[] = [];
    for (const edge of edges) {
      const from = Math.floor(edge / grid.length);
      const to = edge % grid.length;
      if (!edges.has(to * grid.length + from)) fresh.push(faceOf(from, to, peak));
    }
    for (const face of lit) for (const index of face.outside) share(index, fresh);
    faces = kept.concat(fresh);
  }
  return faces.map(({ corners, normal: [x, y, z], level, toMetres }) => {
    const normal: Vec3 = [x * sx * toMetres, y * sy * toMetres, z * sz * toMetres];
    return { corners, normal, offset: level * toMetres + dot(normal, low) };
  });
}
