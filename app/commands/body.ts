import type { CommandEntry } from './command.ts';

export const BODY_COMMANDS = [] as const satisfies readonly CommandEntry[];
