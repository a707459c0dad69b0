// Screws, balls, free joints and drives, as MuJoCo runs them.
import { describe, expect, test } from 'vitest';
import { dynamicsOf } from '../../app/asset/dynamics.ts';
import { exportWarnings } from '../../app/formats/export-warnings.ts';
import { scratchFolder } from '../support/folders.ts';
import { hasJudge, judge } from '../support/judge.ts';
import { assetOf, board, cabinet, partOf } from './assets.ts';
import { jar, lamp, showcase } from './jointed.ts';
import { mujoco, poseError, saveExport, simulate, type Simulation } from './simulator.ts';

const heightOf = (simulation: Simulation, body: string) => simulation.poseOf(body).position[2];

function control(simulation: Simulation, actuator: string, value: number) {
  simulation.data.ctrl[mujoco.mj_name2id(simulation.model, mujoco.mjtObj.mjOBJ_ACTUATOR.value, actuator)] = value;
}

test('a screw rises by its pitch in each turn', () => {
  simulate(jar(), 'mjcf').with((simulation) => {
    simulation.data.qfrc_applied[0] = 1.02 * dynamicsOf(jar())[1].friction;
    for (let step = 0; step < 5000 && simulation.value('cap_1') < 2 * Math.PI; step++) simulation.run(0.002);
    const turns = simulation.value('cap_1') / (2 * Math.PI);
    expect(turns).toBeGreaterThanOrEqual(1);
    expect(simulation.value('cap_1_advance')).toBeCloseTo(0.003 * turns, 5);
  });
});

test('a pull of 10 N does not lift a cap off its thread', () => {
  simulate(jar(), 'mjcf').with((simulation) => {
    simulation.data.qfrc_applied[1] = 10;
    simulation.run(2);
    expect(Math.abs(simulation.value('cap_1_advance'))).toBeLessThan(1e-4);
  });
});

describe.each(['mjcf', 'urdf'] as const)('in %s', (format) => {
  test.each([
    [
      'cap_1',
      jar,
      format === 'mjcf' ? { cap_1: 2 * Math.PI, cap_1_advance: 0.003 } : { cap_1: 1, cap_1_advance: 0.004 },
    ],
    ['shade', lamp, {}],
  ])('the %s holds still', (body, make, values) => {
    simulate(make(), format).with((simulation) => {
      simulation.set(values);
      const before = simulation.poseOf(body);
      simulation.run(5);
      expect(poseError(simulation.poseOf(body), before)).toBeLessThan(2e-4);
    });
  });

  test.skipIf(!hasJudge)('a screw and a ball pass the judge', () => {
    const folder = scratchFolder();
    for (const make of [jar, lamp]) saveExport(make(), folder, [format]);
    expect(judge(folder, '--generated', ...(format === 'urdf' ? ['--urdf'] : []))).toMatchObject({ ready: 2, of: 2 });
  });

  test.each(['world', 'base'])('a free part under the empty root "%s" is a child of the world, and falls', (root) => {
    const empty = { ...partOf(root, null, [board([0.01, 0.01, 0.01], [0, 0, 0])]), visuals: [], colliders: [] };
    const box = partOf('box', root, [board([0.1, 0.1, 0.1], [0, 0, 9])], { type: 'free', pivot: [0, 0, 9] });
    simulate(assetOf('drop', [empty, box]), format).with((simulation) => {
      expect(simulation.model.body_parentid[simulation.body('box')]).toBe(0);
      simulation.run(1);
      expect(heightOf(simulation, 'box')).toBeCloseTo(9 - 9.81 / 2, 1);
    });
  });

  test('a mass override is the body’s mass', () => {
    const asset = cabinet();
    asset.parts[1].mass = 3.5;
    expect(simulate(asset, format).with((simulation) => simulation.model.body_mass[simulation.body('door_1')])).toBe(
      3.5,
    );
  });
});

test('drives reach their goals, a spring its rest, and free parts land on their parents', () => {
  simulate(showcase(), 'mjcf').with((simulation) => {
    const { model, data } = simulation;
    control(simulation, 'lift', 0.1);
    control(simulation, 'wheel', 9);
    control(simulation, 'nut', 9);
    simulation.run(3);
    expect(simulation.value('lift')).toBeCloseTo(0.1, 1);
    expect(data.qvel[model.jnt_dofadr[simulation.joint('wheel')]]).toBeCloseTo(4, 1);
    expect(data.qfrc_actuator[model.jnt_dofadr[simulation.joint('nut')]]).toBeCloseTo(3);
    expect(model.dof_armature[model.jnt_dofadr[simulation.joint('flap')]]).toBe(0.001);
    expect(heightOf(simulation, 'toy')).toBeCloseTo(0.09, 2);
    expect(heightOf(simulation, 'load') - heightOf(simulation, 'lift')).toBeCloseTo(0.1, 2);
  });
  const asset = cabinet();
  asset.parts[1].joint.spring = { stiffness: 10, rest: 1 };
  simulate(asset, 'mjcf').with((simulation) => {
    simulation.run(3);
    expect(simulation.value('door_1')).toBeCloseTo(1, 1);
  });
});

test('a URDF has no spring, so friction holds the part instead', () => {
  const asset = cabinet();
  Object.assign(asset.parts[2].joint, { axis: [0, 0, -1], spring: { stiffness: 900, rest: 0 } });
  asset.parts[2].colliders = [];
  simulate(asset, 'urdf').with((simulation) => {
    simulation.run(1);
    expect(Math.abs(simulation.value('drawer_1'))).toBeLessThan(2e-4);
  });
});

test('what a format loses is said, with the joints that it concerns', () => {
  expect(exportWarnings(showcase(), ['glb', 'usd', 'arthron'])).toEqual([]);
  expect(exportWarnings(cabinet(), ['mjcf', 'urdf', 'ros2'])).toEqual([]);
  expect(exportWarnings(showcase(), ['urdf'])).toEqual(
    [
      /<mimic>.*"follower"/,
      /no screw.*"nut"/,
      /no ball.*"head"/,
      /floating.*"load", "toy"/,
      /no springs.*"flap", "wheel", "lift"/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  const asset = showcase();
  asset.parts[2].joint.mimic = { source: 'head', multiplier: 1, offset: 0 };
  expect(exportWarnings(asset, ['mjcf'])).toEqual([expect.stringMatching(/cannot couple a ball.*"follower"/)]);
  expect(simulate(asset, 'mjcf').with(({ model }) => model.neq)).toBe(2);
});
