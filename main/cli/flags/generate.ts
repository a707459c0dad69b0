import { InvalidArgumentError } from 'commander';
import { MOST_WORKERS, type Shard } from '../../../app/batch/plan.ts';
import { LAST_SEED } from '../../../app/random.ts';
import type { GenerateOptions } from '../generate.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty, wholeNumber } from '../options.ts';
import { withOutput, type CommandDefinition } from './command.ts';

function shardOf(text: string): Shard {
  const [index, of] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [0, 0];
  if (index < 1 || index > of) throw new InvalidArgumentError('It must be I/N, with I from 1 to N, such as 2/8.');
  return { index, of };
}

function shareOf(text: string): number {
  const share = /^\d*[.,]?\d+$/.test(text) ? Number(text.replace(',', '.')) : NaN;
  if (!(share <= 1)) throw new InvalidArgumentError('It must be a number from 0 to 1.');
  return share;
}

/** A list of nothing but commas is as empty as none. */
const nameList = (text: string): string => notEmpty(text.replaceAll(',', '')) && text;

export const generateCommand: CommandDefinition = (program, finish) =>
  withImportFlags(withOutput(program.command('generate')))
    .description('generate articulated objects, and print the paths of their files')
    .option(
      '--category <list>',
      `one, a comma list, or "all" (default: that of --from, or else the model's choice)`,
      nameList,
    )
    .option('--prompt <text>', 'what is wanted, in words', notEmpty)
    .option('--drawing <file>', 'a PNG or JPEG of the front, whose doors and drawers are followed', notEmpty)
    .option('--from <file>', 'give a project or model new shapes, keeping its parts, boxes and joints', notEmpty)
    .option('--keep-locks', "with --from: keep only the project's locked fields, and generate the rest")
    .option('--keep-style', 'with --from: keep the materials, handles and panels that a project was generated with')
    .option('--strength <s>', 'with --from: more like it, from 0 (hardly changed) to 1 (a new design)', shareOf)
    .option('--count <n>', 'how many of each category, from consecutive seeds', wholeNumber(1, LAST_SEED), 1)
    .option('--seed <s>', 'the first seed (default: a random one, or 0 with --shard)', wholeNumber(0, LAST_SEED))
    .option('--shard <i/n>', 'make only the i-th of n shares of the run, counted from 1', shardOf)
    .option(
      '--workers <n>',
      'assets to make at once (default: by the cores and the count)',
      wholeNumber(1, MOST_WORKERS),
    )
    .option('--redo', 'make every asset again, instead of keeping those that the same run has finished')
    .action(async (options: GenerateOptions) =>
      finish(await (await import('../generate.ts')).generate({ ...options, ...program.opts() })),
    );
