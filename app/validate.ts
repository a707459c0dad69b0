import type { ZodType } from 'zod';
import { UserError } from './errors.ts';

const SHOWN = 3;

/** The value as the schema reads it, or a UserError that starts with `complaint` and goes on to the first few faults. */
export function validate<Value>(schema: ZodType<Value>, value: unknown, complaint: string): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  const more = faults.length > SHOWN ? ` (and ${faults.length - SHOWN} more)` : '';
  throw new UserError(`${complaint}: ${faults.slice(0, SHOWN).join('; ')}${more}.`);
}
