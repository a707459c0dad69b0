// Packs glTF's JSON and arrays into one GLB. glTF-Transform reads our files, but it can only write asynchronously.
import type { GLTF } from '@gltf-transform/core';
import { strToU8 } from 'fflate';
import { boundsOf } from './drawn-mesh.ts';

export const GLB_MAGIC = 0x46546c67;
const [JSON_CHUNK, BINARY_CHUNK] = [0x4e4f534a, 0x004e4942];
const TARGETS = { vertices: 34962, indices: 34963 };
const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };

const padded = (length: number): number => 4 * Math.ceil(length / 4);

/** Appends to a list and returns the item's index, which is how glTF refers to everything. */
export const indexIn = <Item>(list: Item[], item: Item): number => list.push(item) - 1;

export class GlbBuilder {
  private readonly accessors: GLTF.IAccessor[] = [];
  private readonly bufferViews: GLTF.IBufferView[] = [];
  private readonly pieces: Uint8Array[] = [];
  private byteLength = 0;

  view({ buffer, byteOffset, byteLength }: ArrayBufferView, use?: keyof typeof TARGETS): number {
    const view = { buffer: 0, byteOffset: this.byteLength, byteLength, target: use && TARGETS[use] };
    this.pieces.push(new Uint8Array(buffer, byteOffset, byteLength));
    this.byteLength += padded(byteLength);
    return indexIn(this.bufferViews, view);
  }

  /** Positions and key times must be `bounded`. */
  floats(
    values: Float32Array,
    type: keyof typeof WIDTHS,
    options: { use?: 'vertices'; bounded?: boolean } = {},
  ): number {
    return indexIn(this.accessors, {
      bufferView: this.view(values, options.use),
      componentType: 5126,
      count: values.length / WIDTHS[type],
      type,
      ...(options.bounded && boundsOf(values, WIDTHS[type])),
    });
  }

  /** Four a vertex. */
  joints(values: Uint16Array): number {
    const bufferView = this.view(values, 'vertices');
    return indexIn(this.accessors, { bufferView, componentType: 5123, count: values.length / 4, type: 'VEC4' });
  }

  indices(values: Uint32Array, vertices: number): number {
    const short = vertices < 0xffff;
    const bufferView = this.view(short ? new Uint16Array(values) : values, 'indices');
    return indexIn(this.accessors, {
      bufferView,
      componentType: short ? 5123 : 5125,
      count: values.length,
      type: 'SCALAR',
    });
  }

  build(content: GLTF.IGLTF): Uint8Array {
    const { accessors, bufferViews, byteLength } = this;
    const all = { ...content, accessors, bufferViews, buffers: byteLength ? [{ byteLength }] : [] };
    // glTF forbids empty lists.
    const filled = Object.entries(all).filter(([, value]) => !Array.isArray(value) || value.length);
    const json = strToU8(JSON.stringify(Object.fromEntries(filled)));
    const binaryAt = 20 + padded(json.length);
    const glb = new Uint8Array(binaryAt + (byteLength && 8 + byteLength));
    const words = (at: number, values: number[]): void =>
      values.forEach((value, i) => new DataView(glb.buffer).setUint32(at + 4 * i, value, true));
    words(0, [GLB_MAGIC, 2, glb.length, padded(json.length), JSON_CHUNK]);
    glb.fill(0x20, 20, binaryAt).set(json, 20);
    if (byteLength) words(binaryAt, [byteLength, BINARY_CHUNK]);
    this.pieces.forEach((piece, i) => glb.set(piece, binaryAt + 8 + (bufferViews[i].byteOffset ?? 0)));
    return glb;
  }
}
