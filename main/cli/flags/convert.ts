import type { ConvertOptions } from '../convert.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty } from '../options.ts';
import { MODEL_FILE, withInfluences, withOutput, type CommandDefinition } from './command.ts';

export const convertCommand: CommandDefinition = (program, finish) =>
  withImportFlags(withInfluences(withOutput(program.command('convert'), 'any')))
    .description('write a model in other formats, keeping its link and joint names')
    .argument('<file>', MODEL_FILE, notEmpty)
    .option('--repair', 'make it work in a simulator, and report each change; exit 1 if faults remain')
    .action(async (file: string, options: ConvertOptions) =>
      finish(await (await import('../convert.ts')).convert(file, options)),
    );
