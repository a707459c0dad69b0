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

export interface ImportFlags {
  unit?: ImportUnit;
  up?: UpAxis;
  arg?: Record<string, string>;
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
    .option('--arg <name:=value>', 'a xacro argument; repeat it for more', addArgument);

export const importOptionsOf = ({ unit, up, arg }: ImportFlags): ImportOptions => ({ unit, up, args: arg });
