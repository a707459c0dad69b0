// With the real models.
import { cpSync, readdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject, writeProject } from '../../app/asset/project.ts';
import { LOCKS, type Asset } from '../../app/asset/schema.ts';
import { BUNDLED_MODELS } from '../../main/paths.ts';
import { runCli, startCli } from '../support/cli.ts';
import { contentsOf, foldersIn, scratchFolder } from '../support/folders.ts';

const argsOf = (line: string) => ['generate', ...line.split(' ')];
const projectAt = (path: string) => readProject(readFileSync(path), path);

async function generated(cwd: string, line: string, env = {}) {
  const { code, stdout, stderr } = await runCli(argsOf(line), { cwd, env });
  expect(code, stderr).toBe(0);
  return { paths: stdout.trimEnd().split('\n'), stderr };
}

test('categories are listed one a line, with nothing on standard error', async () => {
  const { code, stdout, stderr } = await runCli(['categories']);
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^([a-z]+(-[a-z]+)*\n)+$/);
  const required = 'cabinet dresser desk refrigerator oven microwave laptop bin bottle'.split(' ');
  expect(stdout.split('\n')).toEqual(expect.arrayContaining(required));
});

test('a seed gives the same bytes alone or in a run, on any number of threads', async () => {
  const cwd = scratchFolder();
  const common = '--category cabinet --format mjcf,urdf,arthron';
  const { paths } = await generated(cwd, `${common} --seed 4 --count 2 --out a`);
  await generated(cwd, `${common} --seed 5 --out b`, { ARTHRON_THREADS: '1', TZ: 'Pacific/Auckland' });
  const filesOf = (name: string) =>
    ['xml', 'urdf', 'arthron'].map((ending) => join(cwd, 'a', name, `${name}.${ending}`));
  expect(paths).toEqual([...filesOf('cabinet-4'), ...filesOf('cabinet-5')]);
  expect(contentsOf(join(cwd, 'b', 'cabinet-5'))).toEqual(contentsOf(join(cwd, 'a', 'cabinet-5')));
  expect(projectAt(paths[2]).parts).not.toEqual(projectAt(paths[5]).parts);
});

test('with no category, the model picks one', async () => {
  const { paths } = await generated(scratchFolder(), '--seed 1 --format arthron --out o');
  expect((await runCli(['categories'])).stdout.split('\n')).toContain(projectAt(paths[0]).category);
});

test('--from keeps the structure, and its results stand beside their source', async () => {
  const cwd = scratchFolder();
  const [path] = (await generated(cwd, '--category cabinet --seed 1 --format arthron --out o')).paths;
  const [bytes, source] = [readFileSync(path), projectAt(path)];
  const { paths } = await generated(
    cwd,
    '--from o/cabinet-1/cabinet-1.arthron --seed 1 --count 2 --format arthron --out o',
  );
  expect(foldersIn(join(cwd, 'o'))).toEqual(['cabinet-1', 'cabinet-1-1', 'cabinet-1-2']);
  expect(readFileSync(path)).toEqual(bytes);
  const structureOf = ({ parts }: Asset) => parts.map(({ name, box, joint }) => [name, box, joint.name, joint.range]);
  const results = paths.map(projectAt);
  for (const result of results) expect(structureOf(result)).toEqual(structureOf(source));
  expect(results[0].parts).not.toEqual(results[1].parts);
});

test('--keep-locks keeps what is locked and draws the rest', async () => {
  const cwd = scratchFolder();
  const source = projectAt((await generated(cwd, '--category cabinet --seed 1 --format arthron --out o')).paths[0]);
  source.parts[0].locks = LOCKS.filter((lock) => lock !== 'shape');
  writeFileSync(join(cwd, 'locked.arthron'), writeProject(source));
  const { paths } = await generated(cwd, '--from locked.arthron --keep-locks --seed 2 --format arthron --out o');
  const [before, after] = [source, projectAt(paths[0])].map(({ parts }) => parts.map((part) => part.box));
  expect(after[0]).toEqual(before[0]);
  expect(after).not.toEqual(before);
});

test.each<[string, string, (models: string) => void, RegExp]>([
  ['an unknown category', '--category spaceship --out o', () => {}, /spaceship.*cabinet/],
  ['a file in the way', '--category bin --out models/object-shape/model.onnx', () => {}, /model\.onnx.*in the way/],
  [
    'a missing model',
    '--out o',
    (models) => rmSync(join(models, 'object-shape', 'model.onnx')),
    /object-shape.model\.onnx: there is no such file/,
  ],
  [
    'a corrupt model',
    '--out o',
    (models) => truncateSync(join(models, 'object-structure', 'model.onnx'), 999),
    /object-structure.model\.onnx is corrupt/,
  ],
])('%s is named, and nothing is written', async (_, line, damage, message) => {
  const cwd = scratchFolder();
  for (const name of ['object-structure', 'object-shape'])
    cpSync(join(BUNDLED_MODELS, name), join(cwd, 'models', name), { recursive: true });
  damage(join(cwd, 'models'));
  const { code, stdout, stderr } = await runCli(argsOf(`${line} --seed 1 --format mjcf --models models`), { cwd });
  expect(stderr).toMatch(/^(Running on .*\n)?error: .*\n$/);
  expect(stderr).toMatch(message);
  expect([code, stdout, readdirSync(cwd)]).toEqual([1, '', ['models']]);
});

test.skipIf(process.platform === 'win32')('Ctrl-C stops a long run, leaving only whole assets', async () => {
  const cwd = scratchFolder();
  const run = startCli(argsOf('--category bin --seed 1 --count 100000 --format mjcf --out .'), { cwd });
  await run.printed(/\.xml\n/);
  run.child.kill('SIGINT');
  const { code, stdout, stderr } = await run.outcome;
  const folders = foldersIn(cwd);
  expect(code).toBe(130);
  expect(stderr).toContain(`Cancelled, with ${folders.length} of 100000 written.`);
  expect(stdout.trimEnd().split('\n').sort()).toEqual(folders.map((name) => join(cwd, name, `${name}.xml`)).sort());
});
