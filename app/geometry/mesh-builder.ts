import { GRAIN_TILE } from './grain.ts';
import type { OutlinePoint } from './outline.ts';
import { cross, mainAxis, subtract, type Axis, type Vec3 } from './vector.ts';

export interface Mesh {
  positions: Float32Array;
  normals: Float32Array;
  /** One unit is one tile of a grain texture, whose fibres run along u. */
  uvs: Float32Array;
  indices: Uint32Array;
}

export type Vertex = OutlinePoint;

/** The axis that the grain follows near a point. */
export type GrainAxis = (point: Vec3) => Axis;

const coincide = ({ position: a }: Vertex, { position: b }: Vertex): boolean =>
  Math.fround(a[0]) === Math.fround(b[0]) &&
  Math.fround(a[1]) === Math.fround(b[1]) &&
  Math.fround(a[2]) === Math.fround(b[2]);

/** Collects triangles, drops the collapsed ones, and projects each onto the coordinate plane that it faces. */
export class MeshBuilder {
  private readonly positions: number[] = [];
  private readonly normals: number[] = [];
  private readonly uvs: number[] = [];
  private readonly indices: number[] = [];
  /** For each vertex, its index under each projection. */
  private readonly known = new Map<Vertex, number[]>();
  private readonly grainAxis: GrainAxis;
  private readonly shift: number;

  /** `shift` moves the texture, so that neighbouring boards do not show the same figure. */
  constructor(grainAxis: GrainAxis, shift = 0) {
    this.grainAxis = grainAxis;
    this.shift = shift;
  }

  triangle(a: Vertex, b: Vertex, c: Vertex): void {
    if (coincide(a, b) || coincide(b, c) || coincide(c, a)) return;
    const [p, q, r] = [a.position, b.position, c.position];
    const facing = mainAxis(cross(subtract(q, p), subtract(r, p)));
    const grain = this.grainAxis([(p[0] + q[0] + r[0]) / 3, (p[1] + q[1] + r[1]) / 3, (p[2] + q[2] + r[2]) / 3]);
    const along = grain === facing ? (grain + 1) % 3 : grain;
    for (const vertex of [a, b, c]) this.indices.push(this.indexOf(vertex, along, 3 - along - facing));
  }

  build(): Mesh {
    return {
      positions: new Float32Array(this.positions),
      normals: new Float32Array(this.normals),
      uvs: new Float32Array(this.uvs),
      indices: new Uint32Array(this.indices),
    };
  }

  private indexOf(vertex: Vertex, along: number, across: number): number {
    let slots = this.known.get(vertex);
    if (!slots) this.known.set(vertex, (slots = []));
    const slot = 3 * along + across;
    if (slots[slot] === undefined) {
      const { position, normal } = vertex;
      slots[slot] = this.positions.length / 3;
      this.positions.push(position[0], position[1], position[2]);
      this.normals.push(normal[0], normal[1], normal[2]);
      this.uvs.push(position[along] / GRAIN_TILE.along + this.shift, position[across] / GRAIN_TILE.across + this.shift);
    }
    return slots[slot];
  }
}
