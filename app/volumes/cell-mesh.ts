// Labelled cells for a finite-element solver.
import type { LabelVolume } from '../asset/volume-schema.ts';
import { UserError } from '../errors.ts';
import { pointOfPlace } from '../geometry/voxel-grid.ts';
import { codesOf, countLabels } from './labels.ts';

export interface CellMesh {
  kind: 'triangle' | 'tetrahedron' | 'hexahedron';
  /** In the asset's frame. */
  positions: Float64Array;
  /** The nodes of each cell, in VTK's order. */
  indices: Int32Array;
  labels: Uint8Array | Int32Array;
  /** What each label stands for. */
  names: Map<number, string>;
}

const MOST_HEXAHEDRA = 4_000_000;

/** Numbers the nodes that are used from 0. `used` gives each one's former number. */
export function renumbered(nodes: ArrayLike<number>, count: number): { indices: Int32Array; used: number[] } {
  const [numbers, indices, used] = [new Int32Array(count).fill(-1), new Int32Array(nodes.length), [] as number[]];
  for (let at = 0; at < nodes.length; at++) {
    if (numbers[nodes[at]] < 0) numbers[nodes[at]] = used.push(nodes[at]) - 1;
    indices[at] = numbers[nodes[at]];
  }
  return { indices, used };
}

/** A cell for each voxel that is not background. */
export function hexahedraOf(volume: LabelVolume): CellMesh {
  const [nx, ny, nz] = volume.counts;
  const count = volume.labels.length - countLabels(volume.labels)[0];
  if (count > MOST_HEXAHEDRA)
    throw new UserError(
      `"${volume.name}" would have ${count.toLocaleString('en')} cells, and a .vtu gets at most ${MOST_HEXAHEDRA.toLocaleString('en')}. Use larger voxels (--spacing).`,
    );
  const [row, slice] = [nx + 1, (nx + 1) * (ny + 1)];
  const offsets = [0, 1, row + 1, row, slice, slice + 1, slice + row + 1, slice + row];
  const [corners, labels] = [new Int32Array(8 * count), new Int32Array(count)];
  const codes = codesOf(volume);
  for (let voxel = 0, cell = 0; cell < count; voxel++) {
    if (!volume.labels[voxel]) continue;
    const line = Math.floor(voxel / nx);
    const first = (voxel % nx) + row * (line % ny) + slice * Math.floor(line / ny);
    for (let k = 0; k < 8; k++) corners[8 * cell + k] = first + offsets[k];
    labels[cell++] = codes[volume.labels[voxel]];
  }
  const { indices, used } = renumbered(corners, slice * (nz + 1));
  const positions = new Float64Array(3 * used.length);
  used.forEach((corner, node) => {
    const [x, y, z] = [corner % row, Math.floor(corner / row) % (ny + 1), Math.floor(corner / slice)];
    positions.set(pointOfPlace(volume, [x - 0.5, y - 0.5, z - 0.5]), 3 * node);
  });
  const names = new Map(volume.legend.map(({ value, name }) => [codes[value], name]));
  return { kind: 'hexahedron', positions, indices, labels, names };
}
