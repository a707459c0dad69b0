import type { CommandDefinition } from './command.ts';

export const bodyCommand: CommandDefinition = (program) => program;
