import type { Asset } from '../../app/asset/schema.ts';
import { physicalOf } from '../../app/physics/physical.ts';
import { useDocument } from '../store/document.ts';

let last: { source: Asset; physical: Asset } | undefined;

/** The parts that have a skinned asset's colliders and masses. Fitting them takes a second, so it waits out a drag. */
export function shownPhysical(asset: Asset): Asset | undefined {
  if (!asset.skins?.length) return asset;
  if (last?.source.parts === asset.parts && last.source.skins === asset.skins) return last.physical;
  if (useDocument.getState().dragging) return undefined;
  last = { source: asset, physical: physicalOf(asset) };
  return last.physical;
}
