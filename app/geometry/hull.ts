import { Vector3 } from 'three';
import { ConvexHull } from 'three/addons/math/ConvexHull.js';
import { add, cross, dot, length, mainAxis, normalize, scale, subtract, unit, type Axis, type Vec3 } from './vector.ts';

/** Simulators refuse a hull without volume, so none is thinner than this, in metres. */
const THINNEST = 0.00005;

function farthest(offsets: Vec3[], measure: (offset: Vec3) => number): Vec3 {
  let [best, most] = [offsets[0], -Infinity];
  for (const offset of offsets) {
    const value = measure(offset);
    if (value > most) [best, most] = [offset, value];
  }
  return best;
}

/** The same points, unless they lie in a plane, on a line or at one place: then copies that enclose a thin volume. */
export function thickened(points: Vec3[]): Vec3[] {
  const offsets = points.map((point) => subtract(point, points[0]));
  const longest = farthest(offsets, length);
  const along = length(longest) > 1e-12 ? normalize(longest) : unit(0);
  const widest = cross(
    along,
    farthest(offsets, (offset) => length(cross(along, offset))),
  );
  const flat = normalize(length(widest) > 1e-12 ? widest : cross(along, unit(((mainAxis(along) + 1) % 3) as Axis)));
  let result = points;
  for (const direction of [along, cross(along, flat), flat]) {
    const reach = (sign: number): number =>
      dot(
        farthest(offsets, (offset) => sign * dot(offset, direction)),
        direction,
      );
    if (reach(1) - reach(-1) >= THINNEST / 2) continue;
    result = result.flatMap((point) => [1, -1].map((sign) => add(point, scale(direction, (sign * THINNEST) / 2))));
  }
  return result;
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
