// What makes a drawn vessel fit to mesh: one lumen from end to end, wall around it and the calcium, and no crumbs.
import { BACKGROUND, CALCIUM, LUMEN, MM, WALL, type Labels } from './grid.ts';
import { lumenTree } from './lumen-tree.ts';
import { patchesOf, piecesOf, voxelsIn, type Patch } from './patches.ts';
import { seal } from './topology.ts';

const CHANNEL_RADIUS = 0.25 * MM;
const SMALLEST_CALCIUM = 0.03 * MM ** 3;

const piecesOfLabel = (volume: Labels, label: number): Patch[][] =>
  piecesOf(patchesOf(volume, label).flat()).sort((a, b) => voxelsIn(b) - voxelsIn(a));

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

/** Wherever the main lumen breaks off, a narrow channel carries it on. */
function bridge(volume: Labels, put: (voxel: number, label: number) => void): void {
  const [[nx, ny, nz], [dx, dy]] = [volume.counts, volume.spacing];
  const radius = Math.max(CHANNEL_RADIUS, dx, dy);
  const carve = (slice: number, [fromX, fromY]: number[], [toX, toY]: number[]): void => {
    const steps = Math.ceil(Math.hypot(toX - fromX, toY - fromY) / (radius / 2)) || 1;
    for (let step = 0; step <= steps; step++) {
      const [x, y] = [fromX + ((toX - fromX) * step) / steps, fromY + ((toY - fromY) * step) / steps];
      for (let j = Math.max(0, Math.ceil((y - radius) / dy)); j < ny && j * dy <= y + radius; j++)
        for (let i = Math.max(0, Math.ceil((x - radius) / dx)); i < nx && i * dx <= x + radius; i++)
          if (Math.hypot(i * dx - x, j * dy - y) <= radius) put(i + nx * (j + ny * slice), LUMEN);
    }
  };
  const chain = lumenTree(volume).main.filter((patch) => patch !== undefined);
  if (!chain.length) return;
  const [first, last] = [chain[0], chain[chain.length - 1]];
  if (first.slice > 0) for (let slice = 0; slice <= first.slice; slice++) carve(slice, first.centre, first.centre);
  if (last.slice < nz - 1) for (let slice = last.slice; slice < nz; slice++) carve(slice, last.centre, last.centre);
  chain.slice(1).forEach((to, index) => {
    const from = chain[index];
    if (to.touching.has(from)) return;
    const centreAt = (slice: number): number[] => {
      const share = Math.min(1, (slice - from.slice) / (to.slice - from.slice));
      return from.centre.map((start, axis) => start + (to.centre[axis] - start) * share);
    };
    for (let slice = from.slice; slice <= to.slice; slice++) carve(slice, centreAt(slice), centreAt(slice + 1));
  });
}

/** Works in place, on the voxels that `mask` marks or else on all. Gives how many it changed. */
export function cleanUp(volume: Labels, mask?: Uint8Array): number {
  const { counts, spacing, labels } = volume;
  const before = labels.slice();
  const put = (voxel: number, label: number): void => {
    if (!mask || mask[voxel]) labels[voxel] = label;
  };
  const fill = (pieces: Patch[][], label: number): void => {
    for (const { slice, runs } of pieces.flat())
      for (const { y, from, to } of runs)
        for (let x = from; x < to; x++) put(x + counts[0] * (y + counts[1] * slice), label);
  };
  const enclosed = (pieces: Patch[][]): Patch[][] => pieces.filter((piece) => isEnclosed(volume, piece));
  const voxelVolume = spacing[0] * spacing[1] * spacing[2];

  bridge(volume, put);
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
