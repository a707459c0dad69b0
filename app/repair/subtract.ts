// Takes the space that one convex piece sweeps out of another, by plane cuts, which leave convex pieces.
import { centreOf, sizeOf } from '../geometry/bounds.ts';
import { farthest, within, type Support } from '../geometry/convex-distance.ts';
import { behind, flipped, heightAbove, reachOf, samplesOn, type Plane, type Polytope } from '../geometry/polytope.ts';
import { dot, mainAxis, rotate, scale, unit, type Pose, type Vec3 } from '../geometry/vector.ts';
import { CLEARANCE } from './courses.ts';
import { placed, type Piece } from './piece.ts';

/** A piece on its way from one pose to the next. */
export interface Obstacle {
  support: Support;
  normals: () => Vec3[];
}

export interface Remains {
  kept: Polytope[];
  lost: Polytope[];
}

const MOST_CUTS = 7;
const MOST_HALVINGS = 3;
/** No cut keeps a slice thinner than this. */
const THINNEST_SLICE = 0.0003;

/** The normals of the larger faces, leaving out those that are nearly alike. */
function spreadNormals({ planes }: Polytope): Vec3[] {
  const normals: Vec3[] = [];
  for (const { normal } of planes)
    if (normals.length < 16 && normals.every((other) => dot(other, normal) < 0.93)) normals.push(normal);
  return normals;
}

/** Where `piece` comes near `target`. Poses that follow each other are joined, so that nothing survives between them. */
export function obstaclesOf(piece: Piece, poses: Pose[], target: Piece): Obstacle[] {
  const normals = spreadNormals(piece.shape);
  const supports = poses.map((pose) => placed(piece.support, pose));
  const meets = supports.map((support) => within(support, target.support, CLEARANCE / 2));
  return supports.flatMap((here, i) => {
    if (!meets[i]) return [];
    const support: Support = meets[i + 1]
      ? (direction) => farthest([here(direction), supports[i + 1](direction)], direction)
      : here;
    return [{ support, normals: () => normals.map((normal) => rotate(poses[i].rotation, normal)) }];
  });
}

/** The plane with every obstacle behind it and the most of the shape in front. */
function bestPlane(shape: Polytope, obstacles: Obstacle[]): Plane | undefined {
  const some = new Set([0, 0.25, 0.5, 0.75, 1].map((share) => obstacles[Math.round(share * (obstacles.length - 1))]));
  const own = spreadNormals(shape).flatMap((normal) => [normal, scale(normal, -1)]);
  const samples = samplesOn(shape.triangles, 96);
  const extent = Math.max(...sizeOf(shape.bounds));
  const tried: Vec3[] = [];
  let [best, most]: [Plane | undefined, number] = [undefined, 0];
  for (const normal of [...own, ...[...some].flatMap((obstacle) => obstacle.normals())]) {
    if (tried.some((other) => dot(other, normal) > 1 - 1e-9)) continue;
    tried.push(normal);
    const top = reachOf(shape.points, normal);
    let offset = -Infinity;
    for (const { support } of obstacles) {
      offset = Math.max(offset, dot(support(normal), normal) + CLEARANCE);
      if (top - offset < THINNEST_SLICE) break;
    }
    if (top - offset < THINNEST_SLICE) continue;
    const plane = { normal, offset };
    const saved = samples.filter((sample) => heightAbove(plane, sample) > 0).length / samples.length;
    const shaved = (offset + reachOf(shape.points, scale(normal, -1))) / extent;
    // Cuts along the shape's own faces keep a box a box.
    const worth =
      (saved + 0.05 * (1 - shaved) + (0.05 * (top - offset)) / extent + 0.1) * (own.includes(normal) ? 1.03 : 1);
    if (worth > most) [best, most] = [plane, worth];
  }
  return best;
}

/** What is smaller than `grain` is not worth splitting further. */
export function subtract(shape: Polytope, obstacles: Obstacle[], grain: number, halvings = 0): Remains {
  const kept: Polytope[] = [];
  let rest: Polytope | undefined = shape;
  for (let cuts = 0; rest; cuts++) {
    const { points, bounds, triangles }: Polytope = rest;
    obstacles = obstacles.filter(({ support }) => within((d) => farthest(points, d), support, CLEARANCE / 2));
    if (!obstacles.length) return { kept: [...kept, rest], lost: [] };
    const size = sizeOf(bounds);
    if (cuts && Math.max(...size) < grain) break;
    const plane: Plane | undefined = cuts < MOST_CUTS ? bestPlane(rest, obstacles) : undefined;
    if (plane) {
      const safe = behind(rest, flipped(plane));
      if (safe) kept.push(safe);
      rest = behind(rest, plane);
      continue;
    }
    // A curved sweep may leave room that no single plane reaches.
    const isFree = (point: Vec3): boolean => !obstacles.some(({ support }) => within(() => point, support, grain / 2));
    if (halvings >= MOST_HALVINGS || Math.max(...size) < 4 * grain || !samplesOn(triangles, 16).some(isFree)) break;
    const middle = { normal: unit(mainAxis(size)), offset: centreOf(bounds)[mainAxis(size)] };
    const halves = [behind(rest, middle), behind(rest, flipped(middle))].flatMap((half) =>
      half ? [subtract(half, obstacles, grain, halvings + 1)] : [],
    );
    return { kept: [...kept, ...halves.flatMap((half) => half.kept)], lost: halves.flatMap((half) => half.lost) };
  }
  return { kept, lost: rest ? [rest] : [] };
}
