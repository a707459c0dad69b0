// Convex solids with flat faces, to measure and to cut.
import { boundsOfPoints, sizeOf, type Bounds } from './bounds.ts';
import { THINNEST, thinDirections } from './hull.ts';
import { quickhull } from './quickhull.ts';
import { add, AXES, cross, dot, length, scale, subtract, unit, type Vec3 } from './vector.ts';

/** The points with `normal · point = offset`. Its back is where the product is less. */
export interface Plane {
  normal: Vec3;
  offset: number;
}

export type Triangle = [Vec3, Vec3, Vec3];

export interface Polytope {
  points: Vec3[];
  triangles: Triangle[];
  /** Facing outwards, the largest face first. */
  planes: (Plane & { area: number })[];
  bounds: Bounds;
  volume: number;
  area: number;
}

export const heightAbove = ({ normal, offset }: Plane, point: Vec3): number => dot(normal, point) - offset;
export const flipped = ({ normal, offset }: Plane): Plane => ({ normal: scale(normal, -1), offset: -offset });
export const areaVectorOf = ([a, b, c]: Triangle): Vec3 => scale(cross(subtract(b, a), subtract(c, a)), 0.5);
export const meanOf = (points: readonly Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);

export const between = (a: Vec3, b: Vec3, share: number): Vec3 => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
  a[2] + share * (b[2] - a[2]),
];

export function reachOf(points: readonly Vec3[], direction: Vec3): number {
  let most = -Infinity;
  for (const point of points) most = Math.max(most, dot(point, direction));
  return most;
}

/** Copies of the points, `width` apart along a direction. */
export const widened = (points: readonly Vec3[], direction: Vec3, width: number): Vec3[] =>
  points.flatMap((point) => [add(point, scale(direction, width / 2)), add(point, scale(direction, -width / 2))]);

/** The hull of some points, leaving out those within `slack` of it. Points without volume get a token thickness. */
export function polytopeOf(source: readonly Vec3[], slack = 0, mostCorners = 256): Polytope {
  let cloud = source;
  let faces = quickhull(cloud, slack, mostCorners);
  for (let attempt = 0; !faces; attempt++) {
    if (attempt > 3) throw new Error('A hull needs finite points.');
    const thin = thinDirections([...cloud]);
    const width = THINNEST * 2 ** attempt * Math.max(1, Math.max(...sizeOf(boundsOfPoints(cloud))) * attempt);
    for (const direction of thin.length ? thin : AXES.map((k) => unit(k))) cloud = widened(cloud, direction, width);
    faces = quickhull(cloud, Math.min(slack, THINNEST / 2), mostCorners);
  }
  const points = [...new Set(faces.flatMap((face) => face.corners))].map((index) => cloud[index]);
  const planes: Polytope['planes'] = [];
  let [volume, area] = [0, 0];
  const triangles = faces.map(({ corners: [a, b, c], normal, offset }) => {
    const triangle: Triangle = [cloud[a], cloud[b], cloud[c]];
    const facing = areaVectorOf(triangle);
    const size = length(facing);
    volume += dot(facing, subtract(cloud[a], points[0])) / 3;
    area += size;
    const same = planes.find((plane) => dot(plane.normal, normal) > 1 - 1e-7);
    if (same) same.area += size;
    else planes.push({ normal, offset, area: size });
    return triangle;
  });
  planes.sort((p, q) => q.area - p.area);
  return { points, triangles, planes, bounds: boundsOfPoints(points), volume: Math.max(volume, 0), area };
}

/** Where the edges of a polytope cross a plane. */
export function sectionOf({ triangles }: Polytope, plane: Plane): Vec3[] {
  const crossings: Vec3[] = [];
  for (const triangle of triangles) {
    for (let k = 0; k < 3; k++) {
      const from = heightAbove(plane, triangle[k]);
      const to = heightAbove(plane, triangle[(k + 1) % 3]);
      if (from < 0 && to > 0) crossings.push(between(triangle[k], triangle[(k + 1) % 3], from / (from - to)));
    }
  }
  return crossings;
}

/** What lies behind a plane, unless that is no deeper than `least`. */
export function behind(polytope: Polytope, plane: Plane, least = 1e-6): Polytope | undefined {
  const kept = polytope.points.filter((point) => heightAbove(plane, point) <= 0);
  if (!kept.some((point) => heightAbove(plane, point) < -least)) return undefined;
  return kept.length === polytope.points.length ? polytope : polytopeOf([...kept, ...sectionOf(polytope, plane)]);
}

/** Negative inside. Outside it is the distance, or near an edge somewhat less. */
export function heightOver({ planes }: Polytope, point: Vec3): number {
  let most = -Infinity;
  for (const plane of planes) most = Math.max(most, heightAbove(plane, point));
  return most;
}

/** The least width across any of its larger faces. */
export function thicknessOf({ planes, points }: Polytope): { width: number; normal: Vec3 } {
  return planes
    .slice(0, 12)
    .map(({ normal }) => ({ normal, width: reachOf(points, normal) + reachOf(points, scale(normal, -1)) }))
    .reduce((a, b) => (b.width < a.width ? b : a));
}

/** Points spread evenly over some triangles, by area. The same triangles always give the same points. */
export function samplesOn(triangles: readonly Triangle[], count: number): Vec3[] {
  const areas = triangles.map((triangle) => length(areaVectorOf(triangle)));
  const each = areas.reduce((sum, area) => sum + area, 0) / count;
  const samples: Vec3[] = [];
  if (!(each > 0)) return samples;
  let passed = 0;
  triangles.forEach(([a, b, c], i) => {
    for (; (samples.length + 0.5) * each < passed + areas[i];) {
      const outwards = Math.sqrt(((samples.length + 0.5) * each - passed) / areas[i]);
      samples.push(between(a, between(b, c, (0.5 + samples.length * 0.618033988749895) % 1), outwards));
    }
    passed += areas[i];
  });
  return samples;
}
