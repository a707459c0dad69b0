import { Color, SRGBColorSpace, type BufferAttribute, type InterleavedBufferAttribute } from 'three';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { meshOfCorners, refuseTooMany, type MeshReader } from './surface.ts';
import { decodeText } from './text.ts';

const [HEADER, TRIANGLE] = [84, 50];

/** Three's loaders give linear colours, and the document holds sRGB. */
export function srgbOf(colors: BufferAttribute | InterleavedBufferAttribute | undefined): number[] | undefined {
  const color = new Color();
  return (
    colors &&
    Array.from({ length: colors.count }, (_, i) => {
      const { r, g, b } = color.fromBufferAttribute(colors, i).getRGB(color, SRGBColorSpace);
      return [r, g, b];
    }).flat()
  );
}

/** Binary files may begin with "solid" too, so the length decides. Text there would count billions of triangles. */
export const readStl: MeshReader = async ({ bytes }) => {
  const count = bytes.length < HEADER ? Infinity : new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
  const size = HEADER + TRIANGLE * count;
  const text = size <= bytes.length ? undefined : decodeText(bytes).text.trim().toLowerCase();
  if (text === undefined) refuseTooMany(count);
  else if (!(text.startsWith('solid') && text.lastIndexOf('endsolid') > text.lastIndexOf('endfacet')))
    throw new Error('it is cut short or not STL');
  else if (/vertex [^\n]*,/.test(text)) throw new Error('its numbers have commas');
  const { attributes } = new STLLoader().parse(text?.padEnd(HEADER) ?? new Uint8Array(bytes.subarray(0, size)).buffer);
  const mesh = meshOfCorners({ positions: attributes.position.array, colors: srgbOf(attributes.color) });
  return { surfaces: [{ mesh, name: '', object: 0 }] };
};
