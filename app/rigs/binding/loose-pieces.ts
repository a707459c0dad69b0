// Eyes, teeth, buttons and helmets keep their shape: all the vertices of such a piece get the same weights.
import type { SkinWeights } from '../../asset/skin-schema.ts';
import { boundsOfPoints, sizeOf, type Bounds } from '../../geometry/bounds.ts';
import { length } from '../../geometry/vector.ts';
import { influencesOf, weightsOf, type Influence } from '../../skinning/weights.ts';
import type { Welded } from './welded.ts';

/** A piece is rigid if its diagonal is under this share of the mesh's size, or one bone has this share of its weight. */
const [SMALL, DOMINANT] = [0.1, 0.85];
/** A larger piece bends if the bone has less than this of some vertex, as a sleeve that reaches over an elbow does. */
const LEAST_HOLD = 0.4;

interface Piece {
  vertices: number[];
  bounds: Bounds;
  sums: Map<number, number>;
}

function rigidInfluencesOf(
  { vertices, bounds, sums }: Piece,
  weights: SkinWeights,
  size: number,
): Influence[] | undefined {
  if (length(sizeOf(bounds)) < SMALL * size) return [...sums];
  const [bone, sum] = [...sums].reduce((best, each) => (each[1] > best[1] ? each : best));
  const holds = (vertex: number): boolean =>
    influencesOf(weights, vertex).some(([each, weight]) => each === bone && weight >= LEAST_HOLD);
  return sum >= DOMINANT * vertices.length && vertices.every(holds) ? [...sums] : undefined;
}

export function withRigidPieces(weights: SkinWeights, { positions, pieces }: Welded, size: number): SkinWeights {
  const found = new Map<number, Piece>();
  pieces.forEach((leader, vertex) => {
    const piece: Piece = found.get(leader) ?? { vertices: [], bounds: boundsOfPoints([]), sums: new Map() };
    if (piece.vertices.push(vertex) === 1) found.set(leader, piece);
    for (let k = 0; k < 3; k++) {
      piece.bounds.low[k] = Math.min(piece.bounds.low[k], positions[3 * vertex + k]);
      piece.bounds.high[k] = Math.max(piece.bounds.high[k], positions[3 * vertex + k]);
    }
    for (let at = weights.starts[vertex]; at < weights.starts[vertex + 1]; at++)
      piece.sums.set(weights.bones[at], (piece.sums.get(weights.bones[at]) ?? 0) + weights.values[at]);
  });
  const bySize = [...found].sort((a, b) => length(sizeOf(b[1].bounds)) - length(sizeOf(a[1].bounds)));
  const rigid = new Map(bySize.slice(1).map(([leader, piece]) => [leader, rigidInfluencesOf(piece, weights, size)]));
  if (![...rigid.values()].some(Boolean)) return weights;
  return weightsOf(pieces.length, (vertex) => rigid.get(pieces[vertex]) ?? influencesOf(weights, vertex));
}
