// A smooth field from a mask: the least bent one that leaves every voxel's centre on its own side (Lempitsky, 2010).
import { clamp, type Vec3 } from './vector.ts';

/** Before and after the field is given back what blurring took from narrow shapes. */
const ROUNDS = [12, 6];
/** How much the field changes in a voxel, at the surface. */
const SLOPE = 0.5;
/** Only the voxels whose blurred value is nearer to zero than this are worked on. */
const BAND = 0.9;
/** How far from zero a voxel must stay. It is more where blurring would have wiped out a thin feature. */
const [LEAST_MARGIN, MOST_MARGIN] = [0.02, 0.3];

/** A binomial filter of nine taps along one axis. Beyond the grid, the last value holds. */
function blurAlong(field: Float32Array, count: number, stride: number): void {
  const line = new Float32Array(count + 8);
  for (let block = 0; block < field.length; block += count * stride)
    for (let start = block; start < block + stride; start++) {
      let varies = false;
      for (let at = 0; at < count; at++)
        if ((line[at + 4] = field[start + at * stride]) !== field[start]) varies = true;
      if (!varies) continue;
      for (let at = 0; at < 4; at++) {
        line[at] = line[4];
        line[count + 4 + at] = line[count + 3];
      }
      for (let at = 0; at < count; at++) {
        const near = 70 * line[at + 4] + 56 * (line[at + 3] + line[at + 5]) + 28 * (line[at + 2] + line[at + 6]);
        field[start + at * stride] = (near + 8 * (line[at + 1] + line[at + 7]) + line[at] + line[at + 8]) / 256;
      }
    }
}

function blur(field: Float32Array, [nx, ny, nz]: Vec3): void {
  blurAlong(field, nx, 1);
  blurAlong(field, ny, nx);
  blurAlong(field, nz, nx * ny);
}

/** Moves the surface by as much as it holds less or more than the voxels nearby. */
function restoreVolume(field: Float32Array, counts: Vec3, band: Int32Array, limits: Float32Array): void {
  const lost = new Float32Array(field.length);
  band.forEach((at, k) => (lost[at] = clamp((2 * field[at]) / SLOPE, -1, 1) - Math.sign(limits[k])));
  blur(lost, counts);
  // Outside the band it must not change a sign.
  for (let at = 0; at < field.length; at++) field[at] -= clamp(lost[at], -BAND / 2, BAND / 2);
}

/** `limits` are the values that each voxel must reach. `axes` has a bit for each along which it has all neighbours. */
function unbend(field: Float32Array, [nx, ny]: Vec3, band: Int32Array, limits: Float32Array, axes: Uint8Array): void {
  const strides = Int32Array.of(1, nx, nx * ny);
  for (let k = 0; k < band.length; k++) {
    const at = band[k];
    let sum = 0;
    let weight = 0;
    for (let axis = 0; axis < 3; axis++) {
      if (!(axes[k] & (1 << axis))) continue;
      const step = strides[axis];
      sum += 4 * (field[at - step] + field[at + step]) - field[at - 2 * step] - field[at + 2 * step];
      weight += 6;
    }
    const value = weight ? sum / weight : field[at];
    field[at] = (value - limits[k]) * limits[k] > 0 ? value : limits[k];
  }
}

/** Negative exactly where `mask` is 1, and about -1 or 1 a few voxels from the surface. */
export function fieldOfMask(counts: Vec3, mask: Uint8Array): Float32Array {
  const [nx, ny, nz] = counts;
  const field = new Float32Array(mask.length);
  for (let at = 0; at < field.length; at++) field[at] = 1 - 2 * mask[at];
  blur(field, counts);

  const found: number[] = [];
  for (let at = 0; at < field.length; at++) if (field[at] * (1 - 2 * mask[at]) < BAND) found.push(at);
  const band = Int32Array.from(found);
  const [limits, axes] = [new Float32Array(band.length), new Uint8Array(band.length)];
  const isClear = (at: number, count: number): number => Number(at >= 2 && at < count - 2);
  for (let k = 0; k < band.length; k++) {
    const [at, side] = [band[k], 1 - 2 * mask[band[k]]];
    const row = Math.floor(at / nx);
    limits[k] = side * Math.min(Math.max(-0.5 * side * field[at], LEAST_MARGIN), MOST_MARGIN);
    axes[k] = isClear(at % nx, nx) + 2 * isClear(row % ny, ny) + 4 * isClear(Math.floor(row / ny), nz);
  }
  for (let round = 0; round < ROUNDS[0] + ROUNDS[1]; round++) {
    if (round === ROUNDS[0]) restoreVolume(field, counts, band, limits);
    unbend(field, counts, band, limits, axes);
  }
  return field;
}
