import { LAST_SEED } from '../../../app/random.ts';
import { GUIDANCE_METHODS } from '../../../app/vessels/guidance-methods.ts';
import type { EvaluateVesselsOptions } from '../evaluate-vessels.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty, wholeNumber } from '../options.ts';
import type { CommandDefinition } from './command.ts';
import { listOf } from './vessel.ts';

const MOST_VESSELS = 10_000;

export const evaluateVesselsCommand: CommandDefinition = (evaluate, finish) =>
  withImportFlags(evaluate.command('vessels'))
    .description('Fréchet distance, precision, recall, conditional error and topological violations')
    .argument('[samples]', 'a folder of vessels, or one (default: the models draw them)', notEmpty)
    .argument('[references]', 'the same (default: synthetic arteries that the models never saw)', notEmpty)
    .option('--references <path>', 'the references, when the models draw the samples', notEmpty)
    .option('--count <n>', 'how many the models draw for each row (default: 50)', wholeNumber(1, MOST_VESSELS))
    .option('--seed <s>', 'the first seed (default: 0)', wholeNumber(0, LAST_SEED - MOST_VESSELS))
    .option(
      '--guidance <list>',
      `the rows to draw: unconditioned, ${GUIDANCE_METHODS.join(', ')} (default: all)`,
      listOf(['unconditioned', ...GUIDANCE_METHODS]),
    )
    .option('--json', 'print one JSON object')
    .action(async (samples: string | undefined, references: string | undefined, options: EvaluateVesselsOptions) =>
      finish(
        await (
          await import('../evaluate-vessels.ts')
        ).evaluateVessels(samples, { references, ...options, ...evaluate.parent?.opts() }),
      ),
    );
