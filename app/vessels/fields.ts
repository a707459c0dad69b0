// How the autoencoder sees a slice: as three shapes, each with its own part of the latent.
import { BACKGROUND, CALCIUM, LUMEN, SIDE, WALL, type Tissue } from './grid.ts';

/** Numbers in a slice's latent for each tissue. */
export const LATENT_WIDTH = 20;
/** The encoder reads the share of each block of this many voxels a side that a shape covers. */
export const BLOCK = 4;
export const BLOCKS = SIDE / BLOCK;

/** The wall's shape is the outside of the whole vessel. */
export const isInShape = (tissue: Tissue, label: number): boolean =>
  tissue === 'wall' ? label !== BACKGROUND : label === (tissue === 'lumen' ? LUMEN : CALCIUM);

/** Slices × tissues × blocks × blocks: how many of a block's voxels lie in the shape. */
export function countBlocks(labels: Uint8Array): Uint8Array {
  const area = BLOCKS * BLOCKS;
  const counts = new Uint8Array((labels.length / SIDE ** 2) * 3 * area);
  for (let row = 0; row < labels.length / SIDE; row++) {
    const first = Math.floor(row / SIDE) * 3 * area + Math.floor((row % SIDE) / BLOCK) * BLOCKS;
    for (let x = 0, voxel = row * SIDE; x < SIDE; x++, voxel++) {
      const label = labels[voxel];
      if (label === BACKGROUND) continue;
      const block = first + Math.floor(x / BLOCK);
      counts[block + 2 * area]++;
      if (label !== WALL) counts[block + (label - 1) * area]++;
    }
  }
  return counts;
}

/** The decoder gives the depth inside each shape. The innermost that holds a voxel names it, and nothing is mended. */
export const labelOf = (lumen: number, calcium: number, wall: number): number =>
  lumen > 0 ? LUMEN : calcium > 0 ? CALCIUM : wall > 0 ? WALL : BACKGROUND;

/** From slices × tissues × side × side. */
export function labelsOf(depths: Float32Array): Uint8Array {
  const area = SIDE * SIDE;
  const labels = new Uint8Array(depths.length / 3);
  for (let first = 0; first < labels.length; first += area)
    for (let voxel = first, at = 3 * first; voxel < first + area; voxel++, at++)
      labels[voxel] = labelOf(depths[at], depths[at + area], depths[at + 2 * area]);
  return labels;
}
