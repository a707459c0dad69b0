import type { CommandEntry } from './command.ts';

export const VESSEL_COMMANDS = [] as const satisfies readonly CommandEntry[];
