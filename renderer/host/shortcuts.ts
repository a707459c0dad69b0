import { commandForKey, COMMANDS, keyNameOf, type CommandId, type Keyboard } from '../../app/commands.ts';

const TEXT_FIELD =
  'textarea, [contenteditable="true"], input:not([type="range"], [type="checkbox"], [type="radio"], [type="button"])';
/** These use plain letters too, to jump to an entry. */
const TYPE_AHEAD = 'select, [role="combobox"], [role="listbox"], [role="menu"], [role="dialog"], dialog';
const PRESSABLE =
  'button, a[href], summary, input, [role="button"], [role="menuitem"], [role="checkbox"], [role="switch"], [role="radio"], [role="tab"]';
const STEPPABLE = 'input, [role="slider"], [role="separator"], [role="tree"], [role="tab"], [role="menubar"]';
/** With Ctrl or ⌘, these select, copy and move through text. */
const TEXT_KEYS = /^([ACVXYZ]|Delete|Backspace|Left|Right|Up|Down|Home|End)$/;

const focusIsIn = (selector: string): boolean => Boolean(document.activeElement?.closest(selector));
const isHistory = (id: CommandId): boolean => id === 'undo' || id === 'redo';

/** Whether the control that has the focus has its own use for the key. */
function focusTakes(key: string, plain: boolean): boolean {
  if (focusIsIn(TEXT_FIELD)) return plain || TEXT_KEYS.test(key);
  if (!plain) return false;
  if (key === 'Space' || key === 'Enter') return focusIsIn(`${PRESSABLE}, ${TYPE_AHEAD}`);
  if (/^(Left|Right|Up|Down|Home|End)$/.test(key)) return focusIsIn(`${STEPPABLE}, ${TYPE_AHEAD}`);
  return focusIsIn(TYPE_AHEAD);
}

export function forwardShortcuts(keyboard: Keyboard, run: (id: CommandId) => void): void {
  window.addEventListener('keydown', (event) => {
    const command = event.defaultPrevented || event.isComposing ? undefined : commandForKey(event, keyboard);
    if (!command || focusTakes(keyNameOf(event, keyboard.mac), !event.ctrlKey && !event.metaKey)) return;
    // This also keeps the native menu from sending the command a second time.
    event.preventDefault();
    if (!event.repeat || isHistory(command.id)) run(command.id);
  });
}

/** The native Undo, Redo and Select All belong to a text field while it has the focus. */
export function textActionOf(id: CommandId): string | undefined {
  const selectsAll = COMMANDS.some((command) => command.id === id && command.shortcut === 'CmdOrCtrl+A');
  const action = selectsAll ? 'selectAll' : isHistory(id) ? id : undefined;
  return action && focusIsIn(TEXT_FIELD) ? action : undefined;
}

/** Says whether a text field took the command. */
export function editFocusedText(id: CommandId): boolean {
  const action = textActionOf(id);
  if (action) document.execCommand(action);
  return action !== undefined;
}
