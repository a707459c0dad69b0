import { InvalidArgumentError } from 'commander';
import { messageOf } from '../../../app/errors.ts';
import { parseQuantity } from '../../../app/units.ts';
import { notEmpty } from '../options.ts';
import type { CommandDefinition } from './command.ts';

/** In metres. A bare number is millimetres. */
export function voxelSize(text: string): number {
  let size: number;
  try {
    size = parseQuantity(text, { symbol: 'mm', size: 0.001, kind: 'a length' });
  } catch (error) {
    throw new InvalidArgumentError(`It ${messageOf(error)}`);
  }
  if (!(size > 0)) throw new InvalidArgumentError('It must be more than zero.');
  return size;
}

export const volumeCommand: CommandDefinition = (program, finish) =>
  program
    .command('volume')
    .description('describe a NIfTI or NRRD file: its size, spacing, and labels or grey levels')
    .argument('<file>', 'a .nii, .nii.gz, .hdr, .nrrd or .nhdr', notEmpty)
    .option('--json', 'print one JSON object')
    .action(async (file: string, options: { json?: boolean }) =>
      finish(await (await import('../volume.ts')).describeVolume(file, options)),
    );
