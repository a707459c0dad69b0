import type { CommandEntry } from './command.ts';

export const FILE_COMMANDS = [
  { id: 'new', label: 'New', menu: 'File', shortcut: 'CmdOrCtrl+N', browserShortcut: 'Alt+N' },
  { id: 'open', label: 'Open…', menu: 'File', shortcut: 'CmdOrCtrl+O' },
  { id: 'save', label: 'Save', menu: 'File', shortcut: 'CmdOrCtrl+S', startsGroup: true },
  { id: 'saveAs', label: 'Save As…', menu: 'File', shortcut: 'CmdOrCtrl+Shift+S' },
  { id: 'export', label: 'Export…', menu: 'File', shortcut: 'CmdOrCtrl+E', startsGroup: true },
] as const satisfies readonly CommandEntry[];
