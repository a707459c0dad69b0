import type { CommandDefinition } from './command.ts';

export const evaluateRigCommand: CommandDefinition = (evaluate) => evaluate;
