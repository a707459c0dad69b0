import type { CommandDefinition } from './command.ts';

export const predictCommand: CommandDefinition = (program) => program;
