// Edits of a rig's skeleton. The skin stays where it is and keeps its weights, until it is bound again.
import { mapParts, newNames, parentsFirst, partOf, subtreesOf } from '../asset/edits-common.ts';
import type { Asset, Part } from '../asset/schema.ts';
import type { Skin } from '../asset/skin-schema.ts';
import { UserError } from '../errors.ts';
import { add, compose, invert, length, scale, subtract, type Pose, type Vec3 } from '../geometry/vector.ts';
import { placeInertial } from '../geometry/inertia.ts';
import { partsOfJoints, tipOf } from '../skinning/skeleton.ts';
import { reassignWeights } from '../skinning/weights.ts';
import { recordOf } from './bound-skeleton.ts';
import { mirrored, mirrorPlaneOf, mirrors, oppositeName, twinOf } from './mirroring.ts';

/** What a rig from another program needs before its skeleton changes. */
const recorded = (asset: Asset): Asset => (asset.rig ? asset : { ...asset, rig: recordOf(asset) });

/** The part's shapes stay where they are. */
export function withBox(part: Part, box: Part['box']): Part {
  const change = compose(invert(box), part.box);
  const moved = <Piece extends Pose>(piece: Piece): Piece => ({ ...piece, ...compose(change, piece) });
  const inertial = part.inertial && placeInertial(change, part.inertial);
  return { ...part, box, visuals: part.visuals.map(moved), colliders: part.colliders.map(moved), inertial };
}

function newBone(id: string, name: string, parent: string, position: Vec3, tip: Vec3): Part {
  const [, bone] = partsOfJoints([
    { name: parent, parent: -1, position },
    { id, name, parent: 0, position, tip },
  ]);
  return bone;
}

/** With `symmetric`, a twin that mirrors it goes on doing so. */
export function moveJoint(asset: Asset, id: string, pivot: Vec3, symmetric = false): Asset {
  const part = partOf(asset, id);
  if (!length(subtract(pivot, part.joint.pivot))) return asset;
  const twin = symmetric ? twinOf(asset, part) : undefined;
  const pivots = new Map([
    [part, pivot],
    [twin && mirrors(asset, part, twin) ? twin : undefined, mirrored(mirrorPlaneOf(asset), pivot)],
  ]);
  return mapParts(recorded(asset), (each) => {
    const moved = pivots.get(each);
    return moved ? { ...each, joint: { ...each.joint, pivot: moved } } : each;
  });
}

/** A new last part, half way along the bone. If the bone leads to one joint, the new one comes between them. */
export function addJoint(asset: Asset, parentId: string): Asset {
  const [parent, fresh] = [partOf(asset, parentId), newNames(asset)];
  const children = asset.parts.filter((part) => part.parent === parentId);
  const only = children.length === 1 ? children[0] : undefined;
  const tip = only?.joint.pivot ?? tipOf(parent);
  const bone = newBone(fresh.id(), fresh.name(parent.name), parentId, scale(add(parent.joint.pivot, tip), 0.5), tip);
  const parts = asset.parts.map((part) => (part === only ? { ...part, parent: bone.id } : part));
  return { ...recorded(asset), parts: parentsFirst([...parts, bone]) };
}

function skinWithout(skin: Skin, id: string, heir: string): Skin {
  if (!skin.bones.includes(id)) return skin;
  const heirs = skin.bones.map((bone) => (bone === id ? heir : bone));
  const bones = [...new Set(heirs)];
  return {
    ...skin,
    bones,
    weights: reassignWeights(
      skin.weights,
      heirs.map((bone) => bones.indexOf(bone)),
    ),
  };
}

function deleteJoint(asset: Asset, id: string): Asset {
  const part = partOf(asset, id);
  const children = asset.parts.filter(({ parent }) => parent === id);
  if (part.parent === null && children.length !== 1)
    throw new UserError(`${part.name} is the root, which holds the rest. Make another joint the root first.`);
  const heir = part.parent === null ? children[0] : partOf(asset, part.parent);
  const parts = asset.parts.flatMap((each): Part[] => {
    if (each === part) return [];
    const parent = each.parent === id ? part.parent : each.parent;
    const joint = parent === null ? { ...each.joint, type: 'fixed' as const } : each.joint;
    const visuals = each === heir ? [...each.visuals, ...withBox(part, each.box).visuals] : each.visuals;
    return [each === heir || parent !== each.parent ? { ...each, parent, joint, visuals } : each];
  });
  const rig = recordOf(asset);
  const passive = rig.passive.filter((each) => each !== id && (each !== heir.id || rig.passive.includes(id)));
  return {
    ...asset,
    parts,
    skins: asset.skins?.map((skin) => skinWithout(skin, id, heir.id)),
    rig: { ...rig, passive },
  };
}

/** Each one's children and weights pass to its parent. */
export const deleteJoints = (asset: Asset, ids: readonly string[]): Asset => ids.reduce(deleteJoint, asset);

/** Makes the other side match these joints and all that hang from them, by moving their twins or adding new ones. */
export function mirrorJoints(asset: Asset, ids: readonly string[]): Asset {
  const [plane, fresh, chosen] = [mirrorPlaneOf(asset), newNames(asset), subtreesOf(asset, ids)];
  const parts = new Map(asset.parts.map((part) => [part.id, part]));
  const images = new Map<string, string>();
  for (const part of asset.parts) {
    if (!chosen.has(part.id) || part.parent === null) continue;
    const [twin, pivot] = [twinOf(asset, part), mirrored(plane, part.joint.pivot)];
    if (twin && chosen.has(twin.id))
      throw new UserError(`Both ${part.name} and ${twin.name} would be mirrored. Select one side.`);
    if (!twin && mirrors(asset, part, part)) continue;
    const parent = images.get(part.parent) ?? twinOf(asset, partOf(asset, part.parent))?.id ?? part.parent;
    const name = oppositeName(part.name) ?? fresh.name(part.name);
    const image = twin
      ? { ...twin, parent, joint: { ...twin.joint, pivot } }
      : newBone(fresh.id(), name, parent, pivot, mirrored(plane, tipOf(part)));
    parts.set(image.id, image);
    images.set(part.id, image.id);
  }
  if (!images.size) throw new UserError('These joints lie on the plane of symmetry, so they have no other side.');
  const ordered = parentsFirst([...parts.values()]);
  if (ordered.length < parts.size)
    throw new UserError('The other side hangs from these joints, so it cannot mirror them.');
  return { ...recorded(asset), parts: ordered };
}

/** A passive joint gets no weight when the skin is next bound. */
export function setPassive(asset: Asset, id: string, isPassive: boolean): Asset {
  const rig = recordOf(asset);
  if (rig.passive.includes(id) === isPassive) return asset;
  return {
    ...asset,
    rig: { ...rig, passive: isPassive ? [...rig.passive, id] : rig.passive.filter((each) => each !== id) },
  };
}

/** Every joint keeps its place, and those between the two roots hang the other way round. */
export function makeRootJoint(asset: Asset, id: string): Asset {
  const path = [partOf(asset, id)];
  for (const { parent } of path) if (parent !== null) path.push(partOf(asset, parent));
  if (path.length === 1) return asset;
  const parts = asset.parts.map((part): Part => {
    const at = path.indexOf(part);
    if (at < 0) return part;
    const type = at ? (part.parent === null ? 'ball' : part.joint.type) : 'fixed';
    return { ...part, parent: at ? path[at - 1].id : null, joint: { ...part.joint, type } };
  });
  return { ...recorded(asset), parts: parentsFirst(parts) };
}
