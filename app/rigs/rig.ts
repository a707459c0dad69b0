// From a mesh and a skeleton to a skinned asset.
import type { Asset } from '../asset/schema.ts';
import type { Skin, SkinWeights } from '../asset/skin-schema.ts';
import { UserError } from '../errors.ts';
import { compose, identityPose } from '../geometry/vector.ts';
import { poseSkin, type PosedSurface } from '../skinning/blend.ts';
import { idOfJoint, jointsOfParts, partsOfJoints, type NamedJoint } from '../skinning/skeleton.ts';
import { motionsOf } from '../skinning/stance.ts';
import { bindMesh } from './binding/bind.ts';
import { solidOf, thicknessAt, type Solid } from './binding/solid.ts';
import { nameJoints } from './bone-names.ts';
import { hashOfSkeleton, recordOf } from './bound-skeleton.ts';
import { mergeMeshes, surfacesOfCharacter, type BareSkin, type MergedMesh } from './character-mesh.ts';
import { withBox } from './edits.ts';
import { pickedWeights } from './picked-weights.ts';
import type { RigRecord } from './record.ts';
import { extentOf, type Skeleton } from './skeleton/skeleton.ts';
import { TEST_CLIP, withTestClip } from './test-clip.ts';

/** An asset's surfaces, ready to be given a skeleton. */
export interface Character {
  asset: Asset;
  surfaces: BareSkin[];
  mesh: MergedMesh;
}

/** The asset in its stance, as if that were how it was modelled. */
function standing(asset: Asset): Asset {
  const motions = motionsOf(asset);
  const skins = asset.skins?.map((skin): Skin => {
    const posedWith = (offsets?: Float32Array): PosedSurface =>
      poseSkin(skin, motions, { morphs: asset.stance?.morphs, offsets });
    const { positions, normals } = posedWith();
    const morphs = skin.morphs?.map(({ name, offsets }) => ({
      name,
      offsets: posedWith(offsets).positions.map((value, at) => value - positions[at]),
    }));
    return { ...skin, mesh: { ...skin.mesh, positions }, ...(skin.normals && { normals }), ...(morphs && { morphs }) };
  });
  const parts = asset.parts.map((part) => ({
    ...part,
    box: { ...part.box, ...compose(motions.get(part.id) ?? identityPose(), part.box) },
  }));
  return { ...asset, skins, parts };
}

/** Another program's rig is taken as its file shows it. Our own is taken at rest, which is how its mesh came. */
const surfacesToRig = (asset: Asset): BareSkin[] =>
  surfacesOfCharacter(asset.stance && asset.rig?.granularity === undefined ? standing(asset) : asset);

export function characterOf(asset: Asset, surfaces = surfacesToRig(asset)): Character {
  const mesh = mergeMeshes(surfaces.map((surface) => surface.mesh));
  if (!mesh.indices.length) throw new UserError(`"${asset.name}" has no surface to rig.`);
  return { asset, surfaces, mesh };
}

function skinsOf(surfaces: readonly BareSkin[], bones: string[], weights: SkinWeights): Skin[] {
  let next = 0;
  return surfaces.map((surface) => {
    const vertices = new Uint32Array(surface.mesh.positions.length / 3).map(() => next++);
    return { ...surface, bones, weights: surfaces.length > 1 ? pickedWeights(weights, vertices) : weights };
  });
}

function bound(
  { surfaces, mesh }: Character,
  joints: NamedJoint[],
  passive: string[],
  solid?: Solid,
): Pick<Asset, 'parts' | 'skins'> {
  const { weights, tips } = bindMesh(
    mesh,
    joints.map((joint) => ({ ...joint, passive: passive.includes(idOfJoint(joint)) })),
    solid,
  );
  return {
    parts: partsOfJoints(
      joints.map((joint, i) => ({ ...joint, tip: tips[i] })),
      [{ positions: mesh.positions, weights }],
    ),
    skins: skinsOf(surfaces, joints.map(idOfJoint), weights),
  };
}

/** The character on joints that have names already. Whatever skeleton, pose and clips it had are left behind. */
export function rigWithJoints(
  character: Character,
  joints: NamedJoint[],
  record: Pick<RigRecord, 'granularity' | 'symmetry'> = {},
  solid?: Solid,
): Asset {
  const { name, category, materials, fileFrame } = character.asset;
  const rigged = bound(character, joints, [], solid);
  const rig: RigRecord = { version: 1, ...record, passive: [], boundTo: hashOfSkeleton(rigged, []) };
  return withTestClip({ name, category, materials, ...rigged, ...(fileFrame && { fileFrame }), rig });
}

/** Names the joints too. `granularity` is what the skeleton was predicted with. */
export function rigWithSkeleton(character: Character, { joints, symmetry }: Skeleton, granularity?: number): Asset {
  const solid = solidOf(character.mesh);
  const thick = joints.map((joint) => ({ ...joint, thickness: thicknessAt(solid, joint.position) }));
  const record = { ...(granularity !== undefined && { granularity }), ...(symmetry && { symmetry }) };
  return rigWithJoints(character, nameJoints(thick, extentOf(character.mesh), symmetry), record, solid);
}

/** New weights for the skeleton as it now is. Shapes that belong to a part, such as a sword, stay with it. */
export function rebind(asset: Asset): Asset {
  if (!asset.skins?.length) throw new UserError(`"${asset.name}" has no skin to bind. Rig it first.`);
  const record = recordOf(asset);
  const fresh = bound(characterOf(asset, asset.skins), jointsOfParts(asset), record.passive);
  const boxes = new Map(fresh.parts.map(({ id, box }) => [id, box]));
  const rebound = {
    ...asset,
    parts: asset.parts.map((part) => withBox(part, boxes.get(part.id) ?? part.box)),
    skins: fresh.skins,
    rig: { ...record, boundTo: hashOfSkeleton(asset, record.passive) },
  };
  return asset.clips?.some(({ name }) => name === TEST_CLIP) ? withTestClip(rebound) : rebound;
}
