// What the drawing model sees: a picture's edges. They look alike in dark on light and light on dark, under any
// lighting, and whether fronts are outlined or shaded. Training data passes through here too.
import { clamp } from '../../geometry/vector.ts';
import { heightOf, histogramOf, quantile, sharesOf, shrunk, widthOf, type Area, type GreyPicture } from './grey.ts';
import { regionsOf, subjectOf } from './regions.ts';

/** The side of the square that a drawing is stretched to. */
export const INK_SIDE = 96;
/** The pixels left clear on each side of it. */
export const INK_MARGIN = 2;
const WORKING_SIDE = 640;
const SMALLEST_SUBJECT = 12;

export interface Ink extends GreyPicture {
  /** The drawing's width over its height. */
  aspect: number;
  /** Where the drawing lies, in shares of the picture's width and height. */
  crop: Area;
}

/** The range of each square of four pixels, scaled so that the paper's grain is 0 and a firm line is 255. */
function edgesOf({ width, height, data }: GreyPicture): GreyPicture {
  const edges = new Uint8Array(data.length);
  for (let y = 1; y < height; y++) {
    for (let i = y * width + 1; i < (y + 1) * width; i++) {
      const a = data[i];
      const b = data[i - 1];
      const c = data[i - width];
      const d = data[i - width - 1];
      edges[i] = Math.max(a, b, c, d) - Math.min(a, b, c, d);
    }
  }
  const histogram = histogramOf(edges);
  const grain = clamp(Math.round(2.6 * quantile(histogram, 0.5)), 5, 40);
  const firm = Math.max(0.55 * (quantile(histogram, 0.9, grain + 1) - grain), grain);
  const scaled = new Uint8Array(256).map((_, edge) => 255 * clamp((edge - grain) / firm, 0, 1) ** 0.75);
  for (let i = 0; i < edges.length; i++) edges[i] = scaled[edges[i]];
  return { width, height, data: edges };
}

/** Keeps the strongest edge under each quarter of a pixel, so that a hairline counts as much as a marker's stroke. */
function stretched({ width, data }: GreyPicture, area: Area): Uint8Array {
  const cells = 2 * (INK_SIDE - 2 * INK_MARGIN);
  const spans = (start: number, size: number): Int32Array[] => {
    const from = new Int32Array(cells).map((_, cell) => start + Math.floor((cell * size) / cells));
    return [from, from.map((first, cell) => Math.max(first + 1, from[cell + 1] ?? start + size))];
  };
  const [[lefts, rights], [tops, bottoms]] = [spans(area.left, widthOf(area)), spans(area.top, heightOf(area))];
  const ink = new Uint8Array(INK_SIDE ** 2);
  for (let row = 0; row < cells; row++) {
    for (let column = 0; column < cells; column++) {
      let most = 0;
      for (let y = tops[row]; y < bottoms[row]; y++)
        for (let x = lefts[column]; x < rights[column]; x++) most = Math.max(most, data[y * width + x]);
      ink[(INK_MARGIN + (row >> 1)) * INK_SIDE + INK_MARGIN + (column >> 1)] += most >> 2;
    }
  }
  return ink;
}

/** Undefined for a blank picture. */
export function inkOf(picture: GreyPicture): Ink | undefined {
  const edges = edgesOf(shrunk(picture, WORKING_SIDE));
  const area = subjectOf(regionsOf(edges, 128));
  if (!area || Math.min(widthOf(area), heightOf(area)) < SMALLEST_SUBJECT) return undefined;
  // An edge lies between its pixel and the one before.
  const [left, right, top, bottom] = [area.left, area.right, area.top, area.bottom].map((edge) => edge - 0.5);
  return {
    width: INK_SIDE,
    height: INK_SIDE,
    data: stretched(edges, area),
    aspect: widthOf(area) / heightOf(area),
    crop: sharesOf({ left, right, top, bottom }, edges),
  };
}
