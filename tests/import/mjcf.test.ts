import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { inertialOf } from '../../app/asset/mass.ts';
import { exportAsset } from '../../app/formats/export.ts';
import { simulate, Simulation } from '../formats/simulator.ts';
import {
  BINARY_STL,
  close,
  extentOf,
  jointError,
  MAPPED_OBJ,
  OBJ,
  open,
  partNamed,
  refusalOf,
  TEXT_STL,
  volumeOf,
} from './support.ts';

const model = (world: string, rest = '') => `<mujoco model="m"><worldbody>${world}</worldbody>${rest}</mujoco>`;
const BALL = '<geom size="0.1"/>';
const matching = (...patterns: RegExp[]) => patterns.map((pattern) => expect.stringMatching(pattern));

test('defaults, includes, a late compiler, eulerseq, ref, several joints, replicate and attach pose as in MuJoCo', async () => {
  const files = {
    'a.xml': model(
      `<body name="arm" pos="0.1 0.2 0.3" euler="20 30 40" childclass="tilted">${BALL}
         <joint name="first" pos="0.1 0 0" ref="25" range="10 90"/>
         <joint name="second" type="slide" axis="1 1 0" ref="0.2" range="-1 1"/>
         <joint name="third" type="ball" pos="0 0.2 0"/>
         <replicate count="2" euler="0 0 50"><body name="finger" pos="0.3 0 0"><joint name="curl"/>${BALL}</body></replicate>
         <frame pos="0 0 1" zaxis="1 2 3"><attach model="tool" body="tip" prefix="tool/"/></frame>
       </body>`,
      '<include file="parts/settings.xml"/><asset><model name="tool" file="tool.xml"/></asset>',
    ),
    'parts/settings.xml':
      '<mujocoinclude><compiler eulerseq="ZXy"/><default><default class="tilted"><joint axis="0 1 1"/></default></default></mujocoinclude>',
    'tool.xml': model(`<body name="tip" pos="0 0.1 0"><joint name="spin"/>${BALL}</body>`),
  };
  const { asset } = await open(files);
  expect(asset.parts.map(({ name }) => name)).toEqual([
    'world',
    'first_link',
    'second_link',
    'arm',
    'finger0',
    'finger1',
    'tool/tip',
  ]);
  expect(asset.parts[1].joint.range).toEqual(close([Math.PI / 18, Math.PI / 2]));
  expect(asset.parts[2].joint.range).toEqual([-1, 1]);
  const source = new Simulation(new Map(Object.entries(files)), 'a.xml');
  expect(source.with(() => simulate(asset, 'mjcf').with((copy) => jointError(source, copy)))).toBeLessThan(1e-7);
});

test('sizes are halves, quaternions start with w, and an omitted axis is Z', async () => {
  const { asset } = await open({
    'a.xml': model(`<body name="base" pos="0 0 5"><geom type="box" size="1 2 3" quat="1 1 0 0"/>
      <body><joint/><geom type="capsule" fromto="0 0 0 4 0 0" size="0.5"/></body></body>`),
  });
  const [base, rod] = asset.parts;
  expect(extentOf({ parts: [base] })).toEqual(close([-1, -3, 3, 1, 3, 7]));
  expect(base).toMatchObject({ name: 'base', parent: null, inertial: { mass: expect.closeTo(48000) } });
  expect(rod.joint).toMatchObject({ type: 'continuous', axis: close([0, 0, 1]), damping: null, friction: null });
  expect(rod.colliders[0].geometry).toEqual({ kind: 'capsule', radius: 0.5, length: 4 });
});

test('a free body hangs from an empty world, also after an export', async () => {
  const { asset, warnings } = await open({
    'a.xml': model(
      `<geom type="plane" size="1 1 1"/><body name="die" pos="0 0 1"><freejoint name="loose"/>${BALL}</body>`,
    ),
  });
  const { files, entries } = await exportAsset(asset, ['mjcf']);
  for (const { parts } of [asset, (await open(Object.fromEntries(files), {}, entries[0])).asset])
    expect(parts).toMatchObject([
      { name: 'world', visuals: [] },
      { name: 'die', joint: { name: 'loose', type: 'free', pivot: close([0, 0, 1]) } },
    ]);
  expect(warnings).toEqual(matching(/floor/));
});

