// New shapes for objects that were made elsewhere.
import { describe, expect, test } from 'vitest';
import { LOCKS, type Asset, type Lock } from '../../app/asset/schema.ts';
import { importAsset } from '../../app/formats/import.ts';
import { boundsOfPoints, cornersOf, boundsAround } from '../../app/geometry/bounds.ts';
import {
  AXES,
  compose,
  DEGREE,
  multiply,
  rotate,
  rotationAbout,
  transform,
  type Pose,
} from '../../app/geometry/vector.ts';
import { generateObject } from '../../app/objects/generate.ts';
import { readFromDisk, saveExport } from '../formats/simulator.ts';
import { scratchFolder } from '../support/folders.ts';
import { dataPath, hasJudge, judge } from '../support/judge.ts';
import { loadObjectTools } from '../support/object-tools.ts';

const tools = await loadObjectTools();

/** As a stranger's file: somewhere else, turned, and with names that say nothing. */
function disguised(asset: Asset, degrees: number): Asset {
  const pose: Pose = { position: [0.4, -1.1, 0.25], rotation: rotationAbout([0, 0, 1], degrees * DEGREE) };
  const parts = asset.parts.map(({ box, joint, ...part }, index) => ({
    ...part,
    name: `link${index}`,
    label: '',
    box: { ...box, ...compose(pose, box) },
    joint: {
      ...joint,
      name: `j${index}`,
      pivot: transform(pose, joint.pivot),
      axis: rotate(pose.rotation, joint.axis),
      rotation: multiply(pose.rotation, joint.rotation),
    },
  }));
  return { name: 'thing', category: '', materials: asset.materials, parts };
}

const structureOf = ({ parts }: Asset) =>
  parts.map(({ name, parent, box, joint }) => [name, parent, box, { ...joint, damping: null, friction: null }]);

test.each([
  ['cabinet', 90],
  ['desk', 180],
  ['refrigerator', -90],
  ['oven', 37],
  ['laptop', 180],
  ['bin', 90],
])('a %s of ours is recognised when it is unnamed and turned by %i°', async (category, degrees) => {
  const original = await generateObject({ category, seed: 21 }, tools);
  const from = disguised(original, degrees);
  const result = await generateObject({ from, seed: 1 }, tools);
  expect(structureOf(result)).toEqual(structureOf(from));
  expect([result.category, ...result.parts.map(({ label }) => label)]).toEqual([
    category,
    ...original.parts.map(({ label }) => label),
  ]);
  expect(tools.check(result)).toEqual([]);
});

const link = (name: string, size: string, xyz: string) =>
  `<link name="${name}"><visual><origin xyz="${xyz}"/><geometry><box size="${size}"/></geometry></visual></link>`;
const weld = (parent: string, child: string, rpy = '0 0 0') =>
  `<joint name="${child}_weld" type="fixed"><parent link="${parent}"/><child link="${child}"/><origin rpy="${rpy}"/></joint>`;
const hinge = (parent: string, child: string, { yaw = 0, axis = -1, lower = 0, upper = 1.2 } = {}) =>
  `<joint name="door_1" type="revolute"><parent link="${parent}"/><child link="${child}"/>
    <origin xyz="-0.245 -0.222 0.45" rpy="0 0 ${yaw}"/><axis xyz="0 0 ${axis}"/>
    <limit lower="${lower}" upper="${upper}" effort="1" velocity="1"/></joint>`;
const [BODY, DOOR] = [link('b', '0.5 0.4 0.8', '0 0 0.4'), link('d', '0.49 0.05 0.68', '0.245 -0.005 0')];

async function urdf(...elements: string[]): Promise<Asset> {
  const bytes = new TextEncoder().encode(`<robot name="thing">${elements.join('')}</robot>`);
  return (await importAsset('thing.urdf', async () => bytes)).asset;
}

const named = (asset: Asset, name: string) => asset.parts.find((part) => part.name === name)!;
const locking = (asset: Asset, locks: Record<string, Lock[]>): Asset => ({
  ...asset,
  parts: asset.parts.map((part) => ({ ...part, locks: locks[part.name] ?? [] })),
});

