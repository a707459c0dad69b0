// From a drawing's ink to its doors and drawers. The network marks their pixels, and each patch becomes a rectangle.
import type { Model } from '../../diffusion/network.ts';
import { clamp } from '../../geometry/vector.ts';
import type { Drawing } from '../request.ts';
import type { FrontRectangle } from '../sketch.ts';
import { heightOf, widthOf, type Area } from './grey.ts';
import { INK_MARGIN, INK_SIDE, type Ink } from './ink.ts';
import { regionsOf } from './regions.ts';

/** What the network's outputs mean. `seam` is the pixels left unmarked inside a front's edge, which keep fronts apart. */
export const DRAWING_ENCODING = { version: 1, side: INK_SIDE, classes: ['none', 'door', 'drawer'], seam: 1.3 };

const PIXELS = INK_SIDE ** 2;
/** The least chance of being a front: for a pixel, and on average for a patch. */
const [LIKELY, SURE] = [0.4, 0.8];
const FEWEST_PIXELS = 24;
const SQUARE = [0, 1, INK_SIDE, INK_SIDE + 1];

/** The rectangle that an area of the ink stands for, once grown by `margin` pixels. */
export function frontOf({ left, right, top, bottom }: Area, margin: number): FrontRectangle {
  const share = (pixel: number): number => clamp((pixel - INK_MARGIN) / (INK_SIDE - 2 * INK_MARGIN), 0, 1);
  return [share(left - margin), share(right + margin), 1 - share(bottom + margin), 1 - share(top - margin)];
}

/** The upright rectangle with the same centre and spread, which a leaning or ragged edge hardly moves. */
function fittedArea(pixels: Int32Array): Area {
  const [[left, right], [top, bottom]] = [
    pixels.map((pixel) => pixel % INK_SIDE),
    pixels.map((pixel) => Math.floor(pixel / INK_SIDE)),
  ].map((places) => {
    const mean = places.reduce((sum, place) => sum + place, 0) / places.length;
    const variance = places.reduce((sum, place) => sum + (place - mean) ** 2, 0) / places.length;
    const half = Math.sqrt(12 * variance + 1) / 2;
    return [mean + 0.5 - half, mean + 0.5 + half];
  });
  return { left, right, top, bottom };
}

export async function readDrawing(ink: Ink, { network }: Model): Promise<Drawing> {
  const { chances } = await network.run({
    ink: { shape: [1, 1, INK_SIDE, INK_SIDE], data: Float32Array.from(ink.data, (value) => value / 255) },
    aspect: { shape: [1, 1], data: Float32Array.of(ink.aspect) },
  });
  const [none, door, drawer] = DRAWING_ENCODING.classes.map((_, k) => chances.data.subarray(k * PIXELS));
  // Squares of four, so that a thread of stray pixels does not join two fronts.
  const squares = new Uint8Array(PIXELS).map((_, pixel) =>
    Number(SQUARE.every((step) => pixel + step < PIXELS && 1 - none[pixel + step] > LIKELY)),
  );
  const fronts = regionsOf({ ...ink, data: squares }).flatMap(({ pixels }) => {
    const chance = pixels.reduce((sum, pixel) => sum + 1 - none[pixel], 0) / pixels.length;
    const area = fittedArea(pixels);
    if (chance < SURE || pixels.length < FEWEST_PIXELS || Math.min(widthOf(area), heightOf(area)) < 1.5) return [];
    const lead = pixels.reduce((sum, pixel) => sum + door[pixel] - drawer[pixel], 0);
    const whole = { ...area, right: area.right + 1, bottom: area.bottom + 1 };
    return { label: lead > 0 ? 'door' : 'drawer', front: frontOf(whole, DRAWING_ENCODING.seam) };
  });
  return { aspect: ink.aspect, fronts };
}
