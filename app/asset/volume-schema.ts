import { z } from 'zod';
import { bytes, fraction, name, quat, size, vec3 } from './values.ts';

const count = z.int().positive();

const legendEntrySchema = z.object({
  value: z.int().min(1).max(255),
  name,
  /** sRGB. */
  color: z.tuple([fraction, fraction, fraction]),
  /** The label's number in files, where that is not `value`, since it does not fit a byte. */
  code: z.int32().optional(),
});

/** A label for each voxel, with x running fastest and then y. 0 is the background. */
export const volumeSchema = z
  .object({
    name,
    counts: z.tuple([count, count, count]),
    /** The centre of the first voxel, in the asset's frame. */
    origin: vec3,
    spacing: size,
    /** Turns the grid's axes about `origin`. Left out, they are the asset's. */
    rotation: quat.optional(),
    /** It came from a file with left-handed axes, whose x runs the other way. Exports restore that order. */
    mirrored: z.boolean().optional(),
    labels: bytes,
    legend: z.array(legendEntrySchema),
  })
  .refine(({ counts: [x, y, z], labels }) => labels.length === x * y * z, 'must have a label for every voxel');

export type LabelVolume = z.infer<typeof volumeSchema>;
export type LegendEntry = z.infer<typeof legendEntrySchema>;
