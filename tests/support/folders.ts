import { mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, sep } from 'node:path';
import { onTestFinished } from 'vitest';

/** An empty folder that lasts as long as the test. Its name is as awkward as a user's. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'arthron tést-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Everything under a folder, hidden or not: a file's bytes as Latin-1 text, or null for a folder. */
export function contentsOf(folder: string): Record<string, string | null> {
  const entries = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => {
    const path = join(folder, name);
    return [name.replaceAll(sep, '/'), statSync(path).isDirectory() ? null : readFileSync(path, 'latin1')];
  });
  return Object.fromEntries(entries);
}

/** All that a batch made, in order, but for its manifest, contact sheet and hidden work. */
export const foldersIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => !/^(manifest.*\.(json|csv)|contact-sheet.*\.png|\.manifest.*\.work)$/.test(name))
    .sort();
