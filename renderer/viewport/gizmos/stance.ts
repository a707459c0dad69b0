// Posing a bone of a skinned asset. Unlike a door that is swung open, this changes the document.
import type { Part } from '../../../app/asset/schema.ts';
import type { Stance } from '../../../app/asset/skin-schema.ts';
import { rotationVector } from '../../../app/geometry/frames.ts';
import {
  add,
  conjugate,
  cross,
  dot,
  length,
  multiply,
  normalize,
  noRotation,
  rotate,
  rotationAbout,
  subtract,
  transform,
  unit,
  type Axis,
  type Pose,
  type Quat,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import { motionOf } from '../../../app/simulation/posture.ts';
import { restStance, rotationIn, withBoneRotation, withStance } from '../../../app/skinning/stance.ts';
import type { Point } from '../lens.ts';
import { angleText, type Handle, type Setting, type Step } from './handle.ts';
import { ringsAround } from './rotate.ts';
import { inPlane } from './tracking.ts';

const TURNS = ['Bend', 'Swing', 'Twist'] as const;
const RING_PIXELS = 54;

/** Whether a stance can turn it. Hinges and slides keep to their own joint values. */
export const isPosable = ({ parent, joint }: Part): boolean =>
  parent === null || joint.type === 'ball' || joint.type === 'free';

export const poseLabel = ({ name }: Part): string => `Pose ${name}`;

/** `turn` is in the bone's own axes. A clip's frame that is showing becomes the pose, so that nothing jumps. */
function turned(shown: Stance | undefined, { id }: Part, turn: Quat): Step['change'] {
  const product = multiply(rotationIn(shown, id), turn);
  const size = Math.hypot(...product);
  const rotation = product.map((value) => value / size) as Quat;
  return (asset) => withBoneRotation(withStance(asset, shown ?? restStance()), id, rotation);
}

/** The rings lie in the axes of the bone's box, whose Z runs along it. The root's lie in the asset's. */
const axesOf = ({ parent, box }: Part): Quat => (parent === null ? noRotation() : box.rotation);

export function ringFrameOf({ motions }: Setting, part: Part): Pose {
  const motion = motionOf(motions, part.id);
  return { position: transform(motion, part.joint.pivot), rotation: multiply(motion.rotation, axesOf(part)) };
}

export function turnBone({ stance }: Setting, part: Part, axis: Axis, angle: number): Step {
  return {
    change: turned(stance, part, rotationAbout(rotate(axesOf(part), unit(axis)), angle)),
    reading: `${TURNS[axis]} ${part.name} ${angleText(angle)}`,
  };
}

export function stanceHandles(setting: Setting): Handle[] {
  const part = setting.parts[setting.parts.length - 1];
  if (!isPosable(part)) return [];
  const lens = setting.lens.within(ringFrameOf(setting, part));
  const rings = ringsAround(lens, [0, 0, 0], RING_PIXELS, (axis, angle) => turnBone(setting, part, axis, angle));
  return rings.map((ring, k) => ({ ...ring, name: TURNS[k], label: poseLabel(part) }));
}

/** Swings a bone so that `grip`, a point in the world, follows the pointer. */
export function swingBone({ lens, motions, stance }: Setting, part: Part, grip: Vec3): (pointer: Point) => Step {
  const motion = motionOf(motions, part.id);
  const from = subtract(grip, transform(motion, part.joint.pivot));
  const track = inPlane(lens, grip, lens.direction([0, 0, 1]), lens.project(grip));
  return (pointer) => {
    const to = add(from, track(pointer));
    const normal = rotate(conjugate(motion.rotation), cross(from, to));
    const angle = Math.atan2(length(normal), dot(from, to));
    const turn = length(normal) < 1e-12 ? noRotation() : rotationAbout(normalize(normal), angle);
    return { change: turned(stance, part, turn), reading: `${part.name} ${angleText(length(rotationVector(turn)))}` };
  };
}
