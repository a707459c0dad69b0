import { LAST_SEED } from '../../../app/random.ts';
import type { GenerateOptions } from '../generate.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty, wholeNumber } from '../options.ts';
import { withOutput, type CommandDefinition } from './command.ts';

export const generateCommand: CommandDefinition = (program, finish) =>
  withImportFlags(withOutput(program.command('generate')))
    .description('generate articulated objects, and print the paths of their files')
    .option('--category <name>', "default: that of --from, or else the model's choice", notEmpty)
    .option('--from <file>', 'give a project or model new shapes, keeping its parts, boxes and joints', notEmpty)
    .option('--keep-locks', "with --from: keep only the project's locked fields, and generate the rest")
    .option('--keep-style', 'with --from: keep the materials, handles and panels that a project was generated with')
    .option('--count <n>', 'how many, from consecutive seeds', wholeNumber(1, LAST_SEED), 1)
    .option('--seed <s>', 'the first seed (default: a random one)', wholeNumber(0, LAST_SEED))
    .action(async (options: GenerateOptions) =>
      finish(await (await import('../generate.ts')).generate({ ...options, ...program.opts() })),
    );
