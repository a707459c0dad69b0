// Which voxels an edit may change.
import { BACKGROUND, placeOf, TISSUES, WALL, type Labels, type Tissue } from './grid.ts';
import type { VesselEdit } from './request.ts';

export const redraws = ({ tissues }: VesselEdit, tissue: Tissue): boolean => tissues?.includes(tissue) ?? true;

/** By label: whether the edit may take it away or put it down. */
export const freeLabels = (edit: VesselEdit): boolean[] =>
  [BACKGROUND, ...TISSUES.map((_, index) => index + 1)].map(
    (label) => label === WALL || redraws(edit, label === BACKGROUND ? 'wall' : TISSUES[label - 1]),
  );

export const isInBox = ({ box }: VesselEdit, axis: number, place: number): boolean =>
  !box || (place >= box.low[axis] && place <= box.high[axis]);

/** 1 for each voxel that may change. */
export function editMask({ counts, labels }: Labels, edit: VesselEdit): Uint8Array {
  const [free, mask] = [freeLabels(edit), new Uint8Array(labels.length)];
  const [xs, ys, zs] = counts.map((count, axis) =>
    [...Array(count).keys()].filter((index) => isInBox(edit, axis, placeOf(index, count))),
  );
  for (const z of zs)
    for (const y of ys) {
      const row = counts[0] * (y + counts[1] * z);
      for (const x of xs) if (free[labels[row + x]]) mask[row + x] = 1;
    }
  return mask;
}
