import { length, mainAxis } from '../geometry/vector.ts';
import { MILLIMETRE, type VoxelImage } from './image.ts';
import { contentOf } from './labels.ts';

export interface ImageSummary {
  kind: 'labels' | 'grey levels';
  /** With a fourth figure for a series. */
  size: number[];
  type: string;
  spacingMm: number[];
  /** The side of the patient that each axis runs towards, such as "RAS". */
  orientation: string;
  range: [number, number];
  voxelSum: number;
  labels: { value: number; name: string; voxels: number; volumeMm3: number }[];
}

const SIDES = ['RL', 'AP', 'IS'];

export function summaryOf(image: VoxelImage): ImageSummary {
  const { counts, frames, type, steps, values, names } = image;
  let [low, high, voxelSum] = [Infinity, -Infinity, 0];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < low) low = values[at];
    if (values[at] > high) high = values[at];
    voxelSum += values[at] || 0;
  }
  const rounded = (value: number): number => Number(value.toPrecision(6));
  const [x, y, z] = steps.map((step) => rounded(length(step) / MILLIMETRE));
  const content = contentOf(image);
  return {
    kind: content.kind,
    size: frames > 1 ? [...counts, frames] : counts,
    type,
    spacingMm: [x, y, z],
    orientation: steps.map((step) => SIDES[mainAxis(step)][Number(step[mainAxis(step)] > 0)]).join(''),
    range: [low, high],
    voxelSum,
    labels: Array.from(content.kind === 'labels' ? content.voxels : [], ([value, voxels]) => ({
      value,
      name: names.get(value)?.name ?? '',
      voxels,
      volumeMm3: rounded(voxels * x * y * z),
    })),
  };
}
