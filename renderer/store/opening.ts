// Every way in which a file becomes the document.
import { create } from 'zustand';
import { isProjectPath } from '../../app/asset/project-path.ts';
import { messageOf } from '../../app/errors.ts';
import { argumentsAskedFor, type ImportOptions } from '../../app/formats/import-options.ts';
import type { Sample } from '../../main/engine/api.ts';
import { showDialog } from './dialogs.ts';
import { replaceDocument, useDocument } from './document.ts';
import { host } from './engine.ts';
import { chooseFile, mayReplaceDocument } from './files.ts';
import { attempt, dismiss, notify } from './notices.ts';
import { fileNameOf } from './paths.ts';
import { noteRecent } from './settings-sync.ts';
import { useWorkspace } from './workspace.ts';

export interface Opening {
  path: string;
  options?: ImportOptions;
  /** A sample or an upload: Save must not write there, and it is no recent file. */
  copy?: boolean;
}

export const NOT_OPENED = 'Not opened';

export const useSamples = create<{ samples: Sample[] }>(() => ({ samples: [] }));

export const loadSamples = (): Promise<boolean> =>
  attempt('No samples', async () => useSamples.setState({ samples: await host().engine.samples() }));

/** The file that is being read. */
export const useReading = create<{ reading: { name: string } | null }>(() => ({ reading: null }));

export const cancelReading = (): void => useReading.setState({ reading: null });

/** Shows the work in progress. Gives undefined if the user gave up on it, or has asked for another file since. */
export async function whileReading<Result>(name: string, work: () => Promise<Result>): Promise<Result | undefined> {
  const reading = { name };
  const isWanted = (): boolean => useReading.getState().reading === reading;
  useReading.setState({ reading });
  try {
    const result = await work();
    return isWanted() ? result : undefined;
  } catch (error) {
    if (isWanted()) throw error;
    return undefined;
  } finally {
    if (isWanted()) cancelReading();
  }
}

let warningsTitle = '';

/** Says whether it took the document's place. Rejects if it cannot be read. */
export async function readIntoDocument({ path, options, copy }: Opening): Promise<boolean> {
  const name = fileNameOf(path) || path;
  const character = useWorkspace.getState().workspace === 'rig';
  const read = () => whileReading(name, () => host().engine.open(path, { ...options, character }));
  // Read first, so that nobody discards their work for a file that will not open.
  let opened = await read();
  const before = useDocument.getState().baseline;
  if (!opened || !(await mayReplaceDocument())) return false;
  // The work may just have been saved to this very file.
  if (isProjectPath(path) && useDocument.getState().baseline !== before) opened = await read();
  if (!opened) return false;

  if (copy) replaceDocument(opened.asset);
  else if (isProjectPath(path)) replaceDocument(opened.asset, path);
  else replaceDocument(opened.asset, null, opened.sources);
  if (!copy) noteRecent(path);
  dismiss(NOT_OPENED);
  dismiss(warningsTitle);
  warningsTitle = `${name} opened with warnings`;
  if (opened.warnings.length > 0) notify({ tone: 'warning', title: warningsTitle, lines: opened.warnings });
  return true;
}

/** With the default options. A file that cannot do without others goes to the Import dialog. */
export const openPath = (path: string, copy = false): Promise<boolean> =>
  attempt(NOT_OPENED, async () => {
    await readIntoDocument({ path, copy }).catch((error: unknown) => {
      if (argumentsAskedFor(messageOf(error)).length === 0) throw error;
      showDialog({ kind: 'import', path, copy, error: messageOf(error) });
    });
  });

export async function openDocument(): Promise<void> {
  const path = await chooseFile();
  if (path !== null) await openPath(path);
}
