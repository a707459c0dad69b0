// The ways in that need a build. They share one file so that no two builds run at once.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../../main/paths.ts';
import { bin } from '../../package.json';
import { runCli, start, STUDIO_ADDRESS, TSX } from '../support/cli.ts';
import { contentsOf, scratchFolder } from '../support/folders.ts';

const script = (name: string) => [...TSX, join(ROOT, 'build', name)];
const arthron = join(ROOT, bin.arthron);

beforeAll(async () => {
  const { code, stderr } = await start(process.execPath, script('build.ts')).outcome;
  expect(code, stderr).toBe(0);
});

async function servedBy(args: string[], env = {}) {
  const server = start(process.execPath, args, { env });
  onTestFinished(() => void server.child.kill());
  const page = await (await fetch(await server.printed(STUDIO_ADDRESS))).text();
  expect(page).toContain('<script type="module"');
  server.child.kill();
  return server.outcome;
}

test('the built command writes what the sources write', async () => {
  const [built, source] = [scratchFolder(), scratchFolder()];
  const args = 'generate --category laptop --seed 1 --format mjcf --out'.split(' ');
  const { code, stderr } = await start(process.execPath, [arthron, ...args, built]).outcome;
  expect(code, stderr).toBe(0);
  await runCli([...args, source]);
  expect(contentsOf(built)).toEqual(contentsOf(source));
});

test('serve prints the address alone on standard output', async () => {
  expect((await servedBy([arthron, 'serve'])).stdout).toMatch(/^http:\S+\?token=[\w-]{32}\n$/);
});

test.runIf(process.platform === 'linux')('with no display, "npm start" says so in one line and serves', async () => {
  const { code, stdout, stderr } = await servedBy(script('start.ts'), { DISPLAY: '', WAYLAND_DISPLAY: '' });
  expect(stdout).toMatch(/^There is no display for Electron, so the studio is served at \S+\n$/);
  expect([code, stderr]).toEqual([0, '']);
});

test('with no binary to be had, "npm start" says so in one line and serves', async () => {
  const mirror = createServer((_request, response) => response.writeHead(404).end());
  await once(mirror.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void mirror.close());
  const address = `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`;
  const { stdout, stderr } = await servedBy(script('start.ts'), {
    DISPLAY: 'unused',
    ELECTRON_OVERRIDE_DIST_PATH: scratchFolder(),
    ELECTRON_MIRROR: address,
    npm_config_electron_mirror: address,
    electron_config_cache: scratchFolder(),
  });
  expect(stdout).toMatch(/^Electron's binary is missing .* served at \S+\n$/);
  expect(stderr).toBe('');
});
