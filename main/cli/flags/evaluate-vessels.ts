import type { CommandDefinition } from './command.ts';

export const evaluateVesselsCommand: CommandDefinition = (evaluate) => evaluate;
