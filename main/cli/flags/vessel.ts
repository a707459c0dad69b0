import type { CommandDefinition } from './command.ts';

export const vesselCommand: CommandDefinition = (program) => program;
