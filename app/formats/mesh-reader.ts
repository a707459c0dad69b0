// OBJ, MTL and STL, through three's loaders.
import { Mesh, type BufferGeometry, type Material as ThreeMaterial } from 'three';
import { MTLLoader } from 'three/addons/loaders/MTLLoader.js';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import { clamp, type Vec3 } from '../geometry/vector.ts';
import { decodeText } from './text.ts';

export interface MeshFile {
  /** Three corners for each triangle, by the name of their material; '' where they have none. */
  surfaces: Map<string, number[]>;
  /** The MTL files that it names. */
  libraries: string[];
}

export interface Finish {
  color: Vec3;
  opacity: number;
  metalness: number;
  roughness: number;
}

export const PLAIN_FINISH: Finish = { color: [0.75, 0.75, 0.75], opacity: 1, metalness: 0, roughness: 0.6 };

const STL = { header: 84, triangle: 50 };

function cornersOf(geometry: BufferGeometry, start = 0, count = Infinity): number[] {
  const corners = Array.from(geometry.getAttribute('position').array.subarray(3 * start, 3 * (start + count)));
  if (corners.length % 9 || !corners.every(Number.isFinite)) throw new Error('it has a face without valid vertices');
  return corners;
}

/** Binary files may begin with "solid" too, so the length decides. Text there would count billions of triangles. */
export function readStl(bytes: Uint8Array): MeshFile {
  const count = bytes.length < STL.header ? Infinity : new DataView(bytes.buffer, bytes.byteOffset).getUint32(80, true);
  const size = STL.header + STL.triangle * count;
  const text = size <= bytes.length ? undefined : decodeText(bytes).text.trim().toLowerCase();
  if (text !== undefined && !(text.startsWith('solid') && text.includes('endsolid')))
    throw new Error('it is cut short or not STL');
  const geometry = new STLLoader().parse(text?.padEnd(STL.header) ?? new Uint8Array(bytes.subarray(0, size)).buffer);
  return { surfaces: new Map([['', cornersOf(geometry)]]), libraries: [] };
}

export function readObj(bytes: Uint8Array): MeshFile {
  const text = decodeText(bytes).text.replaceAll('\t', ' ');
  if (/^ *v [^#\n]*,/m.test(text)) throw new Error('its numbers have commas');
  // The loader turns a whole object into lines if it holds a single one, and logs every statement that it does not know.
  const statements = text
    .replaceAll('\\\n', ' ')
    .split('\n')
    .filter((line) => /^ *(v|f|usemtl) /.test(line));
  const bare = statements.map((line) =>
    /^ *f/.test(line) ? line.replace(/\/\S*|#.*/g, '').trim() : line.replace(/^( *v [^#]*)#.*/, '$1').trim(),
  );
  const surfaces = new Map<string, number[]>();
  for (const child of new OBJLoader().parse(bare.join('\n')).children) {
    if (!(child instanceof Mesh)) continue;
    const { geometry, material } = child as Mesh<BufferGeometry, ThreeMaterial | ThreeMaterial[]>;
    const groups = geometry.groups.length ? geometry.groups : [{ start: 0, count: Infinity, materialIndex: 0 }];
    for (const { start, count, materialIndex = 0 } of groups) {
      const { name } = [material].flat()[materialIndex];
      surfaces.set(name, (surfaces.get(name) ?? []).concat(cornersOf(geometry, start, count)));
    }
  }
  return { surfaces, libraries: Array.from(text.matchAll(/^ *mtllib (.+)$/gm), (match) => match[1].trim()) };
}

export function readMtl(bytes: Uint8Array): Map<string, Finish & { texture?: string }> {
  const { materialsInfo } = new MTLLoader().parse(decodeText(bytes).text.replaceAll('\t', ' '), '');
  const share = (value: unknown, fallback: number): number =>
    Number.isFinite(Number(value)) ? clamp(Number(value), 0, 1) : fallback;
  return new Map(
    Object.entries(materialsInfo).map(([name, info]) => {
      const { pm, pr } = info as Record<string, unknown>;
      const [red, green, blue] = PLAIN_FINISH.color.map((plain, k) => share(info.kd?.[k], plain));
      const finish: Finish = {
        color: [red, green, blue],
        opacity: share(info.d, 1),
        metalness: share(pm, PLAIN_FINISH.metalness),
        roughness: share(pr, PLAIN_FINISH.roughness),
      };
      return [name, { ...finish, texture: info.map_kd }];
    }),
  );
}

/** Shares equal corners and bakes in a scale. One that mirrors would turn the mesh inside out, so faces are reversed. */
export function indexedMesh(corners: number[], scale: Vec3): { positions: Float32Array; indices: Uint32Array } {
  const order = scale[0] * scale[1] * scale[2] < 0 ? [0, 2, 1] : [0, 1, 2];
  const numbers = new Map<string, number>();
  const positions: number[] = [];
  const indices = new Uint32Array(corners.length / 3).map((_, i) => {
    const at = 3 * (i - (i % 3) + order[i % 3]);
    const point = scale.map((factor, k) => factor * corners[at + k]);
    const key = point.join();
    const number = numbers.get(key) ?? positions.push(...point) / 3 - 1;
    numbers.set(key, number);
    return number;
  });
  return { positions: new Float32Array(positions), indices };
}
