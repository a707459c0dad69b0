// The one table from which the native menu, the page's menu bar, the palette and the shortcuts are made.
import type { CommandEntry } from './commands/command.ts';
import { EDIT_COMMANDS } from './commands/edit.ts';
import { FILE_COMMANDS } from './commands/file.ts';
import { GENERATE_COMMANDS } from './commands/generate.ts';
import { VIEW_COMMANDS } from './commands/view.ts';

export { MENUS, type Menu } from './commands/command.ts';

const TABLE = [...FILE_COMMANDS, ...EDIT_COMMANDS, ...GENERATE_COMMANDS, ...VIEW_COMMANDS];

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

function chordOf(
  command: Command,
  native: boolean,
): { letter: string; primary: boolean; alt: boolean; shift: boolean } {
  const keys = ((!native && command.browserShortcut) || (command.shortcut ?? '')).split('+');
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
  const byLetter = /^[!-~]$/.test(press.key) && !press.code.startsWith('Digit');
  const typed = byLetter ? press.key.toUpperCase() : press.code.replace(/^(Key|Digit)/, '');
  const [primaryDown, otherDown] = mac ? [press.metaKey, press.ctrlKey] : [press.ctrlKey, press.metaKey];
  if (otherDown) return undefined;
  return COMMANDS.find((command) => {
    const { letter, primary, alt, shift } = chordOf(command, native);
    return (
      letter !== '' && letter === typed && primary === primaryDown && alt === press.altKey && shift === press.shiftKey
    );
  });
}
