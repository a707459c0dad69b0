import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SEXES } from '../../../app/bodies/predicting/choices.ts';
import { estimate } from '../../../app/bodies/predicting/estimate.ts';
import { subset } from '../../../app/bodies/predicting/gaussian.ts';
import { loadDimensionTables } from '../../../main/engine/dimension-tables.ts';
import { createTools } from '../../../main/engine/tools.ts';
import { dataPath } from '../../../tests/support/judge.ts';
import { leastSquares } from '../../../tests/support/least-squares.ts';
import { ANSUR_2 } from './columns.ts';
import { logMoments } from './fit.ts';
import { readAnsur2 } from './surveys.ts';

const hasData = !!process.env.ARTHRON_DATA && existsSync(dataPath('body/ansur2'));
const [KEYS, ANCHORS] = [Object.keys(ANSUR_2), ['body_height', 'body_mass']];

test('a weight counts as that many people, and a gap leaves a person out', () => {
  const { mean } = logMoments(
    [{ x: Math.E, weight: 3 }, { x: Math.E ** 5, weight: 1 }, { x: -999 }, { x: NaN }],
    ['x'],
  );
  expect(mean[0]).toBeCloseTo(2, 12);
});

test.skipIf(!hasData)(
  'ATHLETIC is ANSUR II, and unseen soldiers are covered and predicted as well as by least squares',
  async () => {
    const tables = await loadDimensionTables(createTools());
    const targets = KEYS.filter((key) => key !== 'age' && !ANCHORS.includes(key));
    let [ours, theirs, inside, count] = [0, 0, 0, 0];
    for (const sex of SEXES) {
      const subjects = readAnsur2(dataPath('body'), sex);
      const [shipped, actual] = [subset(tables.sexes[sex].soldiers, KEYS), logMoments(subjects, KEYS)].map(
        ({ mean, covariance }) => [mean, covariance].flat(2),
      );
      expect(Math.max(...shipped.map((value, i) => Math.abs(value - actual[i])))).toBeLessThan(1e-5);

      const seen = subjects.filter((_, i) => i % 5);
      const [logs, baseline] = [logMoments(seen, KEYS), leastSquares(seen, ANCHORS, targets)];
      for (const subject of subjects.filter((_, i) => i % 5 === 0)) {
        const { body_height, body_mass } = subject;
        const [result, fitted] = [
          estimate({ logs, surveyed: logs, widening: 1 }, { body_height, body_mass }),
          baseline(subject),
        ];
        targets.forEach((key, i) => {
          const { value, low, high } = result.interval(key);
          ours += Math.abs(value - subject[key]);
          theirs += Math.abs(fitted[i] - subject[key]);
          inside += Number(low <= subject[key] && subject[key] <= high);
          count++;
        });
      }
    }
    expect(ours).toBeLessThanOrEqual(theirs);
    expect(Math.abs(inside / count - 0.95)).toBeLessThan(0.02);
  },
);
