import { randomInt } from 'node:crypto';
import type { Shard } from '../../app/batch/plan.ts';
import { UserError } from '../../app/errors.ts';
import { readPrompt, type PromptReading } from '../../app/objects/prompt/read-prompt.ts';
import { DRAWN_LABELS, tallyOf } from '../../app/objects/sketch.ts';
import { LAST_SEED } from '../../app/random.ts';
import { counted } from '../../app/repair/wording.ts';
import type { BatchOrder, BatchSummary } from '../engine/api.ts';
import { createEngine } from '../engine/engine.ts';
import { readDrawingFile } from '../engine/services/pictures.ts';
import { createTools, type Tools } from '../engine/tools.ts';
import { BatchReport } from './batch-report.ts';
import { EXIT, UsageError, type ExitCode } from './exit-codes.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import { formatsOf, type ModelOptions, type OutputOptions } from './options.ts';
import { openWithWarnings, terminalEngine } from './terminal-engine.ts';
import { clearProgress, interruptSignal, printNote, printWarnings, showProgress } from './terminal.ts';

export interface GenerateOptions extends ModelOptions, OutputOptions, ImportFlags {
  /** A comma list, or "all". */
  category?: string;
  prompt?: string;
  drawing?: string;
  from?: string;
  strength?: number;
  keepLocks?: boolean;
  keepStyle?: boolean;
  count: number;
  seed?: number;
  shard?: Shard;
  workers?: number;
  redo?: boolean;
}

const JOB = 'generate';
/** Random seeds stay short enough to read out and type. */
const RANDOM_SEEDS = 1_000_000;
/** Shards that each picked a seed at random would not add up to one run. */
const SHARDS_SEED = 0;

async function subjectOf(options: GenerateOptions, tools: Tools): Promise<Pick<BatchOrder, 'request' | 'sources'>> {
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

function printRecords({ manifest, sheets }: BatchSummary): void {
  if (manifest) printNote(`Manifest: ${manifest}`);
  if (sheets.length) printNote(`Contact sheet: ${sheets[0]}${sheets.length > 1 ? ` (${sheets.length} pages)` : ''}`);
}

export async function generate(
  options: GenerateOptions,
  tools: Tools = createTools(options.models),
): Promise<ExitCode> {
  const { count, shard, workers, redo, seed = shard ? SHARDS_SEED : randomInt(RANDOM_SEEDS) } = options;
  if (options.keepLocks && options.from === undefined) throw new UsageError('--keep-locks needs --from.');
  if (options.keepStyle && options.from === undefined) throw new UsageError('--keep-style needs --from.');
  if (options.strength !== undefined && options.from === undefined) throw new UsageError('--strength needs --from.');
  if (options.drawing !== undefined && options.from !== undefined)
    throw new UsageError('--drawing cannot be used with --from.');
  if (seed + count - 1 > LAST_SEED) throw new UsageError(`--seed and --count reach past the last seed, ${LAST_SEED}.`);
  const formats = await formatsOf(options);
  const subject = await subjectOf(options, tools);

  const { provider, categories: known, vocabulary } = await terminalEngine(tools).info();
  const categories = categoriesOf(options.category, known);
  if (options.prompt) printReading(readPrompt(options.prompt, vocabulary, categories.at(0)));
  const report = new BatchReport(categories.length > 1);
  const { api: engine } = createEngine(tools, {
    progress: (_job, progress) => showProgress(progress),
    candidate() {},
    batch: (_job, update) => report.print(update),
  });
  const interrupted = interruptSignal();
  interrupted.addEventListener('abort', () => void engine.cancel(JOB));
  printNote(`Running on ${provider.name}${provider.reason ? ` (${provider.reason})` : ''}.`);
  if (options.seed === undefined && shard) printNote(`With --shard and no --seed, the first seed is ${seed}.`);
  else if (options.seed === undefined) printNote(`Picked a seed at random. To repeat this run, add --seed ${seed}`);

  const bare = count === 1 && categories.length <= 1 && !shard;
  const settings = { categories, seed, count, shard, formats, folder: options.out, workers, redo, bare };
  const summary = await engine.batch(JOB, { kind: 'objects', ...subject, ...settings });
  clearProgress();
  printRecords(summary);

  const { written, failed, total } = summary.tally;
  if (interrupted.aborted) {
    printNote(`Cancelled, with ${written} of ${total} written.`);
    const change = options.seed === undefined && !shard ? ` with --seed ${seed}` : redo ? ' without --redo' : '';
    if (summary.manifest && !summary.complete) printNote(`To resume, run the same command${change}`);
    return EXIT.interrupted;
  }
  if (failed > report.rejected) throw new UserError(`Nothing was written for ${failed} of ${total} seeds.`);
  if (failed > 0) throw new UserError(`No draw passed the checks for ${failed} of ${total} seeds.`);
  return EXIT.success;
}
