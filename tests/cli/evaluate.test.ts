import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assetsAmong } from '../../app/formats/collection.ts';
import { runCli } from '../support/cli.ts';
import { scratchFolder } from '../support/folders.ts';

const link = (name: string, size: string, xyz: string) =>
  `<link name="${name}"><visual><origin xyz="${xyz}"/><geometry><box size="${size}"/></geometry></visual></link>`;
const cupboard = (height: number) => `<robot name="cupboard">
  ${link('body', `0.5 0.4 ${height}`, '0 0 0')}${link('door', `0.5 0.02 ${height}`, '0.25 0 0')}
  <joint name="door" type="revolute"><parent link="body"/><child link="door"/><origin xyz="-0.25 -0.22 0"/>
  <axis xyz="0 0 -1"/><limit lower="0" upper="1.6" effort="1" velocity="1"/></joint></robot>`;

test('sets and pairs are scored, and a damaged file is named and left out', async () => {
  const folder = scratchFolder();
  for (const [set, heights] of Object.entries({ short: [0.4, 0.45], tall: [1.8, 2] })) {
    mkdirSync(join(folder, set));
    for (const height of heights) writeFileSync(join(folder, set, `${height}.urdf`), cupboard(height));
  }
  writeFileSync(join(folder, 'tall', 'broken.urdf'), '<robot');
  const score = async (a: string, b: string) => {
    const { stdout, stderr } = await runCli(['evaluate', 'objects', join(folder, a), join(folder, b), '--json']);
    return { ...JSON.parse(stdout), stderr };
  };
  expect(await score('short', 'short')).toMatchObject({ mmd: 0, coverage: 1, nearestNeighbourAccuracy: 0 });
  expect(await score('short', 'tall')).toMatchObject({
    references: 2,
    coverage: 0.5,
    nearestNeighbourAccuracy: 1,
    stderr: expect.stringContaining('broken.urdf'),
  });
  const [near, far] = [await score('tall/2.urdf', 'tall/1.8.urdf'), await score('tall/2.urdf', 'short/0.4.urdf')];
  expect(far.instantiationDistance).toBeGreaterThan(10 * near.instantiationDistance);
});

test('an asset counts once, whatever its formats and fragments', () => {
  const paths = [
    'a/a.xml',
    'a/a.urdf',
    'a/parts/leg.xml',
    'b/package.xml',
    'b/urdf/b.urdf.xacro',
    'c.XML',
    '.old/d.urdf',
    'a/m.obj',
  ];
  expect(assetsAmong(paths)).toEqual(['a/a.urdf', 'b/urdf/b.urdf.xacro', 'c.XML']);
});
