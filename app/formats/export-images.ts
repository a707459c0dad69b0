// The images of an export: grain, the materials' own textures, and vertex colours for formats that have none.
import { encode, hasPngSignature } from 'fast-png';
import jpeg from 'jpeg-js';
import type { Material } from '../asset/schema.ts';
import { messageOf, UserError } from '../errors.ts';
import { grainTexture, type Grain } from '../geometry/grain.ts';
import { clamp } from '../geometry/vector.ts';
import { firstEquals, picked } from './weld.ts';

/** As RGB, which every simulator's texture loader takes. */
const writePng = (width: number, height: number, data: Uint8Array): Uint8Array =>
  encode({ width, height, data, channels: 3, depth: 8 });

const grains = new Map<Grain, Uint8Array>();

export function grainPng(grain: Grain): Uint8Array {
  let png = grains.get(grain);
  if (!png) {
    const { size, grey } = grainTexture(grain);
    png = writePng(
      size,
      size,
      new Uint8Array(3 * grey.length).map((_, i) => grey[Math.floor(i / 3)]),
    );
    grains.set(grain, png);
  }
  return png.slice();
}

/** By the bytes, because files are often named for the wrong format. */
export const pictureFormatOf = (bytes: Uint8Array): 'png' | 'jpeg' | undefined =>
  hasPngSignature(bytes) ? 'png' : bytes[0] === 0xff && bytes[1] === 0xd8 ? 'jpeg' : undefined;

/** MuJoCo reads no JPEG. */
export function texturePng(name: string, { bytes }: NonNullable<Material['texture']>): Uint8Array {
  if (hasPngSignature(bytes)) return bytes;
  try {
    const { width, height, data } = jpeg.decode(bytes, {
      useTArray: true,
      formatAsRGBA: false,
      maxMemoryUsageInMB: 2048,
    });
    return writePng(width, height, data);
  } catch (error) {
    throw new UserError(`The texture of the material "${name}" is damaged: ${messageOf(error)}.`, { cause: error });
  }
}

export interface BakedColors {
  png: Uint8Array;
  uvs: Float32Array;
  /** One for each corner. */
  uvIndices: Uint32Array;
}

/**
 * Vertex colours as a texture. Each differently coloured triangle gets 2 × 2 texels and has its corners on the centres
 * of three. The fourth continues their slope, so that bilinear filtering blends as vertex colours do.
 */
export function bakeColors(colors: Float32Array, indices: Uint32Array): BakedColors {
  const corners = picked(colors, 3, indices).map((value) => Math.round(255 * clamp(value, 0, 1)));
  const firsts = firstEquals([{ values: corners, width: 9 }]);
  const distinct = firsts.filter((first, triangle) => first === triangle);
  const side = 2 ** Math.ceil(Math.log2(2 * Math.sqrt(distinct.length)));
  const [texels, uvs] = [new Uint8ClampedArray(3 * side * side), new Float32Array(6 * distinct.length)];
  const cells = new Uint32Array(firsts.length);
  // The cells left over repeat the first ones, since black would darken the smaller mipmaps.
  for (let cell = 0; cell < (side * side) / 4; cell++) {
    const triangle = distinct[cell % distinct.length];
    const [x, y] = [(2 * cell) % side, 2 * Math.floor((2 * cell) / side)];
    for (let k = 0; k < 3; k++) {
      const [from, to] = [9 * triangle + k, 3 * (side * y + x) + k];
      texels[to] = corners[from];
      texels[to + 3] = corners[from + 3];
      texels[to + 3 * side] = corners[from + 6];
      texels[to + 3 * side + 3] = corners[from + 3] + corners[from + 6] - corners[from];
    }
    if (cell >= distinct.length) continue;
    cells[triangle] = cell;
    uvs.set(
      [x, y, x + 1, y, x, y + 1].map((texel) => (texel + 0.5) / side),
      6 * cell,
    );
  }
  const uvIndices = indices.map((_, corner) => 3 * cells[firsts[Math.floor(corner / 3)]] + (corner % 3));
  return { png: writePng(side, side, new Uint8Array(texels.buffer)), uvs, uvIndices };
}
