// What the preload script offers the page as `window.arthron`. Types only, so that the renderer can import this file.
import type { CommandId } from '../../app/commands.ts';

export interface DocumentState {
  /** The document's name alone: the window adds the product's, and the mark for unsaved changes. */
  title: string;
  dirty: boolean;
}

/** Each dialog resolves to a path, or to null when it is dismissed. */
export interface NativeHost {
  chooseFile(): Promise<string | null>;
  /** `name` is the file name to offer, with or without `.arthron`. */
  chooseSavePath(name: string): Promise<string | null>;
  chooseFolder(): Promise<string | null>;
  /** Closing a dirty window asks first. "Save" sends the `save` command, and the window closes once it is clean. */
  setDocument(state: DocumentState): void;
}

export interface DesktopBridge extends NativeHost {
  /** Starts the engine if need be. The port arrives as a window message, since it cannot cross the context bridge. */
  requestEngine(): void;
  /** Calls off a close that was waiting for the save. */
  saveFailed(): void;
  onEngineExit(listener: () => void): void;
  onCommand(listener: (id: CommandId) => void): void;
}

export type EnginePortMessage = 'arthron:engine-port';
