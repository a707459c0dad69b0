// The one table from which the native menu, the page's menu bar, the palette and the shortcuts are made.
import { BATCH_COMMANDS } from './commands/batch.ts';
import { BODY_COMMANDS } from './commands/body.ts';
import type { CommandEntry, Menu } from './commands/command.ts';
import { EDIT_COMMANDS } from './commands/edit.ts';
import { FILE_COMMANDS } from './commands/file.ts';
import { GENERATE_COMMANDS } from './commands/generate.ts';
import { RIG_COMMANDS } from './commands/rig.ts';
import { VESSEL_COMMANDS } from './commands/vessel.ts';
import { VIEW_COMMANDS } from './commands/view.ts';
import { WINDOW_COMMANDS } from './commands/window.ts';

export { MENUS, type Menu } from './commands/command.ts';

const TABLE = [
  ...FILE_COMMANDS,
  ...BATCH_COMMANDS,
  ...EDIT_COMMANDS,
  ...GENERATE_COMMANDS,
  ...BODY_COMMANDS,
  ...RIG_COMMANDS,
  ...VESSEL_COMMANDS,
  ...VIEW_COMMANDS,
  ...WINDOW_COMMANDS,
];

export type CommandId = (typeof TABLE)[number]['id'];
export type Command = CommandEntry<CommandId>;

export const COMMANDS: readonly Command[] = TABLE;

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

interface Chord {
  key: string;
  primary: boolean;
  alt: boolean;
  shift: boolean;
}

const MAC_SYMBOLS: Record<string, string> = { Delete: '⌫', Enter: '↩', Escape: '⎋' };

function chordOf(command: Command, native: boolean): Chord {
  const keys = ((!native && command.browserShortcut) || (command.shortcut ?? '')).split('+');
  return {
    key: keys[keys.length - 1],
    primary: keys.includes('CmdOrCtrl'),
    alt: keys.includes('Alt'),
    shift: keys.includes('Shift'),
  };
}

/** "⇧⌘S" or "Ctrl+Shift+S", and "" for a command without a shortcut. */
export function shortcutLabel(command: Command, { mac, native }: Keyboard): string {
  const { key, primary, alt, shift } = chordOf(command, native);
  return mac
    ? [alt && '⌥', shift && '⇧', primary && '⌘', MAC_SYMBOLS[key] ?? key].filter(Boolean).join('')
    : [primary && 'Ctrl', alt && 'Alt', shift && 'Shift', key].filter(Boolean).join('+');
}

/** The key as a shortcut names it. */
export function keyNameOf({ key, code }: KeyPress, mac: boolean): string {
  if (key === ' ') return 'Space';
  // The key that a Mac calls "delete".
  if (mac && key === 'Backspace') return 'Delete';
  // Latin layouts go by the letter typed. Other scripts, and Option on a Mac, type none, so go by the key's place.
  if (/^[!-~]$/.test(key) && !code.startsWith('Digit')) return key.toUpperCase();
  if (/^(Key|Digit)/.test(code) && (key.length === 1 || key === 'Dead')) return code.replace(/^(Key|Digit)/, '');
  return key.replace(/^Arrow/, '');
}

export function commandForKey(press: KeyPress, { mac, native }: Keyboard): Command | undefined {
  const typed = keyNameOf(press, mac);
  const [primaryDown, otherDown] = mac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (otherDown) return undefined;
  return COMMANDS.find((command) => {
    const { key, primary, alt, shift } = chordOf(command, native);
    return key !== '' && key === typed && primary === primaryDown && alt === press.altKey && shift === press.shiftKey;
  });
}

export type MenuRow = { startsGroup: boolean } & ({ command: Command } | { submenu: string; rows: MenuRow[] });

/** A menu's rows, with the commands of each submenu gathered under it. */
export function rowsOf(menu: Menu, commands = COMMANDS): MenuRow[] {
  const rows: MenuRow[] = [];
  const submenus = new Map<string, MenuRow[]>();
  const add = (list: MenuRow[], row: MenuRow): void =>
    void list.push({ ...row, startsGroup: row.startsGroup && list.length > 0 });
  for (const command of commands.filter((each) => each.menu === menu)) {
    const { submenu, startsGroup = false } = command;
    let list = submenu === undefined ? rows : submenus.get(submenu);
    if (!list) {
      list = [];
      submenus.set(submenu ?? '', list);
      add(rows, { submenu: submenu ?? '', rows: list, startsGroup });
    }
    add(list, { command, startsGroup });
  }
  return rows;
}

/** One of the things that a command such as Open Recent can act on. */
export interface Choice {
  value: string;
  label: string;
  detail?: string;
  startsGroup?: boolean;
}

/** How a command stands at the moment, for every menu to show. */
export interface CommandState {
  label: string;
  available: boolean;
  checked?: boolean;
  /** With these, the command is a submenu of them. */
  choices?: Choice[];
}
