import { readPrompt, type PromptReading } from '../../app/objects/prompt/read-prompt.ts';
import { DRAWN_LABELS, tallyOf } from '../../app/objects/sketch.ts';
import { counted } from '../../app/repair/wording.ts';
import type { BatchOrder } from '../engine/api.ts';
import type { ObjectSubject } from '../engine/batch/objects.ts';
import { readDrawingFile } from '../engine/services/pictures.ts';
import { createTools, type Tools } from '../engine/tools.ts';
import { UsageError, type ExitCode } from './exit-codes.ts';
import type { BatchFlags } from './flags/batch.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import { formatsOf, type ModelOptions, type OutputOptions } from './options.ts';
import { runBatch } from './run-batch.ts';
import { openWithWarnings, terminalEngine } from './terminal-engine.ts';
import { printNote, printWarnings } from './terminal.ts';

export interface GenerateOptions extends ModelOptions, OutputOptions, ImportFlags, BatchFlags {
  /** A comma list, or "all". */
  category?: string;
  prompt?: string;
  drawing?: string;
  from?: string;
  strength?: number;
  keepLocks?: boolean;
  keepStyle?: boolean;
}

async function subjectOf(
  options: GenerateOptions,
  tools: Tools,
): Promise<Pick<ObjectSubject & BatchOrder, 'request' | 'sources'>> {
  const { prompt, from, keepLocks, keepStyle, strength } = options;
  const drawing =
    options.drawing === undefined ? undefined : await readDrawingFile(terminalEngine(tools), options.drawing);
  if (drawing)
    printNote(
      `The drawing shows ${DRAWN_LABELS.map((label) => counted(tallyOf(drawing.fronts, label), label)).join(' and ')}.`,
    );
  if (from === undefined) return { request: { prompt, drawing } };
  const { asset, sources } = await openWithWarnings(terminalEngine(tools), from, importOptionsOf(options));
  if (keepLocks && asset.parts.every((part) => part.locks.length === 0))
    printWarnings([`Nothing in ${from} is locked, so none of its parts is kept.`]);
  if (keepStyle && !asset.origin) printWarnings([`${from} is not a generated project, so it has no style to keep.`]);
  const keep = keepLocks || strength !== undefined ? 'locks' : 'structure';
  return { request: { prompt, from: asset, keep, keepStyle, strength }, sources };
}

function categoriesOf(list: string | undefined, known: string[]): string[] {
  const names = list?.split(',').map((name) => name.trim()) ?? [];
  return [...new Set(names.filter(Boolean).flatMap((name) => (name === 'all' ? known : name)))];
}

function printReading({ understood, ignored }: PromptReading): void {
  if (understood.length) printNote(`Understood: ${understood.map(({ meaning }) => meaning).join('; ')}.`);
  if (ignored.length) printWarnings([`These words of the prompt were ignored: ${ignored.join('; ')}.`]);
}

export async function generate(
  options: GenerateOptions,
  tools: Tools = createTools(options.models),
): Promise<ExitCode> {
  if (options.keepLocks && options.from === undefined) throw new UsageError('--keep-locks needs --from.');
  if (options.keepStyle && options.from === undefined) throw new UsageError('--keep-style needs --from.');
  if (options.strength !== undefined && options.from === undefined) throw new UsageError('--strength needs --from.');
  if (options.drawing !== undefined && options.from !== undefined)
    throw new UsageError('--drawing cannot be used with --from.');
  const formats = await formatsOf(options);
  const subject = await subjectOf(options, tools);

  const { provider, categories: known, vocabulary } = await terminalEngine(tools).info();
  const categories = categoriesOf(options.category, known);
  if (options.prompt) printReading(readPrompt(options.prompt, vocabulary, categories.at(0)));
  printNote(`Running on ${provider.name}${provider.reason ? ` (${provider.reason})` : ''}.`);
  return runBatch(tools, { kind: 'objects', ...subject, categories, formats }, options);
}
