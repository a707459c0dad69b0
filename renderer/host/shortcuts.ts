import { commandForKey, type CommandId, type Keyboard } from '../../app/commands.ts';

const TEXT_FIELD =
  'textarea, [contenteditable="true"], input:not([type="range"], [type="checkbox"], [type="radio"], [type="button"])';
/** These use plain letters too, to jump to an entry. */
const TYPE_AHEAD = 'select, [role="combobox"], [role="listbox"], [role="menu"], [role="dialog"], dialog';

const focusIsIn = (selector: string): boolean => Boolean(document.activeElement?.closest(selector));
const isHistory = (id: CommandId): boolean => id === 'undo' || id === 'redo';

export function forwardShortcuts(keyboard: Keyboard, run: (id: CommandId) => void): void {
  window.addEventListener('keydown', (event) => {
    const command = event.defaultPrevented || event.isComposing ? undefined : commandForKey(event, keyboard);
    if (!command) return;
    const plainLetter = !event.ctrlKey && !event.metaKey;
    if (focusIsIn(TEXT_FIELD) && (plainLetter || isHistory(command.id))) return;
    if (focusIsIn(TYPE_AHEAD) && plainLetter) return;
    // This also keeps the native menu from sending the command a second time.
    event.preventDefault();
    if (!event.repeat || isHistory(command.id)) run(command.id);
  });
}

/** The native Undo and Redo belong to a text field while it has the focus. Says whether one took the command. */
export function editFocusedText(id: CommandId): boolean {
  if (!isHistory(id) || !focusIsIn(TEXT_FIELD)) return false;
  document.execCommand(id);
  return true;
}
