// From what is known of a body to the chance of each size. The widget carries this file, so it imports little.
import { cholesky, type Gaussian } from '../bodies/predicting/gaussian.ts';

/** Stands for no upper limit, since JSON has no infinity. */
export const OPEN_END = 1e5;

export type Range = [number, number];

/** Plain data, which JSON keeps. */
export interface Chart {
  sizes: string[];
  /** Each has a range of bodies for each size, in millimetres or kilograms, or null where the guide gives none. */
  measures: { key: string; name: string; firm: boolean; ranges: (Range | null)[] }[];
}

export interface MeasureFit {
  key: string;
  name: string;
  /** The body's median. */
  value: number;
  predicted: boolean;
  range: Range;
  /** 0 at the bottom of the range and 1 at its top. */
  place: number;
  fit: 'fits' | 'tight' | 'loose' | 'short' | 'long';
}

export interface Recommendation {
  status: 'fits' | 'between' | 'outside';
  /** The likeliest size or, outside the chart, the nearest. */
  size: string;
  probability: number;
  /** In the chart's order. */
  between?: [string, string];
  /** The name of the measurement that most often settles the answer. */
  decidedBy: string;
  /** With `outside`, these add up to 1. */
  sizes: { size: string; probability: number }[];
  outside: { below: number; above: number };
  fits: MeasureFit[];
}

export const DRAWS = 2000;
/** A tape's error, as a share of the girth. */
const TAPE_ERROR = 0.005;
const [TIGHT_COST, OFF_CENTRE_COST] = [1e4, 1e-6];

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime)) found.push(n);
  return found;
}

const normals: number[][][] = [];

/** Evenly spread rather than random, so every caller gets the same answer, to about half a point. */
function normalsIn(dimensions: number): number[][] {
  const steps = primes(dimensions + 1).map(Math.sqrt);
  return (normals[dimensions] ??= Array.from({ length: DRAWS }, (_, i) =>
    Array.from({ length: dimensions }, (_, d) => {
      const pair = d - (d % 2);
      const [radial, turn] = [pair ? ((i + 1) * steps[pair]) % 1 : (i + 0.5) / DRAWS, (i + 1) * steps[pair + 1]];
      return Math.sqrt(-2 * Math.log(radial)) * Math.cos(2 * Math.PI * (turn - (d % 2) / 4));
    }),
  ));
}

const fromLog = (log: number): number => Math.round(10 * Math.exp(log)) / 10;

/** Bodies that stand for a distribution of logarithms. One that is known exactly needs only itself. */
export function bodiesOf({ mean, covariance }: Gaussian): number[][] {
  if (covariance.every((row, i) => !row[i])) return [mean.map(fromLog)];
  const lower = cholesky(covariance);
  return normalsIn(mean.length).map((normal) => {
    const body = mean.slice();
    for (let i = 0; i < body.length; i++) {
      for (let j = 0; j <= i; j++) body[i] += lower[i][j] * normal[j];
      body[i] = fromLog(body[i]);
    }
    return body;
  });
}

export const exactly = (keys: string[], values: Record<string, number>): Gaussian => ({
  keys,
  mean: keys.map((key) => Math.log(values[key])),
  covariance: keys.map(() => keys.map(() => 0)),
});

export const keysOf = ({ measures }: Chart): string[] => measures.map(({ key }) => key);

function placeIn({ 0: low, 1: high }: Range, value: number): number {
  if (high === OPEN_END) return Math.min(0.5, (value - low) / (0.08 * value));
  return low ? (value - low) / (high - low || 1) : Math.max(0.5, 1 + (value - high) / (0.08 * value));
}

export interface Verdict {
  /** The index of the size, or of the nearest one. */
  size: number;
  outside?: 'below' | 'above';
  /** The index of the firm measure that lies highest in that size. */
  decider: number;
  /** Every firm measure lies below that size. */
  loose: boolean;
}

/** Of the sizes that are nowhere too tight, the one that is least off. `body` follows the chart's measures. */
export function sizeOf({ sizes, measures }: Chart, body: number[]): Verdict {
  let size = 0;
  let least = Infinity;
  for (let each = 0; each < sizes.length; each++) {
    let cost = 0;
    for (let m = 0; m < measures.length && cost < least; m++) {
      const range = measures[m].ranges[each];
      if (!range) continue;
      const value = body[m];
      if (value > range[1]) cost += measures[m].firm ? TIGHT_COST * (value / range[1] - 1) + 10 : value / range[1] - 1;
      else if (value < range[0]) cost += range[0] / value - 1;
      else cost += OFF_CENTRE_COST * Math.abs(placeIn(range, value) - 0.5);
    }
    if (cost >= least) continue;
    size = each;
    least = cost;
  }
  let decider = -1;
  let highest = -Infinity;
  for (let m = 0; m < measures.length; m++) {
    const range = measures[m].ranges[size];
    const place = range && measures[m].firm ? placeIn(range, body[m]) : -Infinity;
    if (place <= highest) continue;
    decider = m;
    highest = place;
  }
  if (decider < 0) return { size, decider: measures.findIndex(({ ranges }) => ranges[size]), loose: false };
  const loose = highest < 0;
  const below =
    loose && measures.every(({ firm, ranges }, m) => !firm || ranges.every((range) => !range || body[m] < range[0]));
  return { size, decider, loose, outside: highest > 1 ? 'above' : below ? 'below' : undefined };
}

