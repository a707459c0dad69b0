import type { Asset } from '../asset/schema.ts';
import { boundsOfBox, unionOf, type Bounds } from '../geometry/bounds.ts';
import { surfaceBounds } from '../skinning/floor.ts';

/** Round every part's box, or the skins, with the joints at zero. The floor lies at its foot. */
export const extentOf = (asset: Asset): Bounds =>
  asset.skins?.length ? surfaceBounds(asset) : unionOf(asset.parts.map(({ box }) => boundsOfBox(box, box.size)));

/** Loose bodies would fall for ever, so they get a floor. */
export const needsFloor = ({ parts }: Asset): boolean => parts.some(({ joint }) => joint.type === 'free');
