import type { Host } from '../host/index.ts';
import { checkAfterEdits } from '../store/checks.ts';
import { assetOf, isDirty, useDocument } from '../store/document.ts';
import { loadModels, setHost } from '../store/engine.ts';
import { notify } from '../store/notices.ts';
import { fileNameOf } from '../store/paths.ts';
import { runCommand } from './actions.ts';
import { followTheme } from './theme.ts';

export function titleOf(state: ReturnType<typeof useDocument.getState>): string {
  return state.path ? fileNameOf(state.path) : (assetOf(state)?.name ?? '');
}

/** Ties the stores to the host, once, for the life of the page. */
export function startSession(host: Host): void {
  setHost(host);
  host.onCommand(runCommand);
  host.onDisconnect(() =>
    notify({
      tone: 'warning',
      title: 'The engine stopped',
      lines: ['Your document is still here. Arthron will try to reach the engine again when it is next needed.'],
    }),
  );
  useDocument.subscribe((state) => {
    const [title, dirty] = [titleOf(state), isDirty(state)];
    if (host.native) host.native.setDocument({ title, dirty });
    else document.title = title ? `${dirty ? '• ' : ''}${title} – Arthron` : 'Arthron';
  });
  // The desktop window asks for itself.
  if (!host.native)
    window.addEventListener('beforeunload', (event) => isDirty(useDocument.getState()) && event.preventDefault());
  followTheme();
  checkAfterEdits();
  void loadModels();
}
