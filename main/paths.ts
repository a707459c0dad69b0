import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join, resolve } from 'node:path';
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
export const SAMPLES = join(ROOT, 'samples');

/** Where the user's settings and unsaved work are kept. */
export function homeFolder(env = process.env, platform = process.platform): string {
  if (env.ARTHRON_HOME) return resolve(env.ARTHRON_HOME);
  if (platform === 'win32') return join(env.APPDATA || join(homedir(), 'AppData', 'Roaming'), 'Arthron');
  if (platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Arthron');
  const config = env.XDG_CONFIG_HOME;
  return join(config && isAbsolute(config) ? config : join(homedir(), '.config'), 'Arthron');
}
