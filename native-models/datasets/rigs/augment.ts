// New characters from old: other proportions, other poses, other headings.
import { Euler, Matrix4, Vector3 } from 'three';
import { length, subtract, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Random } from '../../../app/random.ts';
import { extentOf, type SkeletonJoint } from '../../../app/rigs/skeleton/skeleton.ts';
import { INFLUENCES, type Character } from './character.ts';

const moved = (point: Vec3, matrix: Matrix4): Vec3 => new Vector3(...point).applyMatrix4(matrix).toArray();

/** Linear blend skinning, with a matrix for each joint. */
function deformed(character: Character, matrices: Matrix4[]): Character {
  const { positions: from, bones, weights } = character;
  const positions = new Float32Array(from.length);
  for (let at = 0; at < weights.length; at++) {
    if (!weights[at]) continue;
    const m = matrices[bones[at]].elements;
    const v = 3 * Math.floor(at / INFLUENCES);
    for (let k = 0; k < 3; k++)
      positions[v + k] += weights[at] * (m[k] * from[v] + m[4 + k] * from[v + 1] + m[8 + k] * from[v + 2] + m[12 + k]);
  }
  const joints = character.joints.map(({ position, parent, tip }, joint) => ({
    position: moved(position, matrices[joint]),
    parent,
    tip: tip && moved(tip, matrices[joint]),
  }));
  return { ...character, positions, joints };
}

/** Scales by `along` in a direction, and by `across` at right angles to it. */
function stretch({ x, y, z }: Vector3, along: number, across: number): Matrix4 {
  const [matrix, direction] = [new Matrix4().makeScale(across, across, across), [x, y, z]];
  for (let i = 0; i < 3; i++)
    for (let j = 0; j < 3; j++) matrix.elements[4 * i + j] += (along - across) * direction[i] * direction[j];
  return matrix;
}

/** Each joint's twin across the plane through the root, which is itself for those on the plane or without one. */
function twinsOf(joints: SkeletonJoint[], longest: number): number[] {
  const middle = joints[0].position[0];
  return joints.map(({ position: [x, y, z] }, joint) => {
    if (Math.abs(x - middle) < 0.01 * longest) return joint;
    const gaps = joints.map(({ position }) => length(subtract(position, [2 * middle - x, y, z])));
    const least = Math.min(...gaps);
    return least < 0.01 * longest ? gaps.indexOf(least) : joint;
  });
}

/** Proportions change alike on both sides. So does the pose, more often than not. */
export function varied(character: Character, random: Random): Character {
  const { joints } = character;
  const { longest } = extentOf(character);
  const twins = twinsOf(joints, longest);
  const [symmetric, bending, morphing] = [
    random.chance(0.65),
    random.pick([0, 0.1, 0.2, 0.3]),
    random.between(0.05, 0.3),
  ];
  const [girth, draws] = [Math.exp(0.15 * random.normal()), joints.map(() => random.normals(7))];
  const lowered = random.chance(0.45) ? random.between(0.4, 1.35) : 0;
  const [turns, sizes, matrices, hangs]: [Matrix4[], number[], Matrix4[], boolean[]] = [[], [], [], []];
  joints.forEach(({ position, parent, tip }, joint) => {
    const [children, twin] = [joints.filter((each) => each.parent === joint), twins[joint]];
    const direction = new Vector3();
    for (const end of tip ? [tip] : children.map((child) => child.position))
      direction.add(new Vector3(...subtract(end, position)));
    const boneLength = direction.length() / Math.max(children.length, 1);
    direction.normalize();

    const shared = draws[Math.min(joint, twin)];
    const side = Math.sign(position[0] - joints[0].position[0]);
    const [pitch, roll, yaw] = symmetric ? shared : draws[joint];
    const sideways = twin !== joint ? side : symmetric ? 0 : 0.5;
    // Short bones come in long chains, whose bends add up.
    const bend =
      bending * Math.min(1.3, 0.3 + (6 * boneLength) / longest) * (parent < 0 ? 0.3 : twin === joint ? 0.6 : 1);
    const angles = new Euler(bend * pitch, bend * roll * sideways, bend * yaw * sideways);
    // Arms and wings are modelled held out, and often come hanging.
    const heldOut = twin !== joint && twins[parent] !== parent && side * direction.x > 0.85;
    const lowers = heldOut && !hangs[parent] && boneLength > 0.04 * longest;
    if (lowers) angles.y += side * lowered * (symmetric ? 1 : random.between(-0.4, 1.1));
    hangs[joint] = lowers || hangs[parent];

    turns[joint] = new Matrix4().makeRotationFromEuler(angles).premultiply(turns[parent] ?? new Matrix4());
    sizes[joint] = (sizes[parent] ?? 1) * Math.exp(0.3 * morphing * shared[3]);
    const [along, across] = [Math.exp(morphing * shared[4]), girth * Math.exp(0.5 * morphing * shared[5])];
    matrices[joint] = turns[joint]
      .clone()
      .multiply(stretch(direction, sizes[joint] * along, sizes[joint] * across))
      .setPosition(...(parent < 0 ? position : moved(position, matrices[parent])))
      .multiply(new Matrix4().makeTranslation(-position[0], -position[1], -position[2]));
  });

  const heading = random.chance(0.08) ? Math.PI / 2 : random.chance(0.2) ? 0.3 * random.normal() : 0;
  const [width, depth, height] = random.normals(3).map((draw) => Math.exp(0.12 * draw));
  const whole = new Matrix4().makeRotationZ(heading).scale(new Vector3(width, depth, height));
  return deformed(
    character,
    matrices.map((matrix) => matrix.premultiply(whole)),
  );
}
