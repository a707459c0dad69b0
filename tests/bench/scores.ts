import { Argument, program } from 'commander';
import type { ObjectTools } from '../../app/objects/generate.ts';
import { wholeNumber } from '../../native-models/datasets/arguments.ts';
import { hasJudge } from '../support/judge.ts';
import { loadObjectTools } from '../support/object-tools.ts';
import { articraft, distribution } from './articraft.ts';
import { heldOut } from './held-out.ts';
import { nearCopies } from './near-copies.ts';
import { passRates } from './pass-rates.ts';
import { prompts } from './prompts.ts';

interface Options {
  seed: number;
  count: number;
  category?: string[];
}

const seedsOf = ({ seed, count }: Options): number[] => Array.from({ length: count }, (_, index) => seed + index);

const TABLES: Record<string, (tools: ObjectTools, options: Options) => Promise<void>> = {
  'pass-rates': (tools, options) => passRates(tools, seedsOf(options), options.category),
  'held-out': (tools, { count }) => heldOut(tools, count),
  prompts: (tools, options) => prompts(tools, seedsOf(options)),
  'near-copies': (tools, options) => nearCopies(tools, seedsOf(options)),
  articraft: (tools, { count }) => articraft(tools, count),
  distribution: (tools, { seed, count }) => distribution(tools, seed, count),
};

await program
  .name('npm run scores --')
  .description("Prints the tables of the models' cards.")
  .addArgument(new Argument('<table>').choices(Object.keys(TABLES)))
  .option('--seed <s>', 'the first seed', wholeNumber, 700_000)
  .option('--count <n>', 'how many seeds, objects or, for distribution, rounds', wholeNumber, 100)
  .option('--category <names...>', 'pass-rates: only these')
  .action(async (table: string, options: Options) => {
    if (!['held-out', 'prompts'].includes(table) && !hasJudge)
      program.error('Set ARTHRON_DATA to the data folder; see docs/models.md.');
    await TABLES[table](await loadObjectTools(), options);
  })
  .parseAsync();
