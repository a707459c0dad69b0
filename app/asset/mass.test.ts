import { expect, test } from 'vitest';
import { assetOf, board, partOf, placed } from '../../tests/formats/assets.ts';
import { simulate, Simulation } from '../../tests/formats/simulator.ts';
import { rotationOfRpy } from '../formats/rpy.ts';
import { drawnShapeOf } from '../geometry/collider-shape.ts';
import { inertialOfGeometry, isPhysical } from '../geometry/inertia.ts';
import { inertialOf } from './mass.ts';
import type { Solid } from './schema.ts';

const [plain, ring] = [{ bevel: 0, taper: 1 }, 0.5 ** 2 + 0.4 ** 2];

test.each<[Solid, number, number, number, number]>([
  [{ kind: 'box', size: [1, 2, 3], corner: 0, ...plain }, 6, 0, 13 / 12, 5 / 12],
  [{ kind: 'cylinder', size: [1, 1, 2], ...plain }, Math.PI / 2, 0, 4.75 / 12, 1 / 8],
  [{ kind: 'cylinder', size: [1, 1, 2], bevel: 0, taper: 0 }, Math.PI / 6, -0.5, (3 / 80) * 5, 0.3 / 4],
  [
    { kind: 'tube', size: [1, 1, 2], corner: 0.5, wall: 0.1, ...plain },
    0.18 * Math.PI,
    0,
    (3 * ring + 4) / 12,
    ring / 2,
  ],
  [{ kind: 'ellipsoid', size: [2, 4, 6] }, 8 * Math.PI, 0, 13 / 5, 1],
])('%j weighs as its closed form says', (solid, volume, height, xx, zz) => {
  const { mass, centre, inertia } = inertialOfGeometry(solid, 500);
  for (const ratio of [mass / (500 * volume), inertia[0] / mass / xx, inertia[2] / mass / zz]) {
    expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
  }
  expect(centre[2]).toBeCloseTo(height, 6);
});

test('turned boards of two materials weigh and spin in an export as MuJoCo works out by itself', () => {
  const turned = placed(
    { kind: 'box', size: [0.2, 0.4, 0.6], corner: 0, ...plain },
    [0.3, 0.1, 0],
    'steel',
    rotationOfRpy([0.3, 0.5, 0.7]),
  );
  const asset = assetOf('a', [partOf('body', null, [turned, board([0.8, 0.2, 0.1], [0, 0, 0.5], 'oak', 0)])]);
  const xml = `<mujoco><compiler angle="radian" eulerseq="XYZ"/><worldbody><body>
    <geom type="box" size=".1 .2 .3" pos=".3 .1 0" euler=".3 .5 .7" density="2000"/>
    <geom type="box" size=".4 .1 .05" pos="0 0 .5" density="700"/></body></worldbody></mujoco>`;
  const read = ({ model }: Simulation) => [
    ...model.body_mass,
    ...model.body_ipos,
    ...model.body_inertia,
    ...model.body_iquat,
  ];
  const expected = new Simulation(new Map([['a.xml', xml]]), 'a.xml').with(read);
  for (const format of ['mjcf', 'urdf'] as const) {
    expect(simulate(asset, format).with(read)).toEqual(expected.map((value) => expect.closeTo(value, 4)));
  }
});

test('a mesh weighs the same inside out, and an open one weighs as a sheet', () => {
  const corner = drawnShapeOf({
    kind: 'hull',
    points: [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  });
  if (corner.kind !== 'mesh') throw new Error('A hull is drawn as a mesh');
  const inverted = inertialOfGeometry({ ...corner, indices: corner.indices.toReversed() }, 6);
  expect([inverted.mass, inverted.centre[0], inverted.inertia[0]]).toEqual(
    [1, 0.25, 0.075].map((v) => expect.closeTo(v)),
  );
  const sheet = {
    ...corner,
    positions: new Float32Array([0, 0, 1, 2, 0, 1, 0, 1, 1]),
    indices: new Uint32Array([0, 1, 2]),
  };
  expect(inertialOfGeometry(sheet, 1000).mass).toBeCloseTo(1);
  expect(isPhysical(inertialOfGeometry(sheet, 1000))).toBe(true);
});

test('a stated inertial is kept only if a real body could have it', () => {
  const asset = assetOf('a', [partOf('body', null, [board([1, 1, 1], [0, 0, 0], 'oak', 0)])]);
  const massWith = (zz: number, xy = 0) =>
    inertialOf(asset, { ...asset.parts[0], inertial: { mass: 3, centre: [0, 0, 0], inertia: [1, 1, zz, xy, 0, 0] } })
      .mass;
  expect([massWith(2), massWith(2.1), massWith(1, 0.6)].map(Math.round)).toEqual([3, 700, 700]);
});
