// What the preload script offers the page as `window.arthron`. Types only, so that the renderer can import this file.
import type { CommandId, CommandState } from '../../app/commands.ts';
import type { FileKind } from '../../app/file-kind.ts';
import type { Settings } from '../../app/settings.ts';

export interface DocumentState {
  /** The document's name alone: the window adds the product's, and the mark for unsaved changes. */
  title: string;
  dirty: boolean;
  /** The project file, if it has one. */
  path?: string | null;
}

export type MenuState = Partial<Record<CommandId, CommandState>>;

/** Each dialog resolves to a path, or to null when it is dismissed. */
export interface NativeHost {
  chooseFile(kind?: FileKind): Promise<string | null>;
  /** `name` is the file name or path to offer, with or without `.arthron`. */
  chooseSavePath(name: string): Promise<string | null>;
  chooseFolder(): Promise<string | null>;
  /** Where a dropped file or folder is. Empty if it is on no disk. */
  pathOf(file: File): string;
  /** Closing a dirty window asks first. "Save" sends the `save` command, and the window closes once it is clean. */
  setDocument(state: DocumentState): void;
  /** The answer was "Don't Save". The window closes once it is clean. */
  onDiscard(listener: () => void): void;
  setMenu(state: MenuState): void;
  /** For the system's menus, dialogs and title bar. */
  setTheme(theme: Settings['theme']): void;
  /** Files that the system hands to Arthron, from the one that launched it onwards. */
  onOpenFile(listener: (path: string) => void): void;
}

export interface DesktopBridge extends NativeHost {
  /** Starts the engine if need be. The port arrives as a window message, since it cannot cross the context bridge. */
  requestEngine(): void;
  /** Calls off a close that was waiting for the save. */
  saveFailed(): void;
  onEngineExit(listener: () => void): void;
  onCommand(listener: (id: CommandId, choice?: string) => void): void;
}

export type EnginePortMessage = 'arthron:engine-port';
