import { Color } from 'three';
import type { Skin } from '../../app/asset/skin-schema.ts';
import { clamp } from '../../app/geometry/vector.ts';

/** From cold to hot, as weight painters know it. */
export const RAMP = ['#2f45b5', '#2b9be0', '#3fc98a', '#f2dc3c', '#f58a2a', '#d5262b'];

const STOPS = RAMP.map((stop) => new Color(stop));
const UNKNOWN = new Color('#a9adb5');

/** Linear colours, three a vertex. */
export function heatColors(
  count: number,
  values: Float32Array | undefined,
  [low, high]: [number, number],
  strengths?: Float32Array,
): Float32Array {
  const [colors, colour] = [new Float32Array(3 * count), new Color()];
  for (let vertex = 0; vertex < count; vertex++) {
    const value = values?.length === count ? values[vertex] : NaN;
    const place = clamp((value - low) / (high - low || 1), 0, 1) * (STOPS.length - 1);
    const stop = Math.min(Math.floor(place), STOPS.length - 2);
    if (Number.isNaN(place)) colour.copy(UNKNOWN);
    else colour.lerpColors(STOPS[stop], STOPS[stop + 1], place - stop);
    if (strengths) colour.lerp(UNKNOWN, 1 - strengths[vertex]);
    colour.toArray(colors, 3 * vertex);
  }
  return colors;
}

/** For each vertex, the weight that these parts have in it together. */
export function shareOf({ bones, weights }: Skin, ids: readonly string[]): Float32Array {
  const counts = bones.map((id) => ids.includes(id));
  const shares = new Float32Array(weights.starts.length - 1);
  for (let vertex = 0; vertex < shares.length; vertex++)
    for (let at = weights.starts[vertex]; at < weights.starts[vertex + 1]; at++)
      if (counts[weights.bones[at]]) shares[vertex] += weights.values[at];
  return shares;
}
