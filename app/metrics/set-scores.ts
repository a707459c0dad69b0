// How one set of samples stands to another, from the distances between all of them (Achlioptas et al., 2018).

export interface SetScores {
  /** The mean distance from a reference to its nearest sample. Lower is better. */
  mmd: number;
  /** The share of references that are some sample's nearest. Higher is better. */
  coverage: number;
  /** How often an object's nearest neighbour is of its own set. At 0.5 the sets cannot be told apart. */
  nearestNeighbourAccuracy: number;
}

/** `distances` is square, with the samples first and the references after them. */
export function setScores(distances: number[][], samples: number): SetScores {
  const all = [...distances.keys()];
  const [drawn, references] = [all.slice(0, samples), all.slice(samples)];
  const nearest = (of: number, among: number[]): number =>
    among.filter((other) => other !== of).reduce((a, b) => (distances[of][b] < distances[of][a] ? b : a));
  return {
    mmd: references.reduce((sum, each) => sum + distances[each][nearest(each, drawn)], 0) / references.length,
    coverage: new Set(drawn.map((each) => nearest(each, references))).size / references.length,
    nearestNeighbourAccuracy: all.filter((each) => each < samples === nearest(each, all) < samples).length / all.length,
  };
}
