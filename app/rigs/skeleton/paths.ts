// Cheapest paths between voxels, by Dijkstra's method over all 26 neighbours.
import { Heap } from '../../geometry/heap.ts';
import type { Grid } from '../../geometry/voxel-grid.ts';

export interface Paths {
  /** Infinite where no path leads. */
  costs: Float64Array;
  /** The voxel before each on its path, or -1. */
  previous: Int32Array;
}

/** `tolls` is the cost of a voxel's length of path in each voxel, and infinite where none may pass. */
export function cheapestPaths({ counts: [nx, ny, nz] }: Grid, tolls: Float32Array, sources: number[]): Paths {
  const costs = new Float64Array(tolls.length).fill(Infinity);
  const previous = new Int32Array(tolls.length).fill(-1);
  const [settled, heap] = [new Uint8Array(tolls.length), new Heap()];
  const halfSteps = [0, 1, 2, 3].map((axes) => Math.sqrt(axes) / 2);
  for (const source of sources) heap.push((costs[source] = 0), source);
  while (heap.size) {
    const at = heap.pop();
    if (settled[at]) continue;
    settled[at] = 1;
    const x = at % nx;
    const y = Math.floor(at / nx) % ny;
    const z = Math.floor(at / (nx * ny));
    for (let k = z ? -1 : 0; k <= (z < nz - 1 ? 1 : 0); k++)
      for (let j = y ? -1 : 0; j <= (y < ny - 1 ? 1 : 0); j++)
        for (let i = x ? -1 : 0; i <= (x < nx - 1 ? 1 : 0); i++) {
          const next = at + i + nx * (j + ny * k);
          if (settled[next]) continue;
          const cost = costs[at] + halfSteps[i * i + j * j + k * k] * (tolls[at] + tolls[next]);
          if (!(cost < costs[next])) continue;
          costs[next] = cost;
          previous[next] = at;
          heap.push(cost, next);
        }
  }
  return { costs, previous };
}
