import type { CheckOptions } from '../check.ts';
import { withImportFlags } from '../import-flags.ts';
import { notEmpty } from '../options.ts';
import { MODEL_FILE, type CommandDefinition } from './command.ts';

export const checkCommand: CommandDefinition = (program, finish) =>
  withImportFlags(program.command('check'))
    .description('list what would go wrong in a simulator; exit 1 if anything would')
    .argument('<file>', MODEL_FILE, notEmpty)
    .option('--json', 'print one JSON object')
    .action(async (file: string, options: CheckOptions) =>
      finish(await (await import('../check.ts')).check(file, options)),
    );
