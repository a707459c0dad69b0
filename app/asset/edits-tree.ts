// Edits of which parts there are, and what hangs from what. New parts go at the end of the list.
import { UserError } from '../errors.ts';
import { boundsOfBox, centreOf, sizeOf, unionOf } from '../geometry/bounds.ts';
import { collidersOf } from '../geometry/solid-colliders.ts';
import { identityPose, noRotation, vec3, type Vec3 } from '../geometry/vector.ts';
import { materialNamed } from '../objects/materials.ts';
import { changed, mapParts, newNames, parentsFirst, partOf, subtreesOf, topsOf } from './edits-common.ts';
import { withoutFollowersOf } from './edits-common.ts';
import { bequeathed, refuseToRebuildBody } from './edits-skin.ts';
import { subtreeOf } from './kinematics.ts';
import type { Asset, Joint, Part, Solid } from './schema.ts';

/** A blank part has a box and nothing in it, for the models to place and shape. */
export type NewShape = 'box' | 'cylinder' | 'sphere' | 'blank';

/** A new part's side, as a share of the asset's longest. */
const NEW_SHARE = 0.2;
/** The side of an asset's first part, in metres. */
const FIRST_SIDE = 0.4;
const FIRST_MATERIAL = 'white-paint';

export function fixedJoint(name: string, pivot: Vec3): Joint {
  const still = { axis: [0, 0, 1], range: [0, 0], damping: null, friction: null } satisfies Partial<Joint>;
  return { name, type: 'fixed', pivot, rotation: noRotation(), ...still };
}

function solidOf(shape: Exclude<NewShape, 'blank'>, size: Vec3): Solid {
  const edges = { bevel: Math.min(0.002, size[0] / 50), taper: 1 };
  if (shape === 'sphere') return { kind: 'ellipsoid', size };
  return shape === 'box' ? { kind: 'box', size, corner: 0, ...edges } : { kind: 'cylinder', size, ...edges };
}

function standingPart(shape: NewShape, foot: Vec3, side: number, material: string, name: string): Omit<Part, 'id'> {
  const size = vec3(() => side);
  const visuals = shape === 'blank' ? [] : [{ ...identityPose(), geometry: solidOf(shape, size), material }];
  return {
    name,
    label: '',
    parent: null,
    box: { position: [foot[0], foot[1], foot[2] + side / 2], rotation: noRotation(), size },
    joint: fixedJoint(name, foot),
    visuals,
    colliders: visuals.flatMap(collidersOf),
    inertial: null,
    locks: [],
  };
}

/** An asset of one solid, to build on. */
export function startAsset(shape: Exclude<NewShape, 'blank'>): Asset {
  const root = { id: 'root', ...standingPart(shape, [0, 0, 0], FIRST_SIDE, FIRST_MATERIAL, 'body_1') };
  return { name: 'untitled', category: '', parts: [root], materials: [materialNamed(FIRST_MATERIAL)] };
}

/** Stands a new part on top of its parent, fixed to it and in its material. */
export function addPart(asset: Asset, parentId: string, shape: NewShape): Asset {
  const [parent, fresh] = [partOf(asset, parentId), newNames(asset)];
  const under = boundsOfBox(parent.box, parent.box.size);
  const longest = Math.max(...sizeOf(unionOf(asset.parts.map(({ box }) => boundsOfBox(box, box.size)))));
  const side = Number((NEW_SHARE * longest).toPrecision(1));
  const materials = asset.materials.length ? asset.materials : [materialNamed(FIRST_MATERIAL)];
  const material = parent.visuals[0]?.material ?? materials[0].name;
  const [x, y] = centreOf(under);
  const part = standingPart(
    shape,
    [x, y, under.high[2]],
    side,
    material,
    fresh.name(shape === 'blank' ? 'part' : shape),
  );
  return { ...asset, materials, parts: [...asset.parts, { id: fresh.id(), ...part, parent: parentId }] };
}

/** With all that hangs from them. Any skin that they moved passes to the part above. */
export function deleteParts(asset: Asset, ids: readonly string[]): Asset {
  const [first] = topsOf(asset, ids);
  if (!first) return asset;
  if (first.parent === null)
    throw new UserError(`${first.name} is the root, which holds the rest. Make another part the root first.`);
  const gone = subtreesOf(asset, ids);
  refuseToRebuildBody(asset, [...gone]);
  const heirs = new Map<string, string>();
  for (const { id, parent } of asset.parts)
    if (gone.has(id) && parent !== null) heirs.set(id, heirs.get(parent) ?? parent);
  return withoutFollowersOf(
    bequeathed({ ...asset, parts: asset.parts.filter((part) => !gone.has(part.id)) }, heirs),
    gone,
  );
}

/** The part stays where it is. */
export function setParent(asset: Asset, id: string, parentId: string): Asset {
  const [part, parent] = [partOf(asset, id), partOf(asset, parentId)];
  if (part === parent) throw new UserError(`${part.name} cannot hang from itself.`);
  if (subtreeOf(asset, id).has(parentId))
    throw new UserError(`${part.name} cannot hang from ${parent.name}, which hangs from it: that makes a loop.`);
  if (part.parent === parentId) return asset;
  return {
    ...asset,
    parts: parentsFirst(asset.parts.map((each) => (each === part ? { ...part, parent: parentId } : each))),
  };
}

/** Parts that hang from others among them keep their parents. */
export function setParents(asset: Asset, ids: readonly string[], parentId: string): Asset {
  return topsOf(asset, ids).reduce((edited, { id }) => setParent(edited, id, parentId), asset);
}

/**
 * Each joint between the two roots passes to the part that was its parent, with its axis reversed, so the same joint
 * values give the same relative poses.
 */
export function makeRoot(asset: Asset, id: string): Asset {
  const path = [partOf(asset, id)];
  for (const { parent } of path) if (parent !== null) path.push(partOf(asset, parent));
  if (path.length === 1) return asset;
  refuseToRebuildBody(
    asset,
    path.map((part) => part.id),
  );
  // Each joint passes to another part here, whereas a skin counts on each bone keeping its pivot.
  if (asset.skins?.length) throw new UserError(`${asset.name} has a skin, so its root is chosen in the Rig workspace.`);
  const turned = new Map<string, Part>();
  const heirs = new Map(path.map((part, i) => [part.id, path[(i + 1) % path.length].id]));
  for (const [i, part] of path.entries()) {
    if (i === 0) {
      turned.set(id, { ...part, parent: null, joint: fixedJoint(part.name, [0, 0, 0]) });
      continue;
    }
    const { id: parent, joint } = path[i - 1];
    turned.set(part.id, { ...part, parent, joint: { ...joint, axis: vec3((k) => 0 - joint.axis[k]) } });
  }
  const parts = parentsFirst(asset.parts.map((part) => turned.get(part.id) ?? part));
  return mapParts({ ...asset, parts }, (part) => {
    const { mimic } = part.joint;
    const source = mimic && heirs.get(mimic.source);
    return source ? { ...part, joint: changed(part.joint, { mimic: { ...mimic, source } }) } : part;
  });
}
