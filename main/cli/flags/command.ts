// What the files in this folder share. They stay light: a command's code loads only when it runs.
import { InvalidArgumentError, type Command } from 'commander';
import type { Subject } from '../../../app/asset/subject.ts';
import { INFLUENCE_LIMITS, type ExportOptions } from '../../../app/formats/export-formats.ts';
import type { ExitCode } from '../exit-codes.ts';
import { commaList, notEmpty, offeredFormats } from '../options.ts';

/** Adds a command to the program. Its action hands its exit code to `finish`. */
export type CommandDefinition = (program: Command, finish: (code: ExitCode) => void) => Command;

export const withOutput = (command: Command, subject: Subject | 'any' = 'object'): Command =>
  command
    .requiredOption('--format <list>', `comma list of ${offeredFormats(subject).join(', ')}`, commaList)
    .requiredOption('--out <dir>', 'each asset goes to <dir>/<name>/<name>.<ext>', notEmpty);

function influenceLimit(text: string): ExportOptions['influences'] {
  const limit = INFLUENCE_LIMITS.find((each) => String(each) === text.trim());
  if (!limit) throw new InvalidArgumentError(`It must be ${INFLUENCE_LIMITS.join(' or ')}.`);
  return limit;
}

/** Adds the flag behind `ExportOptions`. */
export const withInfluences = (command: Command): Command =>
  command.option('--influences <n>', 'in a GLB, at most 4 or 8 bones move each vertex (default: all)', influenceLimit);

export const MODEL_FILE = 'a project, URDF, xacro, MJCF, glTF or mesh, or a folder or zip that holds one';
