import type { SkinWeights } from '../asset/skin-schema.ts';

export type Influence = [bone: number, weight: number];

/** Below this share, an influence moves a vertex by micrometres. */
const NEGLIGIBLE = 1e-6;

export const vertexCountOf = ({ starts }: SkinWeights): number => starts.length - 1;

export function influencesOf({ starts, bones, values }: SkinWeights, vertex: number): Influence[] {
  const influences: Influence[] = [];
  for (let at = starts[vertex]; at < starts[vertex + 1]; at++) influences.push([bones[at], values[at]]);
  return influences;
}

function merged(influences: readonly Influence[]): Influence[] {
  const kept: Influence[] = [];
  for (const [bone, weight] of influences) {
    if (!(weight > 0 && weight < Infinity)) continue;
    const earlier = kept.find((each) => each[0] === bone);
    if (earlier) earlier[1] += weight;
    else kept.push([bone, weight]);
  }
  return kept.sort((a, b) => b[1] - a[1] || a[0] - b[0]);
}

const sumOf = (influences: Influence[]): number => influences.reduce((sum, each) => sum + each[1], 0);

/**
 * Weights from each vertex's influences in any order and scale. Repeats of a bone are added up, the `most` strongest
 * are kept, strongest first, and they are made to sum to 1. A vertex without any follows bone 0.
 */
export function weightsOf(
  vertexCount: number,
  influencesAt: (vertex: number) => readonly Influence[],
  most = Infinity,
): SkinWeights {
  const [starts, bones, values]: [Uint32Array, number[], number[]] = [new Uint32Array(vertexCount + 1), [], []];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    const all = merged(influencesAt(vertex));
    const least = NEGLIGIBLE * sumOf(all);
    const kept: Influence[] = all.length ? all.filter((each, rank) => rank < most && each[1] >= least) : [[0, 1]];
    const sum = sumOf(kept);
    for (const [bone, weight] of kept) {
      bones.push(bone);
      values.push(weight / sum);
    }
    starts[vertex + 1] = bones.length;
  }
  return { starts, bones: Uint32Array.from(bones), values: Float32Array.from(values) };
}

/** From a row of `boneCount` weights for each vertex. */
export function sparseWeights(dense: ArrayLike<number>, boneCount: number, most = Infinity): SkinWeights {
  const influencesAt = (vertex: number): Influence[] => {
    const influences: Influence[] = [];
    for (let bone = 0, at = vertex * boneCount; bone < boneCount; bone++, at++)
      if (dense[at] > 0) influences.push([bone, dense[at]]);
    return influences;
  };
  return weightsOf(dense.length / boneCount, influencesAt, most);
}

/** A row of `boneCount` weights for each vertex. */
export function denseWeights(weights: SkinWeights, boneCount: number): Float32Array {
  const { starts, bones, values } = weights;
  const dense = new Float32Array(vertexCountOf(weights) * boneCount);
  for (let vertex = 0; vertex + 1 < starts.length; vertex++)
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) dense[vertex * boneCount + bones[at]] += values[at];
  return dense;
}

/** The most bones that move any one vertex. */
export function mostInfluences({ starts }: SkinWeights): number {
  let most = 0;
  for (let vertex = 0; vertex + 1 < starts.length; vertex++) most = Math.max(most, starts[vertex + 1] - starts[vertex]);
  return most;
}

export function limitInfluences(weights: SkinWeights, most: number): SkinWeights {
  if (mostInfluences(weights) <= most) return weights;
  return weightsOf(vertexCountOf(weights), (vertex) => influencesOf(weights, vertex), most);
}

/** Gives each bone's weight to the bone `targets[bone]`. */
export function reassignWeights(weights: SkinWeights, targets: ArrayLike<number>): SkinWeights {
  return weightsOf(vertexCountOf(weights), (vertex) =>
    influencesOf(weights, vertex).map(([bone, weight]) => [targets[bone], weight]),
  );
}

/** One bone's weight at every vertex. */
export function weightsOfBone(weights: SkinWeights, bone: number): Float32Array {
  const { starts, bones, values } = weights;
  const column = new Float32Array(vertexCountOf(weights));
  for (let vertex = 0; vertex < column.length; vertex++)
    for (let at = starts[vertex]; at < starts[vertex + 1]; at++) if (bones[at] === bone) column[vertex] += values[at];
  return column;
}

/** For each vertex, the bone with most weight. */
export function strongestBones(weights: SkinWeights): Uint32Array {
  const { starts, bones, values } = weights;
  const strongest = new Uint32Array(vertexCountOf(weights));
  for (let vertex = 0; vertex < strongest.length; vertex++) {
    let best = starts[vertex];
    for (let at = best + 1; at < starts[vertex + 1]; at++) if (values[at] > values[best]) best = at;
    strongest[vertex] = bones[best];
  }
  return strongest;
}

/** The bone with most weight at a mix of vertices, such as a point of a triangle. `shares` has one for each. */
export function strongestBoneAmong(
  weights: SkinWeights,
  vertices: ArrayLike<number>,
  shares: ArrayLike<number>,
): number {
  const influences = Array.from(vertices).flatMap((vertex, k) =>
    influencesOf(weights, vertex).map(([bone, weight]): Influence => [bone, weight * shares[k]]),
  );
  return merged(influences).at(0)?.[0] ?? 0;
}
