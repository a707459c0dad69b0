import { expect, test } from 'vitest';
import { weightsOf } from '../skinning/weights.ts';
import { compareSkeletons } from './rig-chamfer.ts';
import { compareRigs, weightedOnly } from './rig-scores.ts';

const chain = (...places) => places.map((position, joint) => ({ position, parent: joint - 1 }));
const weighted = (...rows) => weightsOf(rows.length, (vertex) => rows[vertex]);
const bone = chain([0, 0, 0], [2, 0, 0]);

test('a skeleton that is moved sideways scores that distance over the longest side', () => {
  for (const score of Object.values(compareSkeletons(chain([0, 0.2, 0], [2, 0.2, 0]), bone, 4)))
    expect(score).toBeCloseTo(0.05, 9);
});

test('a joint more along a bone counts from joint to joint alone', () => {
  const scores = compareSkeletons(chain([0, 0, 0], [1, 0, 0], [2, 0, 0]), bone, 1);
  expect(scores.jointToJoint).toBeCloseTo(1 / 6, 9);
  expect(scores.jointToBone + scores.boneToBone).toBeCloseTo(0, 9);
});

test('bones at right angles are half their length apart', () => {
  expect(compareSkeletons(chain([0, 0, 0], [0, 2, 0]), bone, 2).boneToBone).toBeCloseTo(0.5, 6);
});

test('joints without weight are left out, and their children move up', () => {
  const joints = chain([9, 9, 9], [0, 0, 0], [5, 5, 5], [2, 0, 0], [7, 7, 7]);
  const rig = weightedOnly({ joints, weights: weighted([[1, 1]], [[3, 1]]) });
  expect(rig.joints).toEqual(bone);
  expect([...rig.weights.bones]).toEqual([0, 1]);
});

test('weights are compared whatever the order of the joints and of the vertices', () => {
  const meshOf = (...positions) => ({ positions: Float32Array.from(positions), indices: new Uint32Array() });
  const reference = { joints: bone, weights: weighted([[0, 1]], [[1, 1]]), mesh: meshOf(0, 1, 0, 2, 1, 0) };
  const rig = {
    joints: chain([2, 0, 0], [0, 0, 0]),
    weights: weighted(
      [
        [0, 0.75],
        [1, 0.25],
      ],
      [[1, 1]],
    ),
    mesh: meshOf(2, 1, 0, 0, 1, 0),
  };
  expect(compareRigs(rig, reference, 2).skinL1).toBeCloseTo(0.25, 6);
  expect(compareRigs({ joints: bone }, reference, 2).skinL1).toBeNull();
});
