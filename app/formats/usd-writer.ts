// A .usda stage whose rigid bodies are siblings, at the zero pose, joined by UsdPhysics joints.
import type { Asset, Collider } from '../asset/schema.ts';
import { hullOf } from '../geometry/hull.ts';
import type { Inertial } from '../geometry/inertia.ts';
import { principalAxes } from '../geometry/principal-axes.ts';
import { boundsOf } from './drawn-mesh.ts';
import { frameOf, weldOf, writtenInertia, type Link } from './links.ts';
import { flipped } from './obj-writer.ts';
import { toLinear } from './srgb.ts';
import { advanceOf, carrierInertial } from './stages.ts';
import { surfacesOf, type Surface } from './export-surfaces.ts';
import { anchorPrim, jointPrims, type UsdPaths } from './usd-joints.ts';
import { showsColors, UsdLooks } from './usd-looks.ts';
import { formatUsda, placement, primNames, wxyz, type Prim, type Properties, type UsdArray } from './usd-text.ts';
import { tidy } from './xml-writer.ts';

const BODY = ['PhysicsRigidBodyAPI', 'PhysicsMassAPI'];
const ARTICULATION = ['PhysicsArticulationRootAPI'];
const [LOOKS, JOINTS] = ['Looks', 'Joints'];
/** To a tenth of a micrometre. */
const DECIMALS = 7;

const triples = (values: ArrayLike<number>, decimals = DECIMALS): UsdArray => ({ values, width: 3, decimals });
const perVertex = (array: UsdArray): UsdArray => ({ ...array, interpolation: 'vertex' });

function meshProperties(positions: Float32Array, indices: ArrayLike<number>): Properties {
  const { min, max } = boundsOf(positions, 3);
  return {
    'float3[] extent': triples([...min, ...max]),
    'uniform token subdivisionScheme': '"none"',
    'int[] faceVertexCounts': { values: new Uint8Array(indices.length / 3).fill(3), width: 1, decimals: 0 },
    'int[] faceVertexIndices': { values: indices, width: 1, decimals: 0 },
    'point3f[] points': triples(positions),
  };
}

function visualPrim(surface: Surface, name: string, twoSided: boolean, looks: UsdLooks): Prim {
  const { positions, normals, uvs, colors, indices } = surface.mesh;
  const color = surface.material.color.map(toLinear);
  const tints = showsColors(surface) && colors?.map((value, i) => toLinear(value) * color[i % 3]);
  const properties = {
    ...meshProperties(positions, indices),
    'normal3f[] normals': perVertex(triples(normals, 4)),
    'texCoord2f[] primvars:st': uvs && perVertex({ values: flipped(uvs), width: 2, decimals: 6 }),
    'color3f[] primvars:displayColor': tints ? perVertex(triples(tints, 4)) : triples(color, 4),
    'uniform bool doubleSided': twoSided ? 1 : undefined,
    'rel material:binding': `<${looks.pathOf(surface)}>`,
  };
  return { type: 'Mesh', name, schemas: ['MaterialBindingAPI'], properties };
}

function shapeOf(shape: Collider['geometry']): { type: string; properties: Properties } {
  const extent = (width: number, height = width): Properties => ({
    'float3[] extent': triples([-width, -width, -height, width, width, height]),
  });
  if (shape.kind === 'box') return { type: 'Cube', properties: { 'double size': 1, ...extent(0.5) } };
  if (shape.kind === 'hull') {
    const { points, indices } = hullOf(shape.points);
    const properties = meshProperties(new Float32Array(points.flat()), indices);
    return { type: 'Mesh', properties: { ...properties, 'uniform token physics:approximation': '"convexHull"' } };
  }
  const { radius } = shape;
  if (shape.kind === 'sphere') return { type: 'Sphere', properties: { 'double radius': radius, ...extent(radius) } };
  const [type, cap] = shape.kind === 'capsule' ? ['Capsule', radius] : ['Cylinder', 0];
  const properties = { 'double radius': radius, 'double height': shape.length, 'uniform token axis': '"Z"' };
  return { type, properties: { ...properties, ...extent(radius, shape.length / 2 + cap) } };
}

function colliderPrim(collider: Collider, i: number): Prim {
  const { geometry } = collider;
  const { type, properties } = shapeOf(geometry);
  return {
    type,
    name: `${geometry.kind}_${i + 1}`,
    schemas: ['PhysicsCollisionAPI', ...(type === 'Mesh' ? ['PhysicsMeshCollisionAPI'] : [])],
    properties: {
      ...properties,
      'uniform token purpose': '"guide"',
      ...placement(collider, geometry.kind === 'box' ? geometry.size : undefined),
    },
  };
}

