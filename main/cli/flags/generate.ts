import type { GenerateOptions } from '../generate.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty } from '../options.ts';
import { shareOf, withBatchFlags } from './batch.ts';
import { withOutput, type CommandDefinition } from './command.ts';

/** A list of nothing but commas is as empty as none. */
const nameList = (text: string): string => notEmpty(text.replaceAll(',', '')) && text;

export const generateCommand: CommandDefinition = (program, finish) => {
  const command = withImportFlags(withOutput(program.command('generate')))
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
    .option('--strength <s>', 'with --from: more like it, from 0 (hardly changed) to 1 (a new design)', shareOf);
  return withBatchFlags(command, 'how many of each category').action(async (options: GenerateOptions) =>
    finish(await (await import('../generate.ts')).generate({ ...options, ...program.opts() })),
  );
};
