import { create } from 'zustand';
import type { FileKind } from '../../app/file-kind.ts';

export type PathPurpose = 'open' | 'save' | 'folder';
export type UnsavedAnswer = 'save' | 'discard';

/** Each answers null when it is dismissed. */
export type Question =
  | { kind: 'path'; purpose: PathPurpose; name: string; wanted?: FileKind; answer(path: string | null): void }
  | { kind: 'unsaved'; name: string; answer(choice: UnsavedAnswer | null): void };

export type Dialog =
  | { kind: 'export' | 'batch' | 'settings' | 'palette' }
  /** With the file that Open could not read, and why, when options might help. */
  | { kind: 'import'; path?: string; copy?: boolean; error?: string };

interface DialogState {
  dialog: Dialog | null;
  /** May be asked on top of a dialog. */
  question: Question | null;
  /** How many of any kind are on screen. */
  modals: number;
}

export const useDialogs = create<DialogState>(() => ({ dialog: null, question: null, modals: 0 }));

function ask<Answer>(pose: (answer: (value: Answer | null) => void) => Question): Promise<Answer | null> {
  useDialogs.getState().question?.answer(null);
  return new Promise((resolve) => {
    const question = pose((value) => {
      useDialogs.setState({ question: null });
      resolve(value);
    });
    useDialogs.setState({ question });
  });
}

export const askPath = (purpose: PathPurpose, name = '', wanted?: FileKind): Promise<string | null> =>
  ask<string>((answer) => ({ kind: 'path', purpose, name, wanted, answer }));

export const askUnsaved = (name: string): Promise<UnsavedAnswer | null> =>
  ask<UnsavedAnswer>((answer) => ({ kind: 'unsaved', name, answer }));

export const showDialog = (dialog: Dialog): void => useDialogs.setState({ dialog });
export const closeDialog = (): void => useDialogs.setState({ dialog: null });
