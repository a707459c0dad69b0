// Importing "electron" from Node would start a download, loudly, so its files are read directly.
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from '../main/paths.ts';

const PACKAGE = join(ROOT, 'node_modules', 'electron');

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** The path that Electron's own package would give, if there is a file there. */
export function installedElectron(folder = PACKAGE): string | undefined {
  const pathFile = join(folder, 'path.txt');
  const name = existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, 'dist'), name);
  return existsSync(path) ? path : undefined;
}

/** Runs Electron's own installer, in silence. Without a network it gives up as soon as its one request fails. */
export async function downloadElectron(folder = PACKAGE): Promise<string | undefined> {
  await promisify(execFile)(process.execPath, [join(folder, 'install.js')]).catch(() => {});
  return installedElectron(folder);
}

/** Terminals inside Electron editors can leave this variable set, and it turns Electron into plain Node. */
export function electronEnvironment(): Record<string, string> {
  const set = Object.entries(process.env).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return Object.fromEntries(set.filter(([name]) => name !== 'ELECTRON_RUN_AS_NODE'));
}
