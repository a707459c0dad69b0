import type { CommandEntry } from './command.ts';

export const BATCH_COMMANDS = [
  { id: 'batch', label: 'Batch Generate…', menu: 'File', shortcut: 'CmdOrCtrl+Shift+G', browserShortcut: 'Alt+B' },
] as const satisfies readonly CommandEntry[];
