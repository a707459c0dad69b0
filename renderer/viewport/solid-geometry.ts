import { BufferAttribute, BufferGeometry, Matrix4, Quaternion } from 'three';
import type { Visual } from '../../app/asset/schema.ts';
import { meshOf, type Mesh } from '../../app/geometry/solid-mesh.ts';

export type Piece = Omit<Visual, 'material'>;

const MOST_REMEMBERED = 1024;
/** Most solids of an asset repeat, and a resize leaves many as they were. The oldest comes first. */
const remembered = new Map<string, Mesh>();

function rememberedMesh(shape: Piece['geometry']): Mesh {
  if (shape.kind === 'mesh') return meshOf(shape);
  const key = JSON.stringify(shape, (_, value: unknown) => (typeof value === 'number' ? Math.fround(value) : value));
  const mesh = remembered.get(key) ?? meshOf(shape);
  remembered.delete(key);
  remembered.set(key, mesh);
  if (remembered.size > MOST_REMEMBERED) remembered.delete(remembered.keys().next().value ?? key);
  return mesh;
}

function place(target: Float32Array, start: number, source: Float32Array, turn: number[], shift: number[]): void {
  for (let i = 0; i < source.length; i += 3) {
    for (let k = 0; k < 3; k++)
      target[start + i + k] =
        turn[k] * source[i] + turn[4 + k] * source[i + 1] + turn[8 + k] * source[i + 2] + shift[k];
  }
}

/** Solids and small meshes, each in its place, as one geometry. */
export function solidGeometry(pieces: Piece[]): BufferGeometry {
  const meshes = pieces.map(({ geometry }) => rememberedMesh(geometry));
  const total = (field: keyof Mesh): number => meshes.reduce((sum, mesh) => sum + mesh[field].length, 0);
  const [positions, normals, uvs] = (['positions', 'normals', 'uvs'] as const).map(
    (field) => new Float32Array(total(field)),
  );
  const indices = new Uint32Array(total('indices'));
  let [vertices, corners] = [0, 0];
  meshes.forEach((mesh, i) => {
    const turn = new Matrix4().makeRotationFromQuaternion(new Quaternion(...pieces[i].rotation)).elements;
    place(positions, 3 * vertices, mesh.positions, turn, pieces[i].position);
    place(normals, 3 * vertices, mesh.normals, turn, [0, 0, 0]);
    uvs.set(mesh.uvs, 2 * vertices);
    for (const index of mesh.indices) indices[corners++] = vertices + index;
    vertices += mesh.positions.length / 3;
  });
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2))
    .setIndex(new BufferAttribute(indices, 1));
}
