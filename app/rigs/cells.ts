// Some of a grid's voxels, numbered from zero, so that work on them costs nothing for the rest.
import type { Grid } from '../geometry/voxel-grid.ts';

export interface Cells {
  grid: Grid;
  /** Each cell's voxel. */
  voxels: Int32Array;
  /** Each voxel's cell, or -1. */
  slots: Int32Array;
}

/** The grid's outermost voxels are left out, so that every cell has all its neighbours in the grid. */
export function cellsOf(grid: Grid, flags?: ArrayLike<number>): Cells {
  const [nx, ny, nz] = grid.counts;
  const slots = new Int32Array(nx * ny * nz).fill(-1);
  const voxels: number[] = [];
  for (let z = 1; z < nz - 1; z++)
    for (let y = 1; y < ny - 1; y++)
      for (let x = 1, voxel = 1 + nx * (y + ny * z); x < nx - 1; x++, voxel++)
        if (!flags || flags[voxel]) slots[voxel] = voxels.push(voxel) - 1;
  return { grid, voxels: Int32Array.from(voxels), slots };
}

/** What to add to a voxel's index to reach those that share a face with it. */
export const faceSteps = ({ counts: [nx, ny] }: Grid): number[] => [-1, 1, -nx, nx, -nx * ny, nx * ny];

/** Visits voxels outwards from `sources`, face by face. `enter` says whether the walk goes on through a voxel. */
export function spread(grid: Grid, sources: Iterable<number>, enter: (voxel: number, from: number) => boolean): void {
  const total = grid.counts[0] * grid.counts[1] * grid.counts[2];
  const [seen, queue, steps] = [new Uint8Array(total), new Int32Array(total), faceSteps(grid)];
  const [nx, ny, nz] = grid.counts;
  let end = 0;
  for (const voxel of sources) if (!seen[voxel]) seen[(queue[end++] = voxel)] = 1;
  for (let next = 0; next < end; next++) {
    const from = queue[next];
    for (let face = 0; face < 6; face++) {
      const count = face < 2 ? nx : face < 4 ? ny : nz;
      const along = Math.floor(from / steps[face | 1]) % count;
      const voxel = from + steps[face];
      if (along === (face & 1 ? count - 1 : 0) || seen[voxel]) continue;
      seen[voxel] = 1;
      if (enter(voxel, from)) queue[end++] = voxel;
    }
  }
}
