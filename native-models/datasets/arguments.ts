import { resolve } from 'node:path';
import { InvalidArgumentError, program } from 'commander';
import { UserError } from '../../app/errors.ts';

export function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

/** npm runs a script in the project's folder, and says where the user was. */
export const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? '.', path);

export function exitOnUserError(error: unknown): never {
  if (!(error instanceof UserError)) throw error;
  return program.error(`error: ${error.message}`);
}
