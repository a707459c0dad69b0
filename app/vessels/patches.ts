// Connected regions of one label. Voxels are neighbours when they share a face.
import type { Labels } from './grid.ts';

/** Neighbouring voxels in a row, up to but not including `to`. */
interface Run {
  y: number;
  from: number;
  to: number;
}

/** A connected region within one slice. Its centre is in metres from the first voxel's. */
export interface Patch {
  slice: number;
  runs: Run[];
  /** How many voxels it has. */
  size: number;
  centre: [number, number];
  /** Those that it overlaps in the slices on either side. */
  touching: Set<Patch>;
}

const overlap = (a: Run, b: Run): boolean => a.from < b.to && b.from < a.to;

/** Row by row. */
function runsIn(slice: Uint8Array, width: number, label: number): Run[][] {
  const rows: Run[][] = [];
  for (let at = slice.indexOf(label); at >= 0; at = slice.indexOf(label, at)) {
    const [y, from] = [Math.floor(at / width), at % width];
    while (at < (y + 1) * width && slice[at] === label) at++;
    (rows[y] ??= []).push({ y, from, to: at - y * width });
  }
  return rows;
}

/** Slice by slice. */
export function patchesOf({ counts: [nx, ny, nz], spacing, labels }: Labels, label: number): Patch[][] {
  let below = { rows: [] as Run[][], owners: new Map<Run, Patch>() };
  return Array.from({ length: nz }, (_, slice) => {
    const rows = runsIn(labels.subarray(slice * nx * ny, (slice + 1) * nx * ny), nx, label);
    const [owners, patches] = [new Map<Run, Patch>(), [] as Patch[]];
    for (const seed of rows.flat()) {
      if (owners.has(seed)) continue;
      const patch: Patch = { slice, runs: [seed], size: 0, centre: [0, 0], touching: new Set() };
      owners.set(seed, patch);
      let [sumX, sumY] = [0, 0];
      for (const run of patch.runs) {
        patch.size += run.to - run.from;
        sumX += ((run.to - run.from) * (run.from + run.to - 1)) / 2;
        sumY += (run.to - run.from) * run.y;
        for (let y = Math.abs(run.y - 1); y <= run.y + 1; y += 2)
          for (const other of rows[y] ?? [])
            if (overlap(run, other) && !owners.has(other)) {
              owners.set(other, patch);
              patch.runs.push(other);
            }
        for (const other of below.rows[run.y] ?? []) {
          const owner = overlap(run, other) && below.owners.get(other);
          if (owner) patch.touching.add(owner);
        }
      }
      for (const other of patch.touching) other.touching.add(patch);
      patch.centre = [(spacing[0] * sumX) / patch.size, (spacing[1] * sumY) / patch.size];
      patches.push(patch);
    }
    below = { rows, owners };
    return patches;
  });
}

/** Visits each of a patch's voxels, in metres from `centre`. */
export function eachVoxel(
  { runs }: Patch,
  [dx, dy]: number[],
  centre: [number, number],
  visit: (x: number, y: number) => void,
): void {
  for (const { y, from, to } of runs) for (let x = from; x < to; x++) visit(x * dx - centre[0], y * dy - centre[1]);
}

/** The patches, in groups that touch from slice to slice. */
export function piecesOf(patches: Patch[]): Patch[][] {
  const left = new Set(patches);
  const pieces: Patch[][] = [];
  for (const seed of left) {
    const piece = [seed];
    left.delete(seed);
    for (const patch of piece) for (const other of patch.touching) if (left.delete(other)) piece.push(other);
    pieces.push(piece);
  }
  return pieces;
}

export const voxelsIn = (piece: Patch[]): number => piece.reduce((sum, patch) => sum + patch.size, 0);

/** Largest first. */
export const piecesOfLabel = (volume: Labels, label: number): Patch[][] =>
  piecesOf(patchesOf(volume, label).flat()).sort((a, b) => voxelsIn(b) - voxelsIn(a));
