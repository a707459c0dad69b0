// A k-d tree, kept in the order of its points: each run's middle point splits the rest of that run.

const LEAF = 8;

export class NearestPoints {
  /** X, Y and Z of each point in turn. */
  readonly points: Float64Array;
  private readonly axes: Uint8Array;

  constructor(points: readonly (readonly number[])[]) {
    const sorted = [...points];
    this.axes = new Uint8Array(points.length);
    const split = (start: number, end: number): void => {
      if (end - start <= LEAF) return;
      const run = sorted.slice(start, end);
      const spreads = [0, 1, 2].map((k) => Math.max(...run.map((p) => p[k])) - Math.min(...run.map((p) => p[k])));
      const [axis, middle] = [spreads.indexOf(Math.max(...spreads)), (start + end) >> 1];
      run.sort((a, b) => a[axis] - b[axis]).forEach((point, i) => (sorted[start + i] = point));
      this.axes[middle] = axis;
      split(start, middle);
      split(middle + 1, end);
    };
    split(0, points.length);
    this.points = Float64Array.from(sorted.flat());
  }

  squaredDistance(x: number, y: number, z: number, start = 0, end = this.axes.length, best = Infinity): number {
    const { points } = this;
    const [leaf, middle] = [end - start <= LEAF, (start + end) >> 1];
    for (let i = 3 * (leaf ? start : middle); i < 3 * (leaf ? end : middle + 1); i += 3) {
      const squared = (x - points[i]) ** 2 + (y - points[i + 1]) ** 2 + (z - points[i + 2]) ** 2;
      if (squared < best) best = squared;
    }
    if (leaf) return best;
    const axis = this.axes[middle];
    const beyond = (axis === 0 ? x : axis === 1 ? y : z) - points[3 * middle + axis];
    best =
      beyond < 0
        ? this.squaredDistance(x, y, z, start, middle, best)
        : this.squaredDistance(x, y, z, middle + 1, end, best);
    if (beyond * beyond >= best) return best;
    return beyond < 0
      ? this.squaredDistance(x, y, z, middle + 1, end, best)
      : this.squaredDistance(x, y, z, start, middle, best);
  }
}
