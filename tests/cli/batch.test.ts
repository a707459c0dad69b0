// With the real models, in real processes.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, startCli } from '../support/cli.ts';
import { contentsOf, foldersIn, scratchFolder } from '../support/folders.ts';

const RUN = 'generate --category laptop,bin --count 3 --format mjcf,glb'.split(' ');
const assetsIn = (folder: string) => foldersIn(folder).map((name) => [name, contentsOf(join(folder, name))]);

test('a run is the same bytes in one process, in a pool, in shards at once, and across a kill', async () => {
  const [whole, shards, killed] = [scratchFolder(), scratchFolder(), scratchFolder()];
  const first = await runCli([...RUN, '--seed', '0', '--out', whole], { env: { ARTHRON_THREADS: '3' } });
  expect(first.code, first.stderr).toBe(0);
  expect(foldersIn(whole).join(' ')).toBe('bin-0 bin-1 bin-2 laptop-0 laptop-1 laptop-2');
  expect(first.stderr).not.toMatch(/[\r█]/);

  const outcomes = await Promise.all(
    ['1/2', '2/2'].map((shard) => runCli([...RUN, '--shard', shard, '--out', shards])),
  );
  for (const { code, stderr } of outcomes) expect([code, stderr]).toEqual([0, expect.not.stringContaining('warning')]);
  expect(assetsIn(shards)).toEqual(assetsIn(whole));
  const listed = (folder: string, name: string): { index: number }[] =>
    JSON.parse(readFileSync(join(folder, name), 'utf8')).assets;
  const shares = [1, 2].flatMap((i) => listed(shards, `manifest.shard-${i}-of-2.json`));
  expect(shares.sort((a, b) => a.index - b.index)).toEqual(listed(whole, 'manifest.json'));

  const args = [...RUN, '--seed', '0', '--out', killed];
  const doomed = startCli(args);
  await doomed.printed(/\.glb\n/);
  doomed.child.kill('SIGKILL');
  await doomed.outcome;
  expect(readdirSync(killed)).not.toContain('manifest.json');
  const resumed = await runCli([...args, '--workers', '2']);
  expect([resumed.code, resumed.stderr]).toEqual([0, expect.not.stringContaining('warning')]);
  expect(resumed.stderr).toContain('[1/6] laptop-0 (already there)\n');
  expect(resumed.stdout.replaceAll(killed, whole)).toBe(first.stdout);
  expect(contentsOf(killed)).toEqual(contentsOf(whole));
});
