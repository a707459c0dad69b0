// A batch in the terminal, from its seed to its exit code.
import { randomInt } from 'node:crypto';
import { UserError } from '../../app/errors.ts';
import { LAST_SEED } from '../../app/random.ts';
import type { BatchOrder, BatchSubject, BatchSummary } from '../engine/api.ts';
import { createEngine } from '../engine/engine.ts';
import type { Tools } from '../engine/tools.ts';
import { BatchReport } from './batch-report.ts';
import { EXIT, UsageError, type ExitCode } from './exit-codes.ts';
import type { BatchFlags } from './flags/batch.ts';
import type { OutputOptions } from './options.ts';
import { clearProgress, interruptSignal, printNote, showProgress } from './terminal.ts';

const JOB = 'batch';
/** Random seeds stay short enough to read out and type. */
const RANDOM_SEEDS = 1_000_000;
/** Shards that each picked a seed at random would not add up to one run. */
const SHARDS_SEED = 0;

function printRecords({ manifest, sheets }: BatchSummary): void {
  if (manifest) printNote(`Manifest: ${manifest}`);
  if (sheets.length) printNote(`Contact sheet: ${sheets[0]}${sheets.length > 1 ? ` (${sheets.length} pages)` : ''}`);
}

export async function runBatch(
  tools: Tools,
  wanted: BatchSubject & Pick<BatchOrder, 'categories' | 'formats' | 'sources'>,
  options: BatchFlags & OutputOptions,
): Promise<ExitCode> {
  const { count, shard, workers, redo, seed = shard ? SHARDS_SEED : randomInt(RANDOM_SEEDS) } = options;
  if (seed + count - 1 > LAST_SEED) throw new UsageError(`--seed and --count reach past the last seed, ${LAST_SEED}.`);
  const report = new BatchReport(wanted.categories.length > 1);
  const { api: engine } = createEngine(tools, {
    progress: (_job, progress) => showProgress(progress),
    candidate() {},
    batch: (_job, update) => report.print(update),
  });
  const interrupted = interruptSignal();
  interrupted.addEventListener('abort', () => void engine.cancel(JOB));
  if (options.seed === undefined && shard) printNote(`With --shard and no --seed, the first seed is ${seed}.`);
  else if (options.seed === undefined) printNote(`Picked a seed at random. To repeat this run, add --seed ${seed}`);

  const bare = count === 1 && wanted.categories.length <= 1 && !shard;
  const summary = await engine.batch(JOB, { ...wanted, seed, count, shard, folder: options.out, workers, redo, bare });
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
