// Triangles with one material, as the readers of mesh files give them.
import { Matrix4, ShapeUtils, Vector2, Vector3 } from 'three';
import type { Material, Visual } from '../asset/schema.ts';
import { add, cross, dot, mainAxis, subtract, type Vec3 } from '../geometry/vector.ts';
import type { FoundFile } from './files.ts';
import type { UpAxis } from './import-options.ts';
import { MOST_TRIANGLES, type Warn } from './reading.ts';

export type TriangleMesh = Extract<Visual['geometry'], { kind: 'mesh' }>;
export type Picture = NonNullable<Material['texture']>;
export type Finish = Omit<Material, 'density' | 'grain'>;

export const PLAIN_FINISH: Finish = {
  name: 'material',
  color: [0.75, 0.75, 0.75],
  opacity: 1,
  metalness: 0,
  roughness: 0.6,
};

export interface Surface {
  mesh: TriangleMesh;
  finish?: Finish;
  /** Empty where the file gives none. */
  name: string;
  /** Surfaces with different numbers belong to different objects, even where they touch. */
  object: number;
}

/** Its surfaces are in the file's own unit and axes, which it may state. */
export interface MeshFile {
  surfaces: Surface[];
  metresPerUnit?: number;
  up?: UpAxis;
}

export interface MeshContext {
  warn: Warn;
  at(path: string): Promise<FoundFile | undefined>;
  find(reference: string, from: string): Promise<FoundFile | undefined>;
  /** Undefined, with a warning, if it is missing or cannot be read. */
  picture(reference: string, from: string): Promise<Picture | undefined>;
}

/** Throws the cause, as a phrase about "it", if the file cannot be read. */
export type MeshReader = (file: FoundFile, context: MeshContext) => Promise<MeshFile>;

/** The corners of triangles, three by three. `uvs` and `colors` count only if every corner has them. */
export interface Corners {
  positions: ArrayLike<number>;
  uvs?: ArrayLike<number>;
  colors?: ArrayLike<number>;
}

export const noCorners = (): Record<keyof Corners, number[]> => ({ positions: [], uvs: [], colors: [] });

export function refuseTooMany(triangles: number): void {
  if (triangles > MOST_TRIANGLES) throw new Error(`it has more than ${MOST_TRIANGLES / 1e6} million triangles`);
}

/** For each of `count` items, the first item whose values are all the same as its own. */
export function firstEqual(count: number, columns: Float32Array[]): Uint32Array {
  // Adding zero makes -0 and 0 the same bits.
  const tables = columns.map((column) => new Int32Array(column.map((value) => value + 0).buffer));
  const widths = tables.map((table) => table.length / count);
  const same = (a: number, b: number): boolean =>
    tables.every((table, t) => {
      for (let k = 0; k < widths[t]; k++) if (table[a * widths[t] + k] !== table[b * widths[t] + k]) return false;
      return true;
    });
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 2))).fill(-1);
  return new Uint32Array(count).map((_, item) => {
    let hash = 0;
    for (let t = 0; t < tables.length; t++) {
      for (let k = 0; k < widths[t]; k++) {
        hash = Math.imul(hash ^ tables[t][item * widths[t] + k], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
    }
    let slot = hash & (slots.length - 1);
    while (slots[slot] >= 0 && !same(slots[slot], item)) slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] < 0) slots[slot] = item;
    return slots[slot];
  });
}

/** The mesh of these triangles, with only the vertices that they use. */
export function selected(mesh: Omit<TriangleMesh, 'kind' | 'indices'>, corners: ArrayLike<number>): TriangleMesh {
  const numbers = new Map<number, number>();
  const indices = Uint32Array.from(corners, (vertex) => {
    if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
    return numbers.get(vertex) ?? 0;
  });
  const vertices = [...numbers.keys()];
  const pick = (values: Float32Array, width: number): Float32Array =>
    new Float32Array(width * vertices.length).map(
      (_, i) => values[width * vertices[Math.floor(i / width)] + (i % width)],
    );
  return {
    kind: 'mesh',
    positions: pick(mesh.positions, 3),
    indices,
    ...(mesh.uvs && { uvs: pick(mesh.uvs, 2) }),
    ...(mesh.colors && { colors: pick(mesh.colors, 3) }),
  };
}