test('the body is the largest part that stands still, wherever the file lists it', async () => {
  const plinth = link('p', '0.46 0.36 0.03', '0 0 -0.015');
  const from = await urdf(plinth, DOOR, BODY, hinge('p', 'd'), weld('p', 'b'));
  const result = await generateObject({ from, category: 'cabinet', seed: 1 }, tools);
  expect([named(result, 'b').label, named(result, 'd').label]).toEqual(['body', 'door']);
  expect(structureOf(result)).toEqual(structureOf(from));
});

test('a hinge on a bare link moves its door, and passes to the door when the graph is drawn anew', async () => {
  const from = await urdf(BODY, '<link name="pin"/>', DOOR, hinge('b', 'pin'), weld('pin', 'd'));
  expect(structureOf(await generateObject({ from, category: 'cabinet', seed: 1 }, tools))).toEqual(structureOf(from));
  const all = LOCKS.filter((lock) => lock !== 'shape');
  const redrawn = await generateObject(
    { from: locking(from, { b: all, d: all }), keep: 'locks', category: 'cabinet', seed: 1 },
    tools,
  );
  expect(named(redrawn, 'd').joint).toEqual(named(from, 'pin').joint);
});

test('a locked range that runs backwards still gets its pivot on the right edge', async () => {
  const backwards = await urdf(BODY, DOOR, hinge('b', 'd', { axis: 1, lower: -1.7, upper: 0 }));
  const from = locking(backwards, { b: ['position', 'size'], d: ['position', 'size', 'parent', 'axis', 'range'] });
  const { joint } = named(await generateObject({ from, keep: 'locks', category: 'cabinet', seed: 1 }, tools), 'd');
  expect(joint.range).toEqual([-1.7, 0]);
  expect(joint.pivot[0]).toBeCloseTo(-0.245, 1);
});

test.each([
  ['none of its joints moves', [BODY, DOOR, weld('b', 'd')]],
  ['d has almost no range', [BODY, DOOR, hinge('b', 'd', { upper: 0.01 })]],
  ['it has no geometry', ['<link name="b"/><link name="d"/>', hinge('b', 'd')]],
])('a source is refused at once when %s', async (cause, elements) => {
  await expect(generateObject({ from: await urdf(...elements), seed: 1 }, tools)).rejects.toThrow(`"thing": ${cause}`);
});

test('links with no geometry stay as they are, and a tilted box gets a shape that is tilted with it', async () => {
  const from = await urdf(
    '<link name="base"/>',
    BODY,
    DOOR,
    weld('base', 'b', '0 0 1.5708'),
    hinge('b', 'd', { yaw: -0.3, lower: -0.3 }),
  );
  const result = await generateObject({ from, category: 'cabinet', seed: 1 }, tools);
  expect([result.parts[0], structureOf(result)]).toEqual([from.parts[0], structureOf(from)]);
  const door = result.parts[2];
  const filled = boundsOfPoints(
    door.visuals.flatMap((visual) =>
      visual.geometry.kind === 'mesh'
        ? []
        : cornersOf(boundsAround([0, 0, 0], visual.geometry.size)).map((corner) => transform(visual, corner)),
    ),
  );
  for (const k of AXES) expect(filled.high[k] - filled.low[k]).toBeCloseTo(door.box.size[k], 1.5);
  expect(tools.check(result)).toEqual([]);
});

describe.skipIf(!hasJudge)('Articraft objects', () => {
  test.each([
    ['hingeddoor_cabinet_70aaa61e', 'cabinet'],
    ['drawer_cabinet_with_sliding_drawers_358a772f', 'dresser'],
    ['desk_with_drawer_080d35e1', 'desk'],
    ['refrigerator_with_hinged_doors_13ed8a8d', 'refrigerator'],
    ['conventional_oven_with_dropdown_door_0c042019', 'oven'],
    ['microwave_oven_238b78da', 'microwave'],
  ])('%s becomes a %s that the judge passes, as it is and in disguise', async (name, category) => {
    const { asset } = await importAsset(dataPath(`articulated/objects/articraft/${name}/model.urdf`), readFromDisk);
    const folder = scratchFolder();
    for (const [seed, from] of [asset, disguised(asset, 180)].entries()) {
      const result = await generateObject({ from, seed }, tools);
      expect([result.category, structureOf(result)]).toEqual([category, structureOf(from)]);
      saveExport(result, folder);
    }
    expect(judge(folder)).toMatchObject({ ready: 2, of: 2 });
  });
});
