// Which result goes with which reference, for the commands that score two files or two folders.
import { readdir, stat } from 'node:fs/promises';
import { basename, join, sep } from 'node:path';
import { UserError } from '../../app/errors.ts';
import { extensionOf } from '../../app/formats/import-options.ts';
import { attempt } from '../engine/file-errors.ts';
import { UsageError } from './exit-codes.ts';
import { printWarnings } from './terminal.ts';

export interface Pair {
  name: string;
  result: string;
  reference: string;
}

const isFolder = async (path: string): Promise<boolean> =>
  (await attempt(`read ${path}`, () => stat(path))).isDirectory();
const withoutExtension = (path: string): string => path.replace(/\.((skel|rig)\.txt|[^./]+)$/i, '');

/** By their paths within the folder, less the extension. Of namesakes, the first of `extensions` is taken. */
export async function filesIn(path: string, extensions: readonly string[]): Promise<Map<string, string>> {
  if (!(await isFolder(path))) return new Map([[withoutExtension(basename(path)), path]]);
  const listed = await attempt(`open the folder ${path}`, () => readdir(path, { recursive: true }));
  const rank = (file: string): number => extensions.indexOf(extensionOf(file));
  const files = listed
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => rank(file) >= 0 && !/(^|\/)\./.test(file))
    .sort((a, b) => rank(b) - rank(a));
  if (!files.length) throw new UserError(`${path} holds no file of these kinds: ${extensions.join(', ')}.`);
  const byName = new Map(files.map((file) => [withoutExtension(file), join(path, file)]));
  return new Map([...byName].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** A reference's result has the same path, or else is the only one of the same name. `missing` counts those without. */
export async function pairFiles(
  results: string,
  references: string,
  extensions: readonly string[],
): Promise<{ pairs: Pair[]; missing: number }> {
  const folders = await isFolder(results);
  if (folders !== (await isFolder(references))) throw new UsageError('Give two folders, or two files.');
  const [made, wanted] = [await filesIn(results, extensions), await filesIn(references, extensions)];
  const onlyOne = (files: Map<string, string>, name: string): string | undefined => {
    const alike = [...files].filter(([other]) => basename(other) === basename(name));
    return alike.length === 1 ? alike[0][1] : undefined;
  };
  const pairs = [...wanted].flatMap(([name, reference]) => {
    const result = folders ? (made.get(name) ?? (onlyOne(wanted, name) && onlyOne(made, name))) : results;
    if (!result) printWarnings([`Left out: ${reference} has no namesake in ${results}.`]);
    return result ? { name, result, reference } : [];
  });
  if (!pairs.length) throw new UserError(`No file in ${results} has the name of one in ${references}.`);
  return { pairs, missing: wanted.size - pairs.length };
}
