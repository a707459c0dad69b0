import type { Collider, Visual } from '../asset/schema.ts';
import { hullOf } from './hull.ts';

/** A collider's shape as something that can be drawn, measured or weighed. */
export function drawnShapeOf(shape: Collider['geometry']): Visual['geometry'] {
  switch (shape.kind) {
    case 'box':
      return { kind: 'box', size: [...shape.size], corner: 0, bevel: 0, taper: 1 };
    case 'cylinder':
      return { kind: 'cylinder', size: [2 * shape.radius, 2 * shape.radius, shape.length], bevel: 0, taper: 1 };
    case 'capsule': {
      const { radius, length } = shape;
      return { kind: 'cylinder', size: [2 * radius, 2 * radius, length + 2 * radius], bevel: radius, taper: 1 };
    }
    case 'sphere':
      return { kind: 'ellipsoid', size: [2 * shape.radius, 2 * shape.radius, 2 * shape.radius] };
    case 'hull': {
      const { points, indices } = hullOf(shape.points);
      return { kind: 'mesh', positions: new Float32Array(points.flat()), indices: new Uint32Array(indices) };
    }
  }
}
