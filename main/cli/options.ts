import { InvalidArgumentError } from 'commander';
import type { Subject } from '../../app/asset/subject.ts';
import { ALL_FORMATS, formatsOfSubject, type ExportFormat } from '../../app/formats/export-formats.ts';
import { UsageError } from './exit-codes.ts';

export interface ModelOptions {
  models?: string;
}

export interface OutputOptions {
  format: string[];
  out: string;
}

export const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
    return Number(text);
  };

/** An empty value is most often a shell variable that was not set. */
export function notEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It must not be empty.');
  return text;
}

export const commaList = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...text.split(',').map((name) => name.trim().toLowerCase()),
];

/** `any` is for a command that learns what its asset is only once it has read it. */
export const offeredFormats = (subject: Subject | 'any'): ExportFormat[] =>
  subject === 'any' ? ALL_FORMATS : formatsOfSubject(subject);

export async function formatsOf(
  { format }: OutputOptions,
  subject: Subject | 'any' = 'object',
): Promise<ExportFormat[]> {
  const offered = offeredFormats(subject);
  return format.map((name) => {
    const known = offered.find((each) => each === name);
    if (!known) throw new UsageError(`Unknown format "${name}". Choose from ${offered.join(', ')}.`);
    return known;
  });
}
