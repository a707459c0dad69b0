// Pictures for tests, painted in a way that shares nothing with the training data: each pixel asks whether it is ink.
import { encode } from 'fast-png';

export type Shape = (x: number, y: number) => boolean;
/** Left, top, right and bottom, in pixels. */
export type Edges = [number, number, number, number];

export const block =
  ([left, top, right, bottom]: Edges): Shape =>
  (x, y) =>
    x >= left && x < right && y >= top && y < bottom;

export const disc =
  (centreX: number, centreY: number, radius: number): Shape =>
  (x, y) =>
    (x - centreX) ** 2 + (y - centreY) ** 2 < radius ** 2;

export const union =
  (...shapes: Shape[]): Shape =>
  (x, y) =>
    shapes.some((shape) => shape(x, y));

export const without =
  (shape: Shape, hole: Shape): Shape =>
  (x, y) =>
    shape(x, y) && !hole(x, y);

export function frame([left, top, right, bottom]: Edges, pen = 3): Shape {
  const grown = (by: number): Shape => block([left - by, top - by, right + by, bottom + by]);
  return without(grown(pen / 2), grown(-pen / 2));
}

export const wavy =
  (shape: Shape, depth: number): Shape =>
  (x, y) =>
    shape(x + depth * Math.sin(y / 23 + x / 71), y + depth * Math.sin(x / 31 + y / 57));

export interface Pixels {
  width: number;
  height: number;
  data: Uint8Array;
}

export const pixelsOf = (width: number, height: number, shade: (x: number, y: number) => number): Pixels => ({
  width,
  height,
  data: new Uint8Array(width * height).map((_, i) => shade((i % width) + 0.5, Math.floor(i / width) + 0.5)),
});

export const inked = (width: number, height: number, shape: Shape): Pixels =>
  pixelsOf(width, height, (x, y) => (shape(x, y) ? 0 : 255));

export const png = (pixels: Pixels): Uint8Array => encode({ ...pixels, channels: 1 });

export interface Front {
  label: string;
  edges: Edges;
}

/** Rows from the top, such as "ww/rl": w is a drawer, and l and r are doors with the knob on that side. */
export function cabinet(plan: string, pen = 3): { width: number; height: number; fronts: Front[]; shape: Shape } {
  const rows = plan.split('/');
  const [margin, width] = [30, 120 + 90 * Math.max(...rows.map((row) => row.length))];
  const fronts: Front[] = [];
  const shapes: Shape[] = [];
  let top = margin;
  for (const row of rows) {
    const [each, height] = [width / row.length, /[lr]/.test(row) ? 230 : 64];
    for (const [column, letter] of [...row].entries()) {
      const left = margin + column * each;
      const edges: Edges = [left, top, left + each, top + height];
      const knob = letter === 'w' ? each / 2 : letter === 'l' ? 20 : each - 20;
      fronts.push({ label: letter === 'w' ? 'drawer' : 'door', edges });
      shapes.push(frame(edges, pen), disc(left + knob, top + height / 2, 5));
    }
    top += height;
  }
  return { width: width + 2 * margin, height: top + margin, fronts, shape: union(...shapes) };
}
