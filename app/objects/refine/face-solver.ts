// Snapping as inference. The faces of some boxes are jointly Gaussian; a tie between them (equal, touching, mirrored)
// is made exact if it is plausible, and the other faces follow as their covariance says. So a shelf that snaps to a
// rail keeps its thickness, and a tie that contradicts an earlier one is simply not plausible.
import type { Bounds } from '../../geometry/bounds.ts';
import { AXES, vec3, type Axis } from '../../geometry/vector.ts';
import type { BoxEstimate } from '../face-code.ts';

/** A weighted sum of faces: pairs of a face's number and its weight. */
export type Sum = [face: number, weight: number][];

export const low = (box: number, axis: Axis): Sum => [[6 * box + 2 * axis, 1]];
export const high = (box: number, axis: Axis): Sum => [[6 * box + 2 * axis + 1, 1]];
export const minus = (a: Sum, b: Sum): Sum => [...a, ...b.map(([face, weight]): Sum[0] => [face, -weight])];
export const size = (box: number, axis: Axis): Sum => minus(high(box, axis), low(box, axis));
export const centre = (box: number, axis: Axis): Sum => [
  [6 * box + 2 * axis, 0.5],
  [6 * box + 2 * axis + 1, 0.5],
];

/** How many standard deviations a tie may be off. */
const GATE = 3;
const SETTLED = 1e-14;

export class FaceSolver {
  private readonly faces: Float64Array;
  private readonly covariance: Float64Array[];
  private proposals: { sum: Sum; target: number; rank: number }[] = [];

  /** `error` is the network's typical error in a feature. */
  constructor(boxes: BoxEstimate[], error: number) {
    const spans = boxes.flat();
    this.faces = Float64Array.from(spans.flatMap((span) => [span.low, span.high]));
    this.covariance = spans.flatMap(({ covariance }, span) =>
      [0, 1].map((end) => {
        const row = new Float64Array(this.faces.length);
        row.set([covariance[end] * error ** 2, covariance[end + 1] * error ** 2], 2 * span);
        return row;
      }),
    );
  }

  valueOf(sum: Sum): number {
    let total = 0;
    for (const term of sum) total += term[1] * this.faces[term[0]];
    return total;
  }

  private varianceOf(sum: Sum): number {
    let total = 0;
    for (const a of sum) for (const b of sum) total += a[1] * b[1] * this.covariance[a[0]][b[0]];
    return total;
  }

  /** How many standard deviations off a tie is; infinite once earlier ties have decided the matter. */
  private surprise(sum: Sum, target: number): number {
    const variance = this.varianceOf(sum);
    return variance > SETTLED ? Math.abs(this.valueOf(sum) - target) / Math.sqrt(variance) : Infinity;
  }

  /** Makes a sum equal its target, however implausible, unless it is decided already. */
  force(sum: Sum, target: number): void {
    const variance = this.varianceOf(sum);
    if (variance <= SETTLED) return;
    const shift = (target - this.valueOf(sum)) / variance;
    const gains = new Float64Array(this.faces.length);
    for (const [face, weight] of sum) {
      const row = this.covariance[face];
      for (let i = 0; i < gains.length; i++) gains[i] += weight * row[i];
    }
    const moved = [...gains.keys()].filter((i) => gains[i] !== 0);
    for (const i of moved) {
      this.faces[i] += gains[i] * shift;
      for (const j of moved) this.covariance[i][j] -= (gains[i] * gains[j]) / variance;
    }
  }

  /** Ties are tried from the least surprising; `doubt` sends a weaker kind of tie down that order. */
  propose(sum: Sum, target = 0, doubt = 0): void {
    const surprise = this.surprise(sum, target);
    if (surprise < GATE) this.proposals.push({ sum, target, rank: surprise + doubt });
  }

  settle(): void {
    for (const { sum, target } of this.proposals.sort((a, b) => a.rank - b.rank)) {
      if (this.surprise(sum, target) < GATE) this.force(sum, target);
    }
    this.proposals = [];
  }

  /** Proposes that two boxes are flush, concentric, equal in size, or mirror images about `mirror`. */
  proposeAlignment(a: number, b: number, mirror: readonly (number | undefined)[], alike: boolean, axes = AXES): void {
    for (const k of axes) {
      this.propose(minus(low(a, k), low(b, k)), 0, alike ? 0 : 1);
      this.propose(minus(high(a, k), high(b, k)), 0, alike ? 0 : 1);
      this.propose(minus(centre(a, k), centre(b, k)), 0, 1);
      if (!alike) continue;
      this.propose(minus(size(a, k), size(b, k)));
      const plane = mirror[k];
      if (plane !== undefined) this.propose([...centre(a, k), ...centre(b, k)], 2 * plane, 0.5);
    }
  }

  bounds(box: number): Bounds {
    return { low: vec3((k) => this.valueOf(low(box, k))), high: vec3((k) => this.valueOf(high(box, k))) };
  }
}
