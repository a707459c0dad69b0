import { InvalidArgumentError, Option } from 'commander';
import { BUILDS, REGIONS } from '../../../app/bodies/predicting/choices.ts';
import { notEmpty } from '../options.ts';
import type { SizeOptions } from '../size.ts';
import type { CommandDefinition } from './command.ts';
import { choice } from './predict.ts';

function years(text: string): number {
  const age = Number(text.trim().replace(',', '.') || NaN);
  if (!(age >= 0 && age <= 120)) throw new InvalidArgumentError('It must be a number of years from 0 to 120.');
  return age;
}

const repeated = (text: string, earlier: string[] = []): string[] => [...earlier, notEmpty(text)];
const TASKS = ['list', 'import', 'export', 'widget', 'population'];
const task = (name: string, value: string, purpose: string): Option =>
  new Option(`--${name}${value}`, purpose).conflicts(TASKS.filter((other) => other !== name));

export const sizeCommand: CommandDefinition = (program, finish) =>
  program
    .command('size')
    .description('recommend a size of clothing or headwear, and import and export size guides')
    .option('--json', 'print JSON')
    .option('--out <file>', 'write to this file instead', notEmpty)
    .optionsGroup('The guide (without one, headwear sizes):')
    .option('--guide <id or file>', 'a stored guide, or a CSV or JSON file; repeat it for a widget', repeated)
    .option('--sku <sku>', "choose the guide by the product's SKU")
    .option('--handle <handle>', 'by its handle or ID')
    .option('--category <c>', 'by its category')
    .option('--type <t>', 'by its type')
    .option('--gender <g>', "by whom it is for (default: the wearer's sex)")
    .optionsGroup('The wearer:')
    .option('--sex <s>', "female or male (default: the guide's)")
    .option('--age <years>', 'needed for a child', years)
    .option('--height <length>', 'such as 178cm')
    .option('--mass <mass>', 'such as 82kg')
    .option('--head <length>', "the head's circumference, such as 58cm")
    .option('--set <name=value>', 'another measurement, such as chest=102cm; may be repeated', repeated)
    .addOption(choice('--build <b>', 'the build', BUILDS))
    .addOption(choice('--region <r>', 'where they are from', REGIONS))
    .optionsGroup('Instead of recommending:')
    .addOption(task('population', '', 'print the share of people that each size covers, and who is left out'))
    .addOption(task('list', '', 'list the guides'))
    .addOption(task('import', ' <file>', 'store the guides of a CSV or JSON file').argParser(notEmpty))
    .addOption(task('export', ' <format>', 'print the guide').choices(['arthron', 'csv', 'medusa', 'sizechart']))
    .addOption(task('widget', '', 'print the snippet for a shop, with these guides or else all'))
    .action(async (options: SizeOptions) =>
      finish(await (await import('../size.ts')).size({ ...options, ...program.opts() })),
    );
