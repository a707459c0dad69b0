import type { CommandDefinition } from './command.ts';

export const categoriesCommand: CommandDefinition = (program, finish) =>
  program
    .command('categories')
    .description('list the categories that the models know, one a line')
    .action(async () => finish(await (await import('../categories.ts')).categories(program.opts())));
