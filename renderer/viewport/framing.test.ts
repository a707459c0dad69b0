import fc from 'fast-check';
import { PerspectiveCamera, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { boundsAround, cornersOf } from '../../app/geometry/bounds.ts';
import { FIELD_OF_VIEW, frame, THREE_QUARTER } from './framing.ts';

const metres = fc.integer({ min: 5, max: 3000 }).map((value) => value / 1000);
const vector = fc.tuple(metres, metres, metres);

test('a framed box reaches the asked share of the view, and is never clipped', () => {
  fc.assert(
    fc.property(vector, vector, fc.constantFrom(0.6, 1, 1.8), (centre, size, aspect) => {
      const camera = new PerspectiveCamera(FIELD_OF_VIEW, aspect);
      const points = cornersOf(boundsAround(centre, size)).map((corner) => new Vector3(...corner));
      frame(camera, points, THREE_QUARTER, 0.8);
      camera.updateMatrixWorld();
      const seen = points.map((point) => point.clone().project(camera));
      expect(Math.max(...seen.flatMap(({ x, y }) => [Math.abs(x), Math.abs(y)]))).toBeCloseTo(0.8, 6);
      expect(Math.max(...seen.map(({ z }) => Math.abs(z)))).toBeLessThan(1);
    }),
    { seed: 1 },
  );
});
