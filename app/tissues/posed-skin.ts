import type { Asset } from '../asset/schema.ts';
import type { Skin, Stance } from '../asset/skin-schema.ts';
import { UserError } from '../errors.ts';
import type { Surface } from '../geometry/mesher.ts';
import { poseSkin } from '../skinning/blend.ts';
import { motionsOf, rotationIn } from '../skinning/stance.ts';
import type { TissueRecord } from './record.ts';

export function skinOf({ name, body, skins: [skin] = [] }: Asset): Skin {
  if (!body || !skin) throw new UserError(`"${name}" is not a body.`);
  return skin;
}

export function posedSkinOf(asset: Asset): Surface {
  const skin = skinOf(asset);
  return {
    kind: 'mesh',
    positions: poseSkin(skin, motionsOf(asset), asset.stance).positions,
    indices: skin.mesh.indices,
  };
}

function standsAs({ parts, stance }: Asset, other?: Stance): boolean {
  const numbersOf = (each?: Stance): number[] => [
    ...(each?.translation ?? [0, 0, 0]),
    ...parts.flatMap(({ id }) => rotationIn(each, id)),
  ];
  const [now, then] = [numbersOf(stance), numbersOf(other)];
  return now.every((value, i) => Math.abs(value - then[i]) < 1e-5);
}

/** The scan that the body was fitted to, for as long as the body stands as it does. */
export const scanOf = (asset: Asset): TissueRecord['scan'] =>
  standsAs(asset, asset.tissues?.scan?.stance) ? asset.tissues?.scan : undefined;

/** Whether the body has been posed anew since its label map was made. */
export const hasMovedOn = (asset: Asset): boolean =>
  !!asset.tissues?.segments && !standsAs(asset, asset.tissues.stance);
