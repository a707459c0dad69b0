import { expect, test } from 'vitest';
import { Random } from '../../random.ts';
import { condition, extend, subset } from './gaussian.ts';

function randomGaussian(keys, random) {
  const factors = keys.map(() => random.normals(keys.length + 2));
  const covariance = factors.map((a) => factors.map((b) => a.reduce((sum, value, i) => sum + value * b[i], 0)));
  return { keys, mean: random.normals(keys.length), covariance };
}

const near = (value) =>
  JSON.parse(JSON.stringify(value), (_, each) => (typeof each === 'number' ? expect.closeTo(each, 8) : each));

test('two variables follow the closed form', () => {
  const given = condition(
    {
      keys: ['x', 'y'],
      mean: [1, 2],
      covariance: [
        [4, 3],
        [3, 9],
      ],
    },
    { x: 5 },
  );
  expect([given.distance, given.one('y'), given.one('x')]).toEqual(
    near([4, { mean: 5, variance: 6.75 }, { mean: 5, variance: 0 }]),
  );
});

test.each([1, 2, 3])('conditioning in two steps is conditioning in one (seed %i)', (seed) => {
  const all = randomGaussian([...'abcde'], new Random(seed));
  const first = condition(all, { d: 1 }).joint([...'abce']);
  expect(condition(first, { a: -2 }).joint([...'ceb'])).toEqual(
    near(condition(all, { a: -2, d: 1 }).joint([...'ceb'])),
  );
});

test.each([1, 2, 3])("extending keeps the base, and the source's dependence on what they share (seed %i)", (seed) => {
  const random = new Random(seed);
  const [base, source] = [randomGaussian([...'abc'], random), randomGaussian([...'xcyb'], random)];
  const joined = extend(base, source);
  expect(subset(joined, base.keys)).toEqual(base);
  const known = { b: random.normal(), c: random.normal() };
  expect(condition(joined, { ...known, a: 3 }).joint([...'xy'])).toEqual(
    near(condition(source, known).joint([...'xy'])),
  );
});
