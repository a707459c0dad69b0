import type { Material } from '../asset/schema.ts';
import type { Vec3 } from '../geometry/vector.ts';
import type { DrawnMesh } from './drawn-mesh.ts';
import { TextBuffer } from './text-buffer.ts';
import { formatNumber } from './xml-writer.ts';

export function addRows(
  text: TextBuffer,
  keyword: string,
  values: ArrayLike<number>,
  width: number,
  decimals: number,
): void {
  for (let i = 0; i < values.length; i += width) {
    text.add(keyword);
    for (let k = 0; k < width; k++) text.add(' ').number(values[i + k], decimals);
    text.add('\n');
  }
}

/** Texture coordinates count V from the top, and OBJ and USD count it from the bottom. */
export const flipped = (uvs: Float32Array): Float32Array => uvs.map((value, i) => (i % 2 ? 1 - value : value));

/** One object with one material, which is all that MuJoCo reads of a file. `uvIndices` has one for each corner. */
export function writeObj(mesh: DrawnMesh, library: string, material: string, uvIndices = mesh.indices): Uint8Array {
  const text = new TextBuffer().add(`mtllib ${library}\n`);
  addRows(text, 'v', mesh.positions, 3, 6);
  if (mesh.uvs) addRows(text, 'vt', flipped(mesh.uvs), 2, 6);
  addRows(text, 'vn', mesh.normals, 3, 4);
  text.add(`usemtl ${material}\n`);
  mesh.indices.forEach((index, corner) => {
    text
      .add(corner % 3 ? ' ' : 'f ')
      .number(index + 1)
      .add('/');
    if (mesh.uvs) text.number(uvIndices[corner] + 1);
    text
      .add('/')
      .number(index + 1)
      .add(corner % 3 === 2 ? '\n' : '');
  });
  return text.bytes();
}

export function writeHullObj({ points, indices }: { points: Vec3[]; indices: number[] }): Uint8Array {
  const text = new TextBuffer();
  addRows(text, 'v', points.flat(), 3, 9);
  addRows(
    text,
    'f',
    indices.map((index) => index + 1),
    3,
    0,
  );
  return text.bytes();
}

/** The nearest Phong highlight to a physically based material, both from 0 to 1. */
export function highlightOf({ metalness, roughness }: Material): { specular: number; shininess: number } {
  return { specular: (0.5 + 0.5 * metalness) * (1 - roughness), shininess: 1 - roughness };
}

export function writeMtlEntry(name: string, material: Material, texture?: string): string {
  const { specular, shininess } = highlightOf(material);
  const line = (keyword: string, ...values: number[]): string => `${keyword} ${values.map(formatNumber).join(' ')}\n`;
  return [
    `newmtl ${name}\n`,
    line('Kd', ...material.color),
    line('Ks', specular, specular, specular),
    line('Ns', 1000 * shininess ** 2),
    line('d', material.opacity),
    line('Pr', material.roughness),
    line('Pm', material.metalness),
    texture ? `map_Kd ${texture}\n` : '',
  ].join('');
}
