import type { Tensor } from '../../geometry/inertia.ts';
import { principalAxes } from '../../geometry/principal-axes.ts';
import { add, AXES, clamp, dot, rotate, scale, subtract, unit, type Vec3 } from '../../geometry/vector.ts';
import type { Capsule } from './capsule.ts';

/** This share of the points at each extreme is left out, as spines and buckles are. */
const OUTLIERS = 0.02;
const MOST_IN_A_ROW = 4;
/** Capsules in a row lie about this many radii apart. */
const SPACING = 1.5;

interface Extent {
  axis: Vec3;
  middle: number;
  half: number;
}

function extentAlong(points: readonly Vec3[], axis: Vec3): Extent {
  const sorted = Float64Array.from(points, (point) => dot(point, axis)).sort();
  const skipped = Math.floor(OUTLIERS * sorted.length);
  const [low, high] = [sorted[skipped], sorted[sorted.length - 1 - skipped]];
  return { axis, middle: (low + high) / 2, half: (high - low) / 2 };
}

/** Along the points' principal axes, the longest first. */
function extentsOf(points: readonly Vec3[]): Extent[] {
  const mean = scale(points.reduce(add), 1 / points.length);
  const spread: Tensor = [0, 0, 0, 0, 0, 0];
  for (const point of points) {
    const [x, y, z] = subtract(point, mean);
    [x * x, y * y, z * z, x * y, x * z, y * z].forEach((product, slot) => (spread[slot] += product));
  }
  const { rotation } = principalAxes(spread);
  return AXES.map((k) => extentAlong(points, rotate(rotation, unit(k)))).sort((a, b) => b.half - a.half);
}

function capsuleAround(points: readonly Vec3[], axes: Vec3[], least: number): Capsule {
  const [long, wide, thin] = axes.map((axis) => extentAlong(points, axis));
  const radius = Math.max(Math.min((wide.half + thin.half) / 2, 1.15 * thin.half, long.half), least);
  const centre = [long, wide, thin].map(({ axis, middle }) => scale(axis, middle)).reduce(add);
  const half = scale(long.axis, Math.max(long.half - radius, 0));
  return { from: subtract(centre, half), to: add(centre, half), radius };
}

/** For points on a surface: one capsule where it is round, and a row of them where it is flat, as a chest or a wing is. */
export function fitCapsules(points: readonly Vec3[], leastRadius: number): Capsule[] {
  if (!points.length) return [];
  const [long, wide, thin] = extentsOf(points);
  const radius = Math.max(thin.half, leastRadius);
  const count = clamp(Math.round(1 + (2 * (wide.half - radius)) / (SPACING * radius)), 1, MOST_IN_A_ROW);
  const half = Math.max(radius, wide.half / count);
  return Array.from({ length: count }, (_, i) => {
    const middle = wide.middle + (count > 1 ? (wide.half - half) * ((2 * i) / (count - 1) - 1) : 0);
    return count > 1 ? points.filter((point) => Math.abs(dot(point, wide.axis) - middle) <= half) : points;
  })
    .filter((strip) => strip.length > 0)
    .map((strip) => capsuleAround(strip, [long.axis, wide.axis, thin.axis], leastRadius));
}
