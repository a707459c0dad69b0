// One person's dimensions from a few of them. With gaussian.ts, this is all that a web page needs to predict.
import { condition, subset, type Gaussian } from './gaussian.ts';

export const [AGE, HEIGHT, MASS] = ['age', 'body_height', 'body_mass'];

/** By key, in millimetres and kilograms. `age`, in years, may be among them. */
export type Anchors = Record<string, number>;

/** Plain data, which JSON keeps. Its distributions are of natural logarithms. */
export interface Population {
  logs: Gaussian;
  /** The people whose proportions `logs` rests on. Anchors far from them are an extrapolation. */
  surveyed: Gaussian;
  /** Multiplies every interval's width. */
  widening: number;
}

export interface Interval {
  /** The median. */
  value: number;
  low: number;
  high: number;
}

export interface Estimate {
  /** The anchors are unlike 999 in 1,000 of the people surveyed, so the intervals are wider. */
  unusual: boolean;
  /** The joint distribution of the logarithms of these dimensions, as wide as their intervals. */
  joint(keys: string[]): Gaussian;
  /** Holds the truth 95 times in 100. */
  interval(key: string): Interval;
}

export const Z_95 = 1.959964;
const Z_UNUSUAL = 3.09;
const LEAST_WIDENING = 1.2;

/** The chi-squared quantile, by Wilson and Hilferty's cube. */
const unusualDistance = (count: number): number =>
  count * (1 - 2 / (9 * count) + Z_UNUSUAL * Math.sqrt(2 / (9 * count))) ** 3;

/** A population that gives the same estimates for these keys from anchors among them, and knows no others. */
export const narrowed = ({ logs, surveyed, widening }: Population, keys: string[]): Population => ({
  logs: subset(logs, keys),
  surveyed: subset(surveyed, keys),
  widening,
});

export function estimate(population: Population, anchors: Anchors): Estimate {
  const known = Object.fromEntries(Object.entries(anchors).map(([key, value]) => [key, Math.log(value)]));
  const { [AGE]: _age, ...sizes } = known;
  const count = Object.keys(sizes).length;
  const excess = count ? condition(population.surveyed, sizes).distance / unusualDistance(count) : 0;
  const widening = population.widening * (excess > 1 ? Math.max(LEAST_WIDENING, Math.sqrt(excess)) : 1);
  const given = condition(population.logs, known);
  return {
    unusual: excess > 1,
    joint(keys) {
      const { mean, covariance } = given.joint(keys);
      return { keys, mean, covariance: covariance.map((row) => row.map((value) => value * widening ** 2)) };
    },
    interval(key) {
      const { mean, variance } = given.one(key);
      const value = anchors[key] ?? Math.exp(mean);
      const factor = Math.exp(Z_95 * widening * Math.sqrt(variance));
      return { value, low: value / factor, high: value * factor };
    },
  };
}
