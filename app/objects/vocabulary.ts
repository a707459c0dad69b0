import { z } from 'zod';
import type { Model } from '../diffusion/network.ts';

const words = z.array(z.string()).min(1);
const triple = z.tuple([z.number(), z.number(), z.number()]);

/** What the training data held of one category. Prompts are read against it. */
const rangeSchema = z.object({
  /** Each style field's options, the commonest first. */
  styles: z.record(z.string(), words),
  /** The least and the most parts with each label. */
  tallies: z.record(z.string(), z.tuple([z.int(), z.int()])),
  /** Width, depth and height: of a small, a middling and a large one. */
  extents: z.tuple([triple, triple, triple]),
  /** Whether any part stands at an angle. */
  tilts: z.boolean(),
  /** Whether it is drawn in the manner of a library's files. */
  imported: z.boolean(),
});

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
  ranges: z.record(z.string(), rangeSchema),
});

/** The names behind the models' one-hot features. It is collected from the training data and kept in the manifests. */
export type Vocabulary = z.infer<typeof vocabularySchema>;
export type CategoryRange = z.infer<typeof rangeSchema>;

/** The category of library objects that fit no other. It serves for files, and is not offered by name. */
export const OTHER = 'other';

/** Computes something once for each object that it is asked about. */
export function remembered<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new WeakMap<Key, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Value;
  };
}

export const vocabularyOf = remembered(({ manifest }: Model): Vocabulary => vocabularySchema.parse(manifest.encoding));

export const offeredCategories = ({ categories }: Vocabulary): string[] => categories.filter((name) => name !== OTHER);

/** The style fields that name a material. */
export const materialFields = ({ styles, roles }: Vocabulary): string[] =>
  Object.keys(styles).filter((field) => roles.includes(field));
