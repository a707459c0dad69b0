// From a picture of a filled or outlined shape to the coverage that the shape model takes.
import { SILHOUETTE_CELLS, type Silhouette } from '../silhouette.ts';
import {
  bordersOf,
  heightOf,
  histogramOf,
  longSideOf,
  paperShadeOf,
  quantile,
  sharesOf,
  shrunk,
  widthOf,
  type Area,
  type GreyPicture,
} from './grey.ts';
import { regionsOf, subjectOf } from './regions.ts';

/** Its pixels are 0 or 1. */
type Mask = GreyPicture;

const WORKING_SIDE = 480;
const FAINTEST = 18;
const SMALLEST_SHAPE = 8;
/** As shares of the shape's longer side: the widest gap in an outline that is closed, and the thickest pen. */
const [WIDEST_GAP, THICKEST_PEN] = [0.06, 0.07];
const SAMPLES = 8;

const mapped = (mask: Mask, on: (value: number, pixel: number) => boolean): Mask => ({
  ...mask,
  data: mask.data.map((value, pixel) => Number(on(value, pixel))),
});
const inverse = (mask: Mask): Mask => mapped(mask, (value) => !value);
const countOf = ({ data }: Mask): number => data.reduce((sum, value) => sum + value, 0);

/** What differs from the paper, whose lighting may fall off evenly to one side. */
function marksOf(picture: GreyPicture): Mask {
  const { width, height, data } = picture;
  const paper = paperShadeOf(picture);
  const [left, right, top, bottom] = bordersOf(picture).map((border) => {
    const bare = border.filter((shade) => Math.abs(shade - paper) < 60);
    return bare.length > border.length / 2 ? quantile(histogramOf(bare), 0.5) : paper;
  });
  const differences = data.map((shade, pixel) => {
    const [x, y] = [(pixel % width) / width - 0.5, pixel / width / height - 0.5];
    return Math.min(255, Math.abs(shade - paper - (right - left) * x - (bottom - top) * y));
  });
  const least = Math.max(FAINTEST, 0.35 * quantile(histogramOf(differences), 0.95, FAINTEST));
  return mapped(picture, (_, pixel) => differences[pixel] > least);
}

function grown(mask: Mask, radius: number): Mask {
  const { width, height } = mask;
  const data = mask.data.slice();
  const spread = (start: number, step: number, length: number): void => {
    for (let i = 0, since = Infinity; i < length; i++) {
      since = data[start + i * step] ? 0 : since + 1;
      if (since <= radius) data[start + i * step] = 1;
    }
  };
  for (let y = 0; y < height; y++) {
    spread(y * width, 1, width);
    spread(y * width + width - 1, -1, width);
  }
  for (let x = 0; x < width; x++) {
    spread(x, width, height);
    spread(data.length - width + x, -width, height);
  }
  return { width, height, data };
}

function cropped({ width, data }: Mask, area: Area, margin: number): Mask {
  const side = widthOf(area) + 2 * margin;
  const crop = new Uint8Array(side * (heightOf(area) + 2 * margin));
  for (let y = area.top; y < area.bottom; y++)
    crop.set(data.subarray(y * width + area.left, y * width + area.right), (y - area.top + margin) * side + margin);
  return { width: side, height: crop.length / side, data: crop };
}

/** An outline with all that it encloses. The mask needs a clear margin wider than `radius`. */
function enclosed(outline: Mask, radius: number): Mask {
  const outside = { ...outline, data: new Uint8Array(outline.data.length) };
  for (const pixel of regionsOf(inverse(grown(outline, radius)))[0].pixels) outside.data[pixel] = 1;
  return inverse(grown(outside, radius));
}

/** Whether most of the marks are thicker than any pen. */
const isFilled = (marks: Mask, radius: number): boolean =>
  countOf(grown(inverse(grown(inverse(marks), radius)), radius)) > 0.6 * countOf(marks);

function coverage({ width, height, data }: Mask, margin: number): Silhouette {
  const side = SILHOUETTE_CELLS * SAMPLES;
  const place = (sample: number, length: number): number =>
    margin + Math.floor(((sample + 0.5) * (length - 2 * margin)) / side);
  const cells = new Array<number>(SILHOUETTE_CELLS ** 2).fill(0);
  for (let y = 0; y < side; y++)
    for (let x = 0; x < side; x++)
      cells[Math.floor(y / SAMPLES) * SILHOUETTE_CELLS + Math.floor(x / SAMPLES)] +=
        data[place(y, height) * width + place(x, width)] / SAMPLES ** 2;
  return cells;
}

export interface SilhouetteReading {
  silhouette: Silhouette;
  /** Where the shape lies, in shares of the picture's width and height. */
  crop: Area;
}

/** Undefined for a blank picture. */
export function readSilhouette(picture: GreyPicture): SilhouetteReading | undefined {
  const all = marksOf(shrunk(picture, WORKING_SIDE));
  // Grown, so that a hairline holds together where it runs corner to corner.
  const around = subjectOf(regionsOf(grown(all, 1)));
  if (!around || longSideOf(around) < SMALLEST_SHAPE) return undefined;
  const area = {
    left: around.left && around.left + 1,
    top: around.top && around.top + 1,
    right: around.right - Number(around.right < all.width),
    bottom: around.bottom - Number(around.bottom < all.height),
  };
  const [gap, pen] = [WIDEST_GAP, THICKEST_PEN].map((share) => Math.ceil((share * longSideOf(area)) / 2));
  const margin = gap + 1;
  const marks = cropped(all, area, margin);
  const shape = isFilled(marks, pen) ? marks : enclosed(marks, gap);
  return { silhouette: coverage(shape, margin), crop: sharesOf(area, all) };
}
