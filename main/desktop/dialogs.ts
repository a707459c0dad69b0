import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { withProjectExtension } from '../../app/asset/project-path.ts';
import type { FileKind } from '../../app/file-kind.ts';
import { IMPORT_EXTENSIONS } from '../../app/formats/import-options.ts';

async function choose(window: BrowserWindow, options: OpenDialogOptions): Promise<string | null> {
  const { canceled, filePaths } = await dialog.showOpenDialog(window, options);
  return canceled ? null : (filePaths[0] ?? null);
}

export const chooseFile = (window: BrowserWindow, kind?: FileKind): Promise<string | null> =>
  choose(window, {
    properties: ['openFile'],
    filters: [
      { name: kind?.name ?? 'Projects and Models', extensions: kind?.extensions ?? [...IMPORT_EXTENSIONS] },
      { name: 'All Files', extensions: ['*'] },
    ],
  });

export const chooseFolder = (window: BrowserWindow): Promise<string | null> =>
  choose(window, { buttonLabel: 'Choose', properties: ['openDirectory', 'createDirectory'] });

export async function chooseSavePath(window: BrowserWindow, name: string): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    defaultPath: withProjectExtension(name),
    filters: [{ name: 'Arthron Project', extensions: ['arthron'] }],
    properties: ['createDirectory', 'showOverwriteConfirmation'],
  });
  if (canceled || !filePath) return null;
  // Linux dialogs add no extension, and so have not asked about replacing the file that has one.
  const path = withProjectExtension(filePath);
  if (path === filePath || !existsSync(path)) return path;
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `“${basename(path)}” already exists. Replace it?`,
    buttons: ['Replace', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  });
  return response === 0 ? path : null;
}

export async function askToSave(window: BrowserWindow, title: string): Promise<'save' | 'discard' | 'cancel'> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'warning',
    message: `Save the changes to “${title}”?`,
    detail: 'They will be lost otherwise.',
    buttons: ['Save', 'Don’t Save', 'Cancel'],
    defaultId: 0,
    cancelId: 2,
    noLink: true,
  });
  return (['save', 'discard', 'cancel'] as const)[response];
}
