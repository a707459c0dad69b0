import { describe, expect, test } from 'vitest';
import { assetOf, board, hinge, oven, partOf, SAMPLES } from '../../tests/formats/assets.ts';
import { simulate } from '../../tests/formats/simulator.ts';
import { dynamicsOf } from './dynamics.ts';
import { travelOf } from './kinematics.ts';

/** A slide that gravity reaches only once the hinge above it has tilted, and that lengthens the hinge's lever. */
const boom = () =>
  assetOf('boom', [
    partOf('post', null, [board([0.1, 0.1, 1], [0, 0.2, 0.5])]),
    partOf('arm', 'post', [board([0.4, 0.04, 0.04], [0.2, 0, 1])], hinge([0, 0, 1], [0, -1, 0], 80)),
    partOf('tip', 'arm', [board([0.4, 0.04, 0.04], [0.2, -0.05, 1])], {
      type: 'prismatic',
      axis: [1, 0, 0],
      range: [0, 0.4],
    }),
  ]);

describe.each(['mjcf', 'urdf'] as const)('in %s', (format) => {
  const assets = Object.entries({ ...SAMPLES, boom });

  test.each(assets)('every joint of the %s stays where it is left', (_, make) => {
    const parts = make().parts.slice(1);
    simulate(make(), format).with((simulation) => {
      for (const share of [0.05, 0.3, 0.6, 0.95]) {
        const left = parts.map(({ name, joint }) => [name, share * travelOf(joint)[1]] as const);
        simulation.set(Object.fromEntries(left));
        simulation.run(5);
        for (const [name, value] of left) expect(Math.abs(simulation.value(name) - value)).toBeLessThan(2e-4);
      }
    });
  });

  test.each(assets)('every joint of the %s gives way to a push, then comes to rest within its limits', (_, make) => {
    const dynamics = dynamicsOf(make());
    make().parts.forEach(({ name, joint }, i) => {
      if (!i) return;
      simulate(make(), format).with((simulation) => {
        const dof = simulation.model.jnt_dofadr[simulation.joint(name)];
        const limit = travelOf(joint)[1];
        simulation.data.qfrc_applied[dof] = 2 * dynamics[i].friction;
        for (let step = 0; step < 1500 && simulation.value(name) < limit / 4; step++) simulation.run(0.002);
        simulation.data.qfrc_applied[dof] = 0;
        expect(simulation.value(name)).toBeGreaterThanOrEqual(limit / 4);
        simulation.run(2);
        expect(Math.abs(simulation.data.qvel[dof])).toBeLessThan(1e-3);
        // A URDF cannot stiffen MuJoCo's limits, which give way under a light part.
        expect(simulation.value(name)).toBeLessThan(1.01 * limit + (format === 'urdf' ? 0.002 : 0));
      });
    });
  });
});

test('stated values are kept, and computed ones never outdo a hand', () => {
  const asset = oven();
  asset.materials[1].density = 20_000;
  Object.assign(asset.parts[2].joint, { friction: 0, damping: 0.5 });
  const [, door, dial] = dynamicsOf(asset);
  expect(door.friction + 0.1 * door.damping).toBeLessThan(100 * 0.664);
  expect(dial).toMatchObject({ friction: 0, damping: 0.5 });
});
