import { randomInt } from 'node:crypto';
import { UserError } from '../../app/errors.ts';
import { exportWarnings } from '../../app/formats/export-warnings.ts';
import type { ObjectRequest } from '../../app/objects/request.ts';
import { LAST_SEED } from '../../app/random.ts';
import { createTools, type Tools } from '../engine/tools.ts';
import { EXIT, UsageError, type ExitCode } from './exit-codes.ts';
import { importOptionsOf, type ImportFlags } from './import-flags.ts';
import { formatsOf, type ModelOptions, type OutputOptions } from './options.ts';
import { openWithWarnings, terminalEngine } from './terminal-engine.ts';
import { interruptSignal, printNote, printResult, printWarnings } from './terminal.ts';

export interface GenerateOptions extends ModelOptions, OutputOptions, ImportFlags {
  category?: string;
  from?: string;
  keepLocks?: boolean;
  keepStyle?: boolean;
  count: number;
  seed?: number;
}

const JOB = 'generate';
/** Random seeds stay short enough to read out and type. */
const RANDOM_SEEDS = 1_000_000;

export async function generate(
  options: GenerateOptions,
  tools: Tools = createTools(options.models),
): Promise<ExitCode> {
  const { category, count, keepLocks, keepStyle, seed = randomInt(RANDOM_SEEDS) } = options;
  if (keepLocks && options.from === undefined) throw new UsageError('--keep-locks needs --from.');
  if (keepStyle && options.from === undefined) throw new UsageError('--keep-style needs --from.');
  if (seed + count - 1 > LAST_SEED) throw new UsageError(`--seed and --count reach past the last seed, ${LAST_SEED}.`);
  const formats = await formatsOf(options);
  const source =
    options.from === undefined
      ? undefined
      : await openWithWarnings(terminalEngine(tools), options.from, importOptionsOf(options));
  if (keepLocks && source?.asset.parts.every((part) => part.locks.length === 0))
    printWarnings([`Nothing in ${options.from} is locked, so none of its parts is kept.`]);
  if (keepStyle && !source?.asset.origin)
    printWarnings([`${options.from} is not a generated project, so it has no style to keep.`]);

  let [written, failed] = [0, 0];
  const engine = terminalEngine(tools, async (_job, candidate) => {
    const place = `[${written + failed + 1}/${count}]`;
    if ('error' in candidate) {
      failed++;
      return printNote(`${place} Seed ${candidate.seed} gave nothing. ${candidate.error}`);
    }
    // Results of --from all bear their source's name.
    const name = source ? `${candidate.asset.name}-${candidate.seed}` : candidate.asset.name;
    const paths = await engine.export({ ...candidate.asset, name }, formats, options.out, source?.sources);
    written++;
    printNote(`${place} ${name}`);
    printWarnings(exportWarnings(candidate.asset, formats));
    for (const path of paths) printResult(path);
  });

  const { provider } = await engine.info();
  const interrupted = interruptSignal();
  interrupted.addEventListener('abort', () => void engine.cancel(JOB));
  printNote(`Running on ${provider.name}${provider.reason ? ` (${provider.reason})` : ''}.`);
  if (options.seed === undefined) printNote(`Picked a seed at random. To repeat this run, add --seed ${seed}`);
  const from: Partial<ObjectRequest> = source
    ? { from: source.asset, keep: keepLocks ? 'locks' : 'structure', keepStyle }
    : {};
  await engine.generate(JOB, { category, seed, ...from }, count);

  if (interrupted.aborted) {
    printNote(`Cancelled, with ${written} of ${count} written.`);
    return EXIT.interrupted;
  }
  if (failed > 0) throw new UserError(`No draw passed the checks for ${failed} of ${count} seeds.`);
  return EXIT.success;
}
