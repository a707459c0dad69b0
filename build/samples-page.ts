// The half of build/samples.ts that runs in the browser.
import type { Asset } from '../app/asset/schema.ts';
import { openPose } from '../app/asset/open-pose.ts';
import { Photographer } from '../renderer/viewport/photographer.ts';

declare global {
  interface Window {
    /** The asset with its joints open, on a clear background, as WebP in base 64. */
    thumbnail(asset: Asset, pixels: number): string;
  }
}

const OVERSAMPLING = 2;

let photographer: Photographer | undefined;

window.thumbnail = (asset, pixels) => {
  photographer ??= new Photographer(OVERSAMPLING * pixels);
  const canvas = Object.assign(document.createElement('canvas'), { width: pixels, height: pixels });
  canvas.getContext('2d')?.drawImage(photographer.shoot(asset, openPose(asset)), 0, 0, pixels, pixels);
  return canvas.toDataURL('image/webp', 0.9).split(',')[1];
};
