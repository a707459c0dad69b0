// What the files in this folder share. They stay light: a command's code loads only when it runs.
import type { Command } from 'commander';
import { EXPORT_FORMATS } from '../../../app/formats/export-formats.ts';
import type { ExitCode } from '../exit-codes.ts';
import { commaList, notEmpty } from '../options.ts';

/** Adds a command to the program. Its action hands its exit code to `finish`. */
export type CommandDefinition = (program: Command, finish: (code: ExitCode) => void) => Command;

export const withOutput = (command: Command): Command =>
  command
    .requiredOption('--format <list>', `comma list of ${EXPORT_FORMATS.join(', ')}`, commaList)
    .requiredOption('--out <dir>', 'each asset goes to <dir>/<name>/<name>.<ext>', notEmpty);

export const MODEL_FILE = 'a project, URDF, xacro, MJCF, glTF or mesh, or a folder or zip that holds one';
