// Plays a take on another skeleton.
import type { Asset } from '../asset/schema.ts';
import type { Clip, Stance } from '../asset/skin-schema.ts';
import { UserError } from '../errors.ts';
import { turnAbout } from '../geometry/frames.ts';
import {
  add,
  compose,
  conjugate,
  dot,
  identityPose,
  invert,
  length,
  multiply,
  noRotation,
  rotate,
  rotationAbout,
  scale,
  subtract,
  transform,
  unit,
  type Pose,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { clipOfStances } from './clip.ts';
import { Figure } from './figure.ts';
import { Followers, type Follower } from './followers.ts';
import { grounded } from './grounding.ts';
import { humanoidOf, type Humanoid } from './humanoid.ts';
import { byName } from './namesakes.ts';
import { idOfJoint, jointsOfParts, tipOf, type NamedJoint } from './skeleton.ts';
import { framesOfTake, posesOfTake, type Take } from './take.ts';

export interface Retargeted {
  clip: Clip;
  warnings: string[];
}

/** How one skeleton's motion becomes another's. */
export interface Mapping {
  followers: ReadonlyMap<number, Follower>;
  /** From the take's world to the asset's. */
  turn: Quat;
  size: number;
  /** The joints whose middle carries the figure, in the take and in the asset. */
  centres: [number[], number[]];
  /** Joints that must stay with a bone that is not their parent: a foot with its shin. */
  tethers: ReadonlyMap<number, number>;
  /** How near the floor counts as on it. */
  slack: number;
}

const MOST_SAMPLES = 200;
/** Of a leg's length: about 2.5 cm on an adult. */
const SLACK = 0.03;

const atRest = (joints: readonly NamedJoint[]): Pose[] =>
  joints.map(({ position }) => ({ position, rotation: noRotation() }));

function humanMapping(take: Take, from: Humanoid, target: Figure): Mapping {
  const { joints, humanoid: to } = target;
  const [frames, first] = [framesOfTake(take), posesOfTake(take, 0)];
  const zero = new Figure(take.joints, from, atRest(take.joints));
  const source = zero.isStanding ? zero : new Figure(take.joints, from, first);
  const samples = Math.min(frames, MOST_SAMPLES);
  const motion = Array.from({ length: samples }, (_, k) => posesOfTake(take, Math.floor((k * frames) / samples)));
  // Quarter turns bring the start round to the front, and leave a straight walk straight.
  const hips = subtract(first[from.legs[0].upper].position, first[from.legs[1].upper].position);
  const quarters = Math.round(Math.atan2(dot(hips, source.front), dot(hips, source.left)) / (Math.PI / 2));
  const facing = rotationAbout(unit(2), (quarters * Math.PI) / 2);
  const hangsFrom = (joint: number, above: number): boolean =>
    joint >= 0 && (joint === above || hangsFrom(joints[joint].parent, above));
  return {
    followers: new Followers(source, target, motion),
    turn: multiply(target.axes, multiply(facing, conjugate(source.axes))),
    size: target.legLength / (source.legLength || 1),
    centres: [from.legs.map(({ upper }) => upper), to.legs.map(({ upper }) => upper)],
    tethers: new Map(
      [...to.legs, ...to.arms].flatMap(({ lower, end }) =>
        end === undefined || hangsFrom(end, lower) ? [] : [[end, lower]],
      ),
    ),
    slack: SLACK * target.legLength,
  };
}

const middleOf = (points: Vec3[]): Vec3 => scale(points.reduce(add), 1 / points.length);

function stanceOf({ parts }: Asset, joints: NamedJoint[], mapping: Mapping, poses: Pose[]): Stance {
  const { followers, turn, size, centres, tethers } = mapping;
  const [rotations, motions]: [[string, Quat][], Pose[]] = [[], []];
  const motionAbove = (joint: number): Pose => motions[joints[joint].parent] ?? identityPose();
  joints.forEach(({ position }, joint) => {
    const [above, follower] = [motionAbove(joint), followers.get(joint)];
    if (!follower) return void motions.push(above);
    const own = multiply(conjugate(above.rotation), multiply(turn, follower(poses)));
    const norm = (own[3] < 0 ? -1 : 1) * Math.hypot(...own);
    const rotation: Quat = [own[0] / norm, own[1] / norm, own[2] / norm, own[3] / norm];
    rotations.push([parts[joint].id, rotation]);
    motions.push(compose(above, turnAbout(position, rotation)));
  });
  const shifts = [...tethers].map(([joint, bone]): [string, Vec3] => {
    const { position } = joints[joint];
    return [
      parts[joint].id,
      subtract(transform(compose(invert(motionAbove(joint)), motions[bone]), position), position),
    ];
  });
  const wanted = scale(rotate(turn, middleOf(centres[0].map((joint) => poses[joint].position))), size);
  const reached = middleOf(centres[1].map((joint) => transform(motions[joint], joints[joint].position)));
  return {
    rotations: Object.fromEntries(rotations),
    translation: subtract(wanted, reached),
    ...(shifts.length > 0 && { shifts: Object.fromEntries(shifts) }),
  };
}

/** A bone that was renamed still has its first name as its id. */
function humanoidOfParts(joints: NamedJoint[]): Humanoid | string {
  const byId = humanoidOf(joints.map((joint) => ({ ...joint, name: idOfJoint(joint) })));
  const byNames = humanoidOf(joints);
  return typeof byNames === 'string' && typeof byId === 'object' ? byId : byNames;
}

function mappingOf(take: Take, joints: NamedJoint[], assetName: string): Mapping {
  const namesakes = byName(take, joints);
  if (namesakes) return namesakes;
  const refusal = (cause: string): UserError =>
    new UserError(`"${take.name}" cannot be played on "${assetName}": their skeletons differ, and ${cause}.`);
  const hint = 'Names such as left_thigh, left_shin, left_upper_arm and left_forearm are understood';
  const [from, to] = [humanoidOf(take.joints), humanoidOfParts(joints)];
  if (typeof to === 'string') throw refusal(`no bones of "${assetName}" are named as a ${to}. ${hint}`);
  if (typeof from === 'string') throw refusal(`none of the motion's joints are named as a ${from}. ${hint}`);
  const target = new Figure(joints, to, atRest(joints));
  if (target.up[2] !== 1) throw refusal(`"${assetName}" does not stand upright on two legs`);
  return humanMapping(take, from, target);
}

/**
 * The take as a clip of the asset, which starts where the asset stands and keeps to its floor. Either both are
 * humanoids, or they have the same skeleton.
 */
export function retarget(take: Take, asset: Asset): Retargeted {
  const joints = jointsOfParts(asset).map((joint, i) => ({ ...joint, tip: tipOf(asset.parts[i]) }));
  const mapping = mappingOf(take, joints, asset.name);
  const stances = Array.from({ length: framesOfTake(take) }, (_, frame) =>
    stanceOf(asset, joints, mapping, posesOfTake(take, frame)),
  );
  const [x, y] = stances[0].translation;
  const centred = stances.map((stance) => ({ ...stance, translation: subtract(stance.translation, [x, y, 0]) }));
  if (!centred.every(({ translation }) => length(translation) < Infinity))
    throw new UserError(`"${take.name}" cannot be played on "${asset.name}": one of them has limbs of no length.`);
  const clip = clipOfStances(take.name, take.framesPerSecond, grounded(asset, centred, mapping.slack));
  return { clip, warnings: take.warnings };
}
