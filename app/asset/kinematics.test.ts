import fc from 'fast-check';
import { expect, test } from 'vitest';
import { trees } from '../../tests/formats/arbitraries.ts';
import { oven } from '../../tests/formats/assets.ts';
import { poseError, Simulation } from '../../tests/formats/simulator.ts';
import { forwardKinematics, openValue, restValue, subtreeOf } from './kinematics.ts';
import type { Asset, Part } from './schema.ts';

/** Every body's frame is the asset's, so its pose in MuJoCo is its part's motion. No exporter takes part. */
function bodyOf(asset: Asset, { id, joint }: Part): string {
  const type = joint.type === 'prismatic' ? 'slide' : 'hinge';
  const moves = `<joint name="${id}" type="${type}" pos="${joint.pivot.join(' ')}" axis="${joint.axis.join(' ')}"/>`;
  const children = asset.parts.filter((part) => part.parent === id).map((part) => bodyOf(asset, part));
  return `<body name="${id}">${joint.type === 'fixed' ? '' : moves}<geom size="1"/>${children.join('')}</body>`;
}

test('forward kinematics agrees with MuJoCo', () => {
  const agrees = fc.property(trees, ({ asset, values }) => {
    const xml = `<mujoco><worldbody>${bodyOf(asset, asset.parts[0])}</worldbody></mujoco>`;
    new Simulation(new Map([['a.xml', xml]]), 'a.xml').with((simulation) => {
      simulation.set(values);
      for (const [id, motion] of forwardKinematics(asset, values)) {
        expect(poseError(motion, simulation.poseOf(id))).toBeLessThan(1e-9);
      }
    });
  });
  fc.assert(agrees, { seed: 2, numRuns: 40 });
});

test('a joint rests at the limit nearest zero and opens to the farthest', () => {
  const joint = { ...oven().parts[1].joint, range: [-2, -0.5] as [number, number] };
  expect([restValue(joint), openValue(joint)]).toEqual([-0.5, -2]);
});

test('a mimic follows its source, whatever value it is given', () => {
  const asset = oven();
  asset.parts[3].joint.mimic = { source: 'door_1', multiplier: 0.002, offset: 0.001 };
  expect(forwardKinematics(asset, { door_1: 1, button_1: 5 }).get('button_1')?.position[2]).toBeCloseTo(-0.003, 12);
});

test('a subtree holds a part and all that hangs from it', () => {
  expect([...subtreeOf(oven(), 'door_1')]).toEqual(['door_1', 'dial_1']);
});
