import { describe, expect, test } from 'vitest';
import { modelled, paired, type Rod } from '../../../tests/support/characters.ts';
import type { SkinWeights } from '../../asset/skin-schema.ts';
import { pointsOf } from '../../geometry/creased-mesh.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import { gridAround } from '../../geometry/voxel-grid.ts';
import { Random } from '../../random.ts';
import { influencesOf, weightsOf, weightsOfBone } from '../../skinning/weights.ts';
import { mergeMeshes, type MergedMesh } from '../character-mesh.ts';
import { cellsOf } from '../cells.ts';
import { diffuseWeights, fieldAroundSurface, sampleField } from '../weight-field.ts';
import { bindMesh, type BindingJoint } from './bind.ts';
import { solidOf } from './solid.ts';

const chain = (...places: Vec3[]): BindingJoint[] => places.map((position, i) => ({ position, parent: i - 1 }));
const bind = (mesh: MergedMesh, joints: BindingJoint[]) => bindMesh(mesh, joints, solidOf(mesh, 9000)).weights;
const rod = (...knots: Rod['knots']) => modelled([{ knots }], knots[0][3] / 3);

/** A bone's weights at the vertices that are wanted. There must be some. */
function weightsWhere(mesh: MergedMesh, weights: SkinWeights, bone: number, wanted: (point: Vec3) => boolean) {
  const column = weightsOfBone(weights, bone);
  const found = pointsOf(mesh.positions).flatMap((point, vertex) => (wanted(point) ? [column[vertex]] : []));
  expect(found.length).toBeGreaterThan(0);
  return { least: Math.min(...found), most: Math.max(...found) };
}

const ARM = rod([0, 0, 0, 0.06], [1, 0, 0, 0.06]);
const ELBOW = chain([0, 0, 0], [0.5, 0, 0]);

describe('binding', () => {
  test('the blend is centred on the joint to within a voxel, and the last bone takes all beyond', () => {
    const weights = bind(ARM, ELBOW);
    expect(weightsWhere(ARM, weights, 1, ([x]) => x > 0.515).least).toBeGreaterThan(0.5);
    expect(weightsWhere(ARM, weights, 1, ([x]) => x < 0.485).most).toBeLessThan(0.5);
    expect(weightsWhere(ARM, weights, 1, ([x]) => x < 0.55).most).toBeLessThan(0.99);
    expect(weightsWhere(ARM, weights, 1, ([x]) => x > 0.7).least).toBe(1);
    expect(weightsWhere(ARM, weights, 1, ([x]) => x < 0.3).most).toBe(0);
  });

  test.each([1e-3, 250])('weights are the same at %f times the size, and far from the origin', (factor) => {
    const mesh = { ...ARM, positions: ARM.positions.map((value) => factor * (value + 3)) };
    const joints = ELBOW.map((joint) => ({
      ...joint,
      position: joint.position.map((value) => factor * (value + 3)) as Vec3,
    }));
    const [moved, plain] = [bind(mesh, joints), bind(ARM, ELBOW)].map((weights) => weightsOfBone(weights, 1));
    const error = moved.reduce((sum, weight, vertex) => sum + Math.abs(weight - plain[vertex]), 0);
    expect(error / plain.length).toBeLessThan(0.015);
  });

  test('legs that nearly touch take nothing of each other', () => {
    const legs = paired({
      knots: [
        [0.063, 0, 1, 0.06],
        [0.063, 0, 0, 0.06],
      ],
    }).map((leg) => modelled([leg], 0.02));
    const mesh = mergeMeshes([...legs, rod([0, 0, 1, 0.12], [0, 0, 1.3, 0.12])]);
    const leg = (x: number, hip: number) =>
      [
        { position: [x, 0, 0.9], parent: 0 },
        { position: [x, 0, 0.5], parent: hip },
      ] as BindingJoint[];
    const weights = bind(mesh, [{ position: [0, 0, 1.1], parent: -1 }, ...leg(0.063, 1), ...leg(-0.063, 3)]);
    expect(weightsWhere(mesh, weights, 2, ([x, , z]) => x > 0 && z < 0.3).least).toBeGreaterThan(0.99);
    expect(weightsWhere(mesh, weights, 4, ([x, , z]) => x < 0 && z < 0.3).least).toBeGreaterThan(0.99);
  });

  test('distance is measured through the body, so a curled tail follows its own bone', () => {
    const mesh = modelled(
      [
        {
          knots: [
            [0, 0, 0, 0.05],
            [1, 0, 0, 0.05],
            [1, 0, 0.2, 0.05],
            [0.1, 0, 0.2, 0.05],
          ],
        },
      ],
      0.025,
    );
    const weights = bind(mesh, chain([0, 0, 0], [1, 0, 0], [1, 0, 0.2]));
    expect(weightsWhere(mesh, weights, 2, ([x, , z]) => x < 0.7 && z > 0.12).least).toBe(1);
  });

  test('a button over a joint and a floating ball each keep their shape', () => {
    const [button, ball] = [rod([0.5, 0, 0.07, 0.02]), rod([0.9, 0, 0.3, 0.05])];
    const mesh = mergeMeshes([ARM, button, ball]);
    const weights = bind(mesh, ELBOW);
    const onButton = weightsOfBone(weights, 1).subarray(ARM.positions.length / 3, -ball.positions.length / 3);
    expect(new Set(onButton).size).toBe(1);
    expect(onButton[0]).toBeCloseTo(0.5, 0);
    expect(weightsWhere(mesh, weights, 1, ([, , z]) => z > 0.2).least).toBe(1);
  });

  test.each([1, 2, 3])('a soup of triangles with holes and flipped faces has no cracks (seed %i)', (seed) => {
    const random = new Random(seed);
    const corners = Array.from({ length: ARM.indices.length / 3 }, (_, i) => [
      ...ARM.indices.subarray(3 * i, 3 * i + 3),
    ])
      .filter(() => random.next() > 0.2)
      .flatMap((triangle) => (random.next() < 0.3 ? triangle.reverse() : triangle));
    const positions = Float32Array.from(
      corners.flatMap((vertex) => [...ARM.positions.subarray(3 * vertex, 3 * vertex + 3)]),
    );
    const mesh = { positions, indices: Uint32Array.from(corners.keys()) };
    const weights = bind(mesh, ELBOW);
    const firsts = new Map(corners.map((vertex, corner) => [vertex, String(influencesOf(weights, corner))]));
    expect(corners.filter((vertex, corner) => firsts.get(vertex) !== String(influencesOf(weights, corner)))).toEqual(
      [],
    );
    expect(weightsWhere(mesh, weights, 1, ([x]) => x > 0.75).least).toBeGreaterThan(0.98);
    expect(weightsWhere(mesh, weights, 0, ([x]) => x < 0.25).least).toBeGreaterThan(0.98);
  });

  test('a sheet is bound to bones that lie beside it', () => {
    const positions = Float32Array.from(
      Array.from({ length: 22 }, (_, i) => [(i >> 1) / 10, (i & 1) / 10, 0.1]).flat(),
    );
    const mesh = {
      positions,
      indices: Uint32Array.from(Array.from({ length: 20 }, (_, i) => [i, i + 1, i + 2]).flat()),
    };
    const weights = bind(mesh, ELBOW);
    expect(weightsWhere(mesh, weights, 1, ([x]) => x > 0.75).least).toBeGreaterThan(0.95);
    expect(weightsWhere(mesh, weights, 0, ([x]) => x < 0.25).least).toBeGreaterThan(0.95);
  });

  test('a passive joint gets no weight, and one joint at least must be active', () => {
    expect(bind(ARM, [ELBOW[0], { ...ELBOW[1], passive: true }]).bones).not.toContain(1);
    expect(() =>
      bind(
        ARM,
        ELBOW.map((joint) => ({ ...joint, passive: true })),
      ),
    ).toThrow('At least one joint');
  });
});

