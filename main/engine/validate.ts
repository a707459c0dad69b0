import type { ZodError, ZodType } from 'zod';
import { UserError } from '../../app/errors.ts';

/** The first fault, in one line: "parts.2.box.size.0: Too small: expected number to be >0". */
const firstIssueOf = ({ issues: [{ path, message }] }: ZodError): string =>
  path.length > 0 ? `${path.join('.')}: ${message}` : message;

export function validate<Value>(schema: ZodType<Value>, value: unknown, what: string): Value {
  const result = schema.safeParse(value);
  if (!result.success) throw new UserError(`${what} is not valid: ${firstIssueOf(result.error)}.`);
  return result.data;
}
