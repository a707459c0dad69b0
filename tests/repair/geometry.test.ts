import fc from 'fast-check';
import { expect, test } from 'vitest';
import { farthest, nearestPoints } from '../../app/geometry/convex-distance.ts';
import { hullOf } from '../../app/geometry/hull.ts';
import { behind, flipped, heightOver, polytopeOf, type Polytope } from '../../app/geometry/polytope.ts';
import { trianglesOf } from '../../app/geometry/surface-index.ts';
import { cross, dot, normalize, rotate, rotationAbout, type Vec3 } from '../../app/geometry/vector.ts';
import { decompose } from '../../app/repair/decompose.ts';
import { circleOf, colliderFor } from '../../app/repair/primitives.ts';
import { placed } from '../formats/assets.ts';
import { facesOfCells } from './fixtures.ts';

const now = async () => {};
const inAny = (pieces: Polytope[], point: Vec3) => pieces.some((piece) => heightOver(piece, point) < 1e-4);
const tenth = fc.integer({ min: -4, max: 4 }).map((steps) => steps / 10);

test("hulls of clouds full of coplanar points have the volume of three.js's, and a cut keeps it", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(tenth, tenth, tenth), { minLength: 1, maxLength: 60, size: 'max' }), (cloud) => {
      const hull = polytopeOf(cloud);
      const { points, indices } = hullOf(cloud);
      let volume = 0;
      for (let i = 0; i < indices.length; i += 3)
        volume += dot(points[indices[i]], cross(points[indices[i + 1]], points[indices[i + 2]])) / 6;
      expect(hull.volume).toBeCloseTo(volume, 3);
      const plane = { normal: normalize([1, 2, 3]), offset: 0.01 };
      expect((behind(hull, plane)?.volume ?? 0) + (behind(hull, flipped(plane))?.volume ?? 0)).toBeCloseTo(volume, 3);
    }),
    { seed: 1, numRuns: 150 },
  );
});

test('the nearest points of two skew rods are where they cross', () => {
  const rod = (ends: Vec3[]) => (direction: Vec3) => farthest(ends, direction);
  const ends = nearestPoints(
    rod([
      [-1, 0.2, 0],
      [2, 0.2, 0],
    ]),
    rod([
      [0.5, -1, 1],
      [0.5, 3, 1],
    ]),
  );
  expect(ends?.flat()).toEqual([0.5, 0.2, 0, 0.5, 0.2, 1].map((value) => expect.closeTo(value, 6)));
});

test('a turned box and a turned cylinder are recognised, and a cone is not', () => {
  const turn = rotationAbout(normalize([1, 2, 3]), 0.7);
  const fit = (points: Vec3[]) => colliderFor(polytopeOf(points.map((point) => rotate(turn, point))), 0.0005).geometry;
  const prism = (sides: number, top: number) => [...circleOf(0.05, 0, sides), ...circleOf(top, 0.3, sides)];
  expect(fit(prism(4, 0.05)).kind).toBe('box');
  expect(fit(prism(32, 0.05))).toEqual({
    kind: 'cylinder',
    radius: expect.closeTo(0.05, 3),
    length: expect.closeTo(0.3, 3),
  });
  expect(fit(prism(32, 0.04)).kind).toBe('hull');
});

test('a tube becomes a ring of a few pieces around an open bore', async () => {
  const tube = placed({ kind: 'tube', size: [0.2, 0.2, 0.3], corner: 0.1, wall: 0.01, bevel: 0, taper: 1 }, [0, 0, 0]);
  const pieces = await decompose([trianglesOf(tube)], 0.003, now);
  expect(pieces.length).toBeLessThan(24);
  expect(circleOf(0.085, 0.02, 50).filter((point) => inAny(pieces, point))).toEqual([]);
  expect(circleOf(0.095, 0.02, 50).filter((point) => !inAny(pieces, point))).toEqual([]);
});

test('any pile of blocks keeps its surface and its hollows', async () => {
  const lines = [0, 0.1, 0.2, 0.3];
  const piles = fc.array(fc.integer({ min: 1, max: 3 }), { minLength: 9, maxLength: 9 });
  for (const heights of fc.sample(piles, { seed: 2, numRuns: 8 })) {
    const triangles = facesOfCells([lines, lines, lines], ([x, y, z]) => z < heights[3 * x + y]).flat();
    const pieces = await decompose([triangles], 0.002, now);
    expect(triangles.flat().every((corner) => inAny(pieces, corner))).toBe(true);
    const above = heights.map((height, i): Vec3 => [
      0.1 * Math.floor(i / 3) + 0.05,
      0.1 * (i % 3) + 0.05,
      0.1 * height + 0.01,
    ]);
    expect(above.filter((point) => inAny(pieces, point))).toEqual([]);
  }
});
