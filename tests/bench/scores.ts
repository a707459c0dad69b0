import { Argument, program } from 'commander';
import { wholeNumber } from '../../native-models/datasets/arguments.ts';
import { hasJudge } from '../support/judge.ts';
import { loadObjectTools } from '../support/object-tools.ts';
import { articraft } from './articraft.ts';
import { heldOut } from './held-out.ts';
import { passRates } from './pass-rates.ts';

await program
  .name('npm run scores --')
  .description("Prints the tables of the models' cards.")
  .addArgument(new Argument('<table>').choices(['pass-rates', 'held-out', 'articraft']))
  .option('--seed <s>', 'pass-rates: the first seed', wholeNumber, 700_000)
  .option('--count <n>', 'pass-rates: seeds a category; held-out: objects', wholeNumber, 100)
  .option('--category <names...>', 'pass-rates: only these')
  .action(async (table: string, { seed, count, category }: { seed: number; count: number; category?: string[] }) => {
    if (table !== 'held-out' && !hasJudge) program.error('Set ARTHRON_DATA to the data folder; see docs/models.md.');
    const tools = await loadObjectTools();
    if (table === 'held-out') await heldOut(tools, count);
    else if (table === 'articraft') await articraft(tools);
    else
      await passRates(
        tools,
        Array.from({ length: count }, (_, index) => seed + index),
        category,
      );
  })
  .parseAsync();
