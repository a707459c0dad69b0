// The files that give an export its look. MJCF and URDF share them.
import { strToU8 } from 'fflate';
import type { Asset, Material, Visual } from '../asset/schema.ts';
import { pointsOf } from '../geometry/creased-mesh.ts';
import { thinDirections, THINNEST } from '../geometry/hull.ts';
import { merged, type DrawnMesh } from './drawn-mesh.ts';
import type { Link } from './links.ts';
import { asciiFileName, MESH_FOLDER, uniqueFileNames, uniqueNames } from './names.ts';
import { writeMtlEntry, writeObj } from './obj-writer.ts';
import { bakeColors, grainPng, texturePng } from './export-images.ts';
import { surfacesOf, type Surface } from './export-surfaces.ts';
import { picked } from './weld.ts';
import { xmlText } from './xml-writer.ts';

/** A material with at most one picture. */
export interface Finish {
  /** One that XML can hold. */
  name: string;
  /** Its name in the material library. */
  entry: string;
  material: Material;
  picture?: { name: string; path: string };
}

export interface Appearance {
  files: Map<string, Uint8Array>;
  finishes: Finish[];
  pictures: NonNullable<Finish['picture']>[];
  /** One for each link and finish, in the link's frame. */
  meshes: { link: Link; name: string; path: string; finish: Finish }[];
}

const LIBRARY = 'materials.mtl';

function isFlat(positions: Float32Array): boolean {
  const count = positions.length / 3;
  // A few vertices settle it for nearly every mesh.
  const sample = picked(
    positions,
    3,
    Array.from({ length: 64 }, (_, i) => Math.floor((i * count) / 64)),
  );
  return [sample, positions].every((points) => thinDirections(pointsOf(points)).length);
}

/** MuJoCo refuses a flat mesh in a URDF, so a sheet gets a back a hair behind it. */
function withBack(mesh: DrawnMesh, { geometry }: Visual): DrawnMesh {
  if (geometry.kind !== 'mesh' || !isFlat(mesh.positions)) return mesh;
  const facing = 3 * mesh.indices[0];
  const positions = mesh.positions.map((value, i) => value - THINNEST * mesh.normals[facing + (i % 3)]);
  const normals = mesh.normals.map((value) => -value);
  return merged([mesh, { ...mesh, positions, normals, indices: mesh.indices.toReversed() }]);
}

export function appearanceOf(asset: Asset, links: Link[]): Appearance {
  const appearance: Appearance = { files: new Map(), finishes: [], pictures: [], meshes: [] };
  const { files, finishes, pictures, meshes } = appearance;
  const finishName = uniqueNames();
  const [entryName, meshName, pictureName] = [uniqueFileNames(), uniqueFileNames(), uniqueFileNames()];

  const drawn = new Map<unknown, Finish['picture']>();
  const pictureOf = (key: unknown, wanted: string, png: () => Uint8Array): Finish['picture'] => {
    if (!drawn.has(key)) {
      const name = pictureName(asciiFileName(wanted, 'texture'));
      const picture = { name, path: `${MESH_FOLDER}/${name}.png` };
      files.set(picture.path, png());
      pictures.push(picture);
      drawn.set(key, picture);
    }
    return drawn.get(key);
  };
  const mapOf = ({ map, material: { name, texture, grain } }: Surface): Finish['picture'] => {
    if (map === 'texture' && texture) return pictureOf(texture.bytes, name, () => texturePng(name, texture));
    return map && grain && pictureOf(grain, grain, () => grainPng(grain));
  };
  const finishOf = (material: Material, picture: Finish['picture']): Finish => {
    const known = finishes.find((finish) => finish.material === material && finish.picture === picture);
    if (known) return known;
    const [name, entry] = [finishName(xmlText(material.name)), entryName(asciiFileName(material.name, 'material'))];
    return finishes[finishes.push({ name, entry, material, picture }) - 1];
  };

  for (const link of links) {
    const stem = asciiFileName(link.name, 'part');
    for (const surface of surfacesOf(asset, link, link.part.visuals, withBack)) {
      const { material, map, mesh } = surface;
      const baked = mesh.colors && map !== 'texture' ? bakeColors(mesh.colors, mesh.indices) : undefined;
      const finish = finishOf(material, baked ? pictureOf(baked, `${stem}_colors`, () => baked.png) : mapOf(surface));
      const name = meshName(`${stem}_${finish.entry}`);
      const path = `${MESH_FOLDER}/${name}.obj`;
      files.set(path, writeObj({ ...mesh, uvs: baked?.uvs ?? mesh.uvs }, LIBRARY, finish.entry, baked?.uvIndices));
      meshes.push({ link, name, path, finish });
    }
  }
  const library = finishes.map(({ entry, material, picture }) =>
    writeMtlEntry(entry, material, picture && `${picture.name}.png`),
  );
  if (library.length) files.set(`${MESH_FOLDER}/${LIBRARY}`, strToU8(library.join('\n')));
  return appearance;
}
