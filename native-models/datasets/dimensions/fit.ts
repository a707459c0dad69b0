// From the surveys to the tables. To cross-validate, pass surveys without a fold's subjects.
import { OLDEST_CHILD } from '../../../app/bodies/predicting/children.ts';
import type { Sex } from '../../../app/bodies/predicting/choices.ts';
import { AGE, HEIGHT, MASS } from '../../../app/bodies/predicting/estimate.ts';
import { condition, dot, extend, type Gaussian } from '../../../app/bodies/predicting/gaussian.ts';
import { packed, type StoredTables } from '../../../app/bodies/predicting/tables.ts';
import { ANSUR_1, ANSUR_2 } from './columns.ts';
import type { Subject, Surveys } from './surveys.ts';

const [WAIST, HIP] = ['waist_circumference_omphalion', 'hip_circumference'];
const BAND_YEARS = 2;
/** NHANES measures hips from this age. */
const FIRST_HIP_AGE = 12;
const OVERWEIGHT_INDEX = 25;

export const complete = (subjects: Subject[], keys: string[]): Subject[] =>
  subjects.filter((subject) => keys.every((key) => subject[key] > 0));

/** The weighted mean and covariance of the logarithms, over the subjects who have every key. */
export function logMoments(subjects: Subject[], keys: string[]): Gaussian {
  const used = complete(subjects, keys);
  const total = used.reduce((sum, { weight = 1 }) => sum + weight, 0);
  const shares = used.map(({ weight = 1 }) => weight / total);
  const columns = keys.map((key) => used.map((subject) => Math.log(subject[key])));
  const mean = columns.map((column) => dot(column, shares));
  const unbiased = 1 / (1 - dot(shares, shares));
  const centred = columns.map((column, k) =>
    column.map((value, i) => (value - mean[k]) * Math.sqrt(unbiased * shares[i])),
  );
  const lower = centred.map((a, i) => centred.slice(0, i + 1).map((b) => dot(a, b)));
  return { keys, mean, covariance: keys.map((_, i) => keys.map((_, j) => lower[Math.max(i, j)][Math.min(i, j)])) };
}

/** A high body mass index, and a larger waist than is usual for the age, height and mass: fat, and not muscle. */
function isOverweight(subject: Subject, civilians: Gaussian): boolean {
  const known = Object.fromEntries([AGE, HEIGHT, MASS].map((key) => [key, Math.log(subject[key])]));
  const usual = condition(civilians, known).one(WAIST).mean;
  return subject[MASS] / (subject[HEIGHT] / 1000) ** 2 >= OVERWEIGHT_INDEX && Math.log(subject[WAIST]) > usual;
}

function fitSex({ ansur2, ansur1, nhanes, growth, regions }: Surveys): StoredTables['sexes'][Sex] {
  const adults = nhanes.filter(({ age }) => age >= OLDEST_CHILD);
  const civilians = logMoments(adults, [AGE, HEIGHT, MASS, WAIST, HIP]);
  const overweight = logMoments(
    adults.filter((subject) => isOverweight(subject, civilians)),
    civilians.keys,
  );
  const children = [];
  for (let from = BAND_YEARS; from < OLDEST_CHILD; from += BAND_YEARS) {
    const band = nhanes.filter(({ age }) => age >= from && age < from + BAND_YEARS);
    children.push({
      from,
      logs: packed(logMoments(band, [HEIGHT, MASS, WAIST, ...(from >= FIRST_HIP_AGE ? [HIP] : [])])),
    });
  }
  return {
    soldiers: packed(extend(logMoments(ansur2, Object.keys(ANSUR_2)), logMoments(ansur1, Object.keys(ANSUR_1)))),
    civilians: packed(civilians),
    // Users choose a build by eye, so it moves the mean and leaves the spread.
    overweight: packed({ ...civilians, mean: overweight.mean }),
    children,
    growth,
    regions,
  };
}

export const fitTables = (surveys: Record<Sex, Surveys>): StoredTables => ({
  format: 'arthron-body-dimensions',
  version: 1,
  name: 'body-dimensions-1',
  sexes: { male: fitSex(surveys.male), female: fitSex(surveys.female) },
});
