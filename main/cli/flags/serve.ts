import { wholeNumber } from '../options.ts';
import type { ServeOptions } from '../serve.ts';
import type { CommandDefinition } from './command.ts';

export const serveCommand: CommandDefinition = (program, finish) =>
  program
    .command('serve')
    .description('serve the studio on loopback, and print its address')
    .option('--port <p>', 'default: any free port', wholeNumber(0, 65535))
    .action(async (options: ServeOptions) =>
      finish(await (await import('../serve.ts')).serve({ ...options, ...program.opts() })),
    );
