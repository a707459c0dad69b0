import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { UserError } from '../../app/errors.ts';
import { scratchFolder } from '../../tests/support/folders.ts';
import { writeTinyModel } from '../../tests/support/tiny-model.ts';
import { loadModel, modelsFolder } from './models.ts';
import { createTools } from './tools.ts';

afterEach(() => vi.unstubAllEnvs());

const vector = (...values: number[]) => ({ x: { shape: [values.length], data: Float32Array.from(values) } });

test('a model runs, and one bad call does not spoil the next', async () => {
  const { network } = await loadModel(writeTinyModel(scratchFolder()));
  const [bad, good] = await Promise.allSettled([network.run({}), network.run(vector(1, -2.5))]);
  expect(bad.status).toBe('rejected');
  expect(good).toEqual({ status: 'fulfilled', value: { y: { shape: [2], data: Float32Array.of(2, -5) } } });
  expect(process.env.ORT_DISABLE_TELEMETRY).toBe('1');
});

test('the event loop turns between calls, so that a cancel is heard', async () => {
  const { network } = await loadModel(writeTinyModel(scratchFolder()));
  let heard = false;
  setTimeout(() => (heard = true));
  for (let calls = 0; calls < 100_000 && !heard; calls++) await network.run(vector(1));
  expect(heard).toBe(true);
});

test.each<[string, (folder: string) => unknown, RegExp]>([
  ['no manifest', (at) => rmSync(join(at, 'manifest.json')), /manifest\.json: there is no such file/],
  ['no weights', (at) => rmSync(join(at, 'model.onnx')), /model\.onnx: there is no such file/],
  ['cut weights', (at) => truncateSync(join(at, 'model.onnx'), 20), /model\.onnx is corrupt: its checksum/],
  ['a cut manifest', (at) => truncateSync(join(at, 'manifest.json'), 20), /manifest\.json is damaged/],
  ['an empty manifest', (at) => truncateSync(join(at, 'manifest.json')), /manifest\.json is damaged/],
  ['no checksum', (at) => writeTinyModel(at, { sha256: undefined }), /manifest\.json is not valid: sha256/],
  ['weights of another kind', (at) => writeTinyModel(at, {}, Buffer.from('text')), /cannot load .*model\.onnx/],
  ['other inputs', (at) => writeTinyModel(at, { inputs: [{ name: 'z', shape: [] }] }), /inputs x, but .* lists z/],
])('a model with %s is refused by name', async (_, damage, message) => {
  const folder = writeTinyModel(scratchFolder());
  damage(folder);
  const error = await loadModel(folder).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UserError);
  expect(error.message).toMatch(message);
  expect(error.message).toContain(folder);
});

test.each(['utf8', 'utf16le'] as const)('a manifest saved on Windows as %s is read', async (encoding) => {
  const path = join(writeTinyModel(scratchFolder()), 'manifest.json');
  writeFileSync(path, `\uFEFF${readFileSync(path, 'utf8')}\r\n`, encoding);
  expect((await loadModel(join(path, '..'))).manifest.name).toBe('double');
});

test('a failed load is tried afresh', async () => {
  const folder = scratchFolder();
  const tools = createTools(folder);
  await expect(tools.objects()).rejects.toThrow('object-structure');
  writeTinyModel(join(folder, 'object-structure'));
  await expect(tools.objects()).rejects.toThrow(/The encoding in .*object-structure.* is not valid: categories/);
  const encoding = { ranges: {}, categories: ['crate'], labels: ['lid'], styles: {}, roles: ['pine'], slots: {} };
  writeTinyModel(join(folder, 'object-structure'), { encoding });
  await expect(tools.objects()).rejects.toThrow('object-shape');
});

test('settings come from the environment, and wrong ones are named', async () => {
  const folder = writeTinyModel(scratchFolder());
  vi.stubEnv('ARTHRON_MODELS', folder);
  expect([modelsFolder(), modelsFolder(join(folder, 'flag'))]).toEqual([folder, join(folder, 'flag')]);
  vi.stubEnv('ARTHRON_PROVIDER', 'cpu');
  expect((await loadModel(folder)).network.provider).toEqual({
    name: 'CPU',
    reason: 'ARTHRON_PROVIDER asks for the CPU',
  });
  vi.stubEnv('ARTHRON_THREADS', 'many');
  await expect(loadModel(folder)).rejects.toThrow('ARTHRON_THREADS must be a whole number');
});
