// The simplest collider for a convex piece.
import type { Collider } from '../asset/schema.ts';
import { boundsOfPoints, centreOf, cornersOf, sizeOf } from '../geometry/bounds.ts';
import { rotationOfAxes } from '../geometry/frames.ts';
import { heightOver, polytopeOf, thicknessOf, widened, type Polytope } from '../geometry/polytope.ts';
import {
  conjugate,
  cross,
  dot,
  identityPose,
  length,
  mainAxis,
  noRotation,
  normalize,
  rotate,
  subtract,
  unit,
  type Axis,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';

/** A primitive may be this much bulkier than the piece. */
const SWELL = 1.12;
/** Thinner than this, a piece is a bare surface. */
const SURFACE = 0.0002;

export const circleOf = (radius: number, z: number, count: number): Vec3[] =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    return [radius * Math.cos(angle), radius * Math.sin(angle), z];
  });

/** A frame with this Z axis, and its X axis as near `towards` as can be. */
export function frameAlong(z: Vec3, towards = unit(((mainAxis(z) + 1) % 3) as Axis)): Quat {
  const y = normalize(cross(z, towards));
  return rotationOfAxes(cross(y, z), y);
}

/** The part's own frame, then frames that stand on the largest faces, or on the ends between them. */
function framesOf({ planes }: Polytope): Quat[] {
  const faces = planes.slice(0, 3).map(({ normal }) => normal);
  const frames = faces.flatMap((normal) => {
    const side = planes.find((plane) => Math.abs(dot(plane.normal, normal)) < 0.9)?.normal;
    return side ? [frameAlong(normal, side), frameAlong(normalize(cross(normal, side)), normal)] : [];
  });
  return [noRotation(), ...frames];
}

function primitivesIn(piece: Polytope, rotation: Quat, slack: number, round: boolean): [Collider, number][] {
  const points = piece.points.map((point) => rotate(conjugate(rotation), point));
  const bounds = boundsOfPoints(points);
  const [centre, size] = [centreOf(bounds), sizeOf(bounds)];
  const position = rotate(rotation, centre);
  const found: [Collider, number][] = [];
  const offer = (geometry: Collider['geometry'], volume: number, extremes: Vec3[]): void => {
    const strays = ([x, y, z]: Vec3): boolean =>
      heightOver(piece, rotate(rotation, [x + centre[0], y + centre[1], z + centre[2]])) > slack;
    if (volume < SWELL * piece.volume && !extremes.some(strays)) found.push([{ position, rotation, geometry }, volume]);
  };
  const offsets = points.map((point) => subtract(point, centre));
  offer({ kind: 'box', size }, size[0] * size[1] * size[2], cornersOf(boundsOfPoints(offsets)));
  if (!round || points.length < 12) return found;
  const radius = Math.max(...offsets.map(([x, y]) => Math.hypot(x, y)));
  const rims = [-0.5, 0.5].flatMap((end) => circleOf(radius, end * size[2], 13));
  offer({ kind: 'cylinder', radius, length: size[2] }, Math.PI * radius ** 2 * size[2], rims);
  const reach = Math.max(...offsets.map(length));
  // The hull of a ball has lost some of its corners, and so some of its girth.
  if (
    offsets.every((offset) => length(offset) > reach - slack) &&
    (4 / 3) * Math.PI * reach ** 3 < SWELL * piece.volume
  )
    found.push([{ position, rotation, geometry: { kind: 'sphere', radius: reach } }, 0]);
  return found;
}

/** A box, or with `round` a cylinder or sphere, where one strays no more than `slack` from the piece; else its hull. */
export function colliderFor(piece: Polytope, slack: number, round = true): Collider {
  const found = framesOf(piece).flatMap((rotation) => primitivesIn(piece, rotation, slack, round));
  if (!found.length) return { ...identityPose(), geometry: { kind: 'hull', points: piece.points } };
  return found.reduce((best, other) => (other[1] < 0.999 * best[1] ? other : best))[0];
}

/** Gives a bare surface or wire a thickness that a simulator can feel. */
export function withBody(piece: Polytope, thickness: number): Polytope {
  for (let side = 0; side < 3; side++) {
    const { width, normal } = thicknessOf(piece);
    if (width >= SURFACE) break;
    piece = polytopeOf(widened(piece.points, normal, Math.max(thickness, SURFACE) - width));
  }
  return piece;
}
