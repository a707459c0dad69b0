// A collider in the forms that repair needs, all in the frame of its part's box.
import type { Collider } from '../asset/schema.ts';
import { boundsAround, cornersOf, type Bounds } from '../geometry/bounds.ts';
import { farthest, type Support } from '../geometry/convex-distance.ts';
import { polytopeOf, type Polytope } from '../geometry/polytope.ts';
import { conjugate, length, rotate, transform, unit, vec3, type Pose, type Vec3 } from '../geometry/vector.ts';
import { circleOf } from './primitives.ts';

export interface Piece {
  collider: Collider;
  /** Exact, for round shapes too. */
  support: Support;
  bounds: Bounds;
  /** Lies within the collider. */
  readonly shape: Polytope;
}

const SIDES = 24;
const pieces = new WeakMap<Collider, Piece>();

function pointsIn(shape: Collider['geometry']): Vec3[] {
  if (shape.kind === 'hull') return shape.points;
  if (shape.kind === 'box') return cornersOf(boundsAround([0, 0, 0], shape.size));
  const half = shape.kind === 'sphere' ? 0 : shape.length / 2;
  if (shape.kind === 'cylinder') return [-half, half].flatMap((z) => circleOf(shape.radius, z, SIDES));
  return [0, 0.45, 0.9, 1.35].flatMap((latitude) =>
    [-1, 1].flatMap((side) =>
      circleOf(shape.radius * Math.cos(latitude), side * (half + shape.radius * Math.sin(latitude)), SIDES / 2),
    ),
  );
}

function roundSupport(shape: Extract<Collider['geometry'], { radius: number }>): Support {
  const half = shape.kind === 'sphere' ? 0 : shape.length / 2;
  return (direction) => {
    const [x, y, z] = direction;
    const flat = shape.kind === 'cylinder';
    const factor = shape.radius / ((flat ? Math.sqrt(x * x + y * y) : length(direction)) || 1);
    return [x * factor, y * factor, (z < 0 ? -half : half) + (flat ? 0 : z * factor)];
  };
}

export function placed(support: Support, pose: Pose): Support {
  const back = conjugate(pose.rotation);
  return (direction) => transform(pose, support(rotate(back, direction)));
}

export const boundsOfSupport = (support: Support): Bounds => ({
  low: vec3((k) => support(unit(k, -1))[k]),
  high: vec3((k) => support(unit(k))[k]),
});

export function pieceOf(collider: Collider): Piece {
  const known = pieces.get(collider);
  if (known) return known;
  const { geometry } = collider;
  const points = pointsIn(geometry).map((point) => transform(collider, point));
  const support: Support =
    'radius' in geometry ? placed(roundSupport(geometry), collider) : (direction) => farthest(points, direction);
  let shape: Polytope | undefined;
  const piece: Piece = {
    collider,
    support,
    bounds: boundsOfSupport(support),
    get shape() {
      return (shape ??= polytopeOf(points));
    },
  };
  pieces.set(collider, piece);
  return piece;
}
