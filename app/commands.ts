// The one table from which the native menu, the page's menu bar and the shortcuts are made.

export const MENUS = ['File', 'Edit', 'Generate', 'View'] as const;
export type Menu = (typeof MENUS)[number];

export type CommandId =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'export'
  | 'undo'
  | 'redo'
  | 'generate'
  | 'regenerateShapes'
  | 'regenerateUnlocked'
  | 'openAll'
  | 'closeAll'
  | 'frame';

export interface Command {
  id: CommandId;
  label: string;
  menu: Menu;
  /** As Electron writes accelerators: `CmdOrCtrl`, `Alt` and `Shift`, then one letter, joined by "+". */
  shortcut: string;
  /** Takes the place of a shortcut that browsers keep for themselves. */
  browserShortcut?: string;
  /** A line is drawn above it in its menu. */
  startsGroup?: boolean;
}

export const COMMANDS: readonly Command[] = [
  { id: 'new', label: 'New', menu: 'File', shortcut: 'CmdOrCtrl+N', browserShortcut: 'Alt+N' },
  { id: 'open', label: 'Open…', menu: 'File', shortcut: 'CmdOrCtrl+O' },
  { id: 'save', label: 'Save', menu: 'File', shortcut: 'CmdOrCtrl+S', startsGroup: true },
  { id: 'saveAs', label: 'Save As…', menu: 'File', shortcut: 'CmdOrCtrl+Shift+S' },
  { id: 'export', label: 'Export…', menu: 'File', shortcut: 'CmdOrCtrl+E', startsGroup: true },
  { id: 'undo', label: 'Undo', menu: 'Edit', shortcut: 'CmdOrCtrl+Z' },
  { id: 'redo', label: 'Redo', menu: 'Edit', shortcut: 'CmdOrCtrl+Shift+Z' },
  { id: 'generate', label: 'Generate', menu: 'Generate', shortcut: 'CmdOrCtrl+G' },
  { id: 'regenerateShapes', label: 'Regenerate Shapes', menu: 'Generate', shortcut: 'R', startsGroup: true },
  { id: 'regenerateUnlocked', label: 'Regenerate Unlocked', menu: 'Generate', shortcut: 'Shift+R' },
  { id: 'openAll', label: 'Open All Joints', menu: 'View', shortcut: 'O' },
  { id: 'closeAll', label: 'Close All Joints', menu: 'View', shortcut: 'C' },
  { id: 'frame', label: 'Frame', menu: 'View', shortcut: 'F', startsGroup: true },
];

/** Where the keys are pressed. */
export interface Keyboard {
  mac: boolean;
  /** In the desktop window, rather than a browser tab. */
  native: boolean;
}

/** The fields of a KeyboardEvent that matter here. */
export interface KeyPress {
  key: string;
  code: string;
  ctrlKey: boolean;
  metaKey: boolean;
  altKey: boolean;
  shiftKey: boolean;
}

function chordOf(
  command: Command,
  native: boolean,
): { letter: string; primary: boolean; alt: boolean; shift: boolean } {
  const keys = ((!native && command.browserShortcut) || command.shortcut).split('+');
  return {
    letter: keys[keys.length - 1],
    primary: keys.includes('CmdOrCtrl'),
    alt: keys.includes('Alt'),
    shift: keys.includes('Shift'),
  };
}

/** "⇧⌘S" or "Ctrl+Shift+S". */
export function shortcutLabel(command: Command, { mac, native }: Keyboard): string {
  const { letter, primary, alt, shift } = chordOf(command, native);
  return mac
    ? [alt && '⌥', shift && '⇧', primary && '⌘', letter].filter(Boolean).join('')
    : [primary && 'Ctrl', alt && 'Alt', shift && 'Shift', letter].filter(Boolean).join('+');
}

export function commandForKey(press: KeyPress, { mac, native }: Keyboard): Command | undefined {
  // Latin layouts go by the letter typed. Other scripts, and Option on a Mac, type none, so go by the key's place.
  const typed = /^[ -~]$/.test(press.key) ? press.key.toUpperCase() : press.code.replace(/^Key/, '');
  const [primaryDown, otherDown] = mac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (otherDown) return undefined;
  return COMMANDS.find((command) => {
    const { letter, primary, alt, shift } = chordOf(command, native);
    return letter === typed && primary === primaryDown && alt === press.altKey && shift === press.shiftKey;
  });
}
