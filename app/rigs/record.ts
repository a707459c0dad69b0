// What a project stores of its rig. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';
import { fraction, isUnit, name, number, vec3 } from '../asset/values.ts';

export const rigRecordSchema = z.object({
  version: z.literal(1),
  /** Present if the skeleton was predicted. */
  granularity: fraction.optional(),
  /** The plane that joints are mirrored across: the points whose dot product with `normal` is `offset`. */
  symmetry: z.object({ normal: vec3.refine(isUnit, 'must have length 1'), offset: number }).optional(),
  /** The ids of the joints that get no weight, such as an animator's controls. */
  passive: z.array(name),
  /** A hash of the skeleton that the weights were made for. */
  boundTo: z.int(),
});

export type RigRecord = z.infer<typeof rigRecordSchema>;
