import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { frechetDistance, precisionAndRecall } from './feature-scores.ts';

test('the Fréchet distance of two Gaussians whose axes differ is its closed form', () => {
  const random = new Random(1);
  const draw = (place: (u: number, v: number) => number[]) =>
    Array.from({ length: 6000 }, () => place(random.normal(), random.normal()));
  // Covariances [[4, 0], [0, 1]] and [[1, 1], [1, 2]]. In two dimensions, tr √M = √(tr M + 2 √det M).
  const [a, b] = [draw((u, v) => [2 * u, v]), draw((u, v) => [u + 1, u + v])];
  expect(Math.abs(frechetDistance(a, b) - (1 + 5 + 3 - 2 * Math.sqrt(6 + 2 * 2)))).toBeLessThan(0.15);
  expect(frechetDistance(a, a)).toBeCloseTo(0, 6);
});

test('samples of one mode in two are precise, and recall half', () => {
  const mode = (centre: number) => Array.from({ length: 10 }, (_, i) => [centre + i, 0]);
  expect(precisionAndRecall(mode(0.5), [...mode(0), ...mode(100)])).toEqual({ precision: 1, recall: 0.5 });
});
