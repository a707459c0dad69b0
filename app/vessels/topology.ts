// Lumen and calcium must touch nothing but wall. The faces of the volume are open: they are inlets and outlets.
import { BACKGROUND, CALCIUM, LUMEN, WALL, type Labels } from './grid.ts';

/** How many slices hold a voxel of the tissue with another than wall among its eight neighbours in the slice. */
export interface Violations {
  lumen: number;
  calcium: number;
}

/** Calls `touch` for each voxel of the tissue and each neighbour that is neither it nor wall. */
function findContacts(
  { counts: [nx, ny], labels }: Labels,
  tissue: number,
  acrossSlices: boolean,
  touch: (voxel: number, neighbour: number) => void,
): void {
  const area = nx * ny;
  const look = (voxel: number, neighbour: number): void => {
    if (labels[neighbour] !== tissue && labels[neighbour] !== WALL) touch(voxel, neighbour);
  };
  const lookAround = (voxel: number): void => {
    const x = voxel % nx;
    const y = ((voxel - x) / nx) % ny;
    for (let up = y ? -nx : 0; up <= (y < ny - 1 ? nx : 0); up += nx)
      for (let across = x ? -1 : 0; across <= (x < nx - 1 ? 1 : 0); across++) look(voxel, voxel + up + across);
    if (acrossSlices && voxel >= area) look(voxel, voxel - area);
    if (acrossSlices && voxel + area < labels.length) look(voxel, voxel + area);
  };
  const reach = acrossSlices ? area : 0;
  for (let at = labels.indexOf(tissue); at >= 0; at = labels.indexOf(tissue, at))
    for (; labels[at] === tissue; at++) {
      // The wall's label has the bits of both tissues, so one test clears nearly every voxel.
      const before = labels[at - nx - 1] & labels[at - nx] & labels[at - nx + 1] & labels[at - 1] & labels[at - reach];
      const after = labels[at + nx - 1] & labels[at + nx] & labels[at + nx + 1] & labels[at + 1] & labels[at + reach];
      if (!(before & after & tissue)) lookAround(at);
    }
}

export function violationsOf(volume: Labels): Violations {
  const [lumen, calcium] = [LUMEN, CALCIUM].map((tissue) => {
    const slices = new Set<number>();
    findContacts(volume, tissue, false, (voxel) => slices.add(Math.floor(voxel / volume.counts[0] / volume.counts[1])));
    return slices.size;
  });
  return { lumen, calcium };
}

/**
 * Puts wall between the tissues, within slices and from one to the next. Calcium yields first, then background, and
 * lumen last. Only the voxels that `mask` marks may change.
 */
export function seal(volume: Labels, mask?: Uint8Array): void {
  const { labels } = volume;
  const isFree = (voxel: number): boolean => !mask || mask[voxel] > 0;
  findContacts(volume, CALCIUM, true, (voxel, neighbour) => {
    if (isFree(voxel)) labels[voxel] = WALL;
    else if (isFree(neighbour)) labels[neighbour] = WALL;
  });
  findContacts(volume, LUMEN, true, (voxel, neighbour) => {
    if (labels[neighbour] === BACKGROUND && isFree(neighbour)) labels[neighbour] = WALL;
    else if (isFree(voxel)) labels[voxel] = WALL;
  });
}
