// Where to cut a concave set of triangles in two, and the cut itself.
import { centreOf } from '../geometry/bounds.ts';
import {
  areaVectorOf,
  between,
  heightAbove,
  meanOf,
  polytopeOf,
  reachOf,
  type Plane,
  type Polytope,
  type Triangle,
} from '../geometry/polytope.ts';
import { AXES, dot, length, mainAxis, normalize, scale, subtract, unit, type Vec3 } from '../geometry/vector.ts';
import type { Matter, Stray } from './matter.ts';

/** A corner this near a plane lies in it. */
const IN_PLANE = 2e-5;
/** Cuts are compared on about this many triangles. */
const SKETCH = 240;
/** A flat face with this share of the area is a wall, and worth cutting off even if no space is won at once. */
const WALL = 0.04;

export const cornersIn = (triangles: Triangle[]): Vec3[] => [...new Set(triangles.flat())];

/** The triangles behind a plane, in front of it, and in it. */
export function divide(triangles: Triangle[], plane: Plane): [Triangle[], Triangle[], Triangle[]] {
  const sides: [Triangle[], Triangle[], Triangle[]] = [[], [], []];
  for (const triangle of triangles) {
    const heights = triangle.map((corner) => heightAbove(plane, corner)).map((h) => (Math.abs(h) < IN_PLANE ? 0 : h));
    const [below, above] = [heights.some((h) => h < 0), heights.some((h) => h > 0)];
    if (!below || !above) {
      sides[below ? 0 : above ? 1 : 2].push(triangle);
      continue;
    }
    const outlines: [Vec3[], Vec3[]] = [[], []];
    triangle.forEach((corner, k) => {
      const [here, next] = [heights[k], heights[(k + 1) % 3]];
      if (here <= 0) outlines[0].push(corner);
      if (here >= 0) outlines[1].push(corner);
      if (here * next >= 0) return;
      const crossing = between(corner, triangle[(k + 1) % 3], here / (here - next));
      for (const outline of outlines) outline.push(crossing);
    });
    outlines.forEach(([a, b, c, d], side) => {
      sides[side].push([a, b, c]);
      if (d) sides[side].push([a, c, d]);
    });
  }
  return sides;
}

type Face = Plane & { share: number };

/** The planes of the flat faces, the largest first. */
function facesOf(triangles: Triangle[], tolerance: number): Face[] {
  const faces = new Map<string, Face>();
  let total = 0;
  for (const triangle of triangles) {
    const facing = areaVectorOf(triangle);
    const area = length(facing);
    if (area < 1e-12) continue;
    const normal = scale(facing, Math.sign(dot(facing, [0.83, 0.47, 0.29]) || 1) / area);
    const offset = dot(normal, triangle[0]);
    const key = [...scale(normal, 200), (20 * offset) / tolerance].map(Math.round).join();
    const face = faces.get(key) ?? { normal, offset, share: 0 };
    faces.set(key, face);
    face.share += area;
    total += area;
  }
  return [...faces.values()].map((face) => ({ ...face, share: face.share / total })).sort((a, b) => b.share - a.share);
}

/** The largest triangles and an even pick of the rest. */
function sketchOf(triangles: Triangle[]): Triangle[] {
  if (triangles.length <= SKETCH) return triangles;
  const stride = Math.ceil((2 * triangles.length) / SKETCH);
  return triangles
    .map((triangle) => ({ triangle, area: length(areaVectorOf(triangle)) }))
    .sort((a, b) => b.area - a.area)
    .filter((_, i) => i < SKETCH / 2 || i % stride === 0)
    .map(({ triangle }) => triangle);
}

function snapped(direction: Vec3): Vec3 {
  const k = mainAxis(direction);
  return Math.abs(direction[k]) > 0.92 ? unit(k) : direction;
}

/**
 * The cut that wins the most empty space. A box or a tube gives none up to its first cut; then a wall is cut off, or
 * else the hollow is halved.
 */
export function bestCut(triangles: Triangle[], hull: Polytope, stray: Stray, matter: Matter, tolerance: number): Plane {
  const through = (point: Vec3, normal: Vec3): Plane => ({ normal, offset: dot(normal, point) });
  const crosses = ({ normal, offset }: Plane): boolean =>
    Math.min(reachOf(hull.points, normal) - offset, reachOf(hull.points, scale(normal, -1)) + offset) > 10 * IN_PLANE;
  const shore = matter.surface.nearest(stray.point);
  const across = normalize(subtract(stray.point, shore));
  const faces = facesOf(triangles, tolerance).slice(0, 40);
  const inner = faces.filter(crosses);
  const halving = [through(stray.point, snapped(across)), through(meanOf(hull.points), across)].filter(crosses);
  const middles = AXES.map((k) => through(centreOf(hull.bounds), unit(k))).filter(crosses);
  const flush = [...inner.slice(0, 4), through(shore, across)].filter(crosses);

  const sketch = sketchOf(triangles);
  // Sheets have no volume, so each piece is weighed as if it wore a coat.
  const bulkOf = (some: Triangle[]): number => {
    if (!some.length) return 0;
    const { volume, area } = polytopeOf(cornersIn(some), tolerance / 4, 40);
    return volume + (area * tolerance) / 4;
  };
  const whole = bulkOf(sketch);
  let [best, most]: [Plane | undefined, number] = [undefined, Math.min(0.3 * stray.gap ** 3, 0.08 * whole)];
  for (const plane of [...flush, ...halving.slice(0, 1), ...middles]) {
    const [back, front] = divide(sketch, plane);
    const gain = (whole - bulkOf(back) - bulkOf(front)) * (flush.includes(plane) ? 1.15 : 1);
    if (gain > most) [best, most] = [plane, gain];
  }
  const walls = [...inner, ...(matter.closed || faces.length < 2 ? [] : faces)].filter(({ share }) => share > WALL);
  return best ?? walls.at(0) ?? halving.at(0) ?? middles.at(0) ?? through(stray.point, across);
}
