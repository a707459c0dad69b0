/** A k-d tree over points, three numbers each. */
export class PointTree {
  private readonly order: Uint32Array;
  private readonly axes: Uint8Array;
  private readonly query = new Float64Array(3);
  private best = -1;
  private least = Infinity;

  constructor(private readonly points: Float32Array) {
    this.order = new Uint32Array(points.length / 3).map((_, i) => i);
    this.axes = new Uint8Array(this.order.length);
    this.split(0, this.order.length);
  }

  private split(from: number, to: number): void {
    if (to - from < 2) return;
    const { points, order } = this;
    let [axis, widest] = [0, -1];
    for (let k = 0; k < 3; k++) {
      let [low, high] = [Infinity, -Infinity];
      for (let i = from; i < to; i++) {
        low = Math.min(low, points[3 * order[i] + k]);
        high = Math.max(high, points[3 * order[i] + k]);
      }
      if (high - low > widest) [axis, widest] = [k, high - low];
    }
    const middle = (from + to) >> 1;
    this.select(from, to - 1, middle, axis);
    this.axes[middle] = axis;
    this.split(from, middle);
    this.split(middle + 1, to);
  }

  /** Hoare's selection: leaves the point of that rank in its place. */
  private select(left: number, right: number, rank: number, axis: number): void {
    const { points, order } = this;
    while (left < right) {
      const pivot = points[3 * order[rank] + axis];
      let [i, j] = [left, right];
      while (i <= j) {
        while (points[3 * order[i] + axis] < pivot) i++;
        while (points[3 * order[j] + axis] > pivot) j--;
        if (i > j) break;
        const held = order[i];
        order[i++] = order[j];
        order[j--] = held;
      }
      if (j < rank) left = i;
      if (rank < i) right = j;
    }
  }

  private search(from: number, to: number): void {
    if (from >= to) return;
    const { points, query } = this;
    const middle = (from + to) >> 1;
    const at = 3 * this.order[middle];
    const squared = (query[0] - points[at]) ** 2 + (query[1] - points[at + 1]) ** 2 + (query[2] - points[at + 2]) ** 2;
    if (squared < this.least) {
      this.least = squared;
      this.best = at / 3;
    }
    const beyond = query[this.axes[middle]] - points[at + this.axes[middle]];
    this.search(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
    if (beyond * beyond < this.least) this.search(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
  }

  /** The index of the point nearest to point `index` of `others`. */
  nearest(others: ArrayLike<number>, index: number): number {
    for (let k = 0; k < 3; k++) this.query[k] = others[3 * index + k];
    this.least = Infinity;
    this.search(0, this.order.length);
    return this.best;
  }
}
