// Scales a layout and its pieces along the world's axes.
import { boundsAround, centreOf, sizeOf, type Bounds } from '../geometry/bounds.ts';
import { add, length, noRotation, rotate, subtract, unit, vec3, type Quat, type Vec3 } from '../geometry/vector.ts';
import type { Layout, Piece } from './layout.ts';

const times = (a: Vec3, b: Vec3): Vec3 => vec3((k) => a[k] * b[k]);
const factorsWithin = (factors: Vec3, rotation: Quat = noRotation()): Vec3 =>
  vec3((k) => length(times(factors, rotate(rotation, unit(k)))));
const stretchBox = (bounds: Bounds, factors: Vec3, rotation?: Quat): Bounds =>
  boundsAround(times(centreOf(bounds), factors), times(sizeOf(bounds), factorsWithin(factors, rotation)));

/** Angles stay as they are, so unequal factors suit tilted parts only while they are near 1. */
export function stretchLayout<Some extends Layout>(layout: Some, factors: Vec3): Some {
  const parts = layout.parts.map((part) => {
    const { type, axis, pivot, range } = part.joint;
    const travel = type === 'prismatic' ? length(times(axis, factors)) : 1;
    return {
      ...part,
      bounds: stretchBox(part.bounds, factors, part.tilt),
      joint: { ...part.joint, pivot: times(pivot, factors), range: [range[0] * travel, range[1] * travel] },
    };
  });
  return { ...layout, parts };
}

/** `layout` is the one before the stretch. */
export function stretchShapes(layout: Layout, shapes: Piece[][], factors: Vec3): Piece[][] {
  return shapes.map((pieces, index) => {
    const { bounds, tilt } = layout.parts[index];
    const own = factorsWithin(factors, tilt);
    const shift = subtract(times(centreOf(bounds), factors), times(centreOf(bounds), own));
    return pieces.map((piece) => {
      const { low, high } = stretchBox(piece.bounds, own, piece.turn);
      return { ...piece, bounds: { low: add(low, shift), high: add(high, shift) } };
    });
  });
}
