// Gives an object exactly the width, depth and height that were asked for.
import { boundsOfPoints, sizeOf } from '../../geometry/bounds.ts';
import { surfacePoints } from '../../geometry/solid-mesh.ts';
import { AXES, compose, transform, vec3, type Vec3 } from '../../geometry/vector.ts';
import type { Layout, Piece } from '../layout.ts';
import { visualOf } from '../pieces.ts';
import type { RoughLayout } from '../sample-layout.ts';
import type { Wishes } from '../sketch.ts';
import { stretchLayout, stretchShapes } from '../stretch.ts';
import { extentOf, tiltPose } from '../tilt.ts';
import { isSquare } from './snap-layout.ts';

type Wanted = NonNullable<Wishes['extent']>;

const CLOSE_ENOUGH = 1e-5;
const MOST_ROUNDS = 8;

/** A side that was not asked for follows the others where it must: round things stay round, and bent ones joined. */
function factorsFor({ parts }: Layout, actual: Vec3, wanted: Wanted): Vec3 {
  const asked = AXES.map((k) => wanted[k] && wanted[k] / actual[k]);
  const round = isSquare(parts[0]);
  const bent = parts.some((part) => part.tilt);
  return vec3((k) => asked[k] ?? (bent ? asked.find(Boolean) : round && k < 2 ? asked[1 - k] : 1) ?? 1);
}

/** Before snapping. The model comes close, and this closes the rest before any shape is drawn. */
export function fitLayout(rough: RoughLayout, wanted: Wanted): RoughLayout {
  const fitted = stretchLayout(rough, factorsFor(rough, sizeOf(extentOf(rough)), wanted));
  const estimates = fitted.parts.map(({ bounds }, i) =>
    rough.estimates[i].map((span, k) => ({ ...span, low: bounds.low[k], high: bounds.high[k] })),
  );
  return { ...fitted, estimates };
}

function* cornersOfShapes({ parts }: Layout, shapes: Piece[][]): Generator<Vec3> {
  for (const [index, pieces] of shapes.entries()) {
    for (const piece of pieces) {
      const visual = visualOf(piece, '');
      const pose = compose(tiltPose(parts[index]), visual);
      for (const point of surfacePoints(visual.geometry)) yield transform(pose, point);
    }
  }
}

/** After carving, by the millimetre or two that the solids fall short of their boxes. */
export function fitShapes(layout: Layout, shapes: Piece[][], wanted: Wanted): { layout: Layout; shapes: Piece[][] } {
  for (let round = 0; round < MOST_ROUNDS && shapes.flat().length; round++) {
    const factors = factorsFor(layout, sizeOf(boundsOfPoints(cornersOfShapes(layout, shapes))), wanted);
    if (factors.every((factor) => Math.abs(factor - 1) < CLOSE_ENOUGH)) break;
    [layout, shapes] = [stretchLayout(layout, factors), stretchShapes(layout, shapes, factors)];
  }
  return { layout, shapes };
}
