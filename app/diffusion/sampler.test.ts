import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { FieldTable, numbers, Token } from './fields.ts';
import type { Model } from './network.ts';
import { evenSchedule, sample } from './sampler.ts';

const table = new FieldTable([numbers('x', 1), numbers('mean', 1)]);
const SPREAD = 0.5;

/** The exact denoiser for an x that is normal about the token's given mean. */
const gaussian: Model = {
  manifest: {
    name: 'gaussian',
    weights: '',
    sha256: '',
    encoding: null,
    outputs: [],
    inputs: Object.entries({ noisy: 2, known: 2, context: 1, owner: 1, level: 1 }).map(([name, width]) => ({
      name,
      shape: [1, 'tokens', width],
    })),
  },
  network: {
    async run({ noisy, level }) {
      const [noise, signal] = [level.data[0], 1 - level.data[0]];
      const gain = (signal * SPREAD ** 2) / ((signal * SPREAD) ** 2 + noise ** 2);
      const data = noisy.data.map((x, i) => (i % 2 ? 99 : noisy.data[i + 1] + gain * (x - signal * noisy.data[i + 1])));
      return { clean: { shape: noisy.shape, data } };
    },
  },
};

function tokenAbout(mean: number, context = [0]) {
  const token = new Token(table, context);
  token.set('x', [0], false);
  token.set('mean', [mean], true);
  return token;
}

test.each([0, 0.02])(
  'with churn %f, samples follow the distribution that the denoiser stands for, and given fields stay',
  async (churn) => {
    const random = new Random(1);
    const tokens = Array.from({ length: 4000 }, () => tokenAbout(3));

    await sample(gaussian, [{ tokens, condition: [] }], {
      schedule: evenSchedule(100, 0.01, churn),
      noise: (width) => random.normals(width),
    });
    const average = (of: (x: number) => number) =>
      tokens.reduce((sum, token) => sum + of(token.get('x')[0]), 0) / tokens.length;
    expect(average((x) => x)).toBeCloseTo(3, 1);
    expect(Math.sqrt(average((x) => (x - 3) ** 2))).toBeCloseTo(SPREAD, 1);
    expect(new Set(tokens.map((token) => token.get('mean')[0]))).toEqual(new Set([3]));
  },
);

test('a model made for other features is refused by name', async () => {
  const sets = [{ tokens: [tokenAbout(0, [0, 0])], condition: [] }];
  await expect(sample(gaussian, sets, { schedule: evenSchedule(2, 0.5, 0), noise: () => [0, 0] })).rejects.toThrow(
    /"gaussian".*"context"/,
  );
});

test('numbers that are not finite never reach the caller', async () => {
  const sets = [{ tokens: [tokenAbout(0)], condition: [] }];
  await expect(sample(gaussian, sets, { schedule: evenSchedule(2, 0.5, 0), noise: () => [NaN, 0] })).rejects.toThrow(
    'not finite',
  );
});
