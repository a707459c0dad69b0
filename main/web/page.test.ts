import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { servePage } from './page.ts';

test('only the simulation worker may make code from text, and it may not reach the engine', async () => {
  const folder = await mkdtemp(join(tmpdir(), 'arthron-page-'));
  onTestFinished(() => rm(folder, { recursive: true }));
  const policyOf = async (name: string, query = '') => {
    await writeFile(join(folder, name), '');
    const response = await servePage(`arthron://studio/${name}${query}`, folder, 'ws://127.0.0.1:1');
    return response.headers.get('content-security-policy');
  };
  expect(await policyOf('simulation-worker-Ab_9-x.js')).toBe(
    "default-src 'none'; script-src 'self' 'unsafe-eval'; connect-src 'self'",
  );
  for (const name of ['index.html', 'index-Ab.js', 'simulation-worker-Ab.js.html'])
    expect(await policyOf(name, '?/simulation-worker-Ab.js')).toContain("script-src 'self';");
});
