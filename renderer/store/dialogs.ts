import { create } from 'zustand';

export type PathPurpose = 'open' | 'save' | 'folder';
export type UnsavedAnswer = 'save' | 'discard';

/** Each answers null when it is dismissed. */
export type Question =
  | { kind: 'path'; purpose: PathPurpose; name: string; answer(path: string | null): void }
  | { kind: 'unsaved'; name: string; answer(choice: UnsavedAnswer | null): void };

/** A question may be asked on top of the export dialog. */
export const useDialogs = create<{ question: Question | null; exporting: boolean }>(() => ({
  question: null,
  exporting: false,
}));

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

export const askPath = (purpose: PathPurpose, name = ''): Promise<string | null> =>
  ask<string>((answer) => ({ kind: 'path', purpose, name, answer }));

export const askUnsaved = (name: string): Promise<UnsavedAnswer | null> =>
  ask<UnsavedAnswer>((answer) => ({ kind: 'unsaved', name, answer }));

export const showExport = (exporting: boolean): void => useDialogs.setState({ exporting });
