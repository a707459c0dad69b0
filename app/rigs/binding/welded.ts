// A mesh with the vertices that share a place made one. Weights that are worked out on it cannot crack at a seam.
import { firstEquals, picked } from '../../formats/weld.ts';
import type { Triangles } from '../../geometry/voxelize.ts';

export interface Welded {
  positions: Float32Array;
  indices: Uint32Array;
  /** For each vertex of the original. */
  places: Uint32Array;
  /** For each vertex, one vertex that stands for all that it hangs together with. */
  pieces: Uint32Array;
}

/** Shares of the mesh's size: within which vertices are one, and within which two open edges are one seam. */
const [SAME_PLACE, SAME_SEAM] = [1e-6, 3e-3];

function firstInSameCell(positions: Float32Array, side: number, shift = 0): Uint32Array {
  const cells = positions.map((value, at) => Math.round((value - positions[at % 3]) / side + shift));
  return firstEquals([{ values: cells, width: 3 }]);
}

/** Round a vertex of a closed surface, each neighbour comes once before it and once after it. */
function borderVertices(indices: Uint32Array, count: number): number[] {
  const sums = new Int32Array(count);
  for (let first = 0; first < indices.length; first += 3)
    for (let k = 0; k < 3; k++)
      sums[indices[first + k]] ^= indices[first + ((k + 1) % 3)] ^ indices[first + ((k + 2) % 3)];
  return [...sums.keys()].filter((vertex) => sums[vertex]);
}

function piecesOf(positions: Float32Array, indices: Uint32Array, size: number): Uint32Array {
  const leaders = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const leaderOf = (vertex: number): number => {
    let at = vertex;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at]];
    return at;
  };
  const unite = (a: number, b: number): void => void (leaders[leaderOf(a)] = leaderOf(b));
  for (let corner = 0; corner < indices.length; corner++) if (corner % 3) unite(indices[corner], indices[corner - 1]);
  const border = borderVertices(indices, leaders.length);
  for (const shift of border.length ? [0, 0.5] : [])
    firstInSameCell(picked(positions, 3, border), SAME_SEAM * size, shift).forEach((first, at) =>
      unite(border[at], border[first]),
    );
  return leaders.map((_, vertex) => leaderOf(vertex));
}

export function weldedOf(mesh: Triangles, size: number): Welded {
  const all = mesh.positions instanceof Float32Array ? mesh.positions : Float32Array.from(mesh.positions);
  const [places, kept] = [new Uint32Array(all.length / 3), [] as number[]];
  firstInSameCell(all, SAME_PLACE * size).forEach((first, vertex) => {
    places[vertex] = first === vertex ? kept.push(vertex) - 1 : places[first];
  });
  const indices = new Uint32Array(mesh.indices).map((vertex) => places[vertex]);
  const positions = picked(all, 3, kept);
  return { positions, indices, places, pieces: piecesOf(positions, indices, size) };
}
