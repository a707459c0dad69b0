// Imported triangles, ready to draw. They may number millions, so this keeps to typed arrays.
import { BufferAttribute, BufferGeometry, Color, SRGBColorSpace } from 'three';
import type { Visual } from '../../app/asset/schema.ts';
import { GRAIN_TILE } from '../../app/geometry/grain.ts';
import { DEGREE } from '../../app/geometry/vector.ts';

export type TriangleMesh = Extract<Visual['geometry'], { kind: 'mesh' }>;

const CREASE = Math.cos(35 * DEGREE);

/** For each vertex, the first that is in the same place. */
function weld(positions: Float32Array): Uint32Array {
  const count = positions.length / 3;
  // Adding zero makes -0 and 0 the same bits.
  const bits = new Int32Array(positions.map((value) => value + 0).buffer);
  const mask = 2 ** Math.ceil(Math.log2(2 * count + 1)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  return new Uint32Array(count).map((_, vertex) => {
    const [x, y, z] = [bits[3 * vertex], bits[3 * vertex + 1], bits[3 * vertex + 2]];
    const hash =
      Math.imul(x ^ (x >>> 15), 0x27d4eb2d) ^
      Math.imul(y ^ (y >>> 15), 0x165667b1) ^
      Math.imul(z ^ (z >>> 15), 0x9e3779b1);
    for (let slot = (hash ^ (hash >>> 16)) & mask; ; slot = (slot + 1) & mask) {
      const other = table[slot];
      if (other < 0) return (table[slot] = vertex);
      if (bits[3 * other] === x && bits[3 * other + 1] === y && bits[3 * other + 2] === z) return other;
    }
  });
}

/** Four numbers a triangle: its unit normal, and twice its area. */
function facesOf(corners: Float32Array): Float32Array {
  const faces = new Float32Array((4 * corners.length) / 9);
  for (let face = 0, i = 0; i < corners.length; face += 4, i += 9) {
    for (let k = 0; k < 3; k++) {
      const u = i + ((k + 1) % 3);
      const v = i + ((k + 2) % 3);
      faces[face + k] =
        (corners[u + 3] - corners[u]) * (corners[v + 6] - corners[v]) -
        (corners[v + 3] - corners[v]) * (corners[u + 6] - corners[u]);
    }
    const area = (faces[face + 3] = Math.sqrt(faces[face] ** 2 + faces[face + 1] ** 2 + faces[face + 2] ** 2));
    for (let k = 0; k < 3; k++) faces[face + k] /= area || 1;
  }
  return faces;
}

/** A normal for each corner: smooth across shallow edges, split at sharp ones, and led by the larger faces. */
function creasedNormals({ positions, indices }: TriangleMesh, faces: Float32Array): Float32Array {
  const places = weld(positions);
  // The corners at each place, as linked lists.
  const [first, next] = [new Int32Array(places.length).fill(-1), new Int32Array(indices.length)];
  indices.forEach((vertex, corner) => {
    next[corner] = first[places[vertex]];
    first[places[vertex]] = corner;
  });
  const normals = new Float32Array(3 * indices.length);
  indices.forEach((vertex, corner) => {
    const own = 4 * Math.floor(corner / 3);
    let x = 0,
      y = 0,
      z = 0;
    for (let other = first[places[vertex]]; other >= 0; other = next[other]) {
      const at = 4 * Math.floor(other / 3);
      if (faces[own] * faces[at] + faces[own + 1] * faces[at + 1] + faces[own + 2] * faces[at + 2] < CREASE) continue;
      x += faces[at] * faces[at + 3];
      y += faces[at + 1] * faces[at + 3];
      z += faces[at + 2] * faces[at + 3];
    }
    const size = Math.sqrt(x * x + y * y + z * z);
    normals[3 * corner] = size ? x / size : 1;
    normals[3 * corner + 1] = size ? y / size : 0;
    normals[3 * corner + 2] = size ? z / size : 0;
  });
  return normals;
}

function perCorner(values: Float32Array, width: number, indices: Uint32Array): Float32Array {
  const spread = new Float32Array(width * indices.length);
  for (let i = 0; i < indices.length; i++)
    for (let k = 0; k < width; k++) spread[width * i + k] = values[width * indices[i] + k];
  return spread;
}

/** For a grain, on a mesh without texture coordinates: each triangle is projected onto the plane that it faces. */
function planarUvs(corners: Float32Array, faces: Float32Array): Float32Array {
  const uvs = new Float32Array((2 * corners.length) / 3);
  for (let corner = 0; 3 * corner < corners.length; corner++) {
    const face = 4 * Math.floor(corner / 3);
    uvs[2 * corner] = corners[3 * corner + (Math.abs(faces[face]) > 0.7 ? 1 : 0)] / GRAIN_TILE.along;
    uvs[2 * corner + 1] = corners[3 * corner + (Math.abs(faces[face + 2]) > 0.7 ? 1 : 2)] / GRAIN_TILE.across;
  }
  return uvs;
}

export function linear(colors: Float32Array): Float32Array {
  const [result, colour] = [new Float32Array(colors.length), new Color()];
  for (let i = 0; i < colors.length; i += 3)
    colour.setRGB(colors[i], colors[i + 1], colors[i + 2], SRGBColorSpace).toArray(result, i);
  return result;
}

export function meshGeometry(mesh: TriangleMesh): BufferGeometry {
  const { positions, indices, uvs, colors } = mesh;
  const corners = perCorner(positions, 3, indices);
  const faces = facesOf(corners);
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(corners, 3))
    .setAttribute('normal', new BufferAttribute(creasedNormals(mesh, faces), 3))
    .setAttribute('uv', new BufferAttribute(uvs ? perCorner(uvs, 2, indices) : planarUvs(corners, faces), 2));
  if (colors) geometry.setAttribute('color', new BufferAttribute(perCorner(linear(colors), 3, indices), 3));
  return geometry;
}
