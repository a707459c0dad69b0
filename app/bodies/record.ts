// What a project stores of its body. The document's schema imports this file, so it imports no model code.
import { z } from 'zod';
import { floats, name, number } from '../asset/values.ts';

/** The shape space of a user's model, kept whole so that the sliders work without the file. In the asset's axes. */
const linearModelSchema = z.object({
  kind: z.enum(['smpl', 'smplh', 'smplx', 'custom']),
  /** The file's name, without its folder. */
  name,
  /** The vertices and then the bones' pivots, three numbers each, with every slider at 0. */
  template: floats,
  /** What one unit of each slider adds to `template`, slider after slider. */
  directions: floats,
  /** How many of the last sliders are expressions of the face. */
  expressions: z.int().nonnegative().optional(),
  /** For the left hand and then the right: its mean pose and its principal components, 45 numbers each, as in the file. */
  hands: floats.optional(),
});

export const bodyRecordSchema = z.object({
  version: z.literal(1),
  model: z.discriminatedUnion('kind', [z.object({ kind: z.literal('arthron') }), linearModelSchema]),
  /** Values by slider name. The skin holds the result, so a body opens without its model. */
  shape: z.record(z.string(), number),
});

export type BodyRecord = z.infer<typeof bodyRecordSchema>;
export type LinearSource = z.infer<typeof linearModelSchema>;