function massProperties(inertial: Inertial): Properties {
  const { moments, rotation } = principalAxes(writtenInertia(inertial));
  return {
    'float physics:mass': inertial.mass,
    'point3f physics:centerOfMass': tidy(inertial.centre),
    'float3 physics:diagonalInertia': moments,
    'quatf physics:principalAxes': wxyz(rotation),
  };
}

/** As in MJCF, no link collides with those that it is fixed to or hangs from. A joint says so only of its own two. */
function filteredFor(link: Link, links: Link[]): Link[] {
  const weld = weldOf(link);
  const near = [weld, ...(weld.parent && weld.part.joint.type !== 'free' ? [weldOf(weld.parent)] : [])];
  const candidates = links.filter((other, i) =>
    weldOf(other) === weld ? i < links.indexOf(link) : near.includes(weldOf(other)),
  );
  return candidates.filter(
    (other) => link.colliders.length && other.colliders.length && (other !== link.parent || advanceOf(link)),
  );
}

function pathsOf(top: string, links: Link[]): UsdPaths & { anchor: string } {
  const [bodyName, jointName] = [primNames(), primNames()];
  for (const reserved of [LOOKS, JOINTS]) bodyName(reserved, reserved);
  const advances = links.flatMap((link) => advanceOf(link) ?? []);
  const bodies = [...links.map((link) => link.name), ...advances.map((stage) => stage.carrier)];
  const joints = [...links.slice(1).map((link) => link.jointName), ...advances.map((stage) => stage.name)];
  const bodyPrims = new Map(bodies.map((name) => [name, bodyName(name, 'part')]));
  const jointPrims = new Map(joints.map((name) => [name, jointName(name, 'joint')]));
  return {
    body: (name) => `${top}/${bodyPrims.get(name)}`,
    joint: (name) => `${top}/${JOINTS}/${jointPrims.get(name)}`,
    anchor: jointName('root_joint', 'root_joint'),
  };
}

const group = (name: string, children: Prim[]): Prim[] => (children.length ? [{ type: 'Scope', name, children }] : []);

/** The stage at `entry`, and its textures. */
export function writeUsd(asset: Asset, links: Link[], entry: string): Map<string, Uint8Array> {
  const topName = primNames();
  const name = topName(asset.name, 'asset');
  const paths = pathsOf(`/${name}`, links);
  const looks = new UsdLooks(`/${name}/${LOOKS}`);
  const isJointed = (link: Link): boolean =>
    links.some((child) => child.parent === link && child.part.joint.type !== 'free');

  const bodyPrim = (title: string, link: Link, inertial: Inertial): Prim => ({
    type: 'Xform',
    name: paths.body(title).replace(/.*\//, ''),
    title,
    schemas: BODY,
    properties: { ...placement(frameOf(link.part)), ...massProperties(inertial) },
  });
  const bodyPrims = (link: Link): Prim[] => {
    const [body, advance, filtered] = [
      bodyPrim(link.name, link, link.inertial),
      advanceOf(link),
      filteredFor(link, links),
    ];
    const visualName = primNames();
    const twoSided = link.part.visuals.some(({ geometry }) => geometry.kind === 'mesh');
    const visuals = surfacesOf(asset, link).map((surface) =>
      visualPrim(surface, visualName(surface.material.name, 'visual'), twoSided, looks),
    );
    const floats = link.part.joint.type === 'free' && isJointed(link);
    const targets = filtered.map((other) => `<${paths.body(other.name)}>`).join(', ');
    return [
      ...(advance ? [bodyPrim(advance.carrier, link, carrierInertial(link))] : []),
      {
        ...body,
        schemas: [...BODY, ...(floats ? ARTICULATION : []), ...(targets ? ['PhysicsFilteredPairsAPI'] : [])],
        properties: { ...body.properties, 'rel physics:filteredPairs': targets ? `[${targets}]` : undefined },
        children: [...group('visuals', visuals), ...group('colliders', link.colliders.map(colliderPrim))],
      },
    ];
  };

  const bodies = links.flatMap(bodyPrims);
  const anchor = {
    ...anchorPrim(paths.anchor, paths.body(links[0].name)),
    schemas: isJointed(links[0]) ? ARTICULATION : [],
  };
  const joints = [anchor, ...links.flatMap((link) => jointPrims(link, paths))];
  const children = [...bodies, ...group(JOINTS, joints), ...group(LOOKS, looks.prims)];
  const stage = formatUsda([
    { type: 'Xform', name, title: asset.name, kind: 'component', children },
    // Outside the default prim, so that a scene which refers to the asset keeps its own.
    { type: 'PhysicsScene', name: topName('PhysicsScene', 'PhysicsScene') },
  ]);
  return new Map([...looks.files, [entry, stage]]);
}
