// Opens a .gltf or .glb with the files that it names, and refuses one that is damaged or would exhaust memory.
import { PlatformIO, type Document, type GLTF, type JSONDocument } from '@gltf-transform/core';
import { ALL_EXTENSIONS } from '@gltf-transform/extensions';
import { strToU8 } from 'fflate';
import { messageOf, UserError } from '../errors.ts';
import { Files, type ReadFile } from './files.ts';
import { GLB_MAGIC } from './glb-builder.ts';
import type { Warn } from './reading.ts';
import { decodeText } from './text.ts';

/** Of unpacked vertex data. */
const MOST_BYTES = 2 ** 30;
const DEEPEST = 2000;
const COMPONENT_BYTES: Record<number, number> = { 5120: 1, 5121: 1, 5122: 2, 5123: 2, 5125: 4, 5126: 4 };
const COMPONENTS: Record<string, number> = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT2: 4, MAT3: 9, MAT4: 16 };

/** The bytes as glTF-Transform needs them: a whole GLB on a word boundary, or JSON in UTF-8. */
function normalised(bytes: Uint8Array): Uint8Array<ArrayBuffer> {
  if (!bytes.length) throw new Error('it is empty');
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (bytes.length >= 4 && header.getUint32(0, true) === GLB_MAGIC) {
    if (bytes.length < 20 || header.getUint32(8, true) > bytes.length) throw new Error('it is cut short');
    if (header.getUint32(4, true) !== 2) throw new Error(`it is glTF ${header.getUint32(4, true)}, and only 2 is read`);
    return new Uint8Array(bytes.subarray(0, header.getUint32(8, true)));
  }
  const { text } = decodeText(bytes);
  if (!/^\s*\{/.test(text)) throw new Error('it is not a glTF file');
  return new Uint8Array(strToU8(text));
}

class FileIO extends PlatformIO {
  private readonly bytes: Uint8Array;
  private readonly path: string;
  private readonly files: Files;

  constructor(bytes: Uint8Array, path: string, read: ReadFile) {
    super();
    this.bytes = bytes;
    this.path = path;
    this.files = new Files(read);
  }

  protected readURI(uri: string, type: 'view'): Promise<Uint8Array<ArrayBuffer>>;
  protected readURI(uri: string, type: 'text'): Promise<string>;
  /** The empty address is the file itself. */
  protected async readURI(uri: string): Promise<Uint8Array | string> {
    if (!uri) return normalised(this.bytes);
    const found = await this.files.find(uri, this.path);
    if (!found) throw new Error(`${uri} was not found`);
    return new Uint8Array(found.bytes);
  }

  protected resolve = (_base: string, uri: string): string => uri;
  protected dirname = (): string => '';
}

function checkTree({ nodes = [] }: GLTF.IGLTF): void {
  const parents = new Map<number, number>();
  nodes.forEach(({ children = [] }, parent) => {
    for (const child of children) {
      if (!nodes[child] || parents.has(child)) throw new Error(`its node ${child} is missing or has two parents`);
      parents.set(child, parent);
    }
  });
  let level = [...nodes.keys()].filter((node) => !parents.has(node));
  let reached = 0;
  for (let depth = 0; level.length; depth++) {
    if (depth > DEEPEST) throw new Error(`its nodes are nested more than ${DEEPEST} deep`);
    reached += level.length;
    level = level.flatMap((node) => nodes[node].children ?? []);
  }
  if (reached < nodes.length) throw new Error('its nodes form a loop');
}

function checkSizes({ json, resources }: JSONDocument): void {
  const { accessors = [], bufferViews = [], buffers = [] } = json;
  for (const { uri, byteLength } of buffers) {
    const bytes = uri === undefined ? undefined : resources[uri];
    if (bytes && bytes.length < byteLength)
      throw new Error(`${uri?.startsWith('__') ? 'a buffer in it' : uri} is cut short`);
  }
  let total = 0;
  accessors.forEach(({ bufferView, byteOffset = 0, count, type, componentType }, i) => {
    const size = COMPONENT_BYTES[componentType] * COMPONENTS[type];
    total += Math.abs(count * size) || 0;
    if (bufferView === undefined) return;
    const view = bufferViews.at(bufferView);
    if (!view || byteOffset + (count - 1) * (view.byteStride ?? size) + size > view.byteLength)
      throw new Error(`its accessor ${i} runs past its data`);
  });
  const unpacked = buffers.reduce((sum, buffer) => sum + buffer.byteLength, 0);
  if (Math.max(total, unpacked) > MOST_BYTES)
    throw new Error(`its meshes would take more than ${MOST_BYTES / 2 ** 20} MB`);
}

let draco: Promise<unknown> | undefined;

async function decodersFor({ extensionsUsed = [] }: GLTF.IGLTF): Promise<Record<string, unknown>> {
  const decoders: Record<string, unknown> = {};
  if (extensionsUsed.includes('KHR_draco_mesh_compression')) {
    draco ??= import('draco3dgltf').then(({ default: module }) => module.createDecoderModule());
    decoders['draco3d.decoder'] = await draco;
  }
  if (extensionsUsed.some((name) => name.endsWith('_meshopt_compression'))) {
    const { MeshoptDecoder } = await import('meshoptimizer');
    await MeshoptDecoder.ready;
    decoders['meshopt.decoder'] = MeshoptDecoder;
  }
  return decoders;
}

/** Runs `work`, and turns whatever it throws into an error that names the file. */
export async function reading<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof UserError) throw error;
    // glTF-Transform trips over a reference that leads nowhere rather than reporting it.
    const cause = error instanceof TypeError ? 'something that it refers to is missing' : messageOf(error);
    throw new UserError(`${path} cannot be read: ${cause.replace(/\.$/, '')}.`, { cause: error });
  }
}

/** The file's JSON, and a function that decodes the rest. */
export async function openGltf(
  bytes: Uint8Array,
  path: string,
  read: ReadFile,
  warn: Warn,
): Promise<{ json: GLTF.IGLTF; decode: () => Promise<Document> }> {
  // The library's own warnings are for programmers; the missing images and unknown extensions are told below.
  const quiet = (): void => undefined;
  const io = new FileIO(bytes, path, read)
    .setLogger({ debug: quiet, info: quiet, warn: quiet, error: quiet })
    .setStrictResources(false)
    .registerExtensions(ALL_EXTENSIONS);
  const file = await io.readAsJSON('');
  const { json } = file;
  const decode = async (): Promise<Document> => {
    checkTree(json);
    checkSizes(file);
    for (const { uri } of json.images ?? []) {
      if (uri !== undefined && !file.resources[uri]) warn(`The texture ${uri} was not found.`);
    }
    for (const name of json.extensionsUsed ?? []) {
      if (!ALL_EXTENSIONS.some((known) => known.EXTENSION_NAME === name))
        warn(`The glTF extension ${name} was left out.`);
    }
    return io.registerDependencies(await decodersFor(json)).readJSON(file);
  };
  return { json, decode };
}
