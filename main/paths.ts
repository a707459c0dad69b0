import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findRoot(folder: string): string {
  if (existsSync(join(folder, 'package.json'))) return folder;
  if (dirname(folder) === folder) throw new Error('Arthron cannot find its own package.json.');
  return findRoot(dirname(folder));
}

/** Searched for, because this code runs both from the sources and from bundles at another depth. */
export const ROOT = findRoot(dirname(fileURLToPath(import.meta.url)));
export const BUNDLED_MODELS = join(ROOT, 'native-models');
export const BUILT_PAGE = join(ROOT, 'dist', 'renderer');
export const BUILT_PROGRAMS = join(ROOT, 'dist', 'main');
