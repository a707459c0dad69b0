import type { Host } from '../host/index.ts';
import { autosaveAfterEdits } from '../store/autosave.ts';
import { checkAfterEdits } from '../store/checks.ts';
import { assetOf, isDirty, useDocument } from '../store/document.ts';
import { loadModels, setHost } from '../store/engine.ts';
import { loadSamples } from '../store/opening.ts';
import { fileNameOf } from '../store/paths.ts';
import { findRecoverable } from '../store/recovery.ts';
import { loadSettings } from '../store/settings-sync.ts';
import { followDocument } from '../store/workspace.ts';
import { runCommand } from './actions.ts';
import { restartEngineOnExit } from './engine-watch.ts';
import { joinNativeWindow } from './native-window.ts';
import { followTheme } from './theme.ts';

export function titleOf(state: ReturnType<typeof useDocument.getState>): string {
  return state.path ? fileNameOf(state.path) : (assetOf(state)?.name ?? '');
}

function showTitle({ native }: Host): void {
  useDocument.subscribe((state, before) => {
    const [title, dirty, path] = [titleOf(state), isDirty(state), state.path];
    if (title === titleOf(before) && dirty === isDirty(before) && path === before.path) return;
    if (native) native.setDocument({ title, dirty, path });
    else document.title = title ? `${dirty ? '• ' : ''}${title} – Arthron` : 'Arthron';
  });
}

/** Ties the stores to the host, once, for the life of the page. The page may be drawn when it resolves. */
export async function startSession(host: Host): Promise<void> {
  setHost(host);
  await Promise.all([loadSettings(), loadSamples(), findRecoverable()]);
  followTheme();
  followDocument();
  showTitle(host);
  restartEngineOnExit(host);
  autosaveAfterEdits();
  checkAfterEdits();
  host.onCommand(runCommand);
  // Another window may have been killed, or have taken what was on offer.
  window.addEventListener('focus', () => void findRecoverable());
  if (host.native) joinNativeWindow(host.native);
  else window.addEventListener('beforeunload', (event) => isDirty(useDocument.getState()) && event.preventDefault());
  void loadModels();
}