/** How one size sits on the median body. */
export function fitsOf({ measures }: Chart, { mean, covariance }: Gaussian, size: number): MeasureFit[] {
  return measures.flatMap(({ key, name, ranges }, m): MeasureFit | [] => {
    const [range, value] = [ranges[size], fromLog(mean[m])];
    if (!range) return [];
    const [over, under] = /height|sleeve/.test(key) ? (['short', 'long'] as const) : (['tight', 'loose'] as const);
    const fit = value > range[1] ? over : value < range[0] ? under : 'fits';
    return { key, name, value, predicted: covariance[m][m] > 0, range, place: placeIn(range, value), fit };
  });
}

/** The size across a border that lies within a tape's error, or across the gap that this body falls in. */
function neighbourOf(chart: Chart, body: number[], size: number): number | undefined {
  const scales = [1 - TAPE_ERROR, 1 + TAPE_ERROR];
  const own = sizeOf(chart, body);
  if (own.loose && !own.outside) for (let step = 1; step <= 15; step++) scales.push(1 - step / 100);
  const near = scales.map((scale) =>
    sizeOf(
      chart,
      body.map((value, m) => (chart.measures[m].firm ? value * scale : value)),
    ),
  );
  return near.find((verdict) => !verdict.outside && verdict.size !== size)?.size;
}

const largest = (values: number[]): number => values.indexOf(Math.max(...values));

/** `logs` is the joint distribution of the logarithms of the chart's measures, in its order. */
export function recommend(chart: Chart, logs: Gaussian): Recommendation {
  const { sizes, measures } = chart;
  const bodies = bodiesOf(logs);
  const verdicts = bodies.map((body) => sizeOf(chart, body));
  const outcomeOf = ({ size, outside }: Verdict): number =>
    outside ? sizes.length + Number(outside === 'above') : size;
  const tally = (length: number, among: Verdict[], pick: (verdict: Verdict) => number): number[] => {
    const counts = new Array<number>(length).fill(0);
    for (const verdict of among) counts[pick(verdict)]++;
    return counts.map((count) => count / among.length);
  };
  const chances = tally(sizes.length + 2, verdicts, outcomeOf);
  const outcome = largest(chances);
  const agreeing = verdicts.filter((verdict) => outcomeOf(verdict) === outcome);
  const size = largest(tally(sizes.length, agreeing, (verdict) => verdict.size));
  const second = largest(sizes.map((_, i) => (i === size ? 0 : chances[i])));
  const isClose = second !== size && chances[second] >= (2 / 3) * chances[size];
  const isOutside = outcome >= sizes.length;
  const other = isOutside
    ? undefined
    : isClose
      ? second
      : chances[size] === 1
        ? neighbourOf(chart, logs.mean.map(fromLog), size)
        : undefined;
  return {
    status: isOutside ? 'outside' : other === undefined ? 'fits' : 'between',
    size: sizes[size],
    probability: chances[size],
    between: other === undefined ? undefined : [sizes[Math.min(size, other)], sizes[Math.max(size, other)]],
    decidedBy: measures[largest(tally(measures.length, agreeing, (verdict) => verdict.decider))].name,
    sizes: sizes.map((each, i) => ({ size: each, probability: chances[i] })),
    outside: { below: chances[sizes.length], above: chances[sizes.length + 1] },
    fits: fitsOf(chart, logs, size),
  };
}

export const percentOf = (share: number): string =>
  share > 0 && share < 0.005 ? '<1%' : share < 1 && share >= 0.995 ? '>99%' : `${Math.round(100 * share)}%`;

/** The answer in words, alike in the studio, the command and the widget. */
export function describe(answer: Recommendation): { headline: string; detail: string } {
  const { status, size, probability, between, decidedBy, outside, fits } = answer;
  const decider = `Decided by ${decidedBy.toLowerCase()}.`;
  if (status === 'outside') {
    const how = outside.above > outside.below ? 'too small' : 'too large';
    return { headline: 'Outside the chart', detail: `The nearest size, ${size}, is likely to be ${how}. ${decider}` };
  }
  const chance = fits.some(({ predicted }) => predicted) ? `${percentOf(probability)} likely` : undefined;
  if (!between) return { headline: `Size ${size}`, detail: chance ? `${chance}. ${decider}` : decider };
  return {
    headline: `Between ${between[0]} and ${between[1]}`,
    detail: `${size} is ${chance ?? 'the closer fit'}. ${decider}`,
  };
}
