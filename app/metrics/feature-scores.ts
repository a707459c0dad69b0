// How two sets of feature vectors stand to one another. Each is a list of rows of equal length.
import { covariance, EigenvalueDecomposition, Matrix } from 'ml-matrix';

const eigenOf = (symmetric: Matrix): EigenvalueDecomposition =>
  new EigenvalueDecomposition(symmetric, { assumeSymmetric: true });

const roots = (values: number[]): number[] => values.map((value) => Math.sqrt(Math.max(value, 0)));

/** Between the Gaussians that fit the sets, squared, as FID is. */
export function frechetDistance(samples: number[][], references: number[][]): number {
  const [a, b] = [new Matrix(samples), new Matrix(references)];
  const [spreadA, spreadB] = [covariance(a), covariance(b)];
  const { eigenvectorMatrix: axes, realEigenvalues } = eigenOf(spreadA);
  const rootA = axes.mmul(Matrix.diag(roots(realEigenvalues))).mmul(axes.transpose());
  const shared = roots(eigenOf(rootA.mmul(spreadB).mmul(rootA)).realEigenvalues).reduce((sum, each) => sum + each);
  const meanB = b.mean('column');
  const apart = a.mean('column').reduce((sum, each, feature) => sum + (each - meanB[feature]) ** 2, 0);
  return Math.max(0, apart + spreadA.trace() + spreadB.trace() - 2 * shared);
}

export const NEIGHBOURS = 3;

const distance = (a: number[], b: number[]): number => Math.sqrt(a.reduce((sum, x, i) => sum + (x - b[i]) ** 2, 0));

/** The share of `points` that lie nearer to some member of `set` than that member's k-th nearest neighbour does. */
function shareCovered(points: number[][], set: number[][]): number {
  const radii = set.map((member) => set.map((other) => distance(member, other)).sort((a, b) => a - b)[NEIGHBOURS]);
  return points.filter((point) => set.some((member, i) => distance(point, member) <= radii[i])).length / points.length;
}

/** Improved precision and recall (Kynkäänniemi et al., 2019). Each set needs more than `NEIGHBOURS` members. */
export const precisionAndRecall = (
  samples: number[][],
  references: number[][],
): { precision: number; recall: number } => ({
  precision: shareCovered(samples, references),
  recall: shareCovered(references, samples),
});
