import type { Material } from '../asset/schema.ts';
import type { Mesh } from '../geometry/solid-mesh.ts';
import type { Vec3 } from '../geometry/vector.ts';
import { formatNumber } from './xml-writer.ts';

function rows(keyword: string, values: ArrayLike<number>, width: number, decimals: number): string {
  const unit = 10 ** decimals;
  let text = '';
  for (let i = 0; i < values.length; i++) {
    text += `${i % width ? '' : keyword} ${Math.round(values[i] * unit) / unit}${(i + 1) % width ? '' : '\n'}`;
  }
  return text;
}

function faces(indices: ArrayLike<number>, corner: (number: number) => string): string {
  let text = '';
  for (let i = 0; i < indices.length; i += 3) {
    text += `f ${corner(indices[i] + 1)} ${corner(indices[i + 1] + 1)} ${corner(indices[i + 2] + 1)}\n`;
  }
  return text;
}

/** One object with one material, which is all that MuJoCo reads of a file. */
export function writeObj(mesh: Mesh, library: string, material: string): string {
  const vertices = rows('v', mesh.positions, 3, 6) + rows('vt', mesh.uvs, 2, 4) + rows('vn', mesh.normals, 3, 4);
  return `mtllib ${library}\n${vertices}usemtl ${material}\n${faces(mesh.indices, (n) => `${n}/${n}/${n}`)}`;
}

export const writeHullObj = (hull: { points: Vec3[]; indices: number[] }): string =>
  rows('v', hull.points.flat(), 3, 9) + faces(hull.indices, String);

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
