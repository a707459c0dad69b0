// A network's error is about the same on every feature, but a panel is 1% of a cabinet and must meet its neighbours
// to the millimetre. So each span is written several ways, each sharp somewhere, and read back by least squares.
import type { Bounds } from '../geometry/bounds.ts';
import { AXES, clamp, type Axis } from '../geometry/vector.ts';

/** An increasing map from metres to a feature. */
export type Ruler = (metres: number) => number;

/** Sharp near the origin, so that it serves a bottle as well as a wardrobe. */
export const worldRuler =
  (axis: Axis): Ruler =>
  (metres) =>
    0.5 * Math.asinh(metres / 0.06) + metres - (axis === 2 ? 1.5 : 0);

export const sizeRuler: Ruler = (metres) => (Math.log(Math.max(metres, 1e-5)) + 2.8) / 1.5;

/** Sharp near both walls of a box, and still even in between. */
export function wallRuler({ low, high }: Bounds, axis: Axis): Ruler {
  const size = high[axis] - low[axis];
  const sharpness = clamp(0.02 * size, 0.001, 0.012);
  const [centre, half] = [low[axis] + size / 2, size / 2 + 0.004];
  return (metres) =>
    0.15 * (Math.asinh((metres - low[axis]) / sharpness) + Math.asinh((metres - high[axis]) / sharpness)) +
    0.7 * Math.asinh((metres - centre) / half);
}

/** Low and high for X, then Y, then Z. */
export function writeFaces({ low, high }: Bounds, ruler: (axis: Axis) => Ruler): number[] {
  const [x, y, z] = AXES.map((k) => ruler(k));
  return [x(low[0]), x(high[0]), y(low[1]), y(high[1]), z(low[2]), z(high[2])];
}

export const writeFacesWithin = (bounds: Bounds, walls: Bounds): number[] =>
  writeFaces(bounds, (k) => wallRuler(walls, k));

/** A length, and the metres that one unit of error in its feature amounts to. */
export interface Reading {
  value: number;
  spread: number;
}

export function read(ruler: Ruler, feature: number): Reading {
  let [low, high] = [-20, 20];
  for (let i = 0; i < 32; i++) {
    const middle = (low + high) / 2;
    if (ruler(middle) < feature) low = middle;
    else high = middle;
  }
  return { value: low, spread: 2e-5 / (ruler(low + 1e-5) - ruler(low - 1e-5)) };
}

export function readSize(feature: number): Reading {
  const value = clamp(Math.exp(1.5 * feature - 2.8), 0.0003, 20);
  return { value, spread: 1.5 * value };
}

/** The two faces of a span, with their covariance for one unit of error in each feature. */
export interface SpanEstimate {
  low: number;
  high: number;
  covariance: [low: number, both: number, high: number];
}

export function fitSpan(readings: { low: Reading[]; high: Reading[]; centre?: Reading; size: Reading }): SpanEstimate {
  let [aa, ab, bb, ra, rb] = [0, 0, 0, 0, 0];
  const observe = (a: number, b: number, { value, spread }: Reading): void => {
    const weight = spread ** -2;
    aa += weight * a * a;
    ab += weight * a * b;
    bb += weight * b * b;
    ra += weight * a * value;
    rb += weight * b * value;
  };
  for (const reading of readings.low) observe(1, 0, reading);
  for (const reading of readings.high) observe(0, 1, reading);
  if (readings.centre) observe(0.5, 0.5, readings.centre);
  observe(-1, 1, readings.size);
  const determinant = aa * bb - ab * ab;
  const [low, high] = [(bb * ra - ab * rb) / determinant, (aa * rb - ab * ra) / determinant];
  // Readings that contradict each other must not turn the span inside out.
  const padding = Math.max(0, readings.size.value / 2 - (high - low)) / 2;
  return {
    low: low - padding,
    high: high + padding,
    covariance: [bb / determinant, -ab / determinant, aa / determinant],
  };
}

/** A box as a network gave it: one estimate an axis. */
export type BoxEstimate = SpanEstimate[];

export function boundsOfEstimate([x, y, z]: BoxEstimate): Bounds {
  return { low: [x.low, y.low, z.low], high: [x.high, y.high, z.high] };
}
