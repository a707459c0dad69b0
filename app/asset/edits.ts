// Each edit returns a new, valid document, or the same one if nothing changes, or throws a UserError that says why not.
import { produce } from 'immer';
import { UserError } from '../errors.ts';
import { boundsOfBox } from '../geometry/bounds.ts';
import {
  add,
  compose,
  conjugate,
  DEGREE,
  invert,
  length,
  mainAxis,
  multiply,
  normalize,
  rotate,
  subtract,
  transform,
  vec3,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { hingeOn, type Side } from './edits-hinge.ts';
import { refit } from './edits-refit.ts';
import { openValue, subtreeOf } from './kinematics.ts';
import { LOCKS, type Asset, type Joint, type JointType, type Lock, type Part } from './schema.ts';

/** Metres. */
const SMALLEST_BOX = 1e-4;
const DEFAULT_SWING = 90 * DEGREE;
const DEFAULT_SLIDE_SHARE = 0.75;

const same = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((value, i) => value === b[i]);

function partOf(asset: Asset, id: string): Part {
  const part = asset.parts.find((each) => each.id === id);
  if (!part) throw new UserError('That part is no longer in the asset.');
  return part;
}

function editPart(asset: Asset, id: string, change: (part: Part) => void): Asset {
  return produce(asset, (draft) => void change(partOf(draft, id)));
}

function editJoint(asset: Asset, id: string, changes: Partial<Joint>): Asset {
  const part = partOf(asset, id);
  if (part.parent === null) throw new UserError(`${part.name} is the root, so it has no joint to change.`);
  if (JSON.stringify({ ...part.joint, ...changes }) === JSON.stringify(part.joint)) return asset;
  return editPart(asset, id, (draft) => Object.assign(draft.joint, changes));
}

function editSubtree(asset: Asset, id: string, change: (part: Part) => void): Asset {
  const ids = subtreeOf(asset, id);
  return produce(asset, (draft) => draft.parts.filter((part) => ids.has(part.id)).forEach(change));
}

function requireName(text: string): string {
  if (text.trim() === '') throw new UserError('A name cannot be empty.');
  return text.trim();
}

export function renameAsset(asset: Asset, name: string): Asset {
  return produce(asset, (draft) => {
    draft.name = requireName(name);
  });
}

/** A joint that is named after its part takes the new name too. */
export function renamePart(asset: Asset, id: string, text: string): Asset {
  const name = requireName(text);
  const others = asset.parts.filter((part) => part.id !== id);
  if (others.some((part) => part.name === name)) throw new UserError(`Another part is already named ${name}.`);
  return editPart(asset, id, (part) => {
    if (part.joint.name === part.name && others.every(({ joint }) => joint.name !== name)) part.joint.name = name;
    part.name = name;
  });
}

export function setLabel(asset: Asset, id: string, label: string): Asset {
  return editPart(asset, id, (part) => {
    part.label = label;
  });
}

/** The part stays where it is. */
export function setParent(asset: Asset, id: string, parentId: string): Asset {
  const [part, parent, subtree] = [partOf(asset, id), partOf(asset, parentId), subtreeOf(asset, id)];
  if (subtree.has(parentId)) throw new UserError(`${part.name} cannot hang from ${parent.name}: that makes a loop.`);
  const edited = editPart(asset, id, (draft) => {
    draft.parent = parentId;
  });
  if (asset.parts.indexOf(parent) < asset.parts.indexOf(part)) return edited;
  const moves = (each: Part): boolean => subtree.has(each.id);
  return { ...edited, parts: [...edited.parts.filter((each) => !moves(each)), ...edited.parts.filter(moves)] };
}

/** The shape, the pivot and every part that hangs from this one come along. */
export function moveBox(asset: Asset, id: string, position: Vec3): Asset {
  const start = partOf(asset, id).box.position;
  if (same(start, position)) return asset;
  const shift = subtract(position, start);
  return editSubtree(asset, id, (part) => {
    part.box.position = part.id === id ? position : add(part.box.position, shift);
    part.joint.pivot = add(part.joint.pivot, shift);
  });
}

/** Turns a box about its centre, with its joint and every part that hangs from it. */
export function rotateBox(asset: Asset, id: string, rotation: Quat): Asset {
  const { box } = partOf(asset, id);
  if (same(box.rotation, rotation)) return asset;
  const motion = compose({ position: box.position, rotation }, invert(box));
  return editSubtree(asset, id, (part) => {
    Object.assign(part.box, part.id === id ? { rotation } : compose(motion, part.box));
    part.joint.pivot = transform(motion, part.joint.pivot);
    part.joint.axis = normalize(rotate(motion.rotation, part.joint.axis));
    part.joint.rotation = multiply(motion.rotation, part.joint.rotation);
  });
}

/**
 * Resizes a box, and refits its shape and all that hangs from it. `anchor` is the point that stays still, from -1 to 1
 * along each of the box's own axes: [-1, 0, 0] holds the -X face. Without one the centre stays, or the root's floor.
 */
export function resizeBox(asset: Asset, id: string, size: Vec3, anchor?: Vec3): Asset {
  const part = partOf(asset, id);
  if (size.some((extent) => extent < SMALLEST_BOX)) throw new UserError('A box must be at least 0.1 mm each way.');
  if (same(part.box.size, size)) return asset;
  const ids = subtreeOf(asset, id);
  const subtree = asset.parts.filter((each) => ids.has(each.id));
  const refitted = new Map(refit(subtree, size).map((each) => [each.id, each]));
  const resized = { ...asset, parts: asset.parts.map((each) => refitted.get(each.id) ?? each) };
  if (anchor) {
    const shift = vec3((k) => (anchor[k] * (part.box.size[k] - size[k])) / 2);
    return moveBox(resized, id, transform(part.box, shift));
  }
  if (part.parent !== null) return resized;
  const sunk = boundsOfBox(part.box, part.box.size).low[2] - boundsOfBox(part.box, size).low[2];
  return moveBox(resized, id, add(part.box.position, [0, 0, sunk]));
}

/** An angle means nothing as a distance, so a joint that starts to swing or to slide gets a fresh range. */
export function setJointType(asset: Asset, id: string, type: JointType): Asset {
  const { joint, box } = partOf(asset, id);
  if (type === joint.type) return asset;
  const depth = box.size[mainAxis(rotate(conjugate(box.rotation), joint.axis))];
  const reach = {
    revolute: DEFAULT_SWING,
    prismatic: DEFAULT_SLIDE_SHARE * depth,
    screw: 4 * Math.PI,
    ball: Math.PI / 4,
    continuous: 0,
    fixed: 0,
    free: 0,
  }[type];
  return editJoint(asset, id, { type, range: [0, reach] });
}

export function setAxis(asset: Asset, id: string, direction: Vec3): Asset {
  if (length(direction) < 1e-9) throw new UserError('An axis needs a direction: X, Y and Z cannot all be zero.');
  return editJoint(asset, id, { axis: normalize(direction) });
}

export const setPivot = (asset: Asset, id: string, pivot: Vec3): Asset => editJoint(asset, id, { pivot });

export function setRange(asset: Asset, id: string, range: [number, number]): Asset {
  if (range[0] > range[1]) throw new UserError('A range cannot end before it starts.');
  return editJoint(asset, id, { range });
}

/** Hinges a part on one edge of its box so that it opens away from its parent, as far as it did before. */
export function moveHinge(asset: Asset, id: string, side: Side): Asset {
  const hinged = setJointType(asset, id, 'revolute');
  const { joint } = partOf(hinged, id);
  const range: Joint['range'] = openValue(joint) < 0 ? [0 - joint.range[1], 0 - joint.range[0]] : joint.range;
  return editJoint(hinged, id, { ...hingeOn(asset, partOf(asset, id), side), range });
}

export function setLocks(asset: Asset, id: string, fields: readonly Lock[], locked: boolean): Asset {
  const before = partOf(asset, id).locks;
  const locks = LOCKS.filter((field) => (fields.includes(field) ? locked : before.includes(field)));
  if (same(locks, before)) return asset;
  return editPart(asset, id, (part) => {
    part.locks = locks;
  });
}
