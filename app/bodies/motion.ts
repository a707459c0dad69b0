import type { Asset } from '../asset/schema.ts';
import type { Clip } from '../asset/skin-schema.ts';
import { frameCountOf, stanceAt, withClip } from '../skinning/clip.ts';
import { withStance } from '../skinning/stance.ts';

/** The body takes one frame as its pose, which a still export shows. Several frames are also kept as a clip. */
export function withMotion(asset: Asset, clip: Clip, frame = 0): Asset {
  return withStance(frameCountOf(clip) > 1 ? withClip(asset, clip) : asset, stanceAt(clip, frame));
}
