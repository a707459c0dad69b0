// What a batch leaves beside its assets. docs/batch.md describes the fields.
import { z } from 'zod';
import { writeTable } from '../formats/table-writer.ts';

export const MANIFEST_VERSION = 1;

/** One folder directly inside the batch's own. A manifest may have been edited, and must lead nowhere else. */
const folderName = z.string().regex(/^[^./\\][^/\\]*$/);

const itemFields = { index: z.int().nonnegative(), seed: z.uint32(), category: z.string() };

export const entrySchema = z.discriminatedUnion('status', [
  z.object({
    ...itemFields,
    status: z.literal('written'),
    name: z.string(),
    folder: folderName,
    /** Each format's main file, from the batch's folder, with forward slashes. */
    files: z.record(z.string(), z.string()),
    /** Counts and measures, which differ with the kind of asset. */
    facts: z.record(z.string(), z.number()),
    warnings: z.array(z.string()),
    sha256: z.string(),
  }),
  z.object({
    ...itemFields,
    status: z.literal('failed'),
    /** No draw passed the checks, or something else went wrong. */
    cause: z.enum(['checks', 'other']),
    error: z.string(),
  }),
]);

export const runSchema = z.object({
  format: z.literal('arthron-batch'),
  version: z.literal(MANIFEST_VERSION),
  /** A digest of all that decides the assets, but for the count and the shard. */
  id: z.string(),
  arthron: z.string(),
  models: z.record(z.string(), z.string()),
  kind: z.string(),
  request: z.record(z.string(), z.json()),
  categories: z.array(z.string()),
  seed: z.uint32(),
  count: z.int().positive(),
  formats: z.array(z.string()),
  shard: z.object({ index: z.int().positive(), of: z.int().positive() }).optional(),
  /** The assets that this run, or this shard of it, is to make. */
  total: z.int().nonnegative(),
});

export const manifestSchema = runSchema.extend({ complete: z.boolean(), assets: z.array(entrySchema) });

export type Entry = z.infer<typeof entrySchema>;
export type WrittenEntry = Extract<Entry, { status: 'written' }>;
export type Run = z.infer<typeof runSchema>;
export type BatchManifest = z.infer<typeof manifestSchema>;

export function manifestCsv({ assets, formats, request }: BatchManifest): string {
  const facts = [...new Set(assets.flatMap((entry) => (entry.status === 'written' ? Object.keys(entry.facts) : [])))];
  const prompt = typeof request.prompt === 'string' ? request.prompt : '';
  const header = ['index', 'name', 'category', 'seed', 'status', ...facts, ...formats, 'prompt', 'warnings', 'error'];
  const rows = assets.map((entry) => {
    const made = entry.status === 'written' ? entry : undefined;
    return [
      ...[entry.index, made?.name, entry.category, entry.seed, entry.status],
      ...facts.map((fact) => made?.facts[fact]),
      ...formats.map((format) => made?.files[format]),
      ...[prompt, made?.warnings.join(' '), entry.status === 'failed' ? entry.error : ''],
    ];
  });
  return writeTable([header, ...rows]);
}
