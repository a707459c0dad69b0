import { inertialOf } from '../../app/asset/mass.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { idsOf, partsById, useSettledAsset } from './selection.ts';

/** Weighing a large mesh is slow, so each shape is weighed once. */
const weighed = new WeakMap<Part['visuals'], { from: unknown[]; mass: number }>();

function naturalMass(asset: Asset, part: Part): number {
  const [known, from] = [weighed.get(part.visuals), [asset.materials, part.inertial, part.colliders]];
  if (known?.from.every((each, i) => each === from[i])) return known.mass;
  const { mass } = inertialOf(asset, { ...part, mass: undefined });
  weighed.set(part.visuals, { from, mass });
  return mass;
}

/** What the parts weigh together, or with `natural` what they would without overrides. It follows edits after a pause. */
export function useMass(parts: Part[], natural = false): number | undefined {
  const asset = useSettledAsset();
  const settled = partsById(asset, idsOf(parts));
  if (!asset || settled.length === 0) return undefined;
  return settled.reduce((sum, part) => sum + ((!natural && part.mass) || naturalMass(asset, part)), 0);
}
