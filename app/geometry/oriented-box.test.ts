import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rotations } from '../../tests/formats/arbitraries.ts';
import { boundsAround, cornersOf } from './bounds.ts';
import { minimumVolumeBox } from './oriented-box.ts';
import { DEGREE, invert, rotate, rotationAbout, transform, type Vec3 } from './vector.ts';

const side = fc.integer({ min: 1, max: 100 }).map((value) => value / 50);

test('a turned box is found again, or held by an upright one that is nearly as small', () => {
  const fits = fc.property(fc.tuple(side, side, side), rotations, (size, rotation) => {
    const corners = cornersOf(boundsAround([1, 2, 3], size)).map((corner) => rotate(rotation, corner));
    const box = minimumVolumeBox(corners);
    const excess = (box.size[0] * box.size[1] * box.size[2]) / (size[0] * size[1] * size[2]);
    expect(excess).toBeLessThan(box.rotation[3] === 1 ? 1.4 : 1.03);
    for (const corner of corners)
      transform(invert(box), corner).forEach((value, k) =>
        expect(Math.abs(value)).toBeLessThan(box.size[k] / 2 + 1e-9),
      );
  });
  fc.assert(fits, { seed: 3, numRuns: 200 });
});

test('a near tie keeps the axes, and a leaning sheet does not', () => {
  const turned = (size: Vec3, degrees: number) =>
    minimumVolumeBox(
      cornersOf(boundsAround([0, 0, 0], size)).map((corner) =>
        rotate(rotationAbout([1, 0, 0], degrees * DEGREE), corner),
      ),
    );
  expect(turned([1, 1, 1], 3).rotation).toEqual([0, 0, 0, 1]);
  expect(turned([1, 0, 2], 20).size).toEqual([1, 0.0001, 2].map((value) => expect.closeTo(value, 3)));
  expect(minimumVolumeBox([[1, 2, 3]])).toMatchObject({ position: [1, 2, 3], size: [0.0001, 0.0001, 0.0001] });
});