describe('the weight field', () => {
  test('fades as the closed form does along a bar', () => {
    const [cells, reach] = [cellsOf(gridAround([-40, 0, 0], [40, 2, 2], 1)), 4];
    const seeds = weightsOf(cells.voxels.length, (cell) => [[cell % 80 < 40 ? 0 : 1, 1]]);
    const field = diffuseWeights(cells, { seeds, reach: new Float32Array(cells.voxels.length).fill(reach) });
    for (const x of [0, 2, 4, 8])
      expect(Math.abs(weightsOfBone(sampleField(field, [x, 1, 1]), 0)[0] - Math.exp(-x / reach) / 2)).toBeLessThan(
        0.02,
      );
  });

  test('round a surface, it holds on each leg and blends smoothly between them', () => {
    const mesh = mergeMeshes([-0.2, 0.2].map((x) => rod([x, 0, 0, 0.06], [x, 0, 0.4, 0.06])));
    const weights = weightsOf(mesh.positions.length / 3, (vertex) => [[mesh.positions[3 * vertex] > 0 ? 1 : 0, 1]]);
    const field = fieldAroundSurface(gridAround([-0.35, -0.2, -0.1], [0.35, 0.2, 0.5], 0.025), mesh, weights);
    const line = Array.from({ length: 15 }, (_, i) => [0.02 * (i - 7), 0, 0.2]);
    const across = [...weightsOfBone(sampleField(field, line.flat()), 1)];
    expect([across[0], across[7], across[14]].map((weight) => Number(weight.toFixed(1)))).toEqual([0, 0.5, 1]);
    for (let i = 1; i < across.length; i++) expect(Math.abs(across[i] - across[i - 1] - 0.07)).toBeLessThan(0.07);
    expect(weightsOfBone(sampleField(field, [9, 0, 0.2]), 1)[0]).toBeGreaterThan(0.9);
  });
});
