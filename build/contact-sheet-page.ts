// The half of the contact sheet that runs in the browser.
import type { Asset } from '../app/asset/schema.ts';
import { openPose } from '../app/asset/open-pose.ts';
import { Photographer } from '../renderer/viewport/photographer.ts';
import { loadPictures } from '../renderer/viewport/pictures.ts';

export type SheetPose = 'closed' | 'open';

export interface SheetLayout {
  width: number;
  height: number;
  cell: number;
  captions: { text: string; y: number }[];
}

export interface Sheet {
  begin(layout: SheetLayout, font: string): Promise<void>;
  /** Draws the poses one beneath the other. */
  draw(asset: Asset, poses: SheetPose[], x: number, y: number): Promise<void>;
  /** The picture in base 64. */
  finish(mimeType: string): string;
}

declare global {
  interface Window {
    sheet: Sheet;
  }
}

/** Thin handles and gaps between doors need more samples than multisampling alone gives them. */
const OVERSAMPLING = 1.5;

const canvas = document.createElement('canvas');
const context = canvas.getContext('2d', { willReadFrequently: true });
if (!context) throw new Error('This browser has no 2D canvas.');
let photographer: Photographer;
let cell: number;

window.sheet = {
  async begin(layout, font) {
    document.fonts.add(
      await new FontFace('Inter', `url(data:font/woff2;base64,${font})`, { weight: '100 900' }).load(),
    );
    ({ width: canvas.width, height: canvas.height, cell } = layout);
    photographer = new Photographer(Math.round(OVERSAMPLING * cell));
    context.imageSmoothingQuality = 'high';
    context.fillStyle = '#e4e6ea';
    context.fillRect(0, 0, layout.width, layout.height);
    context.font = '600 17px Inter';
    for (const { text, y } of layout.captions) {
      context.fillStyle = '#fff';
      if (y > 0) context.fillRect(0, y, layout.width, 2);
      context.fillStyle = '#454a54';
      context.fillText(text, 16, y + 27);
    }
  },
  async draw(asset, poses, x, y) {
    await loadPictures(asset);
    for (const [row, pose] of poses.entries()) {
      const picture = photographer.shoot(asset, pose === 'open' ? openPose(asset) : {});
      context.drawImage(picture, x, y + row * cell, cell, cell);
    }
  },
  finish: (mimeType) => canvas.toDataURL(mimeType, 0.9).split(',')[1],
};
