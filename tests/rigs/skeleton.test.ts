import { beforeAll, expect, test } from 'vitest';
import { length, rotate, rotationAbout, subtract } from '../../app/geometry/vector.ts';
import { gridAround, voxelAt } from '../../app/geometry/voxel-grid.ts';
import { voxelize } from '../../app/geometry/voxelize.ts';
import { movedPoints } from '../../app/metrics/mesh-points.ts';
import { compareSkeletons } from '../../app/metrics/rig-chamfer.ts';
import { Random } from '../../app/random.ts';
import { geometricSkeleton } from '../../app/rigs/skeleton/geometric.ts';
import { predictSkeleton, SKELETON_MODEL } from '../../app/rigs/skeleton/predict.ts';
import { extentOf } from '../../app/rigs/skeleton/skeleton.ts';
import { findSymmetry } from '../../app/rigs/skeleton/symmetry.ts';
import { createTools } from '../../main/engine/tools.ts';
import { CREATURES } from '../../native-models/datasets/rigs/creatures.ts';
import { Figure } from '../../native-models/datasets/rigs/figure.ts';

// Training took the seeds below 5,000.
const beast = CREATURES.beast(new Random(90_001));
const { low, high, longest } = extentOf(beast);
const moved = (mesh, angle, position, factor) => ({
  ...mesh,
  positions: movedPoints(mesh.positions, { position, rotation: rotationAbout([0, 0, 1], angle) }, factor),
});
const errorOf = (joints) => compareSkeletons(joints, beast.joints, longest).jointToJoint;

let model, skeleton;
beforeAll(async () => {
  model = await createTools().model(SKELETON_MODEL);
  skeleton = await predictSkeleton(beast, model);
});

test('the network finds the joints of a new creature better than geometry does', () => {
  expect(errorOf(skeleton.joints)).toBeLessThan(Math.min(0.025, errorOf(geometricSkeleton(beast).joints)));
});

test('the joints are one symmetric tree inside the shape', () => {
  const grid = gridAround(low, high, longest / 40);
  const [voxels, { joints }] = [voxelize(beast, grid), skeleton];
  joints.forEach(({ position: [x, y, z], parent, mirror }, joint) => {
    expect(joint ? parent >= 0 && parent < joint : parent === -1).toBe(true);
    expect(voxels[voxelAt(grid, x, y, z)]).toBeGreaterThan(0);
    expect(length(subtract(joints[mirror].position, [-x, y, z]))).toBeLessThan(1e-3);
    expect(joints[mirror].parent).toBe(joints[parent]?.mirror ?? -1);
  });
});

test('the skeleton follows the mesh to another size, place and heading', async () => {
  const { joints } = await predictSkeleton(moved(beast, 0.6, [900, -50, 20], 170), model);
  const back = (point) =>
    rotate(rotationAbout([0, 0, 1], -0.6), subtract(point, [900, -50, 20])).map((each) => each / 170);
  expect(errorOf(joints.map((joint) => ({ ...joint, position: back(joint.position) })))).toBeLessThan(0.025);
});

test('granularity sets how many joints there are', async () => {
  const countAt = async (granularity) => (await predictSkeleton(beast, model, { granularity })).joints.length;
  expect(await countAt(0)).toBeLessThan(0.8 * skeleton.joints.length);
  expect(await countAt(1)).toBeGreaterThan(1.2 * skeleton.joints.length);
});

test('a limb on one side alone breaks the symmetry', () => {
  const figure = new Figure(8, 1, beast);
  const stations = [
    [0, 0, 0],
    [0.3, 0.1, 0.3],
    [0.6, -0.2, 0.3],
  ].map((position) => ({ position, radius: 0.05 }));
  figure.add({ stations, parent: 0 });
  expect(findSymmetry(figure.character())).toBeUndefined();
});

test('a lone triangle gets a skeleton, and what cannot have one is refused', async () => {
  const triangle = { positions: [0, 0, 0, 1, 0, 0, 0, 0, 0.3], indices: [0, 1, 2] };
  const { joints } = await predictSkeleton(triangle, model);
  expect(joints[0].position.every(Number.isFinite)).toBe(true);
  await expect(predictSkeleton({ positions: [], indices: [] }, model)).rejects.toThrow('no surface');
  await expect(predictSkeleton(triangle, model, { granularity: 2 })).rejects.toThrow('from 0 to 1');
  const other = { ...model, manifest: { ...model.manifest, encoding: {} } };
  await expect(predictSkeleton(triangle, other)).rejects.toThrow('encoding');
});
