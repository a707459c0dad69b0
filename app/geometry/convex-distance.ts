// The distance between convex shapes, by the Gilbert-Johnson-Keerthi algorithm.
import { add, cross, dot, scale, subtract, type Vec3 } from './vector.ts';

/** A convex shape, as its farthest point in any direction. */
export type Support = (direction: Vec3) => Vec3;

export function farthest(points: readonly Vec3[], direction: Vec3): Vec3 {
  let [best, most] = [points[0], -Infinity];
  for (const point of points) {
    const reach = dot(point, direction);
    if (reach > most) {
      best = point;
      most = reach;
    }
  }
  return best;
}

/** The point of a simplex nearest the origin, and the corners that span it. */
interface Nearest {
  point: Vec3;
  corners: Vec3[];
}

const nearer = (a: Nearest, b: Nearest): Nearest => (dot(a.point, a.point) <= dot(b.point, b.point) ? a : b);

function onSegment(a: Vec3, b: Vec3): Nearest {
  const edge = subtract(b, a);
  const share = -dot(a, edge) / dot(edge, edge);
  if (!(share > 0)) return { point: a, corners: [a] };
  return share >= 1 ? { point: b, corners: [b] } : { point: add(a, scale(edge, share)), corners: [a, b] };
}

function onTriangle(a: Vec3, b: Vec3, c: Vec3): Nearest {
  const normal = cross(subtract(b, a), subtract(c, a));
  if (dot(cross(a, b), normal) > 0 && dot(cross(b, c), normal) > 0 && dot(cross(c, a), normal) > 0) {
    return { point: scale(normal, dot(a, normal) / dot(normal, normal)), corners: [a, b, c] };
  }
  return nearer(nearer(onSegment(a, b), onSegment(b, c)), onSegment(c, a));
}

function onTetrahedron([a, b, c, d]: Vec3[]): Nearest {
  const volumes = [dot(a, cross(b, c)), dot(b, cross(a, d)), dot(c, cross(b, d)), dot(a, cross(c, d))];
  if (volumes.every((volume) => volume > 1e-18) || volumes.every((volume) => volume < -1e-18)) {
    return { point: [0, 0, 0], corners: [] };
  }
  return nearer(nearer(onTriangle(a, b, d), onTriangle(b, c, d)), onTriangle(c, a, d));
}

function onSimplex(simplex: Vec3[]): Nearest {
  const [a, b, c] = simplex;
  return simplex.length === 2 ? onSegment(a, b) : simplex.length === 3 ? onTriangle(a, b, c) : onTetrahedron(simplex);
}

/** Whether two shapes overlap or come within `margin` of each other. */
export function within(one: Support, other: Support, margin: number): boolean {
  const difference = (direction: Vec3): Vec3 => subtract(one(direction), other(scale(direction, -1)));
  const start = difference([1, 0, 0]);
  let nearest: Nearest = { point: start, corners: [start] };
  for (let step = 0; step < 48; step++) {
    const upper = Math.sqrt(dot(nearest.point, nearest.point));
    if (upper <= margin + 1e-9) return true;
    const corner = difference(scale(nearest.point, -1));
    if (dot(corner, nearest.point) / upper > margin) return false;
    nearest = onSimplex([...nearest.corners, corner]);
  }
  // No plane was found that parts them.
  return true;
}

/** The shares of one to three corners in a point that lies between them. */
function sharesOf({ point, corners: [a, b, c] }: Nearest): number[] {
  if (!b) return [1];
  const [edge, offset] = [subtract(b, a), subtract(point, a)];
  if (!c) return [1 - dot(offset, edge) / dot(edge, edge), dot(offset, edge) / dot(edge, edge)];
  const normal = cross(edge, subtract(c, a));
  const [second, third] = [cross(offset, subtract(c, a)), cross(edge, offset)].map(
    (area) => dot(area, normal) / dot(normal, normal),
  );
  return [1 - second - third, second, third];
}

/** The point of each shape that is nearest the other. Undefined if they touch. */
export function nearestPoints(one: Support, other: Support): [Vec3, Vec3] | undefined {
  const sources = new Map<Vec3, Vec3>();
  const difference = (direction: Vec3): Vec3 => {
    const source = one(direction);
    const corner = subtract(source, other(scale(direction, -1)));
    sources.set(corner, source);
    return corner;
  };
  const start = difference([1, 0, 0]);
  let nearest: Nearest = { point: start, corners: [start] };
  for (let step = 0; step < 48; step++) {
    const upper = Math.sqrt(dot(nearest.point, nearest.point));
    if (upper < 1e-9) return undefined;
    const corner = difference(scale(nearest.point, -1));
    if (upper - dot(corner, nearest.point) / upper < 1e-6) break;
    nearest = onSimplex([...nearest.corners, corner]);
  }
  if (!nearest.corners.length) return undefined;
  const shares = sharesOf(nearest);
  const from = nearest.corners.map((corner, i) => scale(sources.get(corner) ?? corner, shares[i])).reduce(add);
  return [from, subtract(from, nearest.point)];
}
