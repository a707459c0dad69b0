import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import { expect, test } from 'vitest';
import { UserError } from '../../errors.ts';
import { Random } from '../../random.ts';
import { decodePicture } from './decode.ts';

const [width, height] = [21, 16];
/** Dark in the top left corner only. */
const isDark = (pixel) => pixel % width < 8 && pixel < 8 * width;
const samples = (dark, light) => Array.from({ length: width * height }, (_, i) => (isDark(i) ? dark : light)).flat();
const darkOf = ({ data }) => [...data].map((shade) => shade < 128);
const wanted = samples(true, false);

const pngOf = (dark, light, depth = 8, more = {}) =>
  encode({
    width,
    height,
    depth,
    channels: dark.length,
    data: (depth === 16 ? Uint16Array : Uint8Array).from(samples(dark, light)),
    ...more,
  });
const packed = Uint8Array.from({ length: 3 * height }, (_, i) => (i % 3 === 0 && i < 24 ? 0 : 255));
const photo = jpeg.encode({ width, height, data: samples([0, 0, 90, 255], [255, 250, 240, 255]) }, 90).data;
const clearBlack = [
  [0, 0, 0, 0],
  [0, 0, 0, 255],
];

test.each([
  ['grey', pngOf([10], [240])],
  ['colour', pngOf([200, 0, 0], [255, 255, 200])],
  ['16 bits', pngOf([255, 255, 255], [0xff00, 0xff00, 0xff00], 16)],
  ['1 bit', encode({ width, height, depth: 1, channels: 1, data: packed })],
  ['black on transparent black', pngOf([0, 0, 0, 255], [0, 0, 0, 0])],
  ['grey with alpha', pngOf([0, 255], [0, 0])],
  ['a palette with transparency', pngOf([1], [0], 8, { palette: clearBlack })],
  ['JPEG', photo],
  ['a view into a larger buffer', Uint8Array.of(1, 2, 3, ...pngOf([10], [240])).subarray(3)],
])('reads %s', (_, bytes) => expect(darkOf(decodePicture(bytes, 'a'))).toEqual(wanted));

test('white on transparent stays visible', () => {
  const picture = decodePicture(pngOf([255, 255, 255, 255], [255, 255, 255, 0]), 'a');
  expect([...picture.data]).toEqual(samples(255, 0));
});

// Where EXIF says that the stored first row and first column belong.
test.each(
  ['top left', 'top right', 'bottom right', 'bottom left', 'left top', 'right top', 'right bottom', 'left bottom'].map(
    (sides, i) => [i + 1, sides],
  ),
)('orientation %i puts the first pixel at the %s', (orientation, sides) => {
  const tiff = [0x4d, 0x4d, 0, 42, 0, 0, 0, 8, 0, 1, 1, 0x12, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0, 0, 0, 0, 0];
  const exif = [0xff, 0xe1, 0, tiff.length + 8, ...Buffer.from('Exif\0\0'), ...tiff];
  const picture = decodePicture(Uint8Array.of(0xff, 0xd8, ...exif, ...photo.subarray(2)), 'a');
  expect(picture.width).toBe(/^(top|bottom)/.test(sides) ? width : height);
  const [x, y] = [sides.includes('right') ? picture.width - 1 : 0, sides.includes('bottom') ? picture.height - 1 : 0];
  expect(picture.data[y * picture.width + x]).toBeLessThan(60);
});

test.each([
  ['is empty', new Uint8Array()],
  ['is not a PNG or JPEG', Buffer.from('<svg xmlns="http://www.w3.org/2000/svg"/>')],
  ['is a damaged PNG', pngOf([10], [240]).subarray(0, 50)],
  ['is a damaged JPEG', photo.subarray(0, photo.length - 30)],
  ['has more than 52 million pixels', pngOf([10], [240]).with(17, 1).with(21, 1)],
])('says that a file %s', (cause, bytes) => expect(() => decodePicture(bytes, 'a.png')).toThrow(`a.png ${cause}`));

test('a PNG with any byte changed is refused, not misread', () => {
  const [bytes, random] = [pngOf([10], [240]), new Random(1)];
  for (let at = 0; at < bytes.length; at++)
    expect(() => decodePicture(bytes.with(at, bytes[at] ^ random.integer(1, 255)), 'a')).toThrow(UserError);
});
