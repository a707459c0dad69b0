// The flags of every command that opens a file.
import { InvalidArgumentError, type Command } from 'commander';
import {
  IMPORT_UNITS,
  parseArgument,
  UP_AXES,
  type ImportOptions,
  type ImportUnit,
  type UpAxis,
} from '../../app/formats/import-options.ts';
import { voxelSize } from './flags/volume.ts';

export interface ImportFlags {
  unit?: ImportUnit;
  up?: UpAxis;
  arg?: Record<string, string>;
  labels?: string;
  spacing?: number;
}

const oneOf =
  <Choice extends string>(choices: readonly Choice[]) =>
  (text: string): Choice => {
    const choice = choices.find((each) => each === text.trim().toLowerCase());
    if (!choice) throw new InvalidArgumentError(`It must be one of ${choices.join(', ')}.`);
    return choice;
  };

function addArgument(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const argument = parseArgument(text);
  if (!argument) throw new InvalidArgumentError('It must have the form name:=value.');
  return { ...earlier, [argument[0]]: argument[1] };
}

export const withImportFlags = (command: Command): Command =>
  command
    .option('--unit <unit>', `the file's unit of length: ${IMPORT_UNITS.join(', ')}`, oneOf(IMPORT_UNITS))
    .option('--up <axis>', `the file's axis that points up: ${UP_AXES.join(', ')}`, oneOf(UP_AXES))
    .option('--arg <name:=value>', 'a xacro argument; repeat it for more', addArgument)
    .option(
      '--labels <mapping>',
      "which of a label map's labels are a vessel's tissues, such as 1=lumen,2=wall,5=calcium",
    )
    .option('--spacing <length>', 'resample a label map to cubic voxels of this size, such as 0.2mm', voxelSize);

export function importOptionsOf({ unit, up, arg, labels, spacing }: ImportFlags): ImportOptions {
  return { unit, up, args: arg, labels, spacing };
}
