// The page's one door to the machine, the same in the desktop window and in a browser tab.
import type { CommandId, Keyboard } from '../../app/commands.ts';
import type { DesktopBridge, NativeHost } from '../../main/desktop/bridge.ts';
import type { EngineApi } from '../../main/engine/api.ts';
import { portOpener, socketOpener } from './channels.ts';
import { connectEngine, type EngineClient } from './engine-client.ts';
import { Listeners, type Unsubscribe } from './listeners.ts';
import { forwardShortcuts, editFocusedText } from './shortcuts.ts';

declare global {
  interface Window {
    arthron?: DesktopBridge;
  }
}

export interface Host extends EngineClient {
  /** Commands from the native menu and, in both hosts, from keyboard shortcuts: the page need not listen for those. */
  onCommand(listener: (id: CommandId, choice?: string) => void): Unsubscribe;
  /** For `shortcutLabel`. */
  keyboard: Keyboard;
  /** Only in the desktop window. Without it the page shows its own menu bar and file dialog. */
  native?: NativeHost;
}

/** Call it once. Rejects, with a message fit to show, when the engine cannot be reached. */
export async function connectHost(): Promise<Host> {
  const bridge = window.arthron;
  const client = await connectEngine(bridge ? portOpener(bridge) : socketOpener());
  const keyboard = { mac: navigator.userAgent.includes('Macintosh'), native: bridge !== undefined };
  const commands = new Listeners<[id: CommandId, choice?: string]>();
  forwardShortcuts(keyboard, commands.emit);
  bridge?.onCommand((id, choice) => {
    if (!editFocusedText(id)) commands.emit(id, choice);
  });
  const save: EngineApi['save'] = (...values) =>
    client.engine.save(...values).catch((error: unknown) => {
      bridge?.saveFailed();
      throw error;
    });
  const engine = new Proxy(client.engine, {
    get: (calls, name: keyof EngineApi) => (name === 'save' ? save : calls[name]),
  });
  return { ...client, engine, onCommand: commands.add, keyboard, native: bridge };
}
