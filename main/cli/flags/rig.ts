import type { CommandDefinition } from './command.ts';

export const rigCommand: CommandDefinition = (program) => program;
