// What the real models cannot be made to do on demand. tests/cli has the rest.
import { readdirSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { crateTools, UNLUCKY_SEED } from '../../tests/support/crate.ts';
import { scratchFolder } from '../../tests/support/folders.ts';
import { generate } from './generate.ts';

function captureNotes() {
  vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  return () => write.mock.calls.map(([text]) => text).join('');
}

afterEach(() => vi.restoreAllMocks());

test('a seed with no passing draw is reported, writes nothing, and fails the run only at its end', async () => {
  const [out, notes] = [scratchFolder(), captureNotes()];
  const run = generate({ seed: UNLUCKY_SEED - 1, count: 3, format: ['mjcf'], out }, crateTools());
  await expect(run).rejects.toThrow('for 1 of 3 seeds');
  expect(notes()).toContain('[2/3] Seed 13 gave nothing. The lid jams.');
  expect(readdirSync(out).sort()).toEqual(['crate-12', 'crate-14']);
});

test('a seed picked at random is said', async () => {
  const [out, notes] = [scratchFolder(), captureNotes()];
  const draw = vi.fn(async ({ seed }: { seed: number }) => ({ seed, error: '' }));
  await expect(generate({ count: 1, format: ['mjcf'], out }, crateTools(draw))).rejects.toThrow();
  expect(notes()).toContain(`--seed ${draw.mock.calls[0][0].seed}\n`);
});
