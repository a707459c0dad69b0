// What makes a drawn vessel fit to mesh: one lumen from end to end, wall around it and the calcium, and no crumbs.
import { bridgeBranches, bridgeMain } from './bridge.ts';
import { BACKGROUND, CALCIUM, LUMEN, MM, WALL, type Labels } from './grid.ts';
import { piecesOfLabel, voxelsIn, type Patch } from './patches.ts';
import { seal } from './topology.ts';

const SMALLEST_CALCIUM = 0.03 * MM ** 3;

/** Largest first. */
function piecesWithout(volume: Labels, label: number): Patch[][] {
  const others = new Uint8Array(volume.labels.length);
  for (let at = 0; at < others.length; at++) if (volume.labels[at] !== label) others[at] = 1;
  return piecesOfLabel({ ...volume, labels: others }, 1);
}

const isEnclosed = ({ counts: [nx, ny, nz] }: Labels, piece: Patch[]): boolean =>
  piece.every(
    ({ slice, runs }) =>
      slice > 0 && slice < nz - 1 && runs.every(({ y, from, to }) => y > 0 && y < ny - 1 && from > 0 && to < nx),
  );

/** Whether all the lumen is one piece, which reaches every slice. */
export function hasOneLumen(volume: Labels): boolean {
  const pieces = piecesOfLabel(volume, LUMEN);
  return pieces.length === 1 && new Set(pieces[0].map(({ slice }) => slice)).size === volume.counts[2];
}

/** Works in place, and gives how many voxels it changed: any, or those that `mask` marks, to labels that are `free`. */
export function cleanUp(volume: Labels, mask?: Uint8Array, free?: boolean[]): number {
  const { counts, spacing, labels } = volume;
  const before = labels.slice();
  const put = (voxel: number, label: number): void => {
    if ((!mask || mask[voxel]) && (!free || free[label])) labels[voxel] = label;
  };
  const fill = (pieces: Patch[][], label: number): void => {
    for (const { slice, runs } of pieces.flat())
      for (const { y, from, to } of runs)
        for (let x = from; x < to; x++) put(x + counts[0] * (y + counts[1] * slice), label);
  };
  const enclosed = (pieces: Patch[][]): Patch[][] => pieces.filter((piece) => isEnclosed(volume, piece));
  const voxelVolume = spacing[0] * spacing[1] * spacing[2];

  bridgeMain(volume, put);
  bridgeBranches(volume, put);
  fill(enclosed(piecesWithout(volume, LUMEN)), LUMEN);
  fill(piecesWithout(volume, BACKGROUND).slice(1), BACKGROUND);
  seal(volume, mask);
  fill(piecesOfLabel(volume, LUMEN).slice(1), WALL);
  const crumbs = piecesOfLabel(volume, CALCIUM).filter((piece) => voxelsIn(piece) * voxelVolume < SMALLEST_CALCIUM);
  fill([...crumbs, ...enclosed(piecesOfLabel(volume, BACKGROUND))], WALL);

  let changed = 0;
  for (let at = 0; at < labels.length; at++) if (labels[at] !== before[at]) changed++;
  return changed;
}
