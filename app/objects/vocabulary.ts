import { z } from 'zod';
import type { Model } from '../diffusion/network.ts';

const words = z.array(z.string()).min(1);

export const vocabularySchema = z.object({
  categories: words,
  labels: words,
  /** Each style field's options. */
  styles: z.record(z.string(), words),
  roles: words,
  /**
   * How many solids the training data has room for in a part ("category/label"), and how many more for each child
   * that the part holds ("category/label/child's label").
   */
  slots: z.record(z.string(), z.int().nonnegative()),
});

/** The names behind the models' one-hot features. It is collected from the training data and kept in the manifests. */
export type Vocabulary = z.infer<typeof vocabularySchema>;

export const vocabularyOf = ({ manifest }: Model): Vocabulary => vocabularySchema.parse(manifest.encoding);
