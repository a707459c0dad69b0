// Sorts triangles into connected shells, and tells the watertight ones from the rest.
import { boundsOfPoints, sizeOf } from '../geometry/bounds.ts';
import { areaVectorOf, type Triangle } from '../geometry/polytope.ts';
import { length, type Vec3 } from '../geometry/vector.ts';

export interface Shell {
  /** Corners that coincide are the same object. */
  triangles: Triangle[];
  closed: boolean;
}

/** Corners are welded on a lattice of this many steps, which keeps a key within a double. */
const STEPS = 2 ** 17 - 1;

/** Drops collapsed triangles, and the second side of two-sided ones. */
function welded(triangles: Triangle[]): { points: Vec3[]; faces: number[][] } {
  const bounds = boundsOfPoints(triangles.flat());
  const step = Math.max(...sizeOf(bounds), 1e-9) / STEPS;
  const [numbers, seen, points]: [Map<number, number>, Set<string>, Vec3[]] = [new Map(), new Set(), []];
  const numberOf = (point: Vec3): number => {
    const key = point.reduce((sum, value, k) => sum * (STEPS + 1) + Math.round((value - bounds.low[k]) / step), 0);
    const number = numbers.get(key) ?? points.push(point) - 1;
    numbers.set(key, number);
    return number;
  };
  const faces = triangles
    .map((triangle) => triangle.map(numberOf))
    .filter(([a, b, c]) => {
      const key = [a, b, c].sort().join();
      return a !== b && b !== c && a !== c && !seen.has(key) && seen.add(key);
    });
  return { points, faces };
}

export function shellsOf(triangles: Triangle[]): Shell[] {
  const { points, faces } = welded(triangles);
  const leaders = [...points.keys()];
  const leaderOf = (point: number): number => {
    while (leaders[point] !== point) point = leaders[point] = leaders[leaders[point]];
    return point;
  };
  const uses = new Map<number, number>();
  for (const face of faces) {
    face.forEach((from, k) => {
      const to = face[(k + 1) % 3];
      leaders[leaderOf(from)] = leaderOf(to);
      const edge = Math.min(from, to) * points.length + Math.max(from, to);
      uses.set(edge, (uses.get(edge) ?? 0) + 1);
    });
  }
  const shells = new Map<number, Shell>();
  for (const [a, b, c] of faces) {
    const shell = shells.get(leaderOf(a)) ?? { triangles: [], closed: true };
    shells.set(leaderOf(a), shell);
    shell.triangles.push([points[a], points[b], points[c]]);
  }
  for (const [edge, count] of uses) {
    const shell = count !== 2 && shells.get(leaderOf(edge % points.length));
    if (shell) shell.closed = false;
  }
  return [...shells.values()].filter((shell) => shell.triangles.some((each) => length(areaVectorOf(each)) > 0));
}
