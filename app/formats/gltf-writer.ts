import type { GLTF } from '@gltf-transform/core';
import type { Asset } from '../asset/schema.ts';
import { compose, type Pose } from '../geometry/vector.ts';
import { GlbBuilder, indexIn } from './glb-builder.ts';
import { animationsOf, unitRotation } from './gltf-animation.ts';
import { extrasOf, signatureOf, TO_Y_UP, type Records } from './gltf-extras.ts';
import { GltfMaterials } from './gltf-materials.ts';
import { placeOf, startOf, type Link } from './links.ts';
import { uniqueNames } from './names.ts';
import { toLinear } from './srgb.ts';
import { surfaceOf, surfacesOf, type Surface } from './export-surfaces.ts';
import { tidy } from './xml-writer.ts';

const placement = ({ position, rotation }: Pose): GLTF.INode => ({
  translation: tidy(position),
  rotation: unitRotation(rotation),
});

/** For a game's scripts, in the frame of the link's node. */
function physicsOf({ part, jointName, axis, limits, coupling, friction, damping, inertial, colliders }: Link): object {
  const { type, pitch, spring, actuator, effort, velocity, armature } = part.joint;
  const mimic = coupling && {
    joint: coupling.source?.jointName,
    multiplier: coupling.multiplier,
    offset: coupling.offset,
  };
  const motion = {
    axis: tidy(axis),
    limits,
    pitch,
    friction,
    damping,
    spring,
    actuator,
    effort,
    velocity,
    armature,
    mimic,
  };
  return {
    id: part.id,
    label: part.label,
    joint: part.parent === null ? undefined : { name: jointName, type, ...(type !== 'fixed' && motion) },
    ...inertial,
    colliders: colliders.map(({ position, rotation, geometry }) => ({
      ...geometry,
      position: tidy(position),
      rotation: tidy(rotation),
    })),
  };
}

function recordOf(link: Link, index: number, surfaces: Surface[]): Records['part'] {
  const visuals = link.part.visuals.map(({ geometry, ...visual }) => ({
    ...visual,
    geometry: geometry.kind === 'mesh' ? { kind: geometry.kind, vertices: geometry.positions.length / 3 } : geometry,
  }));
  const signature = surfaces.reduce(
    (sum, { mesh, material, map }) => (sum + signatureOf(mesh, material.name, map === 'texture')) | 0,
    0,
  );
  return { index, start: startOf(link), signature, part: { ...link.part, visuals } };
}

export function writeGlb(asset: Asset, links: Link[]): Uint8Array {
  const builder = new GlbBuilder();
  const materials = new GltfMaterials(asset, builder);
  const meshes: GLTF.IMesh[] = [];
  const primitiveOf = ({
    mesh: { positions, normals, uvs, colors, indices },
    material,
    map,
  }: Surface): GLTF.IMeshPrimitive => ({
    attributes: {
      POSITION: builder.floats(positions, 'VEC3', { use: 'vertices', bounded: true }),
      NORMAL: builder.floats(normals, 'VEC3', { use: 'vertices' }),
      ...(uvs && { TEXCOORD_0: builder.floats(uvs, 'VEC2', { use: 'vertices' }) }),
      ...(colors && { COLOR_0: builder.floats(colors.map(toLinear), 'VEC3', { use: 'vertices' }) }),
    },
    indices: builder.indices(indices, positions.length / 3),
    material: materials.indexOf(material, map),
  });
  const meshOf = (name: string, surfaces: Surface[]): number | undefined =>
    surfaces.length ? indexIn(meshes, { name, primitives: surfaces.map(primitiveOf) }) : undefined;

  const unique = uniqueNames();
  const nodes = links.map((link): GLTF.INode => ({ name: unique(link.name), ...placement(placeOf(link)) }));
  const adopt = (parent: GLTF.INode, child: number): void => void (parent.children ??= []).push(child);
  links.forEach((link, index) => {
    const { visuals } = link.part;
    const node = nodes[index];
    if (link.parent) adopt(nodes[links.indexOf(link.parent)], index);
    const surfaces = surfacesOf(
      asset,
      link,
      visuals.filter(({ geometry }) => geometry.kind !== 'mesh'),
    );
    node.mesh = meshOf(link.name, surfaces);
    visuals.forEach((visual, i) => {
      const surface = visual.geometry.kind === 'mesh' && surfaceOf(asset, visual);
      if (!surface) return;
      const name = unique(`${link.name}_mesh${i + 1}`);
      const extras = extrasOf('visual', { visual: i });
      adopt(
        node,
        indexIn(nodes, { name, ...placement(compose(link.box, visual)), mesh: meshOf(name, [surface]), extras }),
      );
      surfaces.push(surface);
    });
    node.extras = { ...physicsOf(link), ...extrasOf('part', recordOf(link, index, surfaces)) };
  });
  const { name, category, origin } = asset;
  const extras = extrasOf('asset', { name, category, origin });
  const top = indexIn(nodes, { name: unique(name), rotation: TO_Y_UP, children: [0], extras });
  return builder.build({
    asset: { version: '2.0', generator: 'Arthron' },
    scene: 0,
    scenes: [{ name, nodes: [top] }],
    nodes,
    meshes,
    ...materials.finish(),
    animations: animationsOf(links, builder),
  });
}
