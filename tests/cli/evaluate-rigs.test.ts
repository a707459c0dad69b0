import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { BoxGeometry } from 'three';
import { afterEach, expect, test, vi } from 'vitest';
import { evaluateMeshFiles } from '../../main/cli/evaluate-meshes.ts';
import { evaluateRigFiles } from '../../main/cli/evaluate-rig.ts';
import { scratchFolder } from '../support/folders.ts';
import { dataPath } from '../support/judge.ts';

afterEach(() => vi.restoreAllMocks());

function folderWith(files) {
  const folder = scratchFolder();
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return (name) => join(folder, name);
}

async function printed(command) {
  const [out, errors] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, 'write').mockReturnValue(true),
  );
  const code = await command();
  return { code, report: JSON.parse(out.mock.calls.flat().join('')), warnings: errors.mock.calls.flat().join('') };
}

function objOf({ attributes: { position }, index }) {
  const rows = (keyword, values) =>
    values.flatMap((_, at) => (at % 3 ? [] : `${keyword} ${values.slice(at, at + 3).join(' ')}\n`));
  return [
    ...rows('v', [...position.array]),
    ...rows(
      'f',
      [...index.array].map((vertex) => vertex + 1),
    ),
  ].join('');
}

test('evaluate meshes pairs files by name, saves the aligned ones, and names what it leaves out', async () => {
  const target = objOf(new BoxGeometry(1, 1.2, 1.4).translate(0, 5, 0));
  const at = folderWith({
    'made/a.obj': objOf(new BoxGeometry(10, 12, 14).rotateY(Math.PI)),
    'made/b.obj': 'not a mesh',
    'true/a.obj': target,
    'true/b.obj': target,
    'true/c.obj': target,
  });
  const options = { json: true, out: at('out'), workers: 1 };
  const { code, report, warnings } = await printed(() => evaluateMeshFiles(at('made'), at('true'), options));
  expect([code, report.scored, report.leftOut]).toEqual([1, 1, 2]);
  expect(warnings).toMatch(/c\.obj has no namesake[^]*b\.obj/);
  expect(report.scaled.bidirectional.mean).toBeLessThan(0.006);
  expect(JSON.parse(readFileSync(at('out/scores.json'), 'utf8'))).toEqual(report);
  const heights = [...readFileSync(at('out/aligned/a.obj'), 'utf8').matchAll(/^v \S+ (\S+)/gm)].map((match) =>
    Number(match[1]),
  );
  expect(heights.reduce((a, b) => Math.max(a, b))).toBeCloseTo(5.6, 1);
});

test('evaluate rig reads both skeleton texts, and finds results in folders of their own', async () => {
  const at = folderWith({
    'made/fox/fox.skel.txt': '1 hips 0 0.1 0 None\r\n2 head 1 0.1 0 hips\r\n',
    'true/fox.txt':
      'joints a 0 0 0\njoints b 1 0 0\njoints pole 5 5 5\nroot a\nskin 0 a 0.5 b 0.5\nhier a b\nhier a pole\n',
  });
  const { code, report } = await printed(() => evaluateRigFiles(at('made'), at('true'), { json: true }));
  expect(code).toBe(0);
  expect(report.means.rig).toMatchObject({
    jointToJoint: expect.closeTo(0.1, 9),
    boneToBone: expect.closeTo(0.1, 9),
    skinL1: null,
  });
  await expect(evaluateRigFiles(at('made'), at('true/fox.txt'), {})).rejects.toThrow('two folders, or two files');
});

const FOX = dataPath('rigs/khronos-fox/Fox.glb');

test.skipIf(!existsSync(FOX))("an artist's rig scores zero against itself, by its weighted joints", async () => {
  const { report } = await printed(() => evaluateRigFiles(FOX, FOX, { json: true }));
  expect(report.means.rig).toEqual({
    jointToJoint: 0,
    jointToBone: expect.closeTo(0, 9),
    boneToBone: expect.closeTo(0, 9),
    skinL1: 0,
    joints: 22,
  });
});
