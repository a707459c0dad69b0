// Turns an animator's hierarchy, with its controls and loose feet, into one tree of the bones in the body.
import { add, length, scale, subtract, type Vec3 } from '../../../app/geometry/vector.ts';
import { gridAround, voxelAt } from '../../../app/geometry/voxel-grid.ts';
import { voxelize } from '../../../app/geometry/voxelize.ts';
import { extentOf } from '../../../app/rigs/skeleton/skeleton.ts';
import { INFLUENCES, vertexOf, type Character } from './character.ts';

const FOOT = /foot|^IK|_IK/i;
const LIMB = /leg|calf|shin|ankle|foot/i;
/** A bone ends this many times as far from its joint as the middle of the skin that it moves. */
const TIP_REACH = 1.7;

/** Roots that carry some weight, yet lie outside the body or on the floor under it. */
function controls(character: Character, masses: number[]): number[] {
  const { low, high, longest } = extentOf(character);
  const grid = gridAround(low, high, longest / 32);
  const voxels = voxelize(character, grid);
  const isRoot = (joint: number): boolean => {
    const { parent } = character.joints[joint];
    return parent < 0 || (!masses[parent] && isRoot(parent));
  };
  return character.joints.flatMap(({ position }, joint) => {
    const slight = masses[joint] < 0.01 * character.positions.length;
    const onFloor = position[2] - low[2] < 0.05 * (high[2] - low[2]);
    return masses[joint] && isRoot(joint) && ((slight && onFloor) || !voxels[voxelAt(grid, ...position)])
      ? [joint]
      : [];
  });
}

/** Takes joints in any order, with any number of roots. */
export function anatomicalTree(character: Character, names: string[]): Character {
  const { joints, bones, weights, positions } = character;
  const [masses, sums] = [joints.map(() => 0), joints.map((): Vec3 => [0, 0, 0])];
  weights.forEach((weight, at) => {
    if (!weight) return;
    masses[bones[at]] += weight;
    sums[bones[at]] = add(sums[bones[at]], scale(vertexOf(positions, Math.floor(at / INFLUENCES)), weight));
  });
  const isFoot = (joint: number): boolean => [joint, joints[joint].parent].some((each) => FOOT.test(names[each] ?? ''));
  for (const joint of controls(character, masses)) if (!isFoot(joint)) masses[joint] = 0;
  const tips = joints.map(({ position }, joint) =>
    add(position, scale(subtract(scale(sums[joint], 1 / masses[joint]), position), TIP_REACH)),
  );
  const weighted = joints.flatMap((_, joint) => (masses[joint] ? [joint] : []));
  const weightedFrom = (joint: number): number =>
    joint < 0 || masses[joint] ? joint : weightedFrom(joints[joint].parent);
  const parents = joints.map(({ parent }, joint) => {
    const above = weightedFrom(parent);
    return above >= 0 && FOOT.test(names[joint]) && !LIMB.test(names[above]) ? -1 : above;
  });

  const childrenOf = (joint: number): number[] => weighted.filter((each) => parents[each] === joint);
  const family = (joint: number): number[] => [joint, ...childrenOf(joint).flatMap(family)];
  const [root, ...strays] = childrenOf(-1).sort((a, b) => family(b).length - family(a).length);
  for (const stray of strays) {
    const gap = (joint: number): number =>
      Math.min(...[tips[joint], joints[joint].position].map((end) => length(subtract(end, joints[stray].position))));
    const body = family(root);
    const ends = body.filter((joint) => !childrenOf(joint).length && LIMB.test(names[joint]));
    parents[stray] = (isFoot(stray) && ends.length ? ends : body).reduce((a, b) => (gap(b) < gap(a) ? b : a));
  }

  const order = family(root);
  const renumbered = joints.map((_, joint) => Math.max(order.indexOf(joint), 0));
  return {
    ...character,
    bones: bones.map((bone) => renumbered[bone]),
    joints: order.map((joint) => ({
      position: joints[joint].position,
      parent: order.indexOf(parents[joint]),
      ...(childrenOf(joint).length ? {} : { tip: tips[joint] }),
    })),
  };
}
