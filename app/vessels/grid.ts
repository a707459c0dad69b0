// The labels of a vessel, and the grid that the networks work in. The vessel runs along z, from its inlet at z = 0.
import type { LabelVolume } from '../asset/volume-schema.ts';

export const [BACKGROUND, LUMEN, CALCIUM, WALL] = [0, 1, 2, 3];

/** In the order of their labels. */
export const TISSUES = ['lumen', 'calcium', 'wall'] as const;
export type Tissue = (typeof TISSUES)[number];

export const VESSEL_LEGEND: LabelVolume['legend'] = [
  { value: LUMEN, name: 'lumen', color: [0.78, 0.13, 0.16] },
  { value: CALCIUM, name: 'calcium', color: [0.96, 0.94, 0.84] },
  { value: WALL, name: 'wall', color: [0.89, 0.62, 0.52] },
];

export const MM = 1e-3;

/** Voxels across a slice, and slices in a generated vessel. */
export const [SIDE, SLICES] = [80, 128];
/** Metres between voxels within a slice, and between slices. */
export const [PITCH, SLICE_PITCH] = [1e-4, 2e-4];
export const [WIDTH, LENGTH] = [SIDE * PITCH, SLICES * SLICE_PITCH];

/** All that measuring needs of a volume. */
export type Labels = Pick<LabelVolume, 'counts' | 'spacing' | 'labels'>;

/** Slices of the networks' grid, centred on the z axis. */
export function vesselVolume(labels: Uint8Array): LabelVolume {
  const corner = (PITCH - WIDTH) / 2;
  return {
    name: 'vessel',
    counts: [SIDE, SIDE, labels.length / SIDE ** 2],
    origin: [corner, corner, SLICE_PITCH / 2],
    spacing: [PITCH, PITCH, SLICE_PITCH],
    labels,
    legend: VESSEL_LEGEND,
  };
}

/** Where a slice's middle lies, from 0 at the inlet to 1 at the outlet. */
export const placeOf = (slice: number, slices: number): number => (slice + 0.5) / slices;
