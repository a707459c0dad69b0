import { readdir, readFile, stat } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import type { ImportOptions } from '../../app/formats/import-options.ts';
import type { EngineApi, FolderListing } from './api.ts';
import { attempt, unlessMissing } from './file-errors.ts';

export const readBytes = (path: string, what = path): Promise<Uint8Array> =>
  attempt(`read ${what}`, async () => {
    const entry = await stat(path);
    // A pipe or a device might never end.
    if (!entry.isFile()) throw new Error(entry.isDirectory() ? 'it is a folder, not a file' : 'it is not a plain file');
    return readFile(path);
  });

export async function openAsset(path: string, options: ImportOptions = {}): ReturnType<EngineApi['open']> {
  const { importAsset } = await import('../../app/formats/import.ts');
  const main = resolve(path);
  const bytes = await readBytes(main);
  const sources = new Set([main]);
  const read = async (wanted: string): Promise<Uint8Array | undefined> => {
    const file = resolve(wanted);
    if (file === main) return bytes;
    const entry = await attempt(`read ${file}`, () => stat(file).catch(unlessMissing));
    if (!entry?.isFile()) return undefined;
    sources.add(file);
    return readBytes(file);
  };
  const opened = await importAsset(main.replaceAll(sep, '/'), read, options);
  return { ...opened, sources: [...sources] };
}

/** Folders first, in natural order, without hidden entries. */
export function listFolder(folder = '.'): Promise<FolderListing> {
  const path = resolve(folder);
  return attempt(`open the folder ${path}`, async () => {
    const shown = (await readdir(path, { withFileTypes: true })).filter(({ name }) => !name.startsWith('.'));
    const entries = await Promise.all(
      shown.map(async (entry) => {
        const entryPath = join(path, entry.name);
        const target = entry.isSymbolicLink() ? await stat(entryPath).catch(() => entry) : entry;
        return { name: entry.name, path: entryPath, folder: target.isDirectory() };
      }),
    );
    const { compare } = new Intl.Collator(undefined, { numeric: true });
    entries.sort((a, b) => Number(b.folder) - Number(a.folder) || compare(a.name, b.name));
    return { path, parent: dirname(path) === path ? null : dirname(path), entries };
  });
}