/** Equal corners become one vertex. */
export function meshOfCorners(corners: Corners): TriangleMesh {
  const positions = Float32Array.from(corners.positions);
  const count = positions.length / 3;
  refuseTooMany(count / 3);
  if (count % 3 || !positions.every(Number.isFinite)) throw new Error('it has a face without valid vertices');
  const whole = (values: ArrayLike<number> | undefined, width: number): Float32Array | undefined =>
    values?.length === width * count
      ? Float32Array.from(values).map((value) => (Number.isFinite(value) ? value : 0))
      : undefined;
  const [uvs, colors] = [whole(corners.uvs, 2), whole(corners.colors, 3)];
  const columns = [positions, uvs, colors].filter((column) => column !== undefined);
  return selected({ positions, uvs, colors }, firstEqual(count, columns));
}

/** A matrix that mirrors would turn the mesh inside out, so its faces are reversed. */
export function transformed(mesh: TriangleMesh, matrix: Matrix4): TriangleMesh {
  if (matrix.equals(new Matrix4())) return mesh;
  const [positions, point] = [new Float32Array(mesh.positions.length), new Vector3()];
  for (let at = 0; at < positions.length; at += 3)
    point.fromArray(mesh.positions, at).applyMatrix4(matrix).toArray(positions, at);
  const mirrors = matrix.determinant() < 0;
  const indices = mirrors ? mesh.indices.map((_, i) => mesh.indices[i + [0, 1, -1][i % 3]]) : mesh.indices;
  return { ...mesh, positions, indices };
}

export const scaled = (mesh: TriangleMesh, factors: Vec3): TriangleMesh =>
  transformed(mesh, new Matrix4().makeScale(...factors));

/** One mesh of them all. It has texture coordinates or colours if each of them has. */
export function joined(meshes: TriangleMesh[]): TriangleMesh {
  if (meshes.length === 1) return meshes[0];
  const floats = (key: keyof Corners): Float32Array | undefined =>
    meshes.every((mesh) => mesh[key])
      ? new Float32Array(meshes.flatMap((mesh) => Array.from(mesh[key] ?? [])))
      : undefined;
  let vertices = 0;
  const indices = meshes.flatMap((mesh) => {
    const first = vertices;
    vertices += mesh.positions.length / 3;
    return Array.from(mesh.indices, (index) => first + index);
  });
  const [positions = new Float32Array(), uvs, colors] = [floats('positions'), floats('uvs'), floats('colors')];
  return { kind: 'mesh', positions, indices: new Uint32Array(indices), ...(uvs && { uvs }), ...(colors && { colors }) };
}

/** One mesh for each finish. */
export function joinedByFinish(surfaces: Pick<Surface, 'mesh' | 'finish'>[]): Pick<Surface, 'mesh' | 'finish'>[] {
  const groups = new Map<Finish | undefined, TriangleMesh[][]>();
  for (const { mesh, finish } of surfaces) {
    const kinds = groups.get(finish) ?? [[], [], [], []];
    groups.set(finish, kinds);
    kinds[(mesh.uvs ? 1 : 0) + (mesh.colors ? 2 : 0)].push(mesh);
  }
  return [...groups].flatMap(([finish, kinds]) =>
    kinds.filter((meshes) => meshes.length).map((meshes) => ({ mesh: joined(meshes), finish })),
  );
}

/** Triangles that cover a polygon, which may be concave, as positions in its list of corners. */
export function trianglesOf(count: number, cornerAt: (corner: number) => Vec3): number[] {
  if (count <= 3) return count === 3 ? [0, 1, 2] : [];
  const points = Array.from({ length: count }, (_, i) => cornerAt(i));
  const turns = points.map((point, i) =>
    cross(subtract(points[(i + 1) % count], point), subtract(points[(i + 2) % count], point)),
  );
  const normal = points
    .map((point, i) => cross(subtract(point, points[0]), subtract(points[(i + 1) % count], points[0])))
    .reduce(add);
  if (!turns.some((turn) => dot(turn, normal) < 0)) return points.slice(2).flatMap((_, i) => [0, i + 1, i + 2]);
  const across = mainAxis(normal);
  const outline = points.map((point) => new Vector2(point[(across + 1) % 3], point[(across + 2) % 3]));
  return ShapeUtils.triangulateShape(outline, []).flatMap(([a, b, c]) =>
    dot(cross(subtract(points[b], points[a]), subtract(points[c], points[a])), normal) < 0 ? [a, c, b] : [a, b, c],
  );
}

/** A number from 0 to 1, or the fallback where there is no number. */
export const shareOr = (value: number | undefined, fallback: number): number =>
  value === undefined || Number.isNaN(value) ? fallback : Math.min(Math.max(value, 0), 1);

/** Phong's exponent runs from 0 to 1000. */
export const roughnessOfExponent = (exponent: number | undefined): number =>
  exponent ? shareOr(1 - Math.sqrt(exponent / 1000), PLAIN_FINISH.roughness) : PLAIN_FINISH.roughness;
