// How far parts reach, visuals included, which the collider-only scene cannot tell.
import { forwardKinematics, type JointValues } from '../asset/kinematics.ts';
import type { Asset, Collider, Part, Visual } from '../asset/schema.ts';
import { boundsAround, cornersOf, type Bounds } from '../geometry/bounds.ts';
import { surfacePoints } from '../geometry/solid-mesh.ts';
import {
  compose,
  conjugate,
  dot,
  length,
  rotate,
  scale,
  unit,
  vec3,
  type Pose,
  type Vec3,
} from '../geometry/vector.ts';

export type Layer = 'colliders' | 'all';

/** A shape in the asset's frame at the zero pose, and how far it reaches along a direction in its own frame. */
interface Piece {
  pose: Pose;
  /** No point lies farther from the shape's own origin. */
  radius: number;
  reach: (direction: Vec3) => number;
}

const reachOfPoints =
  (points: Vec3[]): Piece['reach'] =>
  (direction) => {
    let most = -Infinity;
    for (const point of points) most = Math.max(most, dot(point, direction));
    return most;
  };

function reachOfVisual(shape: Visual['geometry']): Piece['reach'] {
  if (shape.kind !== 'mesh') return reachOfPoints(surfacePoints(shape));
  const { positions } = shape;
  return ([x, y, z]) => {
    let most = -Infinity;
    for (let i = 0; i < positions.length; i += 3)
      most = Math.max(most, x * positions[i] + y * positions[i + 1] + z * positions[i + 2]);
    return most;
  };
}

function reachOfCollider(shape: Collider['geometry']): Piece['reach'] {
  if (shape.kind === 'sphere') return () => shape.radius;
  if (shape.kind === 'capsule') return ([, , z]) => shape.radius + (Math.abs(z) * shape.length) / 2;
  if (shape.kind === 'cylinder')
    return ([x, y, z]) => shape.radius * Math.hypot(x, y) + (shape.length / 2) * Math.abs(z);
  return reachOfPoints(shape.kind === 'hull' ? shape.points : cornersOf(boundsAround([0, 0, 0], shape.size)));
}

export class Extents {
  private readonly asset: Asset;
  private readonly pieces = new Map<Part, Record<Layer, Piece[]>>();
  private readonly rest: Map<string, Pose>;

  constructor(asset: Asset) {
    this.asset = asset;
    this.rest = forwardKinematics(asset);
    for (const part of asset.parts) {
      const piece = (pose: Pose, reach: Piece['reach'], radius = Infinity): Piece => ({
        pose: compose(part.box, pose),
        radius,
        reach,
      });
      const colliders = part.colliders.map((collider) => piece(collider, reachOfCollider(collider.geometry)));
      const visuals = part.visuals.map((visual) =>
        piece(
          visual,
          reachOfVisual(visual.geometry),
          visual.geometry.kind === 'mesh' ? Infinity : length(visual.geometry.size) / 2,
        ),
      );
      this.pieces.set(part, { colliders, all: [...colliders, ...visuals] });
    }
  }

  /** The greatest coordinate of some parts along a unit direction; -Infinity if they are empty. */
  reach(parts: Part[], direction: Vec3, layer: Layer = 'all', values?: JointValues): number {
    const motions = values ? forwardKinematics(this.asset, values) : this.rest;
    let most = -Infinity;
    for (const part of parts) {
      const motion = motions.get(part.id);
      for (const piece of this.pieces.get(part)?.[layer] ?? []) {
        const { position, rotation } = motion ? compose(motion, piece.pose) : piece.pose;
        const centre = dot(position, direction);
        if (centre + piece.radius > most)
          most = Math.max(most, centre + piece.reach(rotate(conjugate(rotation), direction)));
      }
    }
    return most;
  }

  /** At rest. */
  bounds(parts: Part[], layer: Layer = 'all'): Bounds {
    return {
      low: vec3((k) => -this.reach(parts, unit(k, -1), layer)),
      high: vec3((k) => this.reach(parts, unit(k), layer)),
    };
  }

  /** The direction of a part's joint axis at rest. */
  axisAtRest(part: Part): Vec3 {
    return rotate(this.rest.get(part.id)?.rotation ?? [0, 0, 0, 1], part.joint.axis);
  }

  /** The length of some parts at rest along the joint axis of the first. */
  lengthAlong(parts: Part[]): number {
    const direction = this.axisAtRest(parts[0]);
    return this.reach(parts, direction) + this.reach(parts, scale(direction, -1));
  }
}
