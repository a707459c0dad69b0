// A resize of the root remakes every solid of an asset within one frame, so this builds as little as it can.
import { Box3, BufferAttribute, BufferGeometry, Matrix4, Quaternion, Sphere } from 'three';
import { same } from '../../app/asset/edits-common.ts';
import type { Solid, Visual } from '../../app/asset/schema.ts';
import { GRAIN_TILE } from '../../app/geometry/grain.ts';
import { meshOf, type Mesh } from '../../app/geometry/solid-mesh.ts';
import { AXES, dot, mainAxis, vec3, type Vec3 } from '../../app/geometry/vector.ts';

export type Piece = Omit<Visual, 'material'>;

/** A mesh that serves many solids. A board's corners are the same at any size, so they are only moved apart. */
interface Pattern {
  mesh: Mesh;
  /** For a board: the size that it was made at, and the axis that each texture coordinate measures. */
  board?: { size: Vec3; axes: Uint8Array };
}

type Vertices = Record<'positions' | 'normals' | 'uvs', Float32Array>;

/** A geometry, the patterns that it is made of, and its arrays. */
interface Layout extends Vertices {
  geometry: BufferGeometry;
  used: Pattern[];
}

const MOST_PATTERNS = 1024;
const TILE = [GRAIN_TILE.along, GRAIN_TILE.across];
const patterns = new Map<string, Pattern>();
const layouts = new WeakMap<BufferGeometry, Layout>();
const local = new Float64Array(3);

function remembered(key: string, make: () => Pattern): Pattern {
  const known = patterns.get(key);
  if (known) return known;
  if (patterns.size >= MOST_PATTERNS) patterns.clear();
  const pattern = make();
  patterns.set(key, pattern);
  return pattern;
}

function boardPattern(box: Extract<Solid, { kind: 'box' }>): Pattern {
  // Each side is of another length, so that a texture coordinate shows which axis it comes from.
  const size = vec3((k) => (k === mainAxis(box.size) ? 4 : k + 1) * (0.1 + 10 * Math.max(box.bevel, box.corner)));
  const mesh = meshOf({ ...box, size });
  const middle = (Math.min(...mesh.uvs) + Math.max(...mesh.uvs)) / 2;
  const axes = Uint8Array.from(mesh.uvs, (uv, i) => {
    const miss = (k: number): number => Math.abs((uv - middle) * TILE[i % 2] - mesh.positions[3 * (i >> 1) + k]);
    return AXES.reduce((best, k) => (miss(k) < miss(best) ? k : best));
  });
  return { mesh, board: { size, axes } };
}

function patternOf(shape: Piece['geometry']): Pattern {
  if (shape.kind === 'mesh') return { mesh: meshOf(shape) };
  if (shape.kind === 'box' && shape.taper === 1 && Math.max(shape.bevel, shape.corner) < 0.45 * Math.min(...shape.size))
    return remembered(`${shape.bevel} ${shape.corner} ${mainAxis(shape.size)}`, () => boardPattern(shape));
  const size = shape.size.map((extent) => Math.round(extent * 1e7));
  return remembered(JSON.stringify({ ...shape, size }), () => ({ mesh: meshOf(shape) }));
}

/** Writes one piece into `target` from the vertex `first` on. */
function write(
  target: Vertices,
  first: number,
  { geometry, position, rotation }: Piece,
  { mesh, board }: Pattern,
): void {
  const m = new Matrix4().makeRotationFromQuaternion(new Quaternion(...rotation)).elements;
  const size = board && geometry.kind !== 'mesh' ? geometry.size : undefined;
  const growth = vec3((k) => (board && size ? (size[k] - board.size[k]) / 2 : 0));
  // Neighbouring boards must not show the same figure.
  const shift = size ? dot(size, [37.1, 53.3, 71.7]) % 1 : 0;
  const { positions, normals } = mesh;
  if (!board) target.uvs.set(mesh.uvs, 2 * first);
  for (let from = 0, vertex = 0; from < positions.length; from += 3, vertex++) {
    const to = 3 * first + from;
    for (let k = 0; k < 3; k++) local[k] = positions[from + k] + Math.sign(positions[from + k]) * growth[k];
    for (let k = 0; k < 3; k++) {
      target.positions[to + k] = m[k] * local[0] + m[4 + k] * local[1] + m[8 + k] * local[2] + position[k];
      target.normals[to + k] = m[k] * normals[from] + m[4 + k] * normals[from + 1] + m[8 + k] * normals[from + 2];
    }
    for (let k = 0; board && k < 2; k++)
      target.uvs[2 * (first + vertex) + k] = local[board.axes[2 * vertex + k]] / TILE[k] + shift;
  }
}

function boundsOf(positions: Float32Array): Box3 {
  const bounds = new Box3();
  for (let k = 0; k < 3; k++) {
    let low = Infinity;
    let high = -Infinity;
    for (let i = k; i < positions.length; i += 3) {
      if (positions[i] < low) low = positions[i];
      if (positions[i] > high) high = positions[i];
    }
    bounds.min.setComponent(k, low);
    bounds.max.setComponent(k, high);
  }
  return bounds;
}

/** With its triangles, and room for its vertices. */
function layOut(used: Pattern[]): Layout {
  const total = (field: keyof Mesh): number => used.reduce((sum, { mesh }) => sum + mesh[field].length, 0);
  const [positions, normals, uvs] = (['positions', 'normals', 'uvs'] as const).map(
    (field) => new Float32Array(total(field)),
  );
  const indices = new Uint32Array(total('indices'));
  let [first, corners] = [0, 0];
  for (const { mesh } of used) {
    for (let corner = 0; corner < mesh.indices.length; corner++) indices[corners++] = first + mesh.indices[corner];
    first += mesh.positions.length / 3;
  }
  const geometry = new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setAttribute('normal', new BufferAttribute(normals, 3))
    .setAttribute('uv', new BufferAttribute(uvs, 2))
    .setIndex(new BufferAttribute(indices, 1));
  const layout = { geometry, used, positions, normals, uvs };
  layouts.set(geometry, layout);
  return layout;
}

/**
 * Solids and small meshes, each in its place, as one geometry. That is `spare`, written over, if it has the same
 * triangles, as it mostly has after a resize: new buffers on the GPU cost more than the vertices do.
 */
export function solidGeometry(pieces: Piece[], spare?: BufferGeometry): BufferGeometry {
  const used = pieces.map(({ geometry }) => patternOf(geometry));
  const former = spare && layouts.get(spare);
  const layout = former && same(former.used, used) ? former : layOut(used);
  let first = 0;
  for (const [i, pattern] of used.entries()) {
    write(layout, first, pieces[i], pattern);
    first += pattern.mesh.positions.length / 3;
  }
  const { geometry } = layout;
  for (const attribute of Object.values(geometry.attributes)) attribute.needsUpdate = true;
  geometry.boundingBox = boundsOf(layout.positions);
  geometry.boundingSphere = geometry.boundingBox.getBoundingSphere(new Sphere());
  return geometry;
}
