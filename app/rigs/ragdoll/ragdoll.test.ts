import { expect, test } from 'vitest';
import { mujoco, saveExport, Simulation } from '../../../tests/formats/simulator.ts';
import { bareAsset, MANNEQUIN, modelled, skeletonOf } from '../../../tests/support/characters.ts';
import { scratchFolder } from '../../../tests/support/folders.ts';
import { hasJudge, judge } from '../../../tests/support/judge.ts';
import { setParent } from '../../asset/edits-tree.ts';
import { exportAsset } from '../../formats/export.ts';
import { pointsOf } from '../../geometry/creased-mesh.ts';
import { inertialOfGeometry } from '../../geometry/inertia.ts';
import { DEGREE, type Vec3 } from '../../geometry/vector.ts';

import { Random } from '../../random.ts';
import { characterOf, rigWithSkeleton } from '../rig.ts';
import { ragdollBodiesOf } from './bodies.ts';
import { gapBetween, lengthOf, type Capsule } from './capsule.ts';
import { clearOverlaps } from './clearing.ts';
import { fitCapsules } from './fit-capsules.ts';
import { freeSwing } from './free-swing.ts';

const mesh = modelled(MANNEQUIN, 0.03);
const doll = rigWithSkeleton(characterOf(bareAsset('doll', mesh)), skeletonOf(MANNEQUIN));

test('a capsule is fitted with its own radius and length', () => {
  const points = pointsOf(
    modelled(
      [
        {
          knots: [
            [0, 0, 0, 0.1],
            [0.3, 0.4, 0, 0.1],
          ],
        },
      ],
      0.02,
    ).positions,
  );
  const [capsule, ...others] = fitCapsules(points, 0.001);
  expect(others).toEqual([]);
  expect(capsule.radius).toBeCloseTo(0.1, 2);
  expect(lengthOf(capsule)).toBeCloseTo(0.5, 1);
});

test('a swing stops where two balls meet', () => {
  const ball = (from: Vec3): Capsule => ({ from, to: from, radius: 0.1 });
  const swing = (axis: Vec3) => freeSwing([ball([1, 0, 0])], [ball([0, 1, 0])], [0, 0, 0], axis, 2, 0);
  expect(swing([0, 0, 1])).toBeCloseTo(90 * DEGREE - 2 * Math.asin(0.1), 2);
  expect(swing([0, 0, -1])).toBe(2);
});

test('cleared bodies never overlap, and each touches its parent', () => {
  let cleared = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = new Random(seed);
    const point = (): Vec3 => [random.next(), random.next(), random.next()];
    const bodies = Array.from({ length: 6 }, (_, i) => {
      const pivot: Vec3 = [0.5 * random.next(), 0.5 * random.next(), i / 5];
      const radius = random.between(0.02, 0.2);
      return {
        parent: i ? Math.max(i - random.integer(1, 2), 0) : -1,
        pivot,
        thickness: radius,
        capsules: [{ from: pivot, to: point(), radius }],
      };
    });
    const shapes = clearOverlaps(bodies, 1);
    if (typeof shapes === 'number') continue;
    const gap = (a: number, b: number) =>
      Math.min(...shapes[a].flatMap((one) => shapes[b].map((other) => gapBetween(one, other))));
    bodies.forEach(({ parent }, i) => {
      for (let other = 0; other < i; other++) expect(gap(i, other), `seed ${seed}`).toBeGreaterThan(0);
      if (i) expect(gap(i, parent), `seed ${seed}`).toBeLessThan(0.003);
    });
    cleared++;
  }
  expect(cleared).toBeGreaterThan(20);
});

test('a foot that hangs from the root is put back on its shin', () => {
  const { bodies } = ragdollBodiesOf(setParent(doll, 'left_leg_3', 'hips'));
  expect(bodies[bodies.find(({ id }) => id === 'left_leg_3')!.parent].id).toBe('left_leg_2');
});

test('the ragdoll weighs what its mesh would of water, and falls into a heap on the floor', () => {
  new Simulation(exportAsset(doll, ['mjcf']).files, 'scene.mjcf').with((simulation) => {
    expect(mujoco.mj_getTotalmass(simulation.model) / inertialOfGeometry(mesh, 1000).mass).toBeCloseTo(1, 1);
    simulation.run(3);
    // MuJoCo sets its clock back when it diverges.
    expect(simulation.data.time).toBeGreaterThan(2.99);
    for (const name of ['head', 'hips', 'left_arm_3'])
      expect(Math.abs(simulation.poseOf(name).position[2] - 0.2)).toBeLessThan(0.2);
  });
});

test.skipIf(!hasJudge)('the judge passes it', () => {
  const folder = scratchFolder();
  saveExport(doll, folder, ['mjcf']);
  expect(judge(folder).report).toContain('1 of 1 ready');
});
