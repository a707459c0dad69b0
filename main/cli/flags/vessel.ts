import { InvalidArgumentError, Option } from 'commander';
import { TISSUES } from '../../../app/vessels/grid.ts';
import { MEASURE_NAMES, MEASURES, wordsOf } from '../../../app/vessels/measures.ts';
import { PRESET_NAMES } from '../../../app/vessels/presets.ts';
import { DEFAULT_GUIDANCE, GUIDANCE_METHODS, MOST_WEIGHT } from '../../../app/vessels/guidance-methods.ts';
import { withImportFlags } from '../import-flags.ts';
import { commaList, notEmpty } from '../options.ts';
import type { VesselOptions } from '../vessel.ts';
import { shareOf, withBatchFlags } from './batch.ts';
import { withOutput, type CommandDefinition } from './command.ts';

export const listOf =
  (choices: readonly string[]) =>
  (text: string, earlier?: string[]): string[] => {
    const names = commaList(text, earlier);
    if (!names.every((name) => choices.includes(name)))
      throw new InvalidArgumentError(`It must be a comma list of ${choices.join(', ')}.`);
    return [...new Set(names)];
  };

function weightOf(text: string): number {
  const weight = Number(notEmpty(text).replace(',', '.'));
  if (!(weight >= 0 && weight <= MOST_WEIGHT))
    throw new InvalidArgumentError(`It must be a number from 0 to ${MOST_WEIGHT}.`);
  return weight;
}

const HELP = `
A profile is one value, or points such as 0%=6.5,50%=2,100%=6.5. Places are in % or mm from the inlet.

Examples:
  arthron vessel --preset calcified-70 --count 20 --format nifti,stl --out cohort
  arthron vessel --from patient.nii.gz --tissues calcium --calcium-arc 12mm=90,15mm=300,18mm=90 --format vtu --out edits`;

export const vesselCommand: CommandDefinition = (program, finish) => {
  const command = withBatchFlags(withOutput(program.command('vessel'), 'vessel'))
    .description('generate or edit coronary arteries, and print the paths of their files')
    .addOption(
      new Option('--preset <name>', 'conditions to start from, which other flags replace').choices(PRESET_NAMES),
    )
    .addOption(
      new Option('--stenosis <percent>', 'the lumen area that is lost in the middle of the vessel, or of --box')
        .argParser(notEmpty)
        .conflicts('lumenArea'),
    );
  for (const name of MEASURE_NAMES)
    command.option(
      `--${wordsOf(name).join('-')} <profile>`,
      `${wordsOf(name).join(' ')}, in ${MEASURES[name].unit.symbol}`,
      notEmpty,
    );
  command
    .option('--centreline <profile>', "the lumen's middle as X:Y, in mm from the middle of the slice", notEmpty)
    .option(
      '--branch <spec>',
      'PLACE[,DIRECTION[,ANGLE[,RADIUS]]], in degrees and mm, or "none"; repeat it for a second',
      (text: string, earlier: string[] = []) => [...earlier, notEmpty(text)],
    )
    .addOption(
      new Option('--guidance <method>', `how the targets are held (default: ${DEFAULT_GUIDANCE})`).choices(
        GUIDANCE_METHODS,
      ),
    )
    .option('--guidance-weight <w>', "how hard (default: the method's own)", weightOf)
    .option('--from <file>', 'edit this vessel: a project, or a NIfTI or NRRD label map', notEmpty)
    .option('--tissues <list>', `with --from: draw only these again: ${TISSUES.join(', ')}`, listOf(TISSUES))
    .option('--box <ranges>', 'with --from: change only this box, such as z=8mm..16mm,x=50%..100%', notEmpty)
    .option('--strength <psi>', 'with --from: from 0 (only cleaned up) to 1 (drawn afresh; the default)', shareOf);
  return withImportFlags(command)
    .addHelpText('after', HELP)
    .action(async (options: VesselOptions) =>
      finish(await (await import('../vessel.ts')).vessel({ ...options, ...program.opts() })),
    );
};
