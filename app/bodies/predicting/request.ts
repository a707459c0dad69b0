// A request for a prediction, checked and with its defaults.
import { z } from 'zod';
import { UserError } from '../../errors.ts';
import {
  AGE_CATEGORIES,
  BUILDS,
  BUNDLES,
  CALCULATION_MODELS,
  choiceNamed,
  REGIONS,
  SEXES,
  UNIT_SYSTEMS,
} from './choices.ts';

export interface Fault {
  /** The path of the field in the request. */
  path: (string | number)[];
  /** Reads on from the field's name. */
  complaint: string;
}

export const faultText = ({ path, complaint }: Fault): string => `${path.join('.') || 'The request'} ${complaint}`;

export class RequestError extends UserError {
  readonly faults: Fault[];

  constructor(...faults: Fault[]) {
    super(faults.map(faultText).join(' '));
    this.faults = faults;
  }
}

const needs = (what: string) => ({
  error: ({ input }: { input?: unknown }): string =>
    input === undefined ? `is missing: it needs ${what}.` : `needs ${what}, not ${JSON.stringify(input).slice(0, 60)}.`,
});

/** Clients write null for a field that they leave unset. */
const optional = <Schema extends z.ZodType>(schema: Schema) => z.preprocess((value) => value ?? undefined, schema);

const oneOf = <const Choice extends string>(choices: readonly Choice[]) =>
  z.preprocess(
    (value) => (typeof value === 'string' ? (choiceNamed(choices, value) ?? value) : value),
    z.enum(choices, needs(`one of ${choices.join(', ')}`)),
  );

/** Forms send numbers as text. */
function numberIn(least: number, most: number, what: string) {
  const schema = z.number(needs(what)).min(least, needs(what)).max(most, needs(what));
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value),
    schema,
  );
}

const group = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape, needs('an object'));
const optionalGroup = <Shape extends z.ZodRawShape>(shape: Shape) => z.preprocess((value) => value ?? {}, group(shape));
const flag = optional(z.boolean(needs('true or false')).default(true));
const region = optional(oneOf(REGIONS).default('GLOBAL'));
const units = optional(oneOf(UNIT_SYSTEMS).default('metric'));

const requestSchema = group({
  input_data: group({
    input_unit_system: units,
    subject: group({
      gender: oneOf(SEXES),
      exact_age: optional(numberIn(0, 120, 'an age from 0 to 120 years').optional()),
      age_category: optional(oneOf(AGE_CATEGORIES).optional()),
      input_origin_region: region,
    }),
    // PHP writes an empty map as [].
    anchors: z.preprocess(
      (value) => (Array.isArray(value) && !value.length ? {} : (value ?? {})),
      z.record(
        z.string(),
        numberIn(Number.MIN_VALUE, Infinity, 'a number above 0').nullish(),
        needs('an object of measurements'),
      ),
    ),
  }),
  output_settings: optionalGroup({
    calculation: optionalGroup({
      calculation_model: optional(oneOf(CALCULATION_MODELS).default('AUTO')),
      target_region: region,
      body_build_type: optional(oneOf(BUILDS).default('CIVILIAN')),
    }),
    requested_dimensions: optionalGroup({
      bundle: optional(oneOf(BUNDLES).optional()),
      specific_dimensions: optional(z.array(z.string(needs('a key')), needs('a list of keys')).default([])),
    }),
    output_format: optionalGroup({
      unit_system: units,
      confidence_score_threshold: optional(numberIn(0, 100, 'a score from 0 to 100').default(0)),
      include_range_95: flag,
      include_iso_codes: flag,
    }),
  }),
});

export type PredictRequest = z.output<typeof requestSchema>;

export const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function fieldsDropped(given: unknown, read: unknown, path: string): string[] {
  if (!isObject(given) || !isObject(read)) return [];
  return Object.entries(given).flatMap(([name, value]) => {
    if (value === null || value === undefined) return [];
    return Object.hasOwn(read, name) ? fieldsDropped(value, read[name], `${path}${name}.`) : [path + name];
  });
}

/** `unknown` lists the fields that mean nothing here. */
export function readRequest(given: unknown): { request: PredictRequest; unknown: string[] } {
  const { data, error } = requestSchema.safeParse(given);
  if (data) return { request: data, unknown: fieldsDropped(given, data, '') };
  const faults = error.issues.slice(0, 10).map(({ path, message }) => ({
    path: path.map((step) => (typeof step === 'number' ? step : String(step))),
    complaint: message,
  }));
  throw new RequestError(...faults);
}
