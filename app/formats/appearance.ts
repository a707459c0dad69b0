// The files that give an export its look. MJCF and URDF share them.
import { strToU8 } from 'fflate';
import type { Asset, Material, Visual } from '../asset/schema.ts';
import { pointsOf } from '../geometry/creased-mesh.ts';
import { grainTexture, type Grain } from '../geometry/grain.ts';
import { thinDirections, THINNEST } from '../geometry/hull.ts';
import { meshOf, type Mesh } from '../geometry/solid-mesh.ts';
import { compose, rotate, transform, vec3, type Pose } from '../geometry/vector.ts';
import type { Link } from './links.ts';
import { asciiFileName, uniqueFileNames, uniqueNames } from './names.ts';
import { writeMtlEntry, writeObj } from './obj-writer.ts';
import { writePng } from './png.ts';
import { xmlText } from './xml-writer.ts';

export interface Appearance {
  files: Map<string, Uint8Array>;
  /** Those in use, under names that XML can hold. */
  materials: Material[];
  textures: { grain: Grain; path: string }[];
  /** One for each link and material, in the link's frame. */
  meshes: { link: Link; name: string; path: string; material: Material }[];
}

export const MESH_FOLDER = 'meshes';
const LIBRARY = 'materials.mtl';

const pngs = new Map<Grain, Uint8Array>();

function pngOf(grain: Grain): Uint8Array {
  const png = pngs.get(grain) ?? writePng(grainTexture(grain));
  pngs.set(grain, png);
  return png.slice();
}

interface PlacedMesh {
  pose: Pose;
  mesh: Mesh;
}

/** MuJoCo refuses a flat mesh in a URDF, so a sheet gets a back a hair behind it. */
function withBack({ pose, mesh }: PlacedMesh): PlacedMesh[] {
  if (!mesh.indices.length || !thinDirections(pointsOf(mesh.positions)).length) return [{ pose, mesh }];
  const behind = transform(
    pose,
    vec3((k) => -THINNEST * mesh.normals[k]),
  );
  const back = { ...mesh, normals: mesh.normals.map((value) => -value), indices: mesh.indices.toReversed() };
  return [
    { pose, mesh },
    { pose: { ...pose, position: behind }, mesh: back },
  ];
}

function mergedMesh(box: Pose, visuals: Visual[]): Mesh {
  const pieces = visuals.flatMap((visual) => {
    const piece = { pose: compose(box, visual), mesh: meshOf(visual.geometry) };
    return visual.geometry.kind === 'mesh' ? withBack(piece) : [piece];
  });
  let count = 0;
  const indices = pieces.flatMap(({ mesh }) => {
    const first = count;
    count += mesh.positions.length / 3;
    return Array.from(mesh.indices, (index) => first + index);
  });
  const positions = pieces.flatMap(({ pose, mesh }) => pointsOf(mesh.positions).flatMap((p) => transform(pose, p)));
  const normals = pieces.flatMap(({ pose, mesh }) => pointsOf(mesh.normals).flatMap((n) => rotate(pose.rotation, n)));
  return {
    positions: new Float32Array(positions),
    normals: new Float32Array(normals),
    uvs: new Float32Array(pieces.flatMap(({ mesh }) => [...mesh.uvs])),
    indices: new Uint32Array(indices),
  };
}

export function appearanceOf(asset: Asset, links: Link[]): Appearance {
  const { files, materials, textures, meshes }: Appearance = {
    files: new Map(),
    materials: [],
    textures: [],
    meshes: [],
  };
  const [materialName, libraryName, meshName] = [uniqueNames(), uniqueFileNames(), uniqueFileNames()];
  const library: string[] = [];
  for (const source of asset.materials) {
    const material = { ...source, name: materialName(xmlText(source.name)) };
    const entry = libraryName(asciiFileName(source.name, 'material'));
    for (const link of links) {
      const mesh = mergedMesh(
        link.box,
        link.part.visuals.filter((visual) => visual.material === source.name),
      );
      if (!mesh.indices.length) continue;
      const name = meshName(`${asciiFileName(link.name, 'part')}_${entry}`);
      const path = `${MESH_FOLDER}/${name}.obj`;
      files.set(path, strToU8(writeObj(mesh, LIBRARY, entry)));
      meshes.push({ link, name, path, material });
    }
    if (meshes.at(-1)?.material !== material) continue;
    const { grain } = material;
    materials.push(material);
    library.push(writeMtlEntry(entry, material, grain && `${grain}.png`));
    if (!grain || textures.some((texture) => texture.grain === grain)) continue;
    const path = `${MESH_FOLDER}/${grain}.png`;
    textures.push({ grain, path });
    files.set(path, pngOf(grain));
  }
  if (library.length) files.set(`${MESH_FOLDER}/${LIBRARY}`, strToU8(library.join('\n')));
  return { files, materials, textures, meshes };
}

/** A dot appears in no visual mesh's name, so these never clash with one. */
export function hullNames(links: Link[]): (link: Link, collider: number) => string {
  const unique = uniqueFileNames();
  const stems = new Map(links.map((link) => [link, unique(asciiFileName(link.name, 'part'))]));
  return (link, collider) => `${stems.get(link)}.hull${collider + 1}`;
}
