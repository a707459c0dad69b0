import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { trees } from '../../tests/formats/arbitraries.ts';
import { poseError, readFromDisk, simulate, Simulation } from '../../tests/formats/simulator.ts';
import { dataPath } from '../../tests/support/judge.ts';
import { forwardKinematics, travelOf } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import { UserError } from '../errors.ts';
import { eachTriangle } from '../geometry/solid-mesh.ts';
import { compose, cross, dot, identityPose } from '../geometry/vector.ts';
import { exportAsset } from './export.ts';
import { importAsset } from './import.ts';

type Files = Record<string, string | Uint8Array>;

const open = (files: Files, path = Object.keys(files)[0]) =>
  importAsset(path, async (wanted) => (wanted in files ? Buffer.from(files[wanted]) : undefined));
const robot = (body: string) => `<robot name="r">${body}</robot>`;
const shaped = (shape: string, tag = 'visual') => `<${tag}><geometry>${shape}</geometry></${tag}>`;
const link = (name: string, body = '') => `<link name="${name}">${body}</link>`;
const joint = (parent: string, child: string, body = '', type = 'continuous') =>
  `<joint name="${parent}-${child}" type="${type}"><parent link="${parent}"/><child link="${child}"/>${body}</joint>`;
const close = (values: number[]) => values.map((value) => expect.closeTo(value, 6));

const CORNERS = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const FACES = [
  [0, 2, 1],
  [0, 1, 3],
  [0, 3, 2],
  [1, 2, 3],
];
const OBJ = [...CORNERS.map((c) => `v ${c.join(' ')}`), ...FACES.map((f) => `f ${f.map((i) => i + 1).join(' ')}`)].join(
  '\n',
);
const facet = (face: number[]) =>
  `facet normal 0 0 0\nouter loop\n${face.map((i) => `vertex ${CORNERS[i].join(' ')}\n`).join('')}endloop\nendfacet\n`;
const TEXT_STL = `solid a\n${FACES.map(facet).join('')}endsolid a`;
const BINARY_STL = Buffer.concat([
  Buffer.from('solid, says the header'.padEnd(80)),
  Buffer.from([4, 0, 0, 0]),
  ...FACES.flatMap((face) => [
    Buffer.from(new Float32Array([0, 0, 0, ...face.flatMap((i) => CORNERS[i])]).buffer),
    Buffer.alloc(2),
  ]),
]);

/** Compares the asset's own kinematics, and its MJCF, with MuJoCo's reading of the URDF that it came from. */
function expectSamePoses(asset: Asset, source: Simulation) {
  const free = asset.parts.filter((part) => part.joint.type !== 'fixed');
  const valueOf = ({ joint }: (typeof free)[0]): number => {
    const leader = free.find((part) => part.id === joint.mimic?.source);
    if (leader && joint.mimic) return joint.mimic.multiplier * valueOf(leader) + joint.mimic.offset;
    return 0.3 * travelOf(joint)[0] + 0.7 * travelOf(joint)[1];
  };
  const motions = forwardKinematics(asset, Object.fromEntries(free.map((part) => [part.id, valueOf(part)])));
  for (const model of [source, simulate(asset, 'mjcf')]) {
    model.with((simulation) => {
      simulation.set(Object.fromEntries(free.map((part) => [part.joint.name, valueOf(part)])));
      for (const { id, name, joint } of asset.parts) {
        const frame = compose(motions.get(id) ?? identityPose(), { position: joint.pivot, rotation: joint.rotation });
        expect(poseError(simulation.poseOf(name), frame)).toBeLessThan(1e-6);
      }
    });
  }
}

test('an exported URDF comes back with its names, poses and colliders, and no warning', async () => {
  const returns = fc.asyncProperty(trees, async ({ asset }) => {
    const { files, entries } = exportAsset(asset, ['urdf']);
    const { asset: again, warnings } = await open(Object.fromEntries(files), entries[0]);
    const summary = ({ parts }: Asset) =>
      parts.map((part) => [part.name, part.joint.type, part.colliders.length].join()).sort();
    expect(warnings).toEqual([]);
    expect(summary(again)).toEqual(summary(asset));
    expect(again.materials).toMatchObject([{ name: 'glass', color: [0.5, 0.7, 0.6], opacity: 0.5, roughness: 0.1 }]);
    expectSamePoses(again, new Simulation(files, entries[0]));
  });
  await fc.assert(returns, { seed: 6, numRuns: 15 });
});

