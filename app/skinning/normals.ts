import type { Skin } from '../asset/skin-schema.ts';
import { firstEquals } from '../formats/weld.ts';

/** Vertices in one place are shaded as one unless their normals differ by more than this cosine: 50°. */
const SEAM = 0.64;

/** In place. Those without length point up. */
export function makeUnit(vectors: Float32Array): Float32Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const x = vectors[at];
    const y = vectors[at + 1];
    const z = vectors[at + 2];
    const size = Math.sqrt(x * x + y * y + z * z);
    vectors[at] = size > 0 ? x / size : 0;
    vectors[at + 1] = size > 0 ? y / size : 0;
    vectors[at + 2] = size > 0 ? z / size : 1;
  }
  return vectors;
}

/** Each vertex's normal, from its triangles by their areas. */
export function vertexNormals(
  positions: ArrayLike<number>,
  indices: ArrayLike<number>,
  normals: Float32Array = new Float32Array(positions.length),
): Float32Array {
  normals.fill(0);
  for (let at = 0; at < indices.length; at += 3) {
    const a = 3 * indices[at];
    const b = 3 * indices[at + 1];
    const c = 3 * indices[at + 2];
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    for (let k = 0; k < 3; k++) {
      const corner = 3 * indices[at + k];
      normals[corner] += uy * vz - uz * vy;
      normals[corner + 1] += uz * vx - ux * vz;
      normals[corner + 2] += ux * vy - uy * vx;
    }
  }
  return makeUnit(normals);
}

/** For each vertex, the last earlier one in exactly the same place, or -1. */
function earlierTwins(positions: Float32Array): Int32Array {
  const firsts = firstEquals([{ values: positions, width: 3 }]);
  const [latest, twins] = [new Int32Array(firsts.length).fill(-1), new Int32Array(firsts.length)];
  firsts.forEach((first, vertex) => {
    twins[vertex] = latest[first];
    latest[first] = vertex;
  });
  return twins;
}

/** As `vertexNormals`, but smooth across the seams where a mesh's vertices are split for its texture. */
export function seamlessNormals(positions: Float32Array, indices: Uint32Array): Float32Array {
  const [own, twins] = [vertexNormals(positions, indices), earlierTwins(positions)];
  const normals = own.slice();
  for (let vertex = 0; vertex < twins.length; vertex++) {
    // The limit keeps a mesh that has collapsed to a point from taking quadratic time.
    for (let twin = twins[vertex], seen = 0; twin >= 0 && seen < 64; twin = twins[twin], seen++) {
      const a = 3 * vertex;
      const b = 3 * twin;
      if (own[a] * own[b] + own[a + 1] * own[b + 1] + own[a + 2] * own[b + 2] < SEAM) continue;
      for (let k = 0; k < 3; k++) {
        normals[a + k] += own[b + k];
        normals[b + k] += own[a + k];
      }
    }
  }
  return makeUnit(normals);
}

const known = new WeakMap<Skin['mesh'], Float32Array>();

/** With every joint at zero. */
export function restNormalsOf({ mesh, normals }: Pick<Skin, 'mesh' | 'normals'>): Float32Array {
  if (normals) return normals;
  const found = known.get(mesh) ?? seamlessNormals(mesh.positions, mesh.indices);
  known.set(mesh, found);
  return found;
}
