import { expect, test } from 'vitest';
import { poseError } from '../../tests/formats/simulator.ts';
import { mechanism } from '../../tests/support/mechanism.ts';
import { inertialOf } from '../asset/mass.ts';
import type { Asset } from '../asset/schema.ts';
import { turnAbout } from '../geometry/frames.ts';
import { dot, length, normalize, rotationAbout, scale, subtract, transform, type Vec3 } from '../geometry/vector.ts';
import { loadMujoco } from '../physics/mujoco.ts';
import { motionOf, motionsOf, placeOf, type Posture } from './posture.ts';
import { World } from './world.ts';

const mujoco = await loadMujoco();
const AT_REST: Posture = { values: {}, loose: {} };
const named = (asset: Asset, name: string) => asset.parts.find((part) => part.name === name)!;

function within(asset: Asset, posture: Posture, use: (world: World) => void) {
  const world = new World(mujoco, asset, posture);
  try {
    use(world);
  } finally {
    world.dispose();
  }
}

test.each(['base', 'slider'])('it starts as the viewport stands, with the free body hung from %s', (parent) => {
  const asset = mechanism();
  named(asset, 'brick').parent = parent;
  const posture: Posture = {
    values: { door: 1.1, wheel: -2, slider: 0.15, cap: 7 },
    loose: {
      stick: turnAbout(named(asset, 'stick').joint.pivot, rotationAbout(normalize([1, 1, 0]), 0.4)),
      brick: { position: [0.1, -0.3, 0.5], rotation: rotationAbout([0, 1, 0], 0.3) },
    },
  };
  within(asset, posture, (world) => {
    world.advance(0.1);
    world.reset(posture);
    const { time, motions } = world.snapshot();
    expect(time).toBe(0);
    for (const [id, motion] of motionsOf(asset, posture))
      expect(poseError(motionOf(motions, id), motion), id).toBeLessThan(1e-5);
  });
});

test('a free body falls as Newton says, and comes to rest on the floor with its whole weight', () => {
  const asset = mechanism();
  const brick = named(asset, 'brick');
  within(asset, { values: {}, loose: { brick: { position: [0, -1, 0.5], rotation: [0, 0, 0, 1] } } }, (world) => {
    const height = () => placeOf(world.snapshot().motions, brick).position[2];
    // Frames that are no multiple of the step must still add up.
    for (let frame = 0; frame < 12; frame++) world.advance(1 / 60);
    expect(world.snapshot().time).toBeCloseTo(0.2, 6);
    expect(height()).toBeCloseTo(0.625 - 0.5 * 9.81 * 0.2 ** 2, 2);
    world.advance(2);
    expect(height()).toBeCloseTo(0.02, 2);
    const support = world.snapshot().contacts.filter(({ point }) => point[1] < -0.5);
    expect(support.reduce((sum, { force }) => sum + force, 0)).toBeCloseTo(9.81 * inertialOf(asset, brick).mass, 2);
    for (const { normal } of support) expect(Math.abs(normal[2])).toBeCloseTo(1, 6);
  });
});

test.each([0.05, 1, 3])('at %s m, a pull brings a door and a slider to the pointer, and they stay', (size) => {
  const asset = mechanism(size);
  const direction = normalize([-0.5, 1, -0.8]);
  for (const [name, values] of [
    ['grip', { door: 1 }],
    ['slider', { slider: 0.15 * size }],
  ] as const) {
    const part = named(asset, name);
    const grip: Vec3 = [0, -part.box.size[1] / 2, 0];
    const origin = transform(placeOf(motionsOf(asset, { values, loose: {} }), part), grip);
    within(asset, AT_REST, (world) => {
      const miss = () => {
        const gap = subtract(transform(placeOf(world.snapshot().motions, part), grip), origin);
        return length(subtract(gap, scale(direction, dot(gap, direction)))) / size;
      };
      expect(miss()).toBeGreaterThan(0.08);
      for (let frame = 0; frame < 30; frame++) world.advance(0.05, { part: part.id, grip, ray: { origin, direction } });
      expect(miss(), name).toBeLessThan(0.02);
      world.advance(0.3);
      expect(miss(), name).toBeLessThan(0.02);
    });
  }
});

test('a position servo holds the starting pose', () => {
  const asset = mechanism();
  named(asset, 'door').joint.actuator = { kind: 'position', gain: 20 };
  const posture = { values: { door: 1 }, loose: {} };
  within(asset, posture, (world) => {
    world.advance(0.5);
    expect(
      poseError(motionOf(world.snapshot().motions, 'door'), motionOf(motionsOf(asset, posture), 'door')),
    ).toBeLessThan(1e-3);
  });
});

test('a divergence is an error that names the joint, although MuJoCo would carry on', () => {
  const asset = mechanism();
  named(asset, 'slider').joint.spring = { stiffness: 1e14, rest: 0.1 };
  within(asset, AT_REST, (world) =>
    expect(() => world.advance(1)).toThrow(/diverged after 0\.\d\d s, at the joint of slider/),
  );
});

test('a model that MuJoCo refuses gives its reason, and leaves nothing behind', () => {
  const asset = mechanism();
  named(asset, 'door').colliders[0].geometry = { kind: 'box', size: [1e-300, 1e-300, 1e-300] };
  named(asset, 'door').inertial = { mass: 1e-30, centre: [0, 0, 0], inertia: [1e-40, 1e-40, 1e-40, 0, 0, 0] };
  named(asset, 'door').mass = 1e-30;
  named(asset, 'wheel').mass = 1e-30;
  expect(() => new World(mujoco, asset, AT_REST)).toThrow(/^MuJoCo cannot compile mechanism\.xml: \w/);
  expect(mujoco.FS.readdir('/simulation')).not.toContain('mechanism.xml');
});
