// PLY. Three's loader drops faces of more than four corners, darkens 8-bit colours and takes a cut file for whole.
import { vec3 } from '../geometry/vector.ts';
import {
  meshOfCorners,
  noCorners,
  PLAIN_FINISH,
  refuseTooMany,
  shareOr,
  trianglesOf,
  type MeshReader,
} from './surface.ts';
import { decodeText } from './text.ts';

type Getter =
  'getInt8' | 'getUint8' | 'getInt16' | 'getUint16' | 'getInt32' | 'getUint32' | 'getFloat32' | 'getFloat64';

const TYPES: [names: RegExp, getter: Getter, bytes: number][] = [
  [/^(char|int8)$/, 'getInt8', 1],
  [/^(uchar|uint8)$/, 'getUint8', 1],
  [/^(short|int16)$/, 'getInt16', 2],
  [/^(ushort|uint16)$/, 'getUint16', 2],
  [/^(int|int32)$/, 'getInt32', 4],
  [/^(uint|uint32)$/, 'getUint32', 4],
  [/^(float|float32)$/, 'getFloat32', 4],
  [/^(double|float64)$/, 'getFloat64', 8],
];
type NumberType = (typeof TYPES)[number];

interface Property {
  name: string;
  type: NumberType;
  /** The type of a list's length. */
  counter?: NumberType;
  values: number[];
  /** Where each item's list starts among the values, and where the last ends. */
  starts: number[];
}

interface Element {
  name: string;
  count: number;
  properties: Property[];
}

const LONGEST_HEADER = 65536;
const CUT_SHORT = 'it is cut short';

function typeOf(name: string): NumberType {
  const type = TYPES.find(([names]) => names.test(name));
  if (!type) throw new Error(`its header has the unknown type "${name}"`);
  return type;
}

function elementsOf(header: string): Element[] {
  const elements: Element[] = [];
  for (const line of header.split('\n')) {
    const [keyword, ...words] = line.trim().split(/\s+/);
    if (keyword === 'element') elements.push({ name: words[0], count: Number(words[1]), properties: [] });
    if (keyword !== 'property' || words.length < 2) continue;
    const [type, name] = words.slice(-2);
    const counter = words[0] === 'list' ? typeOf(words[1]) : undefined;
    elements.at(-1)?.properties.push({ name, type: typeOf(type), counter, values: [], starts: [0] });
  }
  return elements.filter(({ properties }) => properties.length);
}

function textNumbers(body: string): () => number {
  const word = /\S+/g;
  return () => {
    const value = word.exec(body)?.[0];
    if (value === undefined) throw new Error(CUT_SHORT);
    if (value.includes(',')) throw new Error('its numbers have commas');
    return Number(value);
  };
}

function binaryNumbers(bytes: Uint8Array, littleEndian: boolean): (type: NumberType) => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let at = 0;
  return ([, getter, size]) => {
    if ((at += size) > bytes.length) throw new Error(CUT_SHORT);
    return view[getter](at - size, littleEndian);
  };
}

function parse(bytes: Uint8Array): { header: string; elements: Element[] } {
  const start = Array.from(bytes.subarray(0, LONGEST_HEADER), (byte) => String.fromCharCode(byte)).join('');
  const order = /^format\s+binary_(little|big)_endian/m.exec(start)?.[1];
  const text = order ? start : decodeText(bytes).text;
  const end = /^end_header *(\r\n|\n|\r)/m.exec(text);
  if (!/^\s*ply/.test(text) || !end) throw new Error('it is cut short or not PLY');
  const body = end.index + end[0].length;
  const header = order ? decodeText(bytes.subarray(0, body)).text : text.slice(0, body);
  const next = order ? binaryNumbers(bytes.subarray(body), order === 'little') : textNumbers(text.slice(body));
  const elements = elementsOf(header);
  for (const { name, count, properties } of elements) {
    if (name === 'face') refuseTooMany(count);
    for (let item = 0; item < count; item++) {
      for (const { type, counter, values, starts } of properties) {
        for (let left = counter ? next(counter) : 1; left > 0; left--) values.push(next(type));
        if (counter) starts.push(values.length);
      }
    }
  }
  return { header, elements };
}

export const readPly: MeshReader = async ({ path, bytes }, context) => {
  const { header, elements } = parse(bytes);
  const propertyOf = (element: string, names: string): Property | undefined =>
    elements.find(({ name }) => name === element)?.properties.find(({ name }) => names.split(' ').includes(name));
  const columns = (element: string, ...names: string[]): Property[] => {
    const found = names.flatMap((each) => propertyOf(element, each) ?? []);
    return found.length === names.length ? found : [];
  };
  const [place, uv] = [columns('vertex', 'x', 'y', 'z'), columns('vertex', 's u texture_u', 't v texture_v')];
  const [vertexColor, faceColor] = ['vertex', 'face'].map((element) =>
    columns(element, 'red r diffuse_red', 'green g diffuse_green', 'blue b diffuse_blue'),
  );
  const [faces, faceUvs] = [propertyOf('face', 'vertex_indices vertex_index'), propertyOf('face', 'texcoord')];
  if (!faces?.values.length || !place.length) throw new Error('it has points but no faces');
  const shareOf = ({ values, type: [, getter] }: Property, item: number): number =>
    shareOr(values[item] / (getter.includes('Float') ? 1 : getter === 'getUint16' ? 65535 : 255), 1);

  const corners = noCorners();
  faces.starts.slice(1).forEach((end, face) => {
    const vertices = faces.values.slice(faces.starts[face], end);
    for (const corner of trianglesOf(vertices.length, (i) => vec3((k) => place[k].values[vertices[i]]))) {
      const vertex = vertices[corner];
      for (const { values } of place) corners.positions.push(values[vertex]);
      for (const channel of vertexColor.length ? vertexColor : faceColor)
        corners.colors.push(shareOf(channel, vertexColor.length ? vertex : face));
      const at = (faceUvs?.starts[face] ?? 0) + 2 * corner;
      if (faceUvs) corners.uvs.push(faceUvs.values[at], 1 - faceUvs.values[at + 1]);
      else if (uv.length) corners.uvs.push(uv[0].values[vertex], 1 - uv[1].values[vertex]);
    }
  });
  const picture = /^comment TextureFile (.+)$/im.exec(header)?.[1];
  const texture = picture ? await context.picture(picture, path) : undefined;
  const finish = texture && { ...PLAIN_FINISH, color: vec3(() => 1), texture };
  return { surfaces: [{ mesh: meshOfCorners(corners), finish, name: '', object: 0 }] };
};
