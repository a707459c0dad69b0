import { lettering } from './lettering.ts';
import { blankPicture, drawPicture, fillRectangle, type Picture, type Rgb } from './picture.ts';
import { THUMBNAIL_SIZE } from './render-asset.ts';

export interface SheetCell {
  /** Left out for an asset that failed. */
  picture?: Picture;
  /** At the left, and cut short if `number` needs the room. */
  label: string;
  /** At the right: a seed, say. */
  number: string;
}

const [GAP, CAPTION, PADDING, TEXT] = [6, 24, 8, 10];
const PAPER: Rgb = [255, 255, 255];
const CARD: Rgb = [232, 234, 238];
const FAILED_CARD: Rgb = [253, 237, 237];
const INK: Rgb = [29, 32, 39];
const SOFT_INK: Rgb = [84, 91, 104];
const FAILED_INK: Rgb = [194, 47, 47];

/** Labelled pictures in rows. A few are laid out nearly square, and more in rows of `mostColumns`. */
export function contactSheet(cells: SheetCell[], mostColumns = 8): Picture {
  const sizes = cells.flatMap(({ picture }) => picture ?? []);
  const largest = (side: 'width' | 'height'): number =>
    sizes.length ? Math.max(...sizes.map((picture) => picture[side])) : THUMBNAIL_SIZE;
  const [width, height] = [largest('width'), largest('height')];
  const rows = Math.max(Math.round(Math.sqrt(cells.length / 1.7)), Math.ceil(cells.length / mostColumns), 1);
  const columns = Math.ceil(cells.length / rows);
  const sheet = blankPicture(GAP + columns * (width + GAP), GAP + rows * (height + CAPTION + GAP), PAPER);
  cells.forEach(({ picture, label, number }, i) => {
    const [x, y] = [GAP + (i % columns) * (width + GAP), GAP + Math.floor(i / columns) * (height + CAPTION + GAP)];
    fillRectangle(sheet, x, y, width, height + CAPTION, picture ? CARD : FAILED_CARD);
    const shown = picture ?? lettering('failed', TEXT, FAILED_INK, width);
    drawPicture(sheet, shown, x + ((width - shown.width) >> 1), y + ((height - shown.height) >> 1));
    const right = lettering(number, TEXT, INK, width - 2 * PADDING);
    drawPicture(sheet, right, x + width - PADDING - right.width, y + height);
    drawPicture(sheet, lettering(label, TEXT, SOFT_INK, width - 2 * PADDING - right.width), x + PADDING, y + height);
  });
  return sheet;
}
