import { z } from 'zod';

/** What a file dialog asks for, where that is not a project or a model. */
export const fileKindSchema = z.object({
  /** As in "BVH Motions". */
  name: z.string(),
  title: z.string(),
  /** In lower case, without the dot. */
  extensions: z.array(z.string()),
});

export type FileKind = z.infer<typeof fileKindSchema>;
