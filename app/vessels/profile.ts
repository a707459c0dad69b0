// Curves through a few points, as the studio draws them and the networks are given them.
import { clamp } from '../geometry/vector.ts';
import { placeOf } from './grid.ts';
import { MEASURES, type MeasureName } from './measures.ts';
import type { Profile, Skeleton } from './request.ts';

/** Fritsch and Butland's slope, with which the curve never overshoots its points. */
function slopeAt(points: Profile, index: number): number {
  const chord = (from: number): number =>
    (points[from + 1].value - points[from].value) / (points[from + 1].at - points[from].at || Infinity);
  if (index === 0) return chord(0);
  if (index === points.length - 1) return chord(index - 1);
  const [before, after] = [chord(index - 1), chord(index)];
  return before * after > 0 ? (2 * before * after) / (before + after) : 0;
}

/** A smooth curve through the points. NaN where the profile asks nothing. */
export function valueAt(points: Profile, at: number): number {
  if (points.length === 1) return points[0].value;
  const next = points.findIndex((point, index) => index > 0 && point.at >= at);
  if (next < 0 || at < points[0].at) return NaN;
  const [from, to] = [points[next - 1], points[next]];
  const span = to.at - from.at;
  const t = span ? (at - from.at) / span : 1;
  const bend = (1 - t) * slopeAt(points, next - 1) - t * slopeAt(points, next);
  const value = from.value + (to.value - from.value) * t * t * (3 - 2 * t) + span * t * (1 - t) * bend;
  return clamp(value, Math.min(from.value, to.value), Math.max(from.value, to.value));
}

export const sampleProfile = (points: Profile, slices: number): number[] =>
  Array.from({ length: slices }, (_, slice) => valueAt(points, placeOf(slice, slices)));

export function sampleCentreline(points: Skeleton['centreline'], slices: number): [number, number][] {
  const [xs, ys] = (['x', 'y'] as const).map((axis) =>
    sampleProfile(
      points.map((point) => ({ at: point.at, value: point[axis] })),
      slices,
    ),
  );
  return xs.map((x, slice) => [x, ys[slice]]);
}

/** A measured curve as a profile that may be asked for: `handles` even points to drag, or else one for each slice. */
export function profileOf(name: MeasureName, curve: number[], handles?: number): Profile {
  const [low, high] = MEASURES[name].range;
  const all = curve.map((value, slice) => ({ at: placeOf(slice, curve.length), value: clamp(value, low, high) }));
  if (!handles) return all;
  return Array.from({ length: handles }, (_, handle) => {
    const at = handle / (handles - 1);
    return { at, value: valueAt(all, clamp(at, all[0].at, all[all.length - 1].at)) };
  });
}
