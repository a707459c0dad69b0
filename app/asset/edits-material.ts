// Edits of what parts are made of, and what they weigh.
import { UserError } from '../errors.ts';
import { materialNamed } from '../objects/materials.ts';
import { changed, changesNothing, editPart, mapParts, partOf } from './edits-common.ts';
import type { Asset, Material } from './schema.ts';

export type Finish = Pick<Material, 'color' | 'density' | 'roughness' | 'metalness' | 'opacity'>;

/** Gives a part's pieces, or only those made of `replacing`, the asset's material of this name or else the palette's. */
export function setMaterial(asset: Asset, id: string, name: string, replacing?: string): Asset {
  const part = partOf(asset, id);
  const takes = (material: string): boolean => material !== name && material === (replacing ?? material);
  if (!part.visuals.some(({ material }) => takes(material))) return asset;
  const visuals = part.visuals.map((visual) => (takes(visual.material) ? { ...visual, material: name } : visual));
  const edited = mapParts(asset, (each) => (each === part ? { ...part, visuals } : each));
  if (asset.materials.some((material) => material.name === name)) return edited;
  return { ...edited, materials: [...asset.materials, materialNamed(name)] };
}

/** Every part that is made of it changes. */
export function setFinish(asset: Asset, name: string, finish: Partial<Finish>): Asset {
  const material = asset.materials.find((each) => each.name === name);
  if (!material) throw new UserError(`The asset has no material named ${name}.`);
  const { density = 1, color = [], roughness = 0, metalness = 0, opacity = 0 } = finish;
  if (!(density > 0)) throw new UserError('A density must be more than zero.');
  if (![...color, roughness, metalness, opacity].every((share) => share >= 0 && share <= 1))
    throw new UserError('That value must lie between 0 and 100%.');
  if (changesNothing<Material>(material, finish)) return asset;
  const edited = changed<Material>(material, finish);
  return { ...asset, materials: asset.materials.map((each) => (each === material ? edited : each)) };
}

/** Undefined removes the override. */
export function setMass(asset: Asset, id: string, mass: number | undefined): Asset {
  if (mass !== undefined && !(mass > 0)) throw new UserError('A mass must be more than zero.');
  return editPart(asset, id, { mass });
}

/** Forgets the mass and inertia that a file stated, so that they follow the shape and its materials. */
export const recomputeInertia = (asset: Asset, id: string): Asset => editPart(asset, id, { inertial: null });
