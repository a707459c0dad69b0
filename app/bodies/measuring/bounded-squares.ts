import { clamp } from '../../geometry/vector.ts';

/** Solves a symmetric, positive definite system by elimination, in place. */
function solve(matrix: number[][], right: number[]): number[] {
  const size = right.length;
  for (let i = 0; i < size; i++) {
    for (let row = i + 1; row < size; row++) {
      const factor = matrix[row][i] / matrix[i][i];
      for (let column = i; column < size; column++) matrix[row][column] -= factor * matrix[i][column];
      right[row] -= factor * right[i];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let column = i + 1; column < size; column++) right[i] -= matrix[i][column] * right[column];
    right[i] /= matrix[i][i];
  }
  return right;
}

/** The x within its bounds that minimises x·Hx / 2 + g·x, by an active set. Zero must be within the bounds. */
export function boundedMinimum(hessian: number[][], gradient: number[], bounds: [number, number][]): number[] {
  const x = gradient.map(() => 0);
  const held = new Set<number>();
  const slope = (i: number): number => hessian[i].reduce((sum, entry, j) => sum + entry * x[j], gradient[i]);
  for (let round = 0; round < 4 * x.length; round++) {
    const free = [...x.keys()].filter((i) => !held.has(i));
    const step = solve(
      free.map((i) => free.map((j) => hessian[i][j])),
      free.map((i) => -slope(i)),
    );
    const room = free.map((i, k) => (step[k] ? (bounds[i][step[k] > 0 ? 1 : 0] - x[i]) / step[k] : Infinity));
    const share = Math.min(1, ...room);
    free.forEach((i, k) => (x[i] = clamp(x[i] + share * step[k], ...bounds[i])));
    if (share < 1) held.add(free[room.indexOf(share)]);
    else {
      const inwards = (i: number): boolean => slope(i) * (bounds[i][0] + bounds[i][1] - 2 * x[i]) < -1e-9;
      const released = [...held].find(inwards);
      if (released === undefined) break;
      held.delete(released);
    }
  }
  return x;
}

/** For each column of `results`, the coefficients of `rows` that come nearest to it. `ridge` is added to the diagonal. */
export function leastSquares(rows: ArrayLike<number>[], results: ArrayLike<number>[], ridge = 0): number[][] {
  const size = rows[0].length;
  const gram = Array.from({ length: size }, () => new Float64Array(size));
  const moments = Array.from(results[0], () => new Array<number>(size).fill(0));
  rows.forEach((row, r) => {
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) gram[i][j] += row[i] * row[j];
      for (let k = 0; k < moments.length; k++) moments[k][i] += row[i] * results[r][k];
    }
  });
  const entry = (i: number, j: number): number => gram[Math.max(i, j)][Math.min(i, j)] + (i === j ? ridge : 0);
  return moments.map((right) =>
    solve(
      gram.map((_, i) => gram.map((_, j) => entry(i, j))),
      right,
    ),
  );
}
