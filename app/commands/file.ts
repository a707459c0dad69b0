import type { CommandEntry } from './command.ts';

export const FILE_COMMANDS = [
  { id: 'new', label: 'New', menu: 'File', shortcut: 'CmdOrCtrl+N', browserShortcut: 'Alt+N' },
  { id: 'open', label: 'Open…', menu: 'File', shortcut: 'CmdOrCtrl+O' },
  { id: 'openRecent', label: 'Open Recent', menu: 'File' },
  { id: 'openSample', label: 'Open Sample', menu: 'File' },
  { id: 'recover', label: 'Recover Unsaved Work', menu: 'File' },
  { id: 'save', label: 'Save', menu: 'File', shortcut: 'CmdOrCtrl+S', startsGroup: true },
  { id: 'saveAs', label: 'Save As…', menu: 'File', shortcut: 'CmdOrCtrl+Shift+S' },
  { id: 'import', label: 'Import…', menu: 'File', shortcut: 'CmdOrCtrl+I', startsGroup: true },
  { id: 'export', label: 'Export…', menu: 'File', shortcut: 'CmdOrCtrl+E' },
] as const satisfies readonly CommandEntry[];
