// Joint normal distributions over named quantities. This file imports nothing, so that a web page can carry it.

/** Plain data, which JSON keeps. */
export interface Gaussian {
  keys: string[];
  mean: number[];
  covariance: number[][];
}

const indices = new WeakMap<string[], Map<string, number>>();

export function indexOf({ keys }: Gaussian, key: string): number {
  let known = indices.get(keys);
  if (!known) indices.set(keys, (known = new Map(keys.map((each, i) => [each, i]))));
  const index = known.get(key);
  if (index === undefined) throw new Error(`The distribution has no "${key}".`);
  return index;
}

export const meanOf = (gaussian: Gaussian, key: string): number => gaussian.mean[indexOf(gaussian, key)];

export function deviationOf(gaussian: Gaussian, key: string): number {
  const index = indexOf(gaussian, key);
  return Math.sqrt(gaussian.covariance[index][index]);
}

export function subset(gaussian: Gaussian, keys: string[]): Gaussian {
  const places = keys.map((key) => indexOf(gaussian, key));
  return {
    keys,
    mean: places.map((i) => gaussian.mean[i]),
    covariance: places.map((i) => places.map((j) => gaussian.covariance[i][j])),
  };
}

/** Over the first `count` entries. */
export function dot(a: number[], b: number[], count = a.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

/** Solves `lower` x = `right`. With `places`, the right-hand side is those entries of `right`. */
function whiten(lower: number[][], right: number[], places?: number[], solved: number[] = []): number[] {
  for (let i = 0; i < lower.length; i++)
    solved[i] = (right[places ? places[i] : i] - dot(solved, lower[i], i)) / lower[i][i];
  return solved;
}

/** The lower factor, each row ending at the diagonal. A quantity that others fix keeps a trace of variance. */
export function cholesky(covariance: number[][]): number[][] {
  const lower: number[][] = [];
  covariance.forEach((given, i) => {
    const row = whiten(lower, given);
    lower.push([...row, Math.sqrt(Math.max(given[i] - dot(row, row), 1e-12))]);
  });
  return lower;
}

/** Given the known values. A key that is known has no variance. */
export interface Conditional {
  /** The squared Mahalanobis distance of the known values from their mean. */
  distance: number;
  one(key: string): { mean: number; variance: number };
  joint(keys: string[]): Gaussian;
}

export function condition(gaussian: Gaussian, known: Record<string, number>): Conditional {
  const { mean, covariance } = gaussian;
  const given = subset(gaussian, Object.keys(known));
  const [places, lower] = [given.keys.map((key) => indexOf(gaussian, key)), cholesky(given.covariance)];
  const surprise = whiten(
    lower,
    given.keys.map((key, i) => known[key] - given.mean[i]),
  );
  const load: number[] = [];

  function one(key: string): { mean: number; variance: number } {
    const i = indexOf(gaussian, key);
    if (places.includes(i)) return { mean: known[key], variance: 0 };
    whiten(lower, covariance[i], places, load);
    return { mean: mean[i] + dot(load, surprise), variance: Math.max(0, covariance[i][i] - dot(load, load)) };
  }

  function joint(keys: string[]): Gaussian {
    const wanted = keys.map((key) => indexOf(gaussian, key));
    const loads = wanted.map((i) => (places.includes(i) ? null : whiten(lower, covariance[i], places)));
    return {
      keys,
      mean: keys.map((key) => one(key).mean),
      covariance: loads.map((first, a) =>
        loads.map((second, b) => (first && second ? covariance[wanted[a]][wanted[b]] - dot(first, second) : 0)),
      ),
    };
  }

  return { distance: dot(surprise, surprise), one, joint };
}

/**
 * `base` unchanged, with the keys that only `source` has. They depend on the shared keys as they do in `source`. This
 * joins two surveys, and gives one survey's proportions to another's people.
 */
export function extend(base: Gaussian, source: Gaussian): Gaussian {
  const shared = base.keys.filter((key) => source.keys.includes(key));
  const [inBase, inSource] = [base, source].map((gaussian) => shared.map((key) => indexOf(gaussian, key)));
  const added = source.keys.map((_, i) => i).filter((i) => !inSource.includes(i));
  const lower = cholesky(subset(source, shared).covariance);
  const loads = added.map((i) => whiten(lower, source.covariance[i], inSource));

  // The base's mean and covariance of the shared keys, in the frame in which the source's are white.
  const shift = whiten(
    lower,
    inBase.map((i, s) => base.mean[i] - source.mean[inSource[s]]),
  );
  const links = base.covariance.map((row) => whiten(lower, row, inBase));
  const covariance = base.covariance.map((row) => row.slice());
  const first = covariance.length;
  for (let a = 0; a < added.length; a++) {
    const [row, given]: number[][] = [new Array(first + added.length), source.covariance[added[a]]];
    for (let i = 0; i < first; i++) covariance[i].push((row[i] = dot(loads[a], links[i])));
    const gain = whiten(lower, row, inBase);
    for (let s = 0; s < gain.length; s++) gain[s] -= loads[a][s];
    for (let b = 0; b < a; b++) row[first + b] = covariance[first + b][first + a];
    for (let b = a; b < added.length; b++) row[first + b] = given[added[b]] + dot(gain, loads[b]);
    covariance.push(row);
  }
  return {
    keys: [...base.keys, ...added.map((i) => source.keys[i])],
    mean: [...base.mean, ...added.map((i, a) => source.mean[i] + dot(loads[a], shift))],
    covariance,
  };
}
