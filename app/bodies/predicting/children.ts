// Children's dimensions. Surveys give their height, mass, waist, hips and infant head; the rest is a young adult's, scaled.
import { DIMENSIONS, type Growth } from './dimensions.ts';
import { AGE, HEIGHT, MASS } from './estimate.ts';
import { condition, deviationOf, extend, indexOf, meanOf, type Gaussian } from './gaussian.ts';
import type { Curve, SexTables } from './tables.ts';

export const OLDEST_CHILD = 20;
const HEAD = 'head_circumference';
const KEYS = DIMENSIONS.map(({ key }) => key);

/** Of an adult's mass, roughly. */
const HEAD_MASS_SHARE = 0.07;
/** The assumed error of scaling, for each unit by which the logarithm of height is below an adult's. */
const SCALING_ERROR = 0.13;
/** How alike that error is among dimensions that are scaled alike. */
const SHARED_ERROR = 0.6;
/** The places in KEYS of the dimensions that have that error, by what they are scaled by. */
const SCALED_ALIKE = [...new Set(DIMENSIONS.map(({ growth }) => growth))].map((kind) =>
  DIMENSIONS.flatMap(({ key, growth }, i) => (growth === kind && ![HEIGHT, MASS, HEAD].includes(key) ? [i] : [])),
);

function along(curve: Curve, age: number): { median: number; deviation: number } {
  const next = curve.findIndex(([at], i) => i > 0 && (at >= age || i === curve.length - 1));
  const [before, after] = [curve[next - 1], curve[next]];
  const share = Math.min(1, (age - before[0]) / (after[0] - before[0]));
  const [, median, deviation] = before.map((value, i) => value + share * (after[i] - value));
  return { median, deviation };
}

const lastAge = (curve: Curve): number => curve[curve.length - 1][0];
const bandOf = ({ children }: SexTables, age: number): Gaussian | undefined =>
  children.findLast(({ from }) => from <= age)?.logs;

/** The dimensions that surveys of children give at this age. */
export const surveyedAt = (tables: SexTables, age: number): string[] => [
  ...(bandOf(tables, age)?.keys ?? [HEIGHT, MASS]),
  ...(age <= lastAge(tables.growth.head) ? [HEAD] : []),
];

const youngAdults = new WeakMap<SexTables, Gaussian>();

/** Soldiers of the age at which the growth charts end, centred on the charts' height and mass. */
function youngAdultOf(tables: SexTables): Gaussian {
  let adult = youngAdults.get(tables);
  if (adult) return adult;
  const age = { [AGE]: Math.log(OLDEST_CHILD) };
  const [height, mass] = [tables.growth.height, tables.growth.mass].map((curve) =>
    Math.log(along(curve, OLDEST_CHILD).median),
  );
  const { mean } = condition(tables.soldiers, { ...age, [HEIGHT]: height, [MASS]: mass }).joint(KEYS);
  youngAdults.set(tables, (adult = { ...condition(tables.soldiers, age).joint(KEYS), mean }));
  return adult;
}

function scaledAdult(tables: SexTables, age: number): Gaussian {
  const [adult, { growth }] = [youngAdultOf(tables), tables];
  const grown = (key: string): number => Math.exp(meanOf(adult, key));
  const [height, mass] = [along(growth.height, age).median, along(growth.mass, age).median];

  // Where the charts of heads end, the head closes its gap to an adult's in step with height.
  const charted = along(growth.head, age).median;
  const chartedHeight = along(growth.height, lastAge(growth.head)).median;
  const since = Math.max(0, (height - chartedHeight) / (grown(HEIGHT) - chartedHeight));
  const head = (charted + since * (grown(HEAD) - charted)) / grown(HEAD);
  // A larger head leaves less of the height to the body below the nape.
  const stature = height / grown(HEIGHT);
  const length = (height - head * (grown(HEIGHT) - grown('cervicale_height'))) / grown('cervicale_height');
  const seated = (height - length * (grown(HEIGHT) - grown('sitting_height'))) / grown('sitting_height');
  // It leaves less of the mass too. The neck and joints are stout beside the trunk, and go halfway with the head.
  const girth = Math.sqrt((mass / grown(MASS) - HEAD_MASS_SHARE * head ** 3) / (1 - HEAD_MASS_SHARE) / stature);
  const scales: Record<Growth, number> = { head, stature, length, seated, girth, joint: Math.sqrt(head * girth) };

  const error = (SCALING_ERROR * Math.log(stature)) ** 2;
  const covariance = adult.covariance.map((row) => row.slice());
  for (const alike of SCALED_ALIKE)
    for (const i of alike) for (const j of alike) covariance[i][j] += i === j ? error : SHARED_ERROR * error;
  return {
    keys: KEYS,
    mean: KEYS.map((key, i) =>
      key === MASS ? Math.log(mass) : adult.mean[i] + Math.log(scales[DIMENSIONS[i].growth]),
    ),
    covariance,
  };
}

/** `asSoldiers` keeps the army's waist and hips, for ages at which it has recruits. */
export function childrenAged(tables: SexTables, age: number, asSoldiers: boolean): Gaussian {
  const [height, mass] = [along(tables.growth.height, age), along(tables.growth.mass, age)];
  const band = bandOf(tables, age);
  const nearest = band ?? tables.children[0].logs;
  const correlation =
    nearest.covariance[indexOf(nearest, HEIGHT)][indexOf(nearest, MASS)] /
    (deviationOf(nearest, HEIGHT) * deviationOf(nearest, MASS));
  const shared = correlation * height.deviation * mass.deviation;
  const charts: Gaussian = {
    keys: [HEIGHT, MASS],
    mean: [Math.log(height.median), Math.log(mass.median)],
    covariance: [
      [height.deviation ** 2, shared],
      [shared, mass.deviation ** 2],
    ],
  };
  const scaled = scaledAdult(tables, age);
  const children = extend(band && !asSoldiers ? extend(charts, band) : charts, scaled);
  if (age > lastAge(tables.growth.head)) return children;

  const [at, head] = [indexOf(children, HEAD), along(tables.growth.head, age)];
  const spread = head.deviation / deviationOf(children, HEAD);
  children.mean[at] = Math.log(head.median);
  children.covariance.forEach((row, i) => {
    row[at] *= spread;
    children.covariance[at][i] *= spread;
  });
  return children;
}
