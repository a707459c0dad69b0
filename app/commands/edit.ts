import type { CommandEntry } from './command.ts';

export const EDIT_COMMANDS = [
  { id: 'undo', label: 'Undo', menu: 'Edit', shortcut: 'CmdOrCtrl+Z' },
  { id: 'redo', label: 'Redo', menu: 'Edit', shortcut: 'CmdOrCtrl+Shift+Z' },
] as const satisfies readonly CommandEntry[];