test('couplings, springs, armature and simple actuators are kept, and the rest is listed', async () => {
  const { asset, warnings } = await open({
    'a.xml': model(
      `<light/><body name="a"><joint name="a" ref="0.5" stiffness="3" springref="0.2" armature="0.01" damping="1"/>${BALL}<site name="s"/></body>
       <body name="b"><joint name="b" type="slide" ref="0.1" range="0 1"/>${BALL}</body>`,
      `<compiler angle="radian"/>
       <equality><joint joint1="b" joint2="a" polycoef="0.3 2 0 0 0"/><weld body1="a" body2="b"/></equality>
       <tendon><fixed name="t"><joint joint="a" coef="1"/></fixed></tendon>
       <actuator><position joint="a" kp="5" gear="2" forcerange="-4 4"/><motor joint="b" gear="7" ctrlrange="-2 1"/><motor tendon="t"/></actuator>
       <sensor><touch site="s"/><jointpos joint="a"/></sensor>
       <extension><plugin plugin="not.installed"/></extension>`,
    ),
  });
  const [a, b] = [partNamed(asset, 'a'), partNamed(asset, 'b')];
  expect(a.joint).toMatchObject({
    spring: { stiffness: 3, rest: 0.2 },
    armature: 0.01,
    damping: 1,
    actuator: { kind: 'position', gain: 20 },
    effort: 8,
  });
  expect(b.joint).toMatchObject({
    actuator: { kind: 'motor', gain: 7 },
    effort: 14,
    mimic: { source: a.id, multiplier: 2, offset: expect.closeTo(-0.6) },
  });
  expect(warnings).toEqual(
    matching(
      /<light>, <site>, <weld> in <equality>, <tendon>, <motor> in <actuator>, <sensor> \(2\), <extension>/,
      /"a" start at zero/,
    ),
  );
});

test('massless bodies and impossible inertias open, and export a model that compiles', async () => {
  const { asset, warnings } = await open({
    'a.xml': model(
      `<body name="empty"><joint/><body name="bad"><joint/><inertial pos="0 0 0" mass="3" diaginertia="1 1 5"/><geom type="box" size=".5 .5 .5"/></body></body>`,
      '<compiler balanceinertia="true"/>',
    ),
  });
  expect(warnings).toEqual(matching(/inertia of "bad"/));
  expect(partNamed(asset, 'empty').inertial).toBeNull();
  expect(inertialOf(asset, partNamed(asset, 'bad'))).toMatchObject({
    mass: 3,
    inertia: close([0.5, 0.5, 0.5, 0, 0, 0]),
  });
  expect(simulate(asset, 'mjcf').with(({ model }) => model.njnt)).toBe(2);
});

test.each<[string, string, string | Uint8Array]>([
  ['m.stl', 'my méshes/M.STL', TEXT_STL],
  ['sub\\m.stl', 'my méshes/sub/m.stl', BINARY_STL],
  ['m.obj', 'my méshes/m.obj', Buffer.from(`\ufeff${OBJ.replaceAll('\n', '\r\n')}`, 'utf16le')],
])('the mesh %s of an included UTF-16 file is found, scaled and mirrored', async (name, path, bytes) => {
  const assets = `\ufeff<mujoco><!-- a -- b --><compiler meshdir="my méshes"/><asset><mesh name="m" file="${name}" scale="-1 2 3"/></asset></mujoco>`;
  const { asset, warnings } = await open({
    'A.XML': model(
      '<body name="Tür"><geom type="mesh" mesh="m" pos="0 0 1"/></body>',
      '<include file="INC\\assets.xml"/>',
    ),
    'inc/assets.xml': Buffer.from(assets, 'utf16le'),
    [path]: bytes,
  });
  expect(warnings).toEqual([]);
  expect(asset.parts).toMatchObject([{ name: 'Tür', colliders: [{ geometry: { kind: 'hull' } }] }]);
  expect([volumeOf(asset), ...extentOf(asset)]).toEqual(close([1, -1, 0, 1, 0, 2, 4], 5));
});