test('boxes, frames, inertials, dynamics and mimics', async () => {
  const quarter = `<origin xyz="1 0 0" rpy="0 0 ${Math.PI / 2}"/>`;
  const inertial = `<inertial>${quarter}<mass value="2"/><inertia ixx="2" iyy="3" izz="4" ixy="0" ixz="0.1" iyz="0"/></inertial>`;
  const { asset } = await open({
    'a.urdf': robot(
      link('arm', `<visual><origin xyz="0.5 0 0"/><geometry><box size="1 2 3"/></geometry></visual>${inertial}`) +
        link('base', shaped('<sphere radius="0.5"/>', 'collision')) +
        link('tip') +
        joint('base', 'arm', `${quarter}<limit upper="2"/><dynamics damping="0.3"/>`, 'revolute') +
        joint('arm', 'tip', '<mimic joint="base-arm" multiplier="-2"/>'),
    ),
  });
  const [base, arm, tip] = asset.parts;
  expect(base).toMatchObject({ name: 'base', label: '', visuals: [], box: { size: close([1, 1, 1]) } });
  expect(arm.box).toMatchObject({ position: close([1, 0.5, 0]), size: close([1, 2, 3]) });
  expect(arm.joint).toMatchObject({
    name: 'base-arm',
    axis: close([0, 1, 0]),
    range: [0, 2],
    damping: 0.3,
    friction: null,
  });
  expect(arm.inertial).toEqual({ mass: 2, centre: close([0.5, 0, 0]), inertia: close([3, 2, 4, 0, 0, 0.1]) });
  expect(tip.box).toMatchObject({ position: close([1, 0, 0]), size: [0.001, 0.001, 0.001] });
  expect(tip.joint.mimic).toEqual({ source: arm.id, multiplier: -2, offset: 0 });
});

test.each<[string, string, string | Uint8Array]>([
  ['m.obj', '/ws/arm/urdf/m.obj', OBJ],
  ['..\\m.OBJ', '/ws/arm/m.OBJ', `\ufeff${OBJ.replaceAll(' ', '\t').replaceAll('\n', ' # note\r\n')}\nl 1 2`],
  ['package://arm/meshes/m.stl', '/ws/arm/meshes/m.stl', BINARY_STL],
  ['package://renamed/meshes/m.stl', '/ws/arm/meshes/m.stl', TEXT_STL],
  ['file:///my%20meshes/m.stl', '/my meshes/m.stl', Buffer.from(`\ufeff${TEXT_STL.toUpperCase()}`, 'utf16le')],
])('the mesh %s is found, scaled and mirrored the right way out', async (reference, path, bytes) => {
  const mesh = `<mesh filename="${reference}" scale="-1 2 3"/>`;
  const { asset, warnings } = await open({
    '/ws/arm/urdf/a.urdf': robot(link('a', shaped(mesh) + shaped(mesh, 'collision'))),
    [path]: bytes,
  });
  const [{ box, visuals, colliders }] = asset.parts;
  let volume = 0;
  eachTriangle(visuals[0].geometry, (a, b, c) => (volume += dot(a, cross(b, c)) / 6));
  expect(warnings).toEqual([]);
  expect([volume, ...box.position, ...box.size]).toEqual(close([1, -0.5, 1, 1.5, 1, 2, 3]));
  expect(colliders[0].geometry).toMatchObject({ kind: 'hull', points: { length: 4 } });
});

test("an OBJ's own colours are used where the URDF gives none", async () => {
  const { asset } = await open({
    'a.urdf': robot(link('a', shaped('<mesh filename="m.obj"/>'))),
    'm.obj': `mtllib m.mtl\n${OBJ.replace('f 1 3', 'usemtl red\n$&').replace('f 2 3', 'usemtl blue\n$&')}`,
    'm.mtl': 'newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\nd 0.5',
  });
  expect(asset.materials).toMatchObject([
    { name: 'red', color: [1, 0, 0] },
    { name: 'blue', color: [0, 0, 1], opacity: 0.5 },
  ]);
  expect(asset.parts[0].visuals).toMatchObject([{ geometry: { indices: { length: 9 } } }, { material: 'blue' }]);
});

