import type { FileKind } from '../../app/file-kind.ts';
import { dropAutosave } from './autosave.ts';
import { askPath, askUnsaved } from './dialogs.ts';
import { assetOf, currentAsset, isDirty, replaceDocument, useDocument } from './document.ts';
import { host } from './engine.ts';
import { attempt } from './notices.ts';
import { fileNameOf } from './paths.ts';
import { noteRecent } from './settings-sync.ts';

/** Without a kind, it offers what can be opened. */
export const chooseFile = (kind?: FileKind): Promise<string | null> =>
  host().native?.chooseFile(kind) ?? askPath('open', '', kind);
export const chooseFolder = (): Promise<string | null> => host().native?.chooseFolder() ?? askPath('folder');

/** Says whether the document was written. */
async function saveTo(path: string): Promise<boolean> {
  const before = useDocument.getState();
  const asset = assetOf(before);
  if (!asset) return false;
  return attempt('Not saved', async () => {
    await host().engine.save(asset, path);
    noteRecent(path);
    // Now, since a window that was waiting for this save closes as soon as the document is clean.
    if (currentAsset() === asset) await dropAutosave();
    if (useDocument.getState().serial === before.serial) useDocument.setState({ path, baseline: asset });
  });
}

export async function saveAs(): Promise<boolean> {
  const { path } = useDocument.getState();
  // The system's dialog takes a whole path, and so starts in the project's own folder.
  const name = path
    ? host().native
      ? path
      : fileNameOf(path)
    : (currentAsset()?.name ?? '').replace(/[\\/:*?"<>|]/g, '-');
  const chosen = await (host().native?.chooseSavePath(name) ?? askPath('save', name));
  return chosen !== null && saveTo(chosen);
}

export function save(): Promise<boolean> {
  const { path } = useDocument.getState();
  return path ? saveTo(path) : saveAs();
}

/** Offers to save unsaved work. False when the user would rather keep the document open, or saving failed. */
export async function mayReplaceDocument(): Promise<boolean> {
  while (isDirty(useDocument.getState())) {
    const choice = await askUnsaved(currentAsset()?.name ?? '');
    if (choice === 'discard') return true;
    if (choice === null || !(await save())) return false;
  }
  return true;
}

export async function closeDocument(): Promise<void> {
  if (await mayReplaceDocument()) replaceDocument(null);
}
