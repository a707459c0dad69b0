// Keeps the desktop window's menu, title and theme in step with the page, and hears what the window asks of it.
import { COMMANDS } from '../../app/commands.ts';
import type { MenuState, NativeHost } from '../../main/desktop/bridge.ts';
import { textActionOf } from '../host/shortcuts.ts';
import { dropAutosave } from '../store/autosave.ts';
import { replaceDocument } from '../store/document.ts';
import { notify } from '../store/notices.ts';
import { openPath } from '../store/opening.ts';
import { useRecovery } from '../store/recovery.ts';
import { useSettings } from '../store/settings.ts';
import { stateOf, watchCommand } from './actions.ts';

/** Building a native menu is too slow for every frame of a drag. */
const MENU_PAUSE_MS = 50;

function mirrorMenu(native: NativeHost): void {
  let [shown, waiting] = ['', false];
  function send(): void {
    waiting = false;
    const state: MenuState = {};
    // On a Mac, a text field gets its Undo and Select All only through an enabled menu item.
    for (const { id, label } of COMMANDS) state[id] = textActionOf(id) ? { label, available: true } : stateOf(id);
    const text = JSON.stringify(state);
    if (text !== shown) native.setMenu(state);
    shown = text;
  }
  function sendSoon(): void {
    if (!waiting) setTimeout(send, MENU_PAUSE_MS);
    waiting = true;
  }
  for (const { id } of COMMANDS) watchCommand(id, sendSoon);
  for (const event of ['focusin', 'focusout']) window.addEventListener(event, sendSoon);
  send();
}

async function openFromSystem(path: string): Promise<void> {
  await openPath(path);
  // The document hides the first screen, which would have offered it.
  if (useRecovery.getState().entries.length > 0)
    notify({
      tone: 'warning',
      title: 'There is unsaved work from earlier',
      lines: ['See File > Recover Unsaved Work.'],
    });
}

export function joinNativeWindow(native: NativeHost): void {
  mirrorMenu(native);
  native.setTheme(useSettings.getState().theme);
  useSettings.subscribe(({ theme }, before) => theme !== before.theme && native.setTheme(theme));
  native.onDiscard(() => void dropAutosave().then(() => replaceDocument(null)));
  native.onOpenFile((path) => void openFromSystem(path));
}
