// A folder of the user's assets, made into training data.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { basename, join, resolve, sep } from 'node:path';
import { writeProject } from '../../../../app/asset/project.ts';
import type { Asset } from '../../../../app/asset/schema.ts';
import { messageOf, UserError } from '../../../../app/errors.ts';
import { assetsAmong } from '../../../../app/formats/collection.ts';
import { folderOf, stemOf, type ListFolder } from '../../../../app/formats/files.ts';
import { importAsset } from '../../../../app/formats/import.ts';
import { readSource, refuseHopeless } from '../../../../app/objects/source.ts';
import type { Vocabulary } from '../../../../app/objects/vocabulary.ts';
import { collectVocabulary } from '../vocabulary.ts';
import { withSolids } from './fit-solids.ts';
import { libraryObjectOf, type LibraryObject } from './library-object.ts';

const VERSION = 1;
const INDEX = 'library.json';
const HELD_BACK_EVERY = 5;
const EMPTY_NAMES = /^(model|mobility|robot|scene|main|object|asset|urdf|mjcf|xml)?s?$/;

interface Library {
  version: number;
  train: LibraryObject[];
  test: LibraryObject[];
  skipped: { file: string; why: string }[];
}

const slugOf = (name: string): string =>
  name
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .split(/[^\p{L}\d]+/u)
    .filter((word) => word && !/\d/.test(word))
    .join('-');

/** What the file states, or else the nearest name on its path that says something. Ours are not overwritten. */
function categoryOf(asset: Asset, path: string, { categories }: Vocabulary): string {
  const names = [asset.category, stemOf(path), ...folderOf(path).split('/').reverse()].map(slugOf);
  const name = names.find((each) => !EMPTY_NAMES.test(each)) ?? 'library';
  return categories.includes(name) ? `my-${name}` : name;
}

const listOnDisk: ListFolder = (path) =>
  readdir(path, { withFileTypes: true }).then(
    (entries) => entries.map((entry) => ({ name: entry.name, folder: entry.isDirectory() })),
    () => undefined,
  );

export async function writeLibrary(folder: string, out: string): Promise<void> {
  const top = resolve(folder).replaceAll(sep, '/');
  if (!(await listOnDisk(top))) throw new UserError(`${folder} is not a folder that can be read.`);
  const paths = assetsAmong(
    readdirSync(top, { recursive: true, encoding: 'utf8' }).map((path) => path.replaceAll(sep, '/')),
  );
  const vocabulary = collectVocabulary(40);
  const library: Library = { version: VERSION, train: [], test: [], skipped: [] };
  const heldBack = new Map<string, Uint8Array>();
  for (const [index, path] of paths.entries()) {
    console.error(`[${index + 1}/${paths.length}] ${path}`);
    try {
      const { asset } = await importAsset(
        `${top}/${path}`,
        (file) => readFile(file).catch(() => undefined),
        {},
        listOnDisk,
      );
      refuseHopeless(readSource(asset), 'learn');
      const category = categoryOf(asset, `${basename(top)}/${path}`, vocabulary);
      const object = libraryObjectOf(path, { ...(await withSolids(asset)), category }, vocabulary.labels);
      // A category's first object is always learned from.
      const known = library.train.some(({ layout }) => layout.category === category);
      const due = HELD_BACK_EVERY * (library.test.length + 1) <= library.train.length + library.test.length + 1;
      library[known && due ? 'test' : 'train'].push(object);
      if (known && due) heldBack.set(`${category}-${index}.arthron`, writeProject(asset));
    } catch (error) {
      library.skipped.push({ file: path, why: messageOf(error) });
    }
  }
  for (const { file, why } of library.skipped) console.error(`skipped ${file}: ${why}`);
  if (!library.train.length) throw new UserError(`${folder} holds no URDF, MJCF or project that can be learned from.`);
  mkdirSync(join(out, 'held-back'), { recursive: true });
  for (const name of readdirSync(join(out, 'held-back')))
    if (name.endsWith('.arthron')) rmSync(join(out, 'held-back', name));
  for (const [name, bytes] of heldBack) writeFileSync(join(out, 'held-back', name), bytes);
  writeFileSync(join(out, 'skipped.txt'), library.skipped.map(({ file, why }) => `${file}: ${why}\n`).join(''));
  writeFileSync(join(out, INDEX), JSON.stringify(library));
  console.error(
    `${library.train.length} to train on, ${library.test.length} held back, ${library.skipped.length} skipped`,
  );
}

/** The objects to train on. */
export function readLibrary(folder: string): LibraryObject[] {
  const path = join(folder, INDEX);
  if (!existsSync(path)) throw new UserError(`There is no ${path}. Write it with: npm run dataset -- objects DIR`);
  const { version, train } = JSON.parse(readFileSync(path, 'utf8')) as Library;
  if (version !== VERSION)
    throw new UserError(`${path} is of format version ${version}, not ${VERSION}. Write it again.`);
  return train;
}