test('missing and flat meshes, and missing textures, leave the rest whole', async () => {
  const { asset, warnings } = await open({
    'a.xml': model(
      '<body name="a"><joint/><geom type="mesh" mesh="gone"/></body><body name="b"><joint/><geom type="mesh" mesh="flat" material="wood"/></body>',
      '<asset><mesh file="gone.stl"/><mesh file="flat.obj"/><texture type="2d" file="oak.png"/><material name="wood" texture="oak"/></asset>',
    ),
    'flat.obj': 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3',
  });
  expect(warnings).toEqual(matching(/gone\.stl.*not found/, /oak\.png.*not found/));
  expect(partNamed(asset, 'a')).toMatchObject({ visuals: [], colliders: [], inertial: null });
  expect(extentOf(asset)).toEqual(close([0, 0, 0, 1, 1, 0], 5));
  expect(inertialOf(asset, partNamed(asset, 'b')).mass).toBeLessThan(5);
});

test('a picture stays on a mapped mesh and tints other shapes; hidden colliders are not drawn', async () => {
  const bytes = encode({ width: 2, height: 1, channels: 3, data: new Uint8Array([255, 0, 0, 255, 102, 0]) });
  const { asset, warnings } = await open({
    'a.xml': model(
      `<body><geom type="mesh" mesh="m" material="paint" contype="0" conaffinity="0"/><geom size="1" material="paint"/><geom size="2" group="3"/></body>`,
      '<asset><mesh file="m.obj"/><texture type="2d" file="t.png"/><material name="paint" texture="t"/></asset>',
    ),
    'm.obj': MAPPED_OBJ,
    't.png': bytes,
  });
  expect(asset.materials).toMatchObject([{ texture: { bytes } }, { color: close([1, 0.2, 0]) }]);
  expect(asset.parts[0]).toMatchObject({ visuals: [{ geometry: { uvs: { 1: 0.75 } } }, {}], colliders: { length: 2 } });
  expect(warnings).toEqual(matching(/"t" became their average/));
});

const FRAGMENT =
  '<mujocoinclude><body name="lid" childclass="hinged"><joint range="0 1"/><geom size="1" material="red"/></body></mujocoinclude>';

test('a fragment takes its defaults and assets from the model that includes it', async () => {
  const { asset } = await open({
    'kit/parts/lid.xml': FRAGMENT,
    'kit/room.xml': model(
      `<body name="table">${BALL}<include file="parts/lid.xml"/></body>`,
      '<compiler angle="radian"/><default><default class="hinged"><joint axis="1 0 0"/></default></default><asset><material name="red" rgba="1 0 0 1"/></asset>',
    ),
  });
  expect(asset.parts).toMatchObject([
    { name: 'world' },
    { name: 'lid', joint: { axis: close([1, 0, 0]), range: [0, 1] } },
  ]);
  expect(asset.materials).toMatchObject([{ color: [1, 0, 0] }]);
});

test('a fragment on its own opens, and says what it lacks', async () => {
  expect((await open({ 'lid.xml': FRAGMENT })).warnings).toEqual(matching(/<default> "hinged"/, /<material> "red"/));
});

test.each<[RegExp, string]>([
  [/^b\.xml, line 3: MuJoCo refuses it: size 0 must be positive/, model('<include file="b.xml"/>')],
  [/includes itself/, model('<include file="a.xml"/>')],
  [/attaches itself/, model('', '<asset><model file="a.xml"/></asset>')],
  [/a\.xml is too large/, model(`<replicate count="9999"><replicate count="9999">${BALL}</replicate></replicate>`)],
  [/a\.xml is not well-formed/, model(BALL).slice(0, -12)],
  [/a\.xml declares XML entities/, `<!DOCTYPE mujoco [<!ENTITY a "b">]>${model(BALL)}`],
  [/a\.xml has no body/, model('')],
  [/neither MJCF nor URDF/, '<sdf/>'],
])('is refused: %s', async (cause, text) => {
  expect(await refusalOf({ 'a.xml': text, 'b.xml': '<mujoco>\n<body>\n<geom/></body></mujoco>' })).toMatch(cause);
});
