import { areaAround, longSideOf, type Area, type GreyPicture } from './grey.ts';

export interface Region extends Area {
  /** Indices into the picture. */
  pixels: Int32Array;
}

/** The groups of pixels of at least `least` that are joined side to side. */
export function regionsOf({ width, height, data }: GreyPicture, least = 1): Region[] {
  const [seen, queue] = [new Uint8Array(data.length), new Int32Array(data.length)];
  const regions: Region[] = [];
  let end = 0;
  const visit = (pixel: number): void => {
    if (data[pixel] < least || seen[pixel]) return;
    seen[pixel] = 1;
    queue[end++] = pixel;
  };
  for (let first = 0; first < data.length; first++) {
    if (data[first] < least || seen[first]) continue;
    const start = end;
    let [left, right, top, bottom] = [width, 0, height, 0];
    visit(first);
    for (let next = start; next < end; next++) {
      const pixel = queue[next];
      const x = pixel % width;
      const y = (pixel - x) / width;
      left = Math.min(left, x);
      right = Math.max(right, x + 1);
      top = Math.min(top, y);
      bottom = Math.max(bottom, y + 1);
      if (x > 0) visit(pixel - 1);
      if (x < width - 1) visit(pixel + 1);
      if (y > 0) visit(pixel - width);
      if (y < height - 1) visit(pixel + width);
    }
    regions.push({ left, right, top, bottom, pixels: queue.subarray(start, end) });
  }
  return regions;
}

/** As shares of the largest region's longer side. */
const [LARGE, SPECK, NEAR] = [0.3, 0.03, 0.04];

const distance = (a: Area, b: Area): number =>
  Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);

/** The area of the large regions and of what lies close to them, which leaves out specks and captions. */
export function subjectOf(regions: Region[]): Area | undefined {
  const size = regions.reduce((most, region) => Math.max(most, longSideOf(region)), 0);
  if (!size) return undefined;
  const marks = regions.filter((region) => longSideOf(region) >= SPECK * size);
  const large: Area[] = marks.filter((region) => longSideOf(region) >= LARGE * size);
  let subject = large.reduce(areaAround, large[0]);
  for (let count = 0; ;) {
    const near = marks.filter((region) => distance(region, subject) <= NEAR * size);
    if (near.length === count) return subject;
    [subject, count] = [near.reduce(areaAround, subject), near.length];
  }
}
