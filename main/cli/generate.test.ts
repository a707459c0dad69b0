// What the real models cannot be made to do on demand. tests/cli has the rest.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeProject } from '../../app/asset/project.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { cabinet } from '../../tests/formats/assets.ts';
import { crate, crateTools, UNLUCKY_SEED } from '../../tests/support/crate.ts';
import { foldersIn, scratchFolder } from '../../tests/support/folders.ts';
import { convert } from './convert.ts';
import { generate } from './generate.ts';

function captureNotes() {
  vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => write.mock.calls.map(([text]) => text).join('');
}

function saved(asset: Asset) {
  const path = join(scratchFolder(), 'source.arthron');
  writeFileSync(path, writeProject(asset));
  return path;
}

afterEach(() => vi.restoreAllMocks());

test('a seed with no passing draw is reported, writes nothing, and fails the run only at its end', async () => {
  const [out, notes] = [scratchFolder(), captureNotes()];
  const run = generate({ seed: UNLUCKY_SEED - 1, count: 3, format: ['mjcf'], out }, crateTools());
  await expect(run).rejects.toThrow('for 1 of 3 seeds');
  expect(notes()).toContain('[2/3] Seed 13 gave nothing. The lid jams.');
  expect(foldersIn(out)).toEqual(['crate-12', 'crate-14']);
});

test('a seed picked at random is said', async () => {
  const [out, notes] = [scratchFolder(), captureNotes()];
  const draw = vi.fn(async ({ seed }: { seed: number }) => ({ seed, error: '' }));
  await expect(generate({ count: 1, format: ['mjcf'], out }, crateTools(draw))).rejects.toThrow();
  expect(notes()).toContain(`--seed ${draw.mock.calls[0][0].seed}\n`);
});

test('the results of a source with a long name do not overwrite each other', async () => {
  const [out, from] = [scratchFolder(), saved(crate('sideboard_'.repeat(9)))];
  captureNotes();
  await generate({ from, seed: 4_294_967_294, count: 2, format: ['mjcf'], out }, crateTools());
  expect(foldersIn(out).map((name) => [name.length, name.slice(-11)])).toEqual([
    [60, '-4294967294'],
    [60, '-4294967295'],
  ]);
});

test('--keep-style says when there is no style to keep', async () => {
  const [out, from, notes] = [scratchFolder(), saved(crate()), captureNotes()];
  await generate({ from, keepStyle: true, seed: 1, count: 1, format: ['mjcf'], out }, crateTools());
  expect(notes()).toMatch(/warning: .*source\.arthron .* no style to keep/);
});

test.each([
  ['urdf', 2],
  ['mjcf', 0],
])('a coupling that is written as %s draws %i warnings from generate and convert', async (format, warnings) => {
  const asset = cabinet();
  asset.parts[2].joint.mimic = { source: 'door_1', multiplier: 0.1, offset: 0 };
  const [output, from, notes] = [{ format: [format], out: scratchFolder() }, saved(asset), captureNotes()];
  await generate({ from, seed: 1, count: 1, ...output }, crateTools());
  await convert(from, output);
  expect(notes().match(/warning: .*"drawer_1" will move freely/g) ?? []).toHaveLength(warnings);
});
