import { decode, encode } from 'fast-png';

/** Rows from the top, of sRGB pixels with straight alpha. */
export interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** sRGB, from 0 to 255. */
export type Rgb = readonly [number, number, number];

export function blankPicture(width: number, height: number, color?: Rgb): Picture {
  const picture = { width, height, data: new Uint8Array(4 * width * height) };
  if (color) fillRectangle(picture, 0, 0, width, height, color);
  return picture;
}

export function fillRectangle(picture: Picture, x: number, y: number, width: number, height: number, color: Rgb): void {
  const row = new Uint8Array(4 * width).map((_, i) => color[i % 4] ?? 255);
  for (let line = y; line < y + height; line++) picture.data.set(row, 4 * (line * picture.width + x));
}

/** Lays `source` over an opaque picture, within which it must fit. */
export function drawPicture(target: Picture, { width, height, data }: Picture, x: number, y: number): void {
  for (let row = 0, from = 0; row < height; row++) {
    for (let column = 0, to = 4 * ((y + row) * target.width + x); column < width; column++, from += 4, to += 4) {
      const alpha = data[from + 3] / 255;
      if (alpha === 0) continue;
      for (let k = 0; k < 3; k++) target.data[to + k] += (data[from + k] - target.data[to + k]) * alpha + 0.5;
    }
  }
}

export const pngOf = (picture: Picture): Uint8Array =>
  encode({ ...picture, channels: 4, depth: 8 }, { zlib: { level: 2 } });

/** Reads what `pngOf` wrote. */
export function pictureOf(png: Uint8Array): Picture {
  const { width, height, data, channels } = decode(png);
  if (channels !== 4 || !(data instanceof Uint8Array)) throw new Error('The picture is not 8-bit RGBA.');
  return { width, height, data };
}
