import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Asset, Box, Part } from '../asset/schema.ts';
import {
  compose,
  DEGREE,
  identityPose,
  noRotation,
  rotate,
  rotationAbout,
  transform,
  type Vec3,
} from '../geometry/vector.ts';
import { CHEAP, FULL, instancesOf, instantiationDistance } from './instantiation-distance.ts';
import { PointIndex } from '../geometry/point-index.ts';
import { boxOverlap, overlapRatio } from './overlap-ratio.ts';
import { setScores } from './set-scores.ts';

const box = (position: Vec3, size: Vec3, rotation = noRotation()): Box => ({ position, rotation, size });

function part(id: string, at: Box, joint: Partial<Part['joint']> = {}): Part {
  return {
    ...{
      id,
      name: id,
      label: '',
      parent: id === 'body' ? null : 'body',
      box: at,
      visuals: [],
      inertial: null,
      locks: [],
    },
    joint: {
      name: id,
      type: 'fixed',
      pivot: [0, 0, 0],
      rotation: noRotation(),
      axis: [0, -1, 0],
      range: [0, 0],
      damping: null,
      friction: null,
      ...joint,
    },
    colliders: [{ ...identityPose(), geometry: { kind: 'box', size: at.size } }],
  };
}

const assetOf = (...parts: Part[]): Asset => ({ name: 'thing', category: '', materials: [], parts });
const chest = (travel: number, scale = 1) =>
  assetOf(
    part('body', box([0, 0, 0.5 * scale], [0.8 * scale, 0.5 * scale, scale])),
    part('drawer', box([0, -0.03 * scale, 0.7 * scale], [0.7 * scale, 0.5 * scale, 0.3 * scale]), {
      type: 'prismatic',
      range: [0, travel * scale],
    }),
  );

test('the tree finds what a search of every point finds', () => {
  const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -20, max: 20 })));
  fc.assert(
    fc.property(fc.array(point, { minLength: 1, maxLength: 200, size: 'max' }), point, (points, [x, y, z]) => {
      const least = Math.min(...points.map(([a, b, c]) => (a - x) ** 2 + (b - y) ** 2 + (c - z) ** 2));
      const index = new PointIndex(Float64Array.from(points.flat()));
      index.nearest(x, y, z);
      expect(index.squaredDistance).toBe(least);
    }),
    { seed: 1 },
  );
});

test('two clouds of one point each, 0.3 apart, are 4 × 0.3² apart', () => {
  const [a, b] = [0, 0.3].map((x) => [{ cloud: new PointIndex(Float64Array.of(x, 0, 0)), frames: [identityPose()] }]);
  expect(instantiationDistance(a, b)).toBeCloseTo(0.36, 12);
  expect(
    instantiationDistance(a, [{ ...b[0], frames: [identityPose(), { ...identityPose(), position: [0.3, 0, 0] }] }]),
  ).toBe(0);
});

test.each([CHEAP, { ...FULL, points: 512, poses: 4 }])(
  'size, place and heading do not count, and motion does',
  (setting) => {
    const pose = { position: [3, 1, 0] as Vec3, rotation: rotationAbout([0, 0, 1], 90 * DEGREE) };
    const moved = chest(0.4, 2.5).parts.map(({ box, joint, ...rest }) => ({
      ...rest,
      box: { ...box, ...compose(pose, box) },
      joint: { ...joint, pivot: transform(pose, joint.pivot), axis: rotate(pose.rotation, joint.axis) },
    }));
    const [one, twin, stiff] = [chest(0.4), assetOf(...moved), chest(0.02)].map((asset) => instancesOf(asset, setting));
    expect(instantiationDistance(one, twin)).toBeLessThan(1e-12);
    expect(instantiationDistance(one, stiff)).toBeGreaterThan(1e-3);
    expect(instantiationDistance(stiff, one)).toBeCloseTo(instantiationDistance(one, stiff), 12);
  },
);

test('the scores of points on a line', () => {
  const line = [0, 1, 1.4, 10, 11];
  const distances = line.map((a) => line.map((b) => Math.abs(a - b)));
  expect(setScores(distances, 2)).toEqual({
    mmd: expect.closeTo(19.4 / 3, 9),
    coverage: 1 / 3,
    nearestNeighbourAccuracy: 3 / 5,
  });
});

test('boxes overlap as their closed forms say', () => {
  const cube = box([0, 0, 0], [1, 1, 1]);
  expect(boxOverlap(cube, box([0.5, 0, 0], [1, 1, 1]))).toBeCloseTo(1 / 3, 9);
  const octagon = 2 * (Math.SQRT2 - 1);
  expect(boxOverlap(cube, box([0, 0, 0], [1, 1, 1], rotationAbout([0, 0, 1], 45 * DEGREE)))).toBeCloseTo(
    octagon / (2 - octagon),
    2,
  );
  const sliding = part('b', cube, { type: 'prismatic', axis: [1, 0, 0], range: [0, 1] });
  const expected = Array.from({ length: 20 }, (_, i) => (1 - i / 19) / (1 + i / 19)).reduce((a, b) => a + b) / 20;
  expect(overlapRatio(assetOf(part('body', cube), part('a', cube), sliding))).toBeCloseTo(expected, 9);
  expect(overlapRatio(chest(0.4))).toBeUndefined();
});
