import { InvalidArgumentError, Option } from 'commander';
import { BUILDS, BUNDLES, choiceNamed, REGIONS, UNIT_SYSTEMS } from '../../../app/bodies/predicting/choices.ts';
import { commaList, notEmpty } from '../options.ts';
import type { PredictOptions } from '../predict.ts';
import type { CommandDefinition } from './command.ts';

export const choice = (flags: string, purpose: string, choices: readonly string[]): Option =>
  new Option(flags, `${purpose}: ${choices.join(', ')}`).argParser((text) => {
    const found = choiceNamed(choices, text);
    if (!found) throw new InvalidArgumentError(`It must be one of ${choices.join(', ')}.`);
    return found;
  });

export const predictCommand: CommandDefinition = (program, finish) =>
  program
    .command('predict')
    .description("predict people's body dimensions from a few of them")
    .argument(
      '[file]',
      'a JSON request, a JSON array of them, or a CSV with a person a row; - is standard input',
      notEmpty,
    )
    .addOption(new Option('--json', 'print JSON (the default for JSON)').conflicts('csv'))
    .option('--csv', 'print CSV (the default for CSV)')
    .option('--out <file>', 'write to this file instead', notEmpty)
    .option('--list', 'list the dimensions')
    .optionsGroup('Where the file does not say:')
    .addOption(choice('--build <b>', 'the build', BUILDS))
    .addOption(choice('--region <r>', 'where the people are from', REGIONS))
    .addOption(choice('--bundle <b>', 'the dimensions to give', BUNDLES))
    .option('--dimensions <list>', 'comma list of the dimensions to give', commaList)
    .addOption(choice('--units <u>', 'of the results', UNIT_SYSTEMS))
    .action(async (file: string | undefined, options: PredictOptions) =>
      finish(await (await import('../predict.ts')).predictFile(file, { ...options, ...program.opts() })),
    );
