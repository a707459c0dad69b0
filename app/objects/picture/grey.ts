/** One byte a pixel, row by row from the top. */
export interface GreyPicture {
  width: number;
  height: number;
  data: Uint8Array;
}

/** In pixels. `right` and `bottom` lie just outside. */
export interface Area {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

export const widthOf = ({ left, right }: Area): number => right - left;
export const heightOf = ({ top, bottom }: Area): number => bottom - top;
export const longSideOf = (area: Area): number => Math.max(widthOf(area), heightOf(area));

export const areaAround = (a: Area, b: Area): Area => ({
  left: Math.min(a.left, b.left),
  right: Math.max(a.right, b.right),
  top: Math.min(a.top, b.top),
  bottom: Math.max(a.bottom, b.bottom),
});

/** Averages squares of pixels, the smallest that bring the longer side down to `longest`. */
export function shrunk(picture: GreyPicture, longest: number): GreyPicture {
  const factor = Math.ceil(Math.max(picture.width, picture.height) / longest);
  if (factor === 1) return picture;
  const [width, height] = [Math.ceil(picture.width / factor), Math.ceil(picture.height / factor)];
  const [sums, counts] = [new Uint32Array(width * height), new Uint32Array(width * height)];
  for (let y = 0; y < picture.height; y++) {
    const row = Math.floor(y / factor) * width;
    for (let x = 0; x < picture.width; x++) {
      const cell = row + Math.floor(x / factor);
      sums[cell] += picture.data[y * picture.width + x];
      counts[cell]++;
    }
  }
  return { width, height, data: new Uint8Array(sums.length).map((_, cell) => Math.round(sums[cell] / counts[cell])) };
}

export function histogramOf(values: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  for (let i = 0; i < values.length; i++) counts[values[i]]++;
  return counts;
}

/** The value that `share` of the values from `least` up do not exceed, or `least` if there are none. */
export function quantile(histogram: Uint32Array, share: number, least = 0): number {
  const counts = histogram.subarray(least);
  let left = share * counts.reduce((sum, count) => sum + count, 0);
  return least + counts.findIndex((count) => (left -= count) <= 0);
}

/** Gives a pixel's brightness and opacity, both from 0 to 255. */
export type PixelSource = Record<'light' | 'opacity', (pixel: number) => number>;

export const lightOf = (red: number, green: number, blue: number): number => 0.3 * red + 0.59 * green + 0.11 * blue;

/** What is transparent becomes white, or black behind a light drawing. */
export function flattened(width: number, height: number, { light, opacity }: PixelSource): GreyPicture {
  const [data, opacities] = [new Uint8Array(width * height), new Uint8Array(width * height)];
  let [lit, covered] = [0, 0];
  for (let pixel = 0; pixel < data.length; pixel++) {
    data[pixel] = light(pixel) + 0.5;
    opacities[pixel] = opacity(pixel) + 0.5;
    lit += data[pixel] * opacities[pixel];
    covered += opacities[pixel];
  }
  const behind = lit > 190 * covered ? 0 : 255;
  for (let pixel = 0; pixel < data.length; pixel++)
    data[pixel] = behind + ((data[pixel] - behind) * opacities[pixel]) / 255;
  return { width, height, data };
}

/** The outermost pixels: left, right, top and bottom. */
export const bordersOf = ({ width, height, data }: GreyPicture): Uint8Array[] => [
  new Uint8Array(height).map((_, y) => data[y * width]),
  new Uint8Array(height).map((_, y) => data[y * width + width - 1]),
  data.subarray(0, width),
  data.subarray(data.length - width),
];

/** The usual shade of the border. Where a shape runs off the edge, the lighter of the two is the paper. */
export function paperShadeOf(picture: GreyPicture): number {
  const histogram = histogramOf(Uint8Array.from(bordersOf(picture).flatMap((border) => [...border])));
  const [usual, light] = [quantile(histogram, 0.5), quantile(histogram, 0.9)];
  return light - usual > 100 ? light : usual;
}

/** A pixel area as shares of the picture's width and height. */
export const sharesOf = ({ left, right, top, bottom }: Area, { width, height }: GreyPicture): Area => ({
  left: left / width,
  right: right / width,
  top: top / height,
  bottom: bottom / height,
});
