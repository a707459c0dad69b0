import type { CommandDefinition } from './command.ts';

export const sizeCommand: CommandDefinition = (program) => program;
