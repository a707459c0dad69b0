import fc from 'fast-check';
import { strFromU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { solids, trees } from '../../tests/formats/arbitraries.ts';
import { assetOf, board, cabinet, oven, partOf, placed } from '../../tests/formats/assets.ts';
import { mujoco, poseError, simulate, Simulation } from '../../tests/formats/simulator.ts';
import { forwardKinematics } from '../asset/kinematics.ts';
import { grainTexture } from '../geometry/grain.ts';
import { compose, identityPose, type Vec3 } from '../geometry/vector.ts';
import { exportAsset } from './export.ts';

describe.each(['mjcf', 'urdf'] as const)('%s in MuJoCo', (format) => {
  test('places every link and box collider as the asset does, through compound rotations', () => {
    const agrees = fc.property(trees, ({ asset, values }) => {
      const motions = forwardKinematics(asset, values);
      simulate(asset, format).with((simulation) => {
        simulation.set(values);
        for (const { id, joint, box, colliders } of asset.parts) {
          const motion = motions.get(id) ?? identityPose();
          const frame = compose(motion, { position: joint.pivot, rotation: joint.rotation });
          expect(poseError(simulation.poseOf(id), frame)).toBeLessThan(1e-6);
          const last = colliders[colliders.length - 1];
          if (last.geometry.kind !== 'box') continue;
          const { model, data } = simulation;
          const geom = model.body_geomadr[simulation.body(id)] + colliders.length;
          const expected = [
            ...compose(motion, compose(box, last)).position,
            ...last.geometry.size.map((side) => side / 2),
          ];
          const found = [data.geom_xpos, model.geom_size].flatMap((array) => [
            ...array.subarray(3 * geom, 3 * geom + 3),
          ]);
          expect(found).toEqual(expected.map((value) => expect.closeTo(value, 6)));
        }
      });
    });
    fc.assert(agrees, { seed: 4, numRuns: 25 });
  });

  test('compiles any solid, however thin', () => {
    const compiles = fc.property(solids, (solid) => {
      const asset = assetOf('a', [partOf('body', null, [placed(solid, [1, 0, 0], 'glass')])]);
      expect(simulate(asset, format).with(({ model }) => model.ngeom)).toBe(1 + asset.parts[0].colliders.length);
    });
    fc.assert(compiles, { seed: 5, numRuns: 80 });
  });

  test('compiles flat meshes, flat hulls, empty links and equal limits', () => {
    const asset = oven();
    const flat: Vec3[] = [
      [0, 0, 0],
      [0.1, 0, 0],
      [0, 0.1, 0],
      [0.1, 0.1, 0],
    ];
    asset.parts[1].visuals[0].geometry = {
      kind: 'mesh',
      positions: new Float32Array(flat.flat()),
      indices: new Uint32Array([0, 1, 2]),
    };
    asset.parts[1].colliders[0].geometry = { kind: 'hull', points: flat };
    asset.parts[1].joint.range = [0, 0];
    Object.assign(asset.parts[2], { visuals: [], colliders: [] });
    simulate(asset, format).with((simulation) => {
      expect(simulation.model.ngeom).toBe(6);
      expect(simulation.model.jnt_range[2 * simulation.joint('door_1') + 1]).toBeGreaterThan(0);
    });
  });

  test('keeps names as text, and file names safe and distinct', () => {
    const names = ['world', '<a href="x">&amp;', '../Tür', '../tür', '扉', 'CON', 'tab\there'];
    const parts = names.map((name, i) =>
      partOf(name, i ? 'world' : null, [board([0.1, 0.1, 0.1], [0.2 * i, 0, 0], 'glass')]),
    );
    const asset = assetOf('../../etc: "x"', parts);
    const { folder, files } = exportAsset(asset, [format]);
    expect(folder).toBe('etc_x');
    expect([...files.keys()].filter((path) => !/^(meshes\/)?\w[\w.-]*$/.test(path))).toEqual([]);
    expect(new Set([...files.keys()].map((path) => path.toLowerCase())).size).toBe(
      names.length + (format === 'mjcf' ? 3 : 2),
    );
    simulate(asset, format).with((simulation) => {
      expect(new Set(names.slice(1).map((name) => simulation.body(name))).size).toBe(names.length - 1);
    });
  });
});

test('MuJoCo reads the grain texture back exactly', () => {
  const asset = assetOf('a', [partOf('body', null, [board([1, 1, 1], [0, 0, 0])])]);
  const red = simulate(asset, 'mjcf').with(({ model }) =>
    model.tex_data.filter((_: number, i: number) => i % model.tex_nchannel[0] === 0),
  );
  expect(Buffer.from(red).equals(grainTexture('wood').grey)).toBe(true);
});

test('an MJCF starts within its limits, and a mimic follows its source', () => {
  const asset = cabinet();
  asset.parts[1].joint.range = [0.5, 1.5];
  asset.parts[2].joint.mimic = { source: 'door_1', multiplier: 0.1, offset: 0.02 };
  simulate(asset, 'mjcf').with((simulation) => {
    expect([simulation.value('door_1'), simulation.value('drawer_1')]).toEqual([0.5, expect.closeTo(0.07)]);
    simulation.data.qfrc_applied[0] = 3;
    simulation.run(2);
    expect(simulation.value('door_1')).toBeCloseTo(1.5, 2);
    expect(simulation.value('drawer_1')).toBeCloseTo(0.17, 3);
  });
});

test('a cabinet with a free base stands on a floor and keeps shut', () => {
  const { files, entries } = exportAsset(cabinet(), ['mjcf']);
  const free = strFromU8(files.get(entries[0]) ?? new Uint8Array())
    .replace('<worldbody>', '$&<geom type="plane" size="1 1 1"/>')
    .replace('childclass="arthron">', '$&<freejoint/>');
  new Simulation(new Map<string, Uint8Array | string>([...files, [entries[0], free]]), entries[0]).with(
    (simulation) => {
      simulation.run(1);
      mujoco.mj_kinematics(simulation.model, simulation.data);
      expect(poseError(simulation.poseOf('body'), identityPose())).toBeLessThan(0.002);
      expect(Math.abs(simulation.value('door_1')) + Math.abs(simulation.value('drawer_1'))).toBeLessThan(0.002);
    },
  );
});

test('the same asset gives the same bytes, and a broken one gives none', () => {
  const [first, second] = [0, 1].map(() => exportAsset(cabinet(), ['mjcf', 'urdf', 'arthron']));
  expect(first.entries).toEqual(['cabinet.xml', 'cabinet.urdf', 'cabinet.arthron']);
  expect([...first.files.keys()]).toEqual([...second.files.keys()]);
  expect(Buffer.concat([...first.files.values()]).equals(Buffer.concat([...second.files.values()]))).toBe(true);
  const asset = cabinet();
  asset.parts[2].name = 'door_1';
  expect(() => exportAsset(asset, ['urdf'])).toThrow(
    '"cabinet" cannot be exported: the part name "door_1" is used twice',
  );
});
