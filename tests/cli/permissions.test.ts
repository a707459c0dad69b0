import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../main/paths.ts';
import { start, TSX } from '../support/cli.ts';
import { contentsOf, scratchFolder } from '../support/folders.ts';

test.skipIf(process.platform === 'win32').each([
  ['folder', 0o555, 0o666],
  ['file', 0o777, 0o444],
])('a read-only %s is named, and left as it was', async (_, folderMode, fileMode) => {
  const home = scratchFolder();
  const [folder, file] = [join(home, 'a'), join(home, 'a', 'a.xml')];
  mkdirSync(folder);
  writeFileSync(file, 'old');
  chmodSync(home, 0o755);
  chmodSync(file, fileMode);
  chmodSync(folder, folderMode);
  const script = join(ROOT, 'tests/support/write-unprivileged.ts');
  const { stdout } = await start(process.execPath, [...TSX, script, file, folder]).outcome;
  chmodSync(folder, 0o755);
  expect(stdout).toBe(
    `Cannot save ${file}: permission is denied.\nCannot export to ${folder}: permission is denied.\n`,
  );
  expect(contentsOf(folder)).toEqual({ 'a.xml': 'old' });
});
