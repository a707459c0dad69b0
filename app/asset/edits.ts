// Each edit returns a new, valid document, or the same one if nothing changes, or throws a UserError that says why not.
// These are the edits of one part's name, box and joint frame; the `edits-*` files beside this one hold the rest.
import { UserError } from '../errors.ts';
import { boundsOfBox } from '../geometry/bounds.ts';
import {
  add,
  compose,
  invert,
  length,
  multiply,
  normalize,
  rotate,
  subtract,
  transform,
  vec3,
  type Quat,
  type Vec3,
} from '../geometry/vector.ts';
import { editJoint, editPart, mapParts, partOf, requireName, same } from './edits-common.ts';
import { hingeOn, type Side } from './edits-hinge.ts';
import { setJointType } from './edits-joint.ts';
import { refit } from './edits-refit.ts';
import { refuseToLeaveBehind } from './edits-skin.ts';
import { openValue, subtreeOf } from './kinematics.ts';
import { LOCKS, type Asset, type Joint, type Lock, type Part } from './schema.ts';

export { setJointType };
export { setParent } from './edits-tree.ts';

/** Metres. */
const SMALLEST_BOX = 1e-4;

function editSubtree(asset: Asset, id: string, change: (part: Part) => Part): Asset {
  const ids = subtreeOf(asset, id);
  return mapParts(asset, (part) => (ids.has(part.id) ? change(part) : part));
}

export function renameAsset(asset: Asset, text: string): Asset {
  const name = requireName(text);
  return name === asset.name ? asset : { ...asset, name };
}

/** A joint that is named after its part takes the new name too. */
export function renamePart(asset: Asset, id: string, text: string): Asset {
  const [name, part] = [requireName(text), partOf(asset, id)];
  const others = asset.parts.filter((other) => other !== part);
  if (others.some((other) => other.name === name)) throw new UserError(`Another part is already named ${name}.`);
  const follows = part.joint.name === part.name && others.every(({ joint }) => joint.name !== name);
  return editPart(asset, id, { name, joint: follows ? { ...part.joint, name } : part.joint });
}

export const setLabel = (asset: Asset, id: string, label: string): Asset => editPart(asset, id, { label });

/** The shape, the pivot and every part that hangs from this one come along. */
export function moveBox(asset: Asset, id: string, position: Vec3): Asset {
  const start = partOf(asset, id).box.position;
  if (same(start, position)) return asset;
  refuseToLeaveBehind(asset, [id], 'moved');
  const shift = subtract(position, start);
  return editSubtree(asset, id, (part) => ({
    ...part,
    box: { ...part.box, position: part.id === id ? position : add(part.box.position, shift) },
    joint: { ...part.joint, pivot: add(part.joint.pivot, shift) },
  }));
}

/** Turns a box about its centre, with its joint and every part that hangs from it. */
export function rotateBox(asset: Asset, id: string, rotation: Quat): Asset {
  const { box } = partOf(asset, id);
  if (same(box.rotation, rotation)) return asset;
  refuseToLeaveBehind(asset, [id], 'turned');
  const motion = compose({ position: box.position, rotation }, invert(box));
  return editSubtree(asset, id, (part) => ({
    ...part,
    box: { ...part.box, ...(part.id === id ? { rotation } : compose(motion, part.box)) },
    joint: {
      ...part.joint,
      pivot: transform(motion, part.joint.pivot),
      axis: normalize(rotate(motion.rotation, part.joint.axis)),
      rotation: multiply(motion.rotation, part.joint.rotation),
    },
  }));
}

/**
 * Resizes a box, and refits its shape and all that hangs from it. `anchor` is the point that stays still, from -1 to 1
 * along each of the box's own axes: [-1, 0, 0] holds the -X face. Without one the centre stays, or the root's floor.
 */
export function resizeBox(asset: Asset, id: string, size: Vec3, anchor?: Vec3): Asset {
  const part = partOf(asset, id);
  if (size.some((extent, k) => !(extent >= Math.min(SMALLEST_BOX, part.box.size[k]))))
    throw new UserError('A box must be at least 0.1 mm each way.');
  if (same(part.box.size, size)) return asset;
  refuseToLeaveBehind(asset, [id], 'resized');
  const ids = subtreeOf(asset, id);
  const subtree = asset.parts.filter((each) => ids.has(each.id));
  const refitted = new Map(refit(subtree, size).map((each) => [each.id, each]));
  const resized = mapParts(asset, (each) => refitted.get(each.id) ?? each);
  if (anchor) {
    const shift = vec3((k) => (anchor[k] * (part.box.size[k] - size[k])) / 2);
    return moveBox(resized, id, transform(part.box, shift));
  }
  if (part.parent !== null) return resized;
  const sunk = boundsOfBox(part.box, part.box.size).low[2] - boundsOfBox(part.box, size).low[2];
  return moveBox(resized, id, add(part.box.position, [0, 0, sunk]));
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
  return editPart(asset, id, { locks });
}
