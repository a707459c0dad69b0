// Whether an asset's weights still belong to its skeleton.
import type { Asset } from '../asset/schema.ts';
import { mixed } from '../formats/weld.ts';
import type { RigRecord } from './record.ts';

/** Names and the order of the parts make no difference. */
export function hashOfSkeleton({ parts }: Pick<Asset, 'parts'>, passive: readonly string[]): number {
  return parts.reduce((sum, { id, parent, joint }) => {
    const text = JSON.stringify([id, parent, joint.pivot.map((each) => each.toFixed(6)), passive.includes(id)]);
    return (sum + [...text].reduce((hash, letter) => mixed(hash, letter.charCodeAt(0)), 0)) | 0;
  }, 0);
}

function unweightedBonesOf({ parts, skins = [] }: Asset): string[] {
  const weighted = new Set(
    skins.flatMap(({ bones, weights }) => [...new Set(weights.bones)].map((bone) => bones[bone])),
  );
  return parts.filter(({ id }) => !weighted.has(id)).map(({ id }) => id);
}

/** A rig from another program has no record. Its weights fit its skeleton, and its joints without any are controls. */
export function recordOf(asset: Asset): RigRecord {
  if (asset.rig) return asset.rig;
  const passive = unweightedBonesOf(asset);
  return { version: 1, passive, boundTo: hashOfSkeleton(asset, passive) };
}

/** `opened` is the asset as it was read, for a rig that has no record. */
export function needsRebinding(asset: Asset, opened = asset): boolean {
  const { passive, boundTo } = asset.rig ?? recordOf(opened);
  return hashOfSkeleton(asset, passive) !== boundTo;
}
