// Pictures of a cut through a volume.
import type { LabelVolume } from '../asset/volume-schema.ts';
import { boundsOfPoints, cornersOf, type Bounds } from '../geometry/bounds.ts';
import { add, scale, subtract, vec3, type Vec3 } from '../geometry/vector.ts';
import { placeOfPoint, pointOfPlace, type TurnedGrid } from '../geometry/voxel-grid.ts';
import { labelSampler } from './resample.ts';

/** A rectangle in the asset's frame, and how many pixels are wanted of it. */
export interface SlicePlane {
  /** The top left corner, and the whole top and left edges from it. */
  corner: Vec3;
  across: Vec3;
  down: Vec3;
  width: number;
  height: number;
}

/** Of any size: it is stretched to fit. */
export interface SliceImage {
  width: number;
  height: number;
  /** RGBA, from the top left, row by row. */
  pixels: Uint8ClampedArray;
}

/** The middle of a pixel. */
export const pointOfPixel = ({ corner, across, down, width, height }: SlicePlane, column: number, row: number): Vec3 =>
  add(corner, add(scale(across, (column + 0.5) / width), scale(down, (row + 0.5) / height)));

export const boundsOfGrid = (grid: TurnedGrid): Bounds =>
  boundsOfPoints(
    cornersOf({ low: [-0.5, -0.5, -0.5], high: vec3((axis) => grid.counts[axis] - 0.5) }).map((place) =>
      pointOfPlace(grid, place),
    ),
  );

/** Each label in its colour, on a clear background. `bend` moves each column, for a cut that follows a curve. */
export function labelImage(volume: LabelVolume, plane: SlicePlane, bend?: (share: number) => Vec3): SliceImage {
  const { width, height } = plane;
  const palette = new Uint8ClampedArray(4 * 256);
  for (const { value, color } of volume.legend) palette.set([...scale(color, 255), 255], 4 * value);
  const [colors, words] = [new Uint32Array(palette.buffer), new Uint32Array(width * height)];
  const labelAt = labelSampler(volume);
  const placeOf = (column: number, row: number): Vec3 =>
    placeOfPoint(volume, add(pointOfPixel(plane, column, row), bend?.((column + 0.5) / width) ?? [0, 0, 0]));
  const [dx, dy, dz] = subtract(placeOf(0, 1), placeOf(0, 0));
  for (let column = 0; column < width; column++) {
    const [x, y, z] = placeOf(column, 0);
    for (let row = 0; row < height; row++)
      words[row * width + column] = colors[labelAt(x + row * dx, y + row * dy, z + row * dz)];
  }
  return { width, height, pixels: new Uint8ClampedArray(words.buffer) };
}
