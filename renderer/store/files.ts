import { isProjectPath } from '../../app/asset/project-path.ts';
import { askPath, askUnsaved } from './dialogs.ts';
import { assetOf, currentAsset, isDirty, replaceDocument, useDocument } from './document.ts';
import { host } from './engine.ts';
import { attempt, notify } from './notices.ts';
import { fileNameOf } from './paths.ts';

export const chooseFolder = (): Promise<string | null> => host().native?.chooseFolder() ?? askPath('folder');

/** Says whether the document was written. */
async function saveTo(path: string): Promise<boolean> {
  const before = useDocument.getState();
  const asset = assetOf(before);
  if (!asset) return false;
  return attempt('Not saved', async () => {
    await host().engine.save(asset, path);
    if (useDocument.getState().serial === before.serial) useDocument.setState({ path, baseline: asset });
  });
}

export async function saveAs(): Promise<boolean> {
  const { path } = useDocument.getState();
  const name = path ? fileNameOf(path) : (currentAsset()?.name ?? '').replace(/[\\/:*?"<>|]/g, '-');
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

export async function openDocument(): Promise<void> {
  const path = await (host().native?.chooseFile() ?? askPath('open'));
  if (path === null) return;
  await attempt('Not opened', async () => {
    // Read first, so that nobody discards their work for a file that will not open.
    let opened = await host().engine.open(path);
    const before = useDocument.getState().baseline;
    if (!(await mayReplaceDocument())) return;
    // The work may just have been saved to this very file.
    if (useDocument.getState().baseline !== before) opened = await host().engine.open(path);
    if (isProjectPath(path)) replaceDocument(opened.asset, path);
    else replaceDocument(opened.asset, null, opened.sources);
    if (opened.warnings.length > 0)
      notify({ tone: 'warning', title: `${fileNameOf(path)} opened with warnings`, lines: opened.warnings });
  });
}
