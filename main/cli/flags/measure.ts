import type { CommandDefinition } from './command.ts';

export const measureCommand: CommandDefinition = (program) => program;
