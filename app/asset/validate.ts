import { UserError } from '../errors.ts';
import { assetSchema, type Asset } from './schema.ts';

const SHOWN = 3;

/** The value as an asset, or a UserError that starts with `complaint` and goes on to the first few faults. */
export function validAsset(value: unknown, complaint: string): Asset {
  const result = assetSchema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) =>
    path.length ? `${path.join('.')}: ${message}` : message,
  );
  const more = faults.length > SHOWN ? ` (and ${faults.length - SHOWN} more)` : '';
  throw new UserError(`${complaint}: ${faults.slice(0, SHOWN).join('; ')}${more}.`);
}
