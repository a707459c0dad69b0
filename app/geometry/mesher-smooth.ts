// Taubin's smoothing, which does not shrink, on a leash that keeps each vertex by the grid edge that it came from.
import type { Crossings } from './mesher-march.ts';
import type { Vec3 } from './vector.ts';

const [SHRINK, SWELL] = [0.65, -0.67];
/** In voxels: how far from the middle of its edge a vertex may go, along any axis. */
const LEASH = 0.47;
/** The share of its way that a vertex goes back, so that those which were pulled together stay distinct. */
const KEPT = 0.03;

interface Neighbours {
  starts: Uint32Array;
  vertices: Uint32Array;
}

/** In a closed mesh each neighbour follows a vertex in exactly one triangle. A cap does not pull on its rim. */
function neighboursOf(indices: Uint32Array, isCap: Uint8Array): Neighbours {
  const starts = new Uint32Array(isCap.length + 2);
  const vertices = new Uint32Array(indices.length);
  for (let at = 0; at < indices.length; at++)
    if (isCap[indices[at]] >= isCap[indices[at % 3 === 2 ? at - 2 : at + 1]]) starts[indices[at] + 2]++;
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
  for (let at = 0; at < indices.length; at++) {
    const next = indices[at % 3 === 2 ? at - 2 : at + 1];
    if (isCap[indices[at]] >= isCap[next]) vertices[starts[indices[at] + 1]++] = 3 * next;
  }
  return { starts, vertices };
}

function relax(from: Float32Array, to: Float32Array, { starts, vertices }: Neighbours, factor: number): void {
  for (let vertex = 0, at = 0; at < from.length; vertex++, at += 3) {
    let x = 0;
    let y = 0;
    let z = 0;
    const end = starts[vertex + 1];
    for (let k = starts[vertex]; k < end; k++) {
      const other = vertices[k];
      x += from[other];
      y += from[other + 1];
      z += from[other + 2];
    }
    const count = end - starts[vertex];
    const share = count ? factor / count : 0;
    const kept = 1 - share * count;
    to[at] = kept * from[at] + share * x;
    to[at + 1] = kept * from[at + 1] + share * y;
    to[at + 2] = kept * from[at + 2] + share * z;
  }
}

/** `points` are in voxels, and are changed in place. */
export function smooth(counts: Vec3, mask: Uint8Array, found: Crossings, points: Float32Array, passes: number): void {
  const { edges, indices } = found;
  const strides = [1, counts[0], counts[0] * counts[1]];
  const [start, lows, highs, halfway] = [points.slice(), points.slice(), points.slice(), points.slice()];
  const isCap = new Uint8Array(points.length / 3);
  for (let vertex = 0; vertex < isCap.length; vertex++) {
    const along = edges[4 * vertex + 3] >> 1;
    const way = edges[4 * vertex + 3] & 1 ? 1 : -1;
    const voxel = edges[4 * vertex] + strides[1] * edges[4 * vertex + 1] + strides[2] * edges[4 * vertex + 2];
    for (let axis = 0; axis < 3; axis++) {
      const at = 3 * vertex + axis;
      const home = edges[4 * vertex + axis];
      const last = counts[axis] - 1;
      if (points[at] === -0.5 || points[at] === last + 0.5) {
        if (axis === along) isCap[vertex] = 1;
      } else if (axis !== along) {
        lows[at] = home - LEASH;
        highs[at] = home + LEASH;
      } else {
        // What is one voxel thick keeps its thickness, be it a sheet or a gap.
        const step = way * strides[axis];
        const isSheet = home - way >= 0 && home - way <= last && !mask[voxel - step];
        const isGap = home + 2 * way >= 0 && home + 2 * way <= last && mask[voxel + 2 * step];
        const inmost = home + way * (isSheet ? 0.5 : 0.5 - LEASH);
        const outmost = home + way * (isGap ? 0.5 : 0.5 + LEASH);
        lows[at] = Math.min(inmost, outmost);
        highs[at] = Math.max(inmost, outmost);
      }
    }
  }
  const neighbours = neighboursOf(indices, isCap);
  for (let pass = 0; pass < passes; pass++) {
    relax(points, halfway, neighbours, SHRINK);
    relax(halfway, points, neighbours, SWELL);
    for (let at = 0; at < points.length; at++)
      if (points[at] < lows[at]) points[at] = lows[at];
      else if (points[at] > highs[at]) points[at] = highs[at];
  }
  for (let at = 0; at < points.length; at++) points[at] += KEPT * (start[at] - points[at]);
}
