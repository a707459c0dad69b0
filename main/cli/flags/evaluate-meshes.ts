import type { CommandDefinition } from './command.ts';

export const evaluateMeshesCommand: CommandDefinition = (evaluate) => evaluate;
