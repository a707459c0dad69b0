// Edits of how a joint moves, what it follows and what drives it.
import { UserError } from '../errors.ts';
import { conjugate, DEGREE, mainAxis, rotate, vec3 } from '../geometry/vector.ts';
import { editJoint, partOf, requireName, withoutFollowersOf } from './edits-common.ts';
import { openValue, travelOf } from './kinematics.ts';
import type { Asset, Joint, JointType, Part } from './schema.ts';

export type Drive = Pick<Joint, 'damping' | 'friction' | 'spring' | 'actuator' | 'effort' | 'velocity' | 'armature'>;

const DEFAULT_SLIDE_SHARE = 0.75;
/** Metres a turn, as on a bottle's cap. */
const DEFAULT_PITCH = 0.003;
const UNPOWERED = { spring: undefined, actuator: undefined, effort: undefined, velocity: undefined };
const UNDRIVEN: Drive = { ...UNPOWERED, damping: null, friction: null, armature: undefined };

export const hasLimits = (type: JointType): boolean => type === 'revolute' || type === 'prismatic' || type === 'screw';

/** Whether one number says where the joint stands, so that it can follow, be followed and be driven. */
export const hasOneValue = (type: JointType): boolean => hasLimits(type) || type === 'continuous';

/** The range that a joint of this type starts with. */
export function defaultRange({ joint, box }: Part, type: JointType): Joint['range'] {
  const depth = box.size[mainAxis(rotate(conjugate(box.rotation), joint.axis))];
  const reach = {
    revolute: 90 * DEGREE,
    prismatic: DEFAULT_SLIDE_SHARE * depth,
    screw: 720 * DEGREE,
    ball: 45 * DEGREE,
    continuous: 0,
    fixed: 0,
    free: 0,
  };
  return [0, reach[type]];
}

/** An angle means nothing as a distance, so the range starts afresh, and what has changed its unit is dropped. */
export function setJointType(asset: Asset, id: string, type: JointType): Asset {
  const part = partOf(asset, id);
  if (type === part.joint.type) return asset;
  const sameUnit = (type === 'prismatic') === (part.joint.type === 'prismatic');
  const keepsValue = sameUnit && hasOneValue(type);
  const edited = editJoint(asset, id, {
    type,
    range: defaultRange(part, type),
    pitch: type === 'screw' ? DEFAULT_PITCH : undefined,
    ...(keepsValue ? {} : { ...UNPOWERED, mimic: undefined }),
    ...(sameUnit && type !== 'fixed' && type !== 'free' ? {} : UNDRIVEN),
  });
  return keepsValue ? edited : withoutFollowersOf(edited, new Set([id]));
}

export function renameJoint(asset: Asset, id: string, text: string): Asset {
  const name = requireName(text);
  if (asset.parts.some((other) => other.id !== id && other.parent !== null && other.joint.name === name))
    throw new UserError(`Another joint is already named ${name}.`);
  return editJoint(asset, id, { name });
}

/** The part then opens the other way, by as much. */
export function flipAxis(asset: Asset, id: string): Asset {
  const { axis } = partOf(asset, id).joint;
  return editJoint(asset, id, { axis: vec3((k) => 0 - axis[k]) });
}

export function setPitch(asset: Asset, id: string, pitch: number): Asset {
  const { name, joint } = partOf(asset, id);
  if (joint.type !== 'screw') throw new UserError(`${name} is not on a screw, so it has no pitch.`);
  if (pitch === 0) throw new UserError('A screw with no pitch does not advance. Make the joint revolute instead.');
  return editJoint(asset, id, { pitch });
}

/** The joint's range grows, if it must, to hold every value that its source can give it. */
export function setMimic(asset: Asset, id: string, mimic: Joint['mimic']): Asset {
  if (!mimic) return editJoint(asset, id, { mimic });
  const [part, source] = [partOf(asset, id), partOf(asset, mimic.source)];
  const unfit = [part, source].find(({ joint }) => !hasOneValue(joint.type));
  if (unfit) throw new UserError(`${unfit.name} has a ${unfit.joint.type} joint, which cannot be coupled.`);
  if (source === part) throw new UserError(`${part.name} cannot follow itself.`);
  const chain = new Set([source]);
  for (const { joint } of chain) if (joint.mimic) chain.add(partOf(asset, joint.mimic.source));
  if (chain.has(part))
    throw new UserError(`${part.name} cannot follow ${source.name}, which already follows it: that makes a loop.`);
  if (!hasLimits(part.joint.type)) return editJoint(asset, id, { mimic });
  const ends = [...part.joint.range, ...travelOf(source.joint).map((end) => mimic.multiplier * end + mimic.offset)];
  return editJoint(asset, id, { mimic, range: [Math.min(...ends), Math.max(...ends)] });
}

/** Couples two joints so that both are fully open together. */
export function follow(asset: Asset, id: string, source: string): Asset {
  const joints = [id, source].map((each) => partOf(asset, each).joint);
  const [own, leading] = joints.map(openValue);
  const alike = joints.every(({ type }) => type !== 'prismatic') && joints.some(({ type }) => type === 'continuous');
  return setMimic(asset, id, { source, multiplier: own && leading && !alike ? own / leading : 1, offset: 0 });
}

/** Null makes damping or friction automatic, and undefined removes any of the rest. */
export function setDrive(asset: Asset, id: string, drive: Partial<Drive>): Asset {
  const { damping: Damping, friction: Friction, armature: Armature, effort: Effort, velocity: Speed } = drive;
  for (const [what, value] of Object.entries({ Damping, Friction, Armature, Stiffness: drive.spring?.stiffness }))
    if (typeof value === 'number' && !(value >= 0)) throw new UserError(`${what} cannot be negative.`);
  for (const [what, value] of Object.entries({ Effort, Speed, Gain: drive.actuator?.gain }))
    if (value !== undefined && !(value > 0)) throw new UserError(`${what} must be more than zero.`);
  return editJoint(asset, id, drive);
}
