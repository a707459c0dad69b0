// native-models/body-dimensions/tables.json. Its card describes each table.
import { z } from 'zod';
import { validate } from '../../validate.ts';
import { REGIONS, SEXES } from './choices.ts';
import { DIMENSIONS } from './dimensions.ts';
import { AGE, HEIGHT, MASS } from './estimate.ts';
import { cholesky, dot, type Gaussian } from './gaussian.ts';

export const TABLES_FOLDER = 'body-dimensions';
export const TABLES_FILE = 'tables.json';

const STEP = 1e-5;

/** The Cholesky factor, in whole steps: however it is rounded, it multiplies out to a valid covariance. */
export const packed = ({ keys, mean, covariance }: Gaussian): PackedGaussian => ({
  keys,
  mean: mean.map((value) => Number(value.toFixed(5))),
  factor: cholesky(covariance).map((row) => row.map((value) => Math.round(value / STEP) + 0)),
});

const packedSchema = z.object({
  keys: z.array(z.string()),
  mean: z.array(z.number()),
  factor: z.array(z.array(z.number())),
});
type PackedGaussian = z.infer<typeof packedSchema>;

const gaussianWith = (needed: string[]) =>
  packedSchema
    .refine(
      ({ keys, mean, factor }) =>
        mean.length === keys.length && factor.length === keys.length && factor.every((row, i) => row.length === i + 1),
      'its keys, means and factor differ in size',
    )
    .refine(({ keys }) => needed.every((key) => keys.includes(key)), 'it lacks a dimension')
    .transform(({ keys, mean, factor }): Gaussian => ({
      keys,
      mean,
      covariance: factor.map((a, i) => factor.map((b, j) => STEP ** 2 * (i < j ? dot(a, b) : dot(b, a)))),
    }));

/** Rows of an age in years, a median in millimetres or kilograms, and the deviation of the logarithm. */
const curveSchema = z.array(z.tuple([z.number(), z.number().positive(), z.number().positive()])).min(2);
export type Curve = z.infer<typeof curveSchema>;

const sexSchema = z.object({
  soldiers: gaussianWith([AGE, ...DIMENSIONS.map(({ key }) => key)]),
  civilians: gaussianWith([AGE, HEIGHT, MASS]),
  overweight: gaussianWith([AGE, HEIGHT, MASS]),
  /** Each band of ages lasts until the next. */
  children: z.array(z.object({ from: z.number(), logs: gaussianWith([HEIGHT, MASS]) })).min(1),
  growth: z.object({ height: curveSchema, mass: curveSchema, head: curveSchema }),
  /** Mean height, as a share of that in the United States. */
  regions: z.record(z.enum(REGIONS), z.number().positive()),
});

const tablesSchema = z.object({
  format: z.literal('arthron-body-dimensions'),
  version: z.literal(1),
  /** A response's `model_version`. */
  name: z.string(),
  sexes: z.record(z.enum(SEXES), sexSchema),
});

export type StoredTables = z.input<typeof tablesSchema>;
export type Tables = z.output<typeof tablesSchema>;
export type SexTables = z.output<typeof sexSchema>;

export const readTables = (stored: unknown, file = TABLES_FILE): Tables =>
  validate(tablesSchema, stored, `The tables in ${file} are not valid`);
