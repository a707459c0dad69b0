// Where the networks' grid lies in a volume of any size and spacing, so that an edit leaves the user's grid alone.
import type { LabelVolume } from '../asset/volume-schema.ts';
import { UserError } from '../errors.ts';
import { clamp } from '../geometry/vector.ts';
import { formatQuantity } from '../units.ts';
import { labelSampler } from '../volumes/resample.ts';
import type { Anatomy } from './anatomy.ts';
import { LUMEN, MM, PITCH, SIDE, SLICE_PITCH, vesselVolume, WALL, WIDTH } from './grid.ts';
import { FINE_MM } from './measures.ts';
import { SLAB } from './networks.ts';

const MOST_SLICES = 1024;
/** The networks have seen no lumen farther from the middle of a slice, or any wider. */
export const [FARTHEST_CENTRE, WIDEST_LUMEN] = [2 * MM, 6 * MM];

export interface Window {
  slices: number;
  /** Its middle, in metres from the middle of the volume's slices. */
  offset: [number, number];
  /** The volume's slices that hold the vessel, up to but not including the second. */
  span: [number, number];
  /** Metres along the volume's z at which it starts, and the volume's own length. */
  start: number;
  length: number;
}

export const wholeWindow = (slices: number): Window => ({
  slices,
  offset: [0, 0],
  span: [0, slices],
  start: 0,
  length: slices * SLICE_PITCH,
});

const isNear = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-4;

export function windowOf(volume: LabelVolume, { skeleton, curves, length }: Anatomy): Window {
  const { name, counts, spacing, labels } = volume;
  const refuse = (cause: string): never => {
    throw new UserError(`"${name}" cannot be edited: ${cause}.`);
  };
  const foreign = labels.find((label) => label > WALL);
  if (foreign) refuse(`it has the label ${foreign}, and a vessel has only 1 (lumen), 2 (calcium) and 3 (wall)`);
  if (!labels.includes(LUMEN)) refuse('it has no lumen (label 1)');
  const sliceOf = (voxel: number): number => Math.floor(voxel / counts[0] / counts[1]);
  const span: Window['span'] = [sliceOf(labels.indexOf(LUMEN)), sliceOf(labels.lastIndexOf(LUMEN)) + 1];
  const filled = Math.max(2 * SLAB, Math.round(((span[1] - span[0]) * spacing[2]) / SLICE_PITCH));
  const shown = (metres: number): string => formatQuantity(metres, FINE_MM);
  const width = 2 * Math.sqrt(curves.lumenArea.reduce((a, b) => Math.max(a, b)) / Math.PI);
  if (width > WIDEST_LUMEN)
    refuse(
      `its lumen is ${shown(width)} wide, and the models know coronary arteries of up to ${shown(WIDEST_LUMEN)}. Check its spacing, and that it runs along z`,
    );
  if (filled > MOST_SLICES) refuse(`it is longer than ${shown(MOST_SLICES * SLICE_PITCH)}`);

  const offset = (['x', 'y'] as const).map((name, axis) => {
    const places = skeleton.centreline.map((point) => point[name]);
    const [low, high] = [places.reduce((a, b) => Math.min(a, b)), places.reduce((a, b) => Math.max(a, b))];
    if (high - low > 2 * FARTHEST_CENTRE)
      refuse(`it winds by ${shown(high - low)} in ${name}. It must run along z, within ${shown(2 * FARTHEST_CENTRE)}`);
    const fits = counts[axis] === SIDE && isNear(spacing[axis], PITCH) && Math.max(high, -low) <= FARTHEST_CENTRE;
    // By whole voxels, so that a volume of the networks' own pitch is copied and not blurred.
    const parity = ((counts[axis] - SIDE) % 2) / 2;
    return fits ? 0 : (Math.round((low + high) / 2 / spacing[axis] - parity) + parity) * spacing[axis];
  }) as [number, number];
  return { slices: SLAB * Math.ceil(filled / SLAB), offset, span, start: span[0] * spacing[2], length };
}

/** Where a slice of the window lies along the volume, from 0 to 1. */
export const placeInVolume = ({ start, length }: Window, slice: number): number =>
  Math.min(1, (start + (slice + 0.5) * SLICE_PITCH) / length);

/** The same across the volume, along x or y. */
export const placeAcross = (
  { counts, spacing }: LabelVolume,
  { offset }: Window,
  axis: number,
  index: number,
): number => 0.5 + (offset[axis] + (index + 0.5) * PITCH - WIDTH / 2) / (counts[axis] * spacing[axis]);

/** Rounding errors must not mix in a neighbour. */
const snapped = (place: number): number => (Math.abs(place - Math.round(place)) < 1e-2 ? Math.round(place) : place);

const placesOf = (count: number, placeOf: (index: number) => number): number[] =>
  Array.from({ length: count }, (_, index) => snapped(placeOf(index)));

/** The volume's labels on the networks' grid. Slices past its end repeat the last. */
export function cutOut(volume: LabelVolume, window: Window): Uint8Array {
  const { counts } = volume;
  const [xs, ys] = [0, 1].map((axis) =>
    placesOf(SIDE, (i) => placeAcross(volume, window, axis, i) * counts[axis] - 0.5),
  );
  const zs = placesOf(window.slices, (slice) =>
    clamp(placeInVolume(window, slice) * counts[2] - 0.5, window.span[0], window.span[1] - 1),
  );
  const [labelAt, labels] = [labelSampler(volume), new Uint8Array(window.slices * SIDE ** 2)];
  let at = 0;
  for (const z of zs) for (const y of ys) for (const x of xs) labels[at++] = labelAt(x, y, z);
  return labels;
}

/** Calls `put` with the label that the window has drawn at each voxel of the volume that it covers and `mask` marks. */
export function pasteBack(
  { counts, spacing }: LabelVolume,
  { slices, offset, span, start }: Window,
  drawn: Uint8Array,
  mask: Uint8Array,
  put: (voxel: number, label: number) => void,
): void {
  const [xs, ys] = [0, 1].map((axis) =>
    placesOf(
      counts[axis],
      (i) => ((i + 0.5 - counts[axis] / 2) * spacing[axis] - offset[axis] + WIDTH / 2) / PITCH - 0.5,
    ),
  );
  const [columns, rows] = [xs, ys].map((all) => [...all.keys()].filter((i) => all[i] >= -0.5 && all[i] <= SIDE - 0.5));
  const labelAt = labelSampler(vesselVolume(drawn));
  for (let k = span[0]; k < span[1]; k++) {
    const z = snapped(clamp(((k + 0.5) * spacing[2] - start) / SLICE_PITCH - 0.5, 0, slices - 1));
    for (const j of rows)
      for (const i of columns) {
        const voxel = i + counts[0] * (j + counts[1] * k);
        if (mask[voxel]) put(voxel, labelAt(xs[i], ys[j], z));
      }
  }
}
