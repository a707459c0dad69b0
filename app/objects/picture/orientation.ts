// Cameras store a picture as the sensor saw it, with an EXIF tag that says how to turn it.
import type { GreyPicture } from './grey.ts';

const ORIENTATION_TAG = 0x112;
const ENTRY_BYTES = 12;

/** From 1 to 8. Damaged EXIF data is no reason to refuse a picture, so it gives 1: upright. */
export function orientationIn(tiff: Uint8Array): number {
  const view = new DataView(tiff.buffer, tiff.byteOffset, tiff.length);
  const little = tiff[0] === 0x49;
  const start = tiff.length < 8 ? tiff.length : view.getUint32(4, little);
  if (start + 2 > tiff.length) return 1;
  const end = Math.min(tiff.length, start + 2 + ENTRY_BYTES * view.getUint16(start, little));
  for (let entry = start + 2; entry + ENTRY_BYTES <= end; entry += ENTRY_BYTES)
    if (view.getUint16(entry, little) === ORIENTATION_TAG) return view.getUint16(entry + 8, little);
  return 1;
}

export function upright(picture: GreyPicture, orientation: number): GreyPicture {
  if (orientation < 2 || orientation > 8) return picture;
  const transposed = orientation > 4;
  const [fromRight, fromBottom] = [[2, 3, 7, 8].includes(orientation), [3, 4, 6, 7].includes(orientation)];
  const [width, height] = transposed ? [picture.height, picture.width] : [picture.width, picture.height];
  const data = new Uint8Array(picture.data.length);
  for (let y = 0; y < picture.height; y++) {
    const row = fromBottom ? picture.height - 1 - y : y;
    for (let x = 0; x < picture.width; x++) {
      const column = fromRight ? picture.width - 1 - x : x;
      data[transposed ? x * width + y : y * width + x] = picture.data[row * picture.width + column];
    }
  }
  return { width, height, data };
}