const accented = robot(link('Tür'));
test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff\r\n<?xml version="1.0"?>${accented}`)],
  ['UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(accented, 'utf16le').swap16()],
  ['UTF-32', new Uint8Array(Uint32Array.from(`\ufeff${accented}`, (letter) => letter.charCodeAt(0)).buffer)],
  ['declared Latin-1', Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${accented}`, 'latin1')],
])('%s', async (_, bytes) => {
  expect(await open({ 'a.URDF': bytes })).toMatchObject({ asset: { parts: [{ name: 'Tür' }] }, warnings: [] });
});

test('what cannot be kept is listed', async () => {
  const meshes = ['gone.obj', 'a.dae', 'cut.stl', 'holed.obj']
    .map((name) => shaped(`<mesh filename="${name}"/>`))
    .join('');
  const body = link('ä', `${meshes}<inertial><mass value="0"/></inertial>`) + link('b') + joint('ä', 'b', '', 'planar');
  const { warnings } = await open({
    'a.urdf': Buffer.from(robot(`${body}<gazebo><sensor:camera/></gazebo>`), 'latin1'),
    'cut.stl': BINARY_STL.subarray(0, 150),
    'holed.obj': `${OBJ}\nf 1 2 9`,
  });
  const causes = [
    /Windows-1252/,
    /<gazebo>/,
    /gone.obj.*not found/,
    /a.dae.*only OBJ/,
    /cut.stl.*cut short/,
    /holed.obj.*face/,
    /inertia of "ä"/,
    /planar/,
  ];
  expect(warnings).toEqual(causes.map((cause) => expect.stringMatching(cause)));
});

const [a, b] = [link('a'), link('b')];
test.each([
  ['is empty', ' '],
  ['not well-formed XML (line 2', '<robot>\n<link name="a"></robot>'],
  ['not well-formed XML', robot(a).slice(0, -8)],
  ['declares XML entities', `<!DOCTYPE robot [<!ENTITY x "y">]>${robot(link('&x;'))}`],
  ['starts with <robot>, not <mujoco>', '<mujoco/>'],
  ['expand the file with xacro', robot(`${a}<xacro:include filename="x"/>`)],
  ['two links are named "a"', robot(a + a)],
  ['no joint connects the links "a", "b"', robot(a + b)],
  ['the joints of "a", "b" form a loop', robot(a + b + joint('a', 'b') + joint('b', 'a'))],
  ['"b" hangs from two joints', robot(a + b + link('c') + joint('a', 'b') + joint('c', 'b'))],
  ['names the missing link "b"', robot(a + joint('a', 'b'))],
  ['mimics itself', robot(a + b + joint('a', 'b', '<mimic joint="a-b"/>'))],
  ['has no <limit>', robot(a + b + joint('a', 'b', '', 'revolute'))],
  ['has no direction', robot(a + b + joint('a', 'b', '<axis xyz="0 0 0"/>'))],
  [
    'line 1: radius="0,5" in <sphere> must be a number, with decimal points',
    robot(link('a', shaped('<sphere radius="0,5"/>'))),
  ],
])('is refused: %s', async (cause, text) => {
  const error = await open({ 'my.urdf': text }).catch((error: unknown) => error);
  expect(error).toBeInstanceOf(UserError);
  expect(String(error)).toContain('my.urdf');
  expect(String(error)).toContain(cause);
});

const corpus = dataPath('articulated/objects/articraft');
describe.skipIf(!existsSync(corpus))('the Articraft objects', () => {
  test.each(existsSync(corpus) ? readdirSync(corpus) : [])('%s', async (name) => {
    const path = join(corpus, name, 'model.urdf').replaceAll('\\', '/');
    const { asset, warnings } = await importAsset(path, readFromDisk);
    const text = readFileSync(path, 'utf8');
    expect(warnings.filter((warning) => !warning.startsWith('Effort'))).toEqual([]);
    expect(asset.parts.flatMap((part) => part.visuals)).toHaveLength(text.split('<visual').length - 1);
    const skeleton = text
      .replace(/<(visual|collision|inertial)\b.*?<\/\1>/gs, '')
      .replace(/<robot.*?>/, '$&<mujoco><compiler fusestatic="false" boundmass="1" boundinertia="1"/></mujoco>');
    expectSamePoses(asset, new Simulation(new Map([['a.urdf', skeleton]]), 'a.urdf'));
  });
});
