// Finds and reads the mesh files that a model names, each once.
import { messageOf } from '../errors.ts';
import { readMtl, readObj, readStl, type Finish } from './mesh-reader.ts';

/** Resolves to undefined where there is no such file. */
export type ReadFile = (path: string) => Promise<Uint8Array | undefined>;

export interface Surface {
  corners: number[];
  /** From the mesh's own material library. */
  material?: { name: string; finish: Finish };
}

/** How many folders above a model its ROS package may lie. */
const PACKAGE_DEPTH = 4;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

function normalised(path: string): string {
  const kept: string[] = [];
  for (const step of path.split('/')) {
    const last = kept.at(-1);
    if (step === '..' && last && last !== '..' && !last.endsWith(':')) kept.pop();
    else if (step !== '.' && !(step === '..' && last === '')) kept.push(step);
  }
  return kept.join('/');
}

function unescaped(uri: string): string {
  try {
    return decodeURIComponent(uri);
  } catch {
    return uri;
  }
}

/** The places where a reference may lead, the likeliest first. Never another machine. */
function candidatesFor(reference: string, from: string): string[] {
  const [, scheme = '', rest] = /^(?:([a-z]{2,}):\/\/)?(.*)$/is.exec(reference.trim().replaceAll('\\', '/')) ?? [];
  const folder = folderOf(from);
  const placesOf = (path: string): string[] => {
    if (scheme === 'package' || scheme === 'model') {
      const above = Array.from({ length: PACKAGE_DEPTH + 1 }, (_, depth) => folder + '../'.repeat(depth));
      return above.flatMap((place) => [place + path, place + path.slice(path.indexOf('/') + 1)]);
    }
    if ((scheme && scheme !== 'file') || path.startsWith('//')) return [];
    return /^(\/|[a-z]:)/i.test(path) ? [path.replace(/^\/(?=[a-z]:)/i, '')] : [folder + path];
  };
  return [...new Set([rest, unescaped(rest).replaceAll('\\', '/')].flatMap(placesOf).map(normalised))];
}

export class MeshLibrary {
  private readonly meshes = new Map<string, Surface[]>();
  private readonly modelPath: string;
  private readonly read: ReadFile;
  private readonly warn: (message: string) => void;

  constructor(modelPath: string, read: ReadFile, warn: (message: string) => void) {
    this.modelPath = modelPath;
    this.read = read;
    this.warn = warn;
  }

  /** Empty, with a warning, if the file is missing or cannot be read. */
  async surfacesOf(reference: string): Promise<Surface[]> {
    let surfaces = this.meshes.get(reference);
    if (!surfaces) {
      surfaces = await this.load(reference).catch((error: unknown) => {
        this.warn(`The mesh ${reference} was left out: ${messageOf(error).replace(/\.$/, '')}.`);
        return [];
      });
      this.meshes.set(reference, surfaces);
    }
    return surfaces;
  }

  private async find(reference: string, from: string): Promise<{ path: string; bytes: Uint8Array } | undefined> {
    for (const path of candidatesFor(reference, from)) {
      const bytes = await this.read(path);
      if (bytes) return { path, bytes };
    }
    return undefined;
  }

  private async load(reference: string): Promise<Surface[]> {
    const format = /\.(obj|stl)\s*$/i.exec(reference)?.[1].toLowerCase();
    if (!format) throw new Error('only OBJ and STL are read');
    const file = await this.find(reference, this.modelPath);
    if (!file) throw new Error('the file was not found');
    const { surfaces, libraries } = (format === 'obj' ? readObj : readStl)(file.bytes);
    const finishes: ReturnType<typeof readMtl> = new Map();
    for (const library of libraries.filter((name) => /\.mtl$/i.test(name))) {
      const found = await this.find(library, file.path);
      if (!found) this.warn(`The material library ${library} was not found.`);
      for (const [name, finish] of found ? readMtl(found.bytes) : []) finishes.set(name, finish);
    }
    const filled = [...surfaces].filter(([, corners]) => corners.length);
    if (!filled.length) throw new Error('it has no faces');
    return filled.map(([name, corners]) => {
      const entry = finishes.get(name);
      if (!entry) return { corners };
      const { texture, ...finish } = entry;
      if (texture) this.warn(`The texture ${texture} was left out.`);
      return { corners, material: { name, finish } };
    });
  }
}
