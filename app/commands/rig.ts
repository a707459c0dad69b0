import type { CommandEntry } from './command.ts';

export const RIG_COMMANDS = [] as const satisfies readonly CommandEntry[];
