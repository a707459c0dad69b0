// The hourglass convolves only cells that touch the shape, so it is told which cells neighbour which, at each level.
import type { Vec3 } from '../../geometry/vector.ts';
import { SKELETON_ENCODING, type Features } from './features.ts';

/** A cell's 27 neighbours, the cell that holds it on the next level, and the 8 that it holds on the level before. */
export const LINKS = 36;
const [PARENT, CHILDREN] = [27, 28];

/** `LINKS` for each cell, finest level first. They are rows counted from 1, and 0 is empty space. */
export function linksOf({ cellGrid, cells }: Pick<Features, 'cellGrid' | 'cells'>): Float32Array[] {
  const levels: Float32Array[] = [];
  let [counts, active, children] = [cellGrid.counts, cells, [] as number[]];
  for (let level = 0; level < SKELETON_ENCODING.blockRows.length; level++) {
    const [nx, ny, nz] = counts;
    const rows = new Int32Array(nx * ny * nz);
    active.forEach((cell, row) => (rows[cell] = row + 1));
    const half = counts.map((count) => Math.ceil(count / 2)) as Vec3;
    const [parentRows, parents, held] = [new Int32Array(half[0] * half[1] * half[2]), [] as number[], [] as number[]];
    const links = new Float32Array(LINKS * active.length);
    for (let row = 0; row < active.length; row++) {
      const x = active[row] % nx;
      const y = Math.floor(active[row] / nx) % ny;
      const z = Math.floor(active[row] / (nx * ny));
      for (let k = z - 1, at = LINKS * row; k <= z + 1; k++)
        for (let j = y - 1; j <= y + 1; j++)
          for (let i = x - 1; i <= x + 1; i++, at++)
            if (i >= 0 && j >= 0 && k >= 0 && i < nx && j < ny && k < nz) links[at] = rows[i + nx * (j + ny * k)];
      const parent = (x >> 1) + half[0] * ((y >> 1) + half[1] * (z >> 1));
      if (!parentRows[parent]) {
        parentRows[parent] = parents.push(parent);
        held.push(0, 0, 0, 0, 0, 0, 0, 0);
      }
      held[8 * (parentRows[parent] - 1) + (x & 1) + 2 * (y & 1) + 4 * (z & 1)] = row + 1;
      // Above the coarsest level is the whole character.
      links[LINKS * row + PARENT] = level + 1 < SKELETON_ENCODING.blockRows.length ? parentRows[parent] : 1;
      if (level)
        for (let child = 0; child < 8; child++) links[LINKS * row + CHILDREN + child] = children[8 * row + child];
    }
    levels.push(links);
    [counts, active, children] = [half, parents, held];
  }
  return levels;
}
