import type { EvaluateObjectsOptions } from '../evaluate-objects.ts';
import { notEmpty } from '../options.ts';
import type { CommandDefinition } from './command.ts';

export const evaluateObjectsCommand: CommandDefinition = (evaluate, finish) =>
  evaluate
    .command('objects')
    .description('MMD, COV, 1-NNA and sibling overlap for two folders, or the instantiation distance of two files')
    .argument('<samples>', 'a folder of assets, or one asset', notEmpty)
    .argument('<references>', 'the same', notEmpty)
    .option('--boxes', "compare the parts' boxes rather than their shapes")
    .option('--json', 'print one JSON object')
    .action(async (samples: string, references: string, options: EvaluateObjectsOptions) =>
      finish(await (await import('../evaluate-objects.ts')).evaluateObjectFiles(samples, references, options)),
    );
