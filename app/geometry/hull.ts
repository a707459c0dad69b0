import { Vector3 } from 'three';
import { ConvexHull } from 'three/addons/math/ConvexHull.js';
import { add, cross, dot, length, mainAxis, normalize, scale, subtract, unit, type Axis, type Vec3 } from './vector.ts';

/** Simulators refuse a hull without volume, so none is thinner than this, in metres. */
export const THINNEST = 0.00005;

function farthest(offsets: Vec3[], measure: (offset: Vec3) => number): Vec3 {
  let [best, most] = [offsets[0], -Infinity];
  for (const offset of offsets) {
    const value = measure(offset);
    if (value > most) [best, most] = [offset, value];
  }
  return best;
}

/** The directions, at right angles, in which points have no extent: one for a plane, two for a line, or none. */
export function thinDirections(points: Vec3[]): Vec3[] {
  const offsets = points.map((point) => subtract(point, points[0]));
  const longest = farthest(offsets, length);
  const along = length(longest) > 1e-12 ? normalize(longest) : unit(0);
  const widest = cross(
    along,
    farthest(offsets, (offset) => length(cross(along, offset))),
  );
  const flat = normalize(length(widest) > 1e-12 ? widest : cross(along, unit(((mainAxis(along) + 1) % 3) as Axis)));
  return [flat, cross(along, flat), along].filter((direction) => {
    const [high, low] = [1, -1].map((sign) => farthest(offsets, (offset) => sign * dot(offset, direction)));
    return dot(subtract(high, low), direction) < THINNEST / 2;
  });
}

/** The same points, or copies of them that enclose a thin volume where they enclose none. */
export function thickened(points: Vec3[]): Vec3[] {
  return thinDirections(points).reduce(
    (cloud, direction) =>
      cloud.flatMap((point) => [1, -1].map((sign) => add(point, scale(direction, (sign * THINNEST) / 2)))),
    points,
  );
}

/** The corners of the points' convex hull, and its triangles, which face outwards. */
export function hullOf(cloud: Vec3[]): { points: Vec3[]; indices: number[] } {
  const { faces } = new ConvexHull().setFromPoints(thickened(cloud).map((point) => new Vector3(...point)));
  const numbers = new Map<Vector3, number>();
  const indices = faces.flatMap(({ edge }) =>
    [edge, edge.next, edge.next.next].map(({ vertex: { point } }) => {
      const number = numbers.get(point) ?? numbers.size;
      numbers.set(point, number);
      return number;
    }),
  );
  return { points: [...numbers.keys()].map(({ x, y, z }) => [x, y, z]), indices };
}
