// The two steps that every model's evaluation shares.
import type { RestBody } from './model.ts';

/** Adds each row, as long as `sum`, times its amount. Four rows a pass, since writing `sum` is what costs. */
export function addScaled(sum: Float64Array, rows: ArrayLike<number>, amounts: ArrayLike<number>): void {
  const { length } = sum;
  let row = 0;
  for (; row + 4 <= amounts.length; row += 4) {
    const [a, b, c, d] = [amounts[row], amounts[row + 1], amounts[row + 2], amounts[row + 3]];
    for (let i = 0, at = row * length; i < length; i++, at++)
      sum[i] += a * rows[at] + b * rows[at + length] + c * rows[at + 2 * length] + d * rows[at + 3 * length];
  }
  for (; row < amounts.length; row++) for (let i = 0; i < length; i++) sum[i] += amounts[row] * rows[row * length + i];
}

/** Splits vertices followed by pivots, and lowers or raises them until the soles are on z = 0. */
export function standing(points: Float64Array, bones: number): RestBody {
  const split = points.length - 3 * bones;
  let floor = Infinity;
  for (let i = 2; i < split; i += 3) if (points[i] < floor) floor = points[i];
  for (let i = 2; i < points.length; i += 3) points[i] -= floor;
  return { positions: new Float32Array(points.subarray(0, split)), joints: new Float32Array(points.subarray(split)) };
}
