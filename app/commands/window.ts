import type { CommandEntry } from './command.ts';

/** These end their menus. */
export const WINDOW_COMMANDS = [
  { id: 'settings', label: 'Settings…', menu: 'File', shortcut: 'CmdOrCtrl+,', startsGroup: true },
  {
    id: 'objectWorkspace',
    label: 'Object',
    menu: 'View',
    submenu: 'Workspace',
    shortcut: 'Alt+Shift+1',
    startsGroup: true,
  },
  { id: 'bodyWorkspace', label: 'Body', menu: 'View', submenu: 'Workspace', shortcut: 'Alt+Shift+2' },
  { id: 'rigWorkspace', label: 'Rig', menu: 'View', submenu: 'Workspace', shortcut: 'Alt+Shift+3' },
  { id: 'vesselWorkspace', label: 'Vessel', menu: 'View', submenu: 'Workspace', shortcut: 'Alt+Shift+4' },
  { id: 'systemTheme', label: 'System', menu: 'View', submenu: 'Theme' },
  { id: 'lightTheme', label: 'Light', menu: 'View', submenu: 'Theme' },
  { id: 'darkTheme', label: 'Dark', menu: 'View', submenu: 'Theme' },
  { id: 'palette', label: 'Command Palette…', menu: 'View', shortcut: 'CmdOrCtrl+K' },
] as const satisfies readonly CommandEntry[];
