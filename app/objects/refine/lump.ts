// Pieces as collision geometry.
import type { Collider } from '../../asset/schema.ts';
import {
  boundsAround,
  boundsOfPoints,
  centreOf,
  cornersOf,
  near,
  sizeOf,
  unionOf,
  type Bounds,
} from '../../geometry/bounds.ts';
import { farthest, within, type Support } from '../../geometry/convex-distance.ts';
import { collidersOf } from '../../geometry/solid-colliders.ts';
import { conjugate, rotate, transform, vec3, type Pose, type Vec3 } from '../../geometry/vector.ts';
import type { Piece } from '../layout.ts';
import { visualOf } from '../pieces.ts';

interface Convex {
  points: Vec3[];
  bounds: Bounds;
}

/** The colliders of one piece. A lump with no piece belongs to a locked shape, and cannot be changed. */
export interface Lump {
  piece?: Piece;
  bounds: Bounds;
  convexes: Convex[];
}

/** Where a lump is, in another's frame. Two poses stand for the whole straight slide between them. */
export type Stage = Pose[];

function ring(radius: number, z: number): Vec3[] {
  return Array.from({ length: 32 }, (_, i) => [
    radius * Math.cos((i * Math.PI) / 16),
    radius * Math.sin((i * Math.PI) / 16),
    z,
  ]);
}

function pointsOf({ geometry }: Collider): Vec3[] {
  switch (geometry.kind) {
    case 'box':
      return cornersOf(boundsAround([0, 0, 0], geometry.size));
    case 'cylinder':
      return [-0.5, 0.5].flatMap((end) => ring(geometry.radius, end * geometry.length));
    case 'capsule':
    case 'sphere': {
      const half = geometry.kind === 'capsule' ? geometry.length / 2 : 0;
      return [-1.57, -1, -0.5, -1e-9, 1e-9, 0.5, 1, 1.57].flatMap((up) =>
        ring(geometry.radius * Math.cos(up), geometry.radius * Math.sin(up) + Math.sign(up) * half),
      );
    }
    default:
      return geometry.points;
  }
}

export function lumpOfColliders(colliders: Collider[]): Lump {
  const convexes = colliders.map((collider) => {
    const points = pointsOf(collider).map((point) => transform(collider, point));
    return { points, bounds: boundsOfPoints(points) };
  });
  return { convexes, bounds: unionOf(convexes.map((convex) => convex.bounds)) };
}

export const lumpOf = (piece: Piece): Lump => ({ ...lumpOfColliders(collidersOf(visualOf(piece, ''))), piece });

export function stagedBounds(bounds: Bounds, stage: Stage): Bounds {
  const [centre, size] = [centreOf(bounds), sizeOf(bounds)];
  const reaches = stage.map((pose) => {
    const x = rotate(pose.rotation, [size[0], 0, 0]);
    const y = rotate(pose.rotation, [0, size[1], 0]);
    const z = rotate(pose.rotation, [0, 0, size[2]]);
    return boundsAround(
      transform(pose, centre),
      vec3((k) => Math.abs(x[k]) + Math.abs(y[k]) + Math.abs(z[k])),
    );
  });
  return reaches.length === 1 ? reaches[0] : unionOf(reaches);
}

function stagedSupport({ points }: Convex, stage: Stage): Support {
  const back = conjugate(stage[0].rotation);
  return (direction) => {
    const point = farthest(points, rotate(back, direction));
    return stage.length === 1
      ? transform(stage[0], point)
      : farthest(
          stage.map((pose) => transform(pose, point)),
          direction,
        );
  };
}

/** Whether `moved`, at a stage in the frame of `still`, comes within `margin` of it. */
export function meets(moved: Lump, stage: Stage, still: Lump, margin: number): boolean {
  const reach = stagedBounds(moved.bounds, stage);
  const targets = near(reach, still.bounds, margin)
    ? still.convexes.filter(({ bounds }) => near(reach, bounds, margin))
    : [];
  return (
    targets.length > 0 &&
    moved.convexes.some((convex) => {
      const bounds = moved.convexes.length === 1 ? reach : stagedBounds(convex.bounds, stage);
      return targets.some(
        (target) =>
          near(bounds, target.bounds, margin) &&
          within(stagedSupport(convex, stage), (direction) => farthest(target.points, direction), margin),
      );
    })
  );
}

/** The least distance up to `most` that passes a test, which is taken to pass for every greater one. */
export function leastPassing(most: number, passes: (distance: number) => boolean): number | undefined {
  if (!passes(most)) return undefined;
  let [failing, passing] = [0, most];
  while (passing - failing > 0.0002) {
    const middle = (failing + passing) / 2;
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
