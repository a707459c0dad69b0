// OBJ and MTL. Three's loader turns a whole object into lines if it holds a single one, and fans concave faces.
import { vec3 } from '../geometry/vector.ts';
import type { FoundFile } from './files.ts';
import {
  meshOfCorners,
  noCorners,
  PLAIN_FINISH,
  refuseTooMany,
  roughnessOfExponent,
  shareOr,
  trianglesOf,
  type Finish,
  type MeshContext,
  type MeshReader,
} from './surface.ts';
import { decodeText } from './text.ts';

interface Group {
  material: string;
  name: string;
  object: number;
  corners: ReturnType<typeof noCorners>;
}

function* statementsOf(bytes: Uint8Array): Generator<[keyword: string, rest: string]> {
  for (const line of decodeText(bytes).text.replaceAll('\\\n', ' ').split('\n')) {
    const text = line.trim();
    const gap = text.search(/\s/);
    if (gap > 0) yield [text.slice(0, gap).toLowerCase(), text.slice(gap).trim()];
  }
}

const wordsOf = (text: string): string[] =>
  (text.includes('#') ? text.slice(0, text.indexOf('#')).trim() : text).split(/\s+/);

/** Options such as `-s 1 1 1` come before a texture's name, which may hold spaces. */
const textureNameOf = (text: string): string =>
  text.replace(/^(-\w+(\s+(-?[\d.]+|on|off)(?=\s))+\s+)+/, '').replace(/^"|"$/g, '');

async function finishOf(
  name: string,
  values: Map<string, string>,
  library: string,
  context: MeshContext,
): Promise<Finish> {
  const numbers = (keyword: string): number[] => wordsOf(values.get(keyword) ?? 'none').map(Number);
  const map = values.get('map_kd');
  const texture = map ? await context.picture(textureNameOf(map), library) : undefined;
  const diffuse = numbers('kd');
  // Many programs write a black or no colour beside a texture, meaning the texture alone.
  const stated = diffuse.some((value) => value > 0) || !map;
  return {
    name,
    color: vec3((k) =>
      stated ? shareOr(diffuse[k] ?? diffuse[0], PLAIN_FINISH.color[k]) : texture ? 1 : PLAIN_FINISH.color[k],
    ),
    // Programs disagree on the sense of `Tr`, and none means a material that cannot be seen.
    opacity: shareOr(numbers('d')[0], shareOr(1 - numbers('tr')[0], 1) || 1),
    metalness: shareOr(numbers('pm')[0], 0),
    roughness: shareOr(numbers('pr')[0], roughnessOfExponent(numbers('ns')[0])),
    ...(texture && { texture }),
  };
}

async function librariesOf(names: string, from: string, context: MeshContext): Promise<FoundFile[]> {
  // One name with spaces, or several names.
  const found: FoundFile[] = [];
  for (const name of names
    .replaceAll('"', '')
    .split(/(?<=\.mtl)\s+/i)
    .filter((each) => /\.mtl$/i.test(each))) {
    const file = await context.find(name, from);
    if (file) found.push(file);
    else context.warn(`The material library ${name} was not found.`);
  }
  return found;
}

async function finishesOf(
  libraries: FoundFile[],
  used: Set<string>,
  context: MeshContext,
): Promise<Map<string, Finish>> {
  const finishes = new Map<string, Finish>();
  for (const { path, bytes } of libraries) {
    const entries = new Map<string, Map<string, string>>();
    let entry = new Map<string, string>();
    for (const [keyword, rest] of statementsOf(bytes)) {
      if (keyword === 'newmtl') entries.set(rest, (entry = new Map()));
      else entry.set(keyword, rest);
    }
    for (const [name, values] of entries)
      if (used.has(name)) finishes.set(name, await finishOf(name, values, path, context));
  }
  return finishes;
}

export const readObj: MeshReader = async ({ path, bytes }, context) => {
  const [vertices, uvs]: number[][][] = [[], []];
  const [groups, libraries] = [new Map<string, Group>(), new Set<string>()];
  const state = { material: '', name: '', object: 0 };
  let [group, triangles]: [Group | undefined, number] = [undefined, 0];
  const itemOf = (items: number[][], number: string | undefined): number[] | undefined =>
    items[Number(number) < 0 ? items.length + Number(number) : Number(number) - 1];

  const addFace = (words: string[], { corners }: Group): void => {
    const face = words.map((word) => {
      const [vertexNumber, uvNumber] = word.split('/');
      const vertex = itemOf(vertices, vertexNumber);
      if (!vertex || words.length < 3) throw new Error('it has a face without valid vertices');
      return { vertex, uv: itemOf(uvs, uvNumber) };
    });
    refuseTooMany((triangles += face.length - 2));
    for (const corner of trianglesOf(face.length, (i) => vec3((k) => face[i].vertex[k]))) {
      const { vertex, uv } = face[corner];
      corners.positions.push(vertex[0], vertex[1], vertex[2]);
      if (uvs.length) corners.uvs.push(uv?.[0] ?? 0, 1 - (uv?.[1] ?? 0));
      if (vertex.length >= 6) corners.colors.push(vertex[3], vertex[4], vertex[5]);
    }
  };

  for (const [keyword, rest] of statementsOf(bytes)) {
    if (keyword === 'v' && /^[^#]*,/.test(rest)) throw new Error('its numbers have commas');
    if (keyword === 'v' || keyword === 'vt') (keyword === 'v' ? vertices : uvs).push(wordsOf(rest).map(Number));
    else if (keyword === 'mtllib') libraries.add(rest);
    else if (keyword === 'f') {
      if (!group) {
        const key = JSON.stringify(state);
        groups.set(key, (group = groups.get(key) ?? { ...state, corners: noCorners() }));
      }
      addFace(wordsOf(rest), group);
    } else if (['usemtl', 'o', 'g'].includes(keyword)) {
      if (keyword === 'usemtl') state.material = rest;
      else if (keyword === 'o') Object.assign(state, { name: rest, object: state.object + 1 });
      else if (!state.object) state.name = rest;
      group = undefined;
    }
  }

  const found: FoundFile[] = [];
  for (const names of libraries) found.push(...(await librariesOf(names, path, context)));
  const finishes = await finishesOf(found, new Set([...groups.values()].map(({ material }) => material)), context);
  const surfaces = [...groups.values()].map(({ material, name, object, corners }) => {
    const full = corners.colors.some((value) => value > 1.001) ? 255 : 1;
    const mesh = meshOfCorners({ ...corners, colors: corners.colors.map((value) => shareOr(value / full, 1)) });
    return { mesh, finish: finishes.get(material), name, object };
  });
  return { surfaces };
};
