// The space that the network works in: our body, fitted to the atlas in shape and pose.
import { inflateSync, strToU8 } from 'fflate';
import { z } from 'zod';
import { stanceSchema } from '../asset/skin-schema.ts';
import { number, size, vec3 } from '../asset/values.ts';
import { voxelCount } from '../geometry/voxel-grid.ts';

declare function atob(text: string): string;

/** A voxel of `reach` is 0 away from the skeleton. Else it is 1 + its bone, plus this for each step away from the bone. */
export const REACH_STEP = 64;

const count = z.int().min(1).max(512);

/** `template.json` in the model's folder. */
export const templateSchema = z
  .object({
    version: z.literal(1),
    shape: z.record(z.string(), number),
    stance: stanceSchema,
    grid: z.object({ counts: z.tuple([count, count, count]), origin: vec3, spacing: size }),
    /** The skin weights of the inside: which bone of the body carries each voxel rigidly. Deflated, in base 64. */
    reach: z.base64().transform((text, context) => {
      try {
        return inflateSync(strToU8(atob(text), true));
      } catch {
        context.addIssue({ code: 'custom', message: 'cannot be unpacked' });
        return z.NEVER;
      }
    }),
  })
  .refine(({ grid, reach }) => reach.length === voxelCount(grid), 'must have a reach for every voxel');

export type Template = z.infer<typeof templateSchema>;
