// STL in millimetres, which is what printers, meshers and medical viewers take its numbers for.
import { strToU8 } from 'fflate';
import { cross, length, scale, subtract, type Vec3 } from '../geometry/vector.ts';
import { MILLIMETRE } from '../volumes/image.ts';
import { TextBuffer } from './text-buffer.ts';
import { viewOf } from './voxel-data.ts';

interface Triangles {
  positions: Float32Array;
  indices: Uint32Array;
}

const [HEADER, TRIANGLE] = [84, 50];

/** The normal, then the three corners. */
function facetOf({ positions, indices }: Triangles, triangle: number): Vec3[] {
  const corner = (k: number): Vec3 => {
    const at = 3 * indices[3 * triangle + k];
    return [positions[at] / MILLIMETRE, positions[at + 1] / MILLIMETRE, positions[at + 2] / MILLIMETRE];
  };
  const [a, b, c] = [corner(0), corner(1), corner(2)];
  const normal = cross(subtract(b, a), subtract(c, a));
  return [scale(normal, 1 / (length(normal) || 1)), a, b, c];
}

export function writeStl(meshes: Triangles[]): Uint8Array {
  const count = meshes.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  const bytes = new Uint8Array(HEADER + TRIANGLE * count);
  const view = viewOf(bytes);
  // 3D Slicer reads the space from here.
  bytes.set(strToU8('Arthron, millimetres, SPACE=LPS'.padEnd(80)));
  view.setUint32(80, count, true);
  let at = HEADER;
  for (const mesh of meshes)
    for (let triangle = 0; 3 * triangle < mesh.indices.length; triangle++, at += 2)
      for (const vector of facetOf(mesh, triangle))
        for (let axis = 0; axis < 3; axis++, at += 4) view.setFloat32(at, vector[axis], true);
  return bytes;
}

/** Text, with a named solid for each patch, which is how OpenFOAM, Gmsh and Fluent take a surface's boundaries. */
export function writeStlPatches(mesh: Triangles, patches: { name: string; triangles: number[] }[]): Uint8Array {
  const text = new TextBuffer();
  for (const { name, triangles } of patches) {
    text.add(`solid ${name}\n`);
    for (const triangle of triangles) {
      facetOf(mesh, triangle).forEach((vector, k) => {
        text.add(k ? 'vertex' : 'facet normal');
        for (const value of vector) text.add(' ').number(value, 6);
        text.add(k ? '\n' : '\nouter loop\n');
      });
      text.add('endloop\nendfacet\n');
    }
    text.add(`endsolid ${name}\n`);
  }
  return text.bytes();
}
