// An export is staged whole and then moved into place, so that a failure leaves things as they were.
import { access, constants, lstat, mkdir, readFile, realpath, rm, rmdir, stat } from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import { attempt, unlessMissing } from './file-errors.ts';
import { renameWhenFree, syncFolder, temporaryPath, writeNewFile } from './write-file.ts';

/** By path within the folder. */
type Files = ReadonlyMap<string, Uint8Array>;

/** Adds `files` to `folder`, replacing their namesakes and nothing else. Refuses to change any of `sources`. */
export function writeFolder(folder: string, files: Files, sources: string[] = []): Promise<void> {
  const target = resolve(folder);
  return attempt(`export to ${target}`, async () => {
    const stray = [...files.keys()].find((name) => !resolve(target, name).startsWith(target + sep));
    if (stray !== undefined) throw new Error(`"${stray}" would lie outside it`);
    await mkdir(dirname(target), { recursive: true });
    const existing = await stat(target).catch(unlessMissing);
    if (existing && !existing.isDirectory()) throw new Error('a file of that name is in the way');
    if (existing) await checkReplacements(target, files, sources);

    const home = existing ? target : dirname(target);
    const staging = temporaryPath(home);
    try {
      for (const [name, bytes] of files) {
        await mkdir(dirname(join(staging, name)), { recursive: true });
        await writeNewFile(join(staging, name), bytes);
      }
      await (existing ? merge(staging, target, [...files.keys()]) : renameWhenFree(staging, target));
      await syncFolder(home);
    } finally {
      await rm(staging, { recursive: true, force: true }).catch(() => {});
    }
  });
}

async function checkReplacements(target: string, files: Files, sources: string[]): Promise<void> {
  const kept = new Set(await Promise.all(sources.map((source) => realpath(source).catch(unlessMissing))));
  for (const [name, bytes] of files) {
    const path = await realpath(join(target, name)).catch(unlessMissing);
    if (path === undefined) continue;
    if ((await stat(path)).isDirectory()) throw new Error(`a folder is in the way of ${name}`);
    if (kept.has(path) && !(await readFile(path)).equals(bytes))
      throw new Error(`that would overwrite the source file ${name}; choose another folder`);
    await access(path, constants.W_OK);
  }
}

async function merge(staging: string, target: string, names: string[]): Promise<void> {
  const replaced = temporaryPath(target);
  const undoSteps: (() => Promise<void>)[] = [];
  const move = async (from: string, to: string): Promise<void> => {
    await renameWhenFree(from, to);
    undoSteps.push(() => renameWhenFree(to, from));
  };
  const makeFolder = async (path: string): Promise<void> => {
    if ((await stat(path).catch(unlessMissing))?.isDirectory()) return;
    await makeFolder(dirname(path));
    await mkdir(path);
    undoSteps.push(() => rmdir(path));
  };
  // Meshes arrive before the files that name them.
  const deepestFirst = names.toSorted((a, b) => b.split('/').length - a.split('/').length);
  try {
    await makeFolder(replaced);
    for (const [index, name] of deepestFirst.entries()) {
      const path = join(target, name);
      await makeFolder(dirname(path));
      if (await lstat(path).catch(unlessMissing)) await move(path, join(replaced, String(index)));
      await move(join(staging, name), path);
    }
  } catch (error) {
    for (const undo of undoSteps.reverse()) await undo();
    throw error;
  }
  await rm(replaced, { recursive: true, force: true });
}
