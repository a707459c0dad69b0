import type { CommandEntry } from './command.ts';

/** These end their menus. */
export const WINDOW_COMMANDS = [
  { id: 'settings', label: 'Settings…', menu: 'File', shortcut: 'CmdOrCtrl+,', startsGroup: true },
  { id: 'systemTheme', label: 'System', menu: 'View', submenu: 'Theme', startsGroup: true },
  { id: 'lightTheme', label: 'Light', menu: 'View', submenu: 'Theme' },
  { id: 'darkTheme', label: 'Dark', menu: 'View', submenu: 'Theme' },
  { id: 'palette', label: 'Command Palette…', menu: 'View', shortcut: 'CmdOrCtrl+K' },
] as const satisfies readonly CommandEntry[];
