import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeProject } from '../../app/asset/project.ts';
import { ROOT } from '../../main/paths.ts';
import { runCli, start } from '../support/cli.ts';
import { crate } from '../support/crate.ts';
import { contentsOf, scratchFolder } from '../support/folders.ts';

const link = (name: string, z: number) => {
  const shape = `<origin xyz="0 0 ${z}"/><geometry><box size="0.2 0.2 0.1"/></geometry>`;
  return `<link name="${name}"><visual>${shape}</visual><collision>${shape}</collision></link>`;
};
const URDF = `<robot name="tin">${link('Tin_Body', 0.05)}${link('cap.001', 0.051)}
  <joint name="cap-slide" type="prismatic"><parent link="Tin_Body"/><child link="cap.001"/><origin xyz="0 0 0.1"/>
  <axis xyz="0 0 1"/><limit lower="0" upper="0.1" effort="1" velocity="1"/></joint></robot>`;

test('link and joint names survive a project and both exports, with no model present', async () => {
  const cwd = scratchFolder();
  const options = { cwd, env: { ARTHRON_MODELS: 'nowhere' } };
  writeFileSync(join(cwd, 'tin.urdf'), URDF);
  await runCli(['convert', 'tin.urdf', '--format', 'arthron', '--out', 'a'], options);
  const { code, stdout } = await runCli(
    ['convert', 'a/tin/tin.arthron', '--format', 'mjcf,urdf', '--out', 'b'],
    options,
  );
  const files = ['tin.xml', 'tin.urdf'].map((name) => join(cwd, 'b', 'tin', name));
  expect([code, stdout]).toEqual([0, `${files.join('\n')}\n`]);
  for (const file of files) {
    const names = [...readFileSync(file, 'utf8').matchAll(/<(?:body|link|joint) name="([^"]+)"/g)].map(
      (match) => match[1],
    );
    expect(names.sort()).toEqual(['Tin_Body', 'cap-slide', 'cap.001']);
  }
});

test('"npm run cli" takes paths from where it was typed', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'tin.urdf'), URDF);
  const line = `npm --prefix "${ROOT}" run -s cli -- convert tin.urdf --format mjcf --out here`;
  const { code, stdout } = await start(line, [], { cwd, shell: true }).outcome;
  expect([code, stdout]).toEqual([0, `${join(cwd, 'here', 'tin', 'tin.xml')}\n`]);
});

test.each([
  ['a missing file', 'gone.urdf', 'out', /gone\.urdf: there is no such file/],
  ['a damaged project', 'cut.arthron', 'out', /cut\.arthron.*(damaged|cut short)/],
  ['a file in the way of the folder', 'tin/tin.urdf', 'cut.arthron/out', /cut\.arthron.*a file is in the way/],
  ['overwriting the source', 'tin/tin.urdf', '.', /would overwrite the source file tin\.urdf/],
])('%s is refused in one line, and nothing changes', async (_, file, out, message) => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'tin'));
  writeFileSync(join(cwd, 'tin', 'tin.urdf'), URDF);
  writeFileSync(join(cwd, 'cut.arthron'), writeProject(crate()).subarray(0, 300));
  const before = contentsOf(cwd);
  const { code, stdout, stderr } = await runCli(['convert', file, '--format', 'mjcf,urdf', '--out', out], { cwd });
  expect(stderr).toMatch(/^(warning: .*\n)*error: .*\n$/);
  expect(stderr).toMatch(message);
  expect([code, stdout, contentsOf(cwd)]).toEqual([1, '', before]);
});
