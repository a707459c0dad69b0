// The mesher's first step: which grid edges the surface crosses, and how the crossings join into triangles.
import { cubeCases } from './mesher-cases.ts';
import type { Vec3 } from './vector.ts';

/** A vertex for each edge from an inside voxel to an outside one. Everything beyond the grid is outside. */
export interface Crossings {
  /** Four a vertex: the inside voxel's x, y and z, then the way out: twice its axis, plus 1 if it runs forwards. */
  edges: Uint32Array;
  /** Anticlockwise as seen from outside. */
  indices: Uint32Array;
}

class Numbers {
  values = new Uint32Array(1 << 14);
  length = 0;

  reserve(more: number): void {
    if (this.length + more <= this.values.length) return;
    const values = new Uint32Array(2 * (this.length + more));
    values.set(this.values);
    this.values = values;
  }
}

/** One slice of the mask with an empty border, and where each of its rows has anything. */
class Plane {
  readonly inside: Uint8Array;
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  /** Three a voxel: the vertices on the edges that leave it forwards. */
  readonly vertices: Uint32Array;

  constructor([nx, ny]: Vec3) {
    this.inside = new Uint8Array((nx + 2) * (ny + 2));
    this.firsts = new Int32Array(ny + 2).fill(nx + 2);
    this.lasts = new Int32Array(ny + 2);
    this.vertices = new Uint32Array(3 * this.inside.length);
  }

  load([nx, ny]: Vec3, mask: Uint8Array, z: number): void {
    this.inside.fill(0);
    for (let y = 0; y < ny; y++) {
      const row = mask.subarray(nx * (y + ny * z), nx * (y + 1 + ny * z));
      const first = row.indexOf(1);
      this.firsts[y + 1] = first < 0 ? nx + 2 : first + 1;
      this.lasts[y + 1] = first < 0 ? 0 : row.lastIndexOf(1) + 1;
      if (first >= 0) this.inside.set(row, (y + 1) * (nx + 2) + 1);
    }
  }
}

/** `mask` is 1 inside and 0 outside. */
export function march(counts: Vec3, mask: Uint8Array, joinsDiagonals: boolean): Crossings {
  const [nx, ny, nz] = counts;
  const [width, cases] = [nx + 2, cubeCases(joinsDiagonals)];
  const [edges, indices] = [new Numbers(), new Numbers()];
  const offsets = Int32Array.from({ length: 24 }, (_, edge) => {
    const corner = Math.floor(edge / 3);
    return 3 * ((corner & 1) + width * ((corner >> 1) & 1)) + (edge % 3);
  });

  /** On the edge that ends at the voxel x, y, z. */
  function addVertex(x: number, y: number, z: number, axis: number, forwards: number): number {
    const { values, length } = edges;
    values[length] = axis === 0 ? x - forwards : x;
    values[length + 1] = axis === 1 ? y - forwards : y;
    values[length + 2] = axis === 2 ? z - forwards : z;
    values[length + 3] = 2 * axis + forwards;
    edges.length += 4;
    return length / 4;
  }

  function marchRow(below: Plane, above: Plane, y: number, z: number): void {
    const from = Math.min(below.firsts[y], below.firsts[y + 1], above.firsts[y], above.firsts[y + 1]) - 1;
    const to = Math.max(below.lasts[y], below.lasts[y + 1], above.lasts[y], above.lasts[y + 1]);
    const low = below.inside;
    const high = above.inside;
    edges.reserve(12 * width);
    indices.reserve(18 * width);
    for (let x = from, corners = 0; x <= to; x++) {
      const at = y * width + x;
      const far = at + width + 1;
      corners = ((corners >> 1) & 0x55) | (low[at + 1] << 1) | (low[far] << 3) | (high[at + 1] << 5) | (high[far] << 7);
      if (corners === 0 || corners === 255) continue;
      // A cube is the first to meet the three edges at its far corner. Earlier cubes have met the other nine.
      const last = high[far];
      if (high[far - 1] !== last) above.vertices[3 * (far - 1)] = addVertex(x, y, z, 0, 1 - last);
      if (high[at + 1] !== last) above.vertices[3 * (at + 1) + 1] = addVertex(x, y, z, 1, 1 - last);
      if (low[far] !== last) below.vertices[3 * far + 2] = addVertex(x, y, z, 2, 1 - last);
      const triangles = cases[corners];
      for (let k = 0; k < triangles.length; k++)
        indices.values[indices.length++] = (triangles[k] < 12 ? below : above).vertices[3 * at + offsets[triangles[k]]];
    }
  }

  let [below, above] = [new Plane(counts), new Plane(counts)];
  for (let z = 0; z <= nz; z++) {
    above.load(counts, mask, z);
    for (let y = 0; y <= ny; y++) marchRow(below, above, y, z);
    [below, above] = [above, below];
  }
  return { edges: edges.values.subarray(0, edges.length), indices: indices.values.slice(0, indices.length) };
}
