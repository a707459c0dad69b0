// Rebuilds an asset from a glTF scene with Arthron's records. What the scene shows outranks what the records say, so
// that a part which was moved, copied, deleted or remodelled in another program comes back that way.
import type { Material as GltfMaterial, Node, Primitive } from '@gltf-transform/core';
import { Matrix4, Quaternion, Vector3 } from 'three';
import { jointMotion } from '../asset/kinematics.ts';
import type { Asset, Part, Visual } from '../asset/schema.ts';
import { validAsset } from '../asset/validate.ts';
import { boundsOfPoints, centreOf, sizeOf, unionOf } from '../geometry/bounds.ts';
import { pointsOf } from '../geometry/creased-mesh.ts';
import {
  compose,
  invert,
  noRotation,
  rotate,
  scale,
  subtract,
  transform,
  vec3,
  type Pose,
} from '../geometry/vector.ts';
import { matrixOf, type MeshGeometry } from './drawn-mesh.ts';
import { stemOf } from './files.ts';
import { signatureOf, TO_Y_UP, type Records } from './gltf-extras.ts';
import { geometryOf, instancesOf, placedCopies, worldMatrixOf } from './gltf-geometry.ts';
import { recordOf, RestoredMaterials } from './gltf-records.ts';
import { frameOf } from './links.ts';
import { listed, uniqueNames } from './names.ts';
import type { Warn } from './reading.ts';
import { firstEquals } from './weld.ts';

/** One primitive of a part's node or of a node below it. */
interface Drawing {
  node: Node;
  primitive: Primitive;
  geometry: MeshGeometry;
  material: { name: string; textured: boolean };
  /** The index of the mesh visual that it was written for. */
  visual?: number;
}

interface PartNode {
  node: Node;
  record: Records['part'];
  parent?: PartNode;
  /** The node's frame in the file, without its scale. */
  place: Pose;
  drawings: Drawing[];
}

/** Other programs keep transforms in 32 bits. */
const ROUNDING = 2e-5;
const THINNEST_BOX = 0.0001;
const Y_UP: Pose = { position: [0, 0, 0], rotation: TO_Y_UP };

const near = (a: Matrix4, b: Matrix4): boolean =>
  a.elements.every((value, i) => Math.abs(value - b.elements[i]) < ROUNDING);

function rigidPlaceOf(node: Node): Pose {
  const [position, rotation] = [new Vector3(), new Quaternion()];
  worldMatrixOf(node).decompose(position, rotation, new Vector3());
  return { position: position.toArray(), rotation: rotation.normalize().toArray() };
}

/** The root first, and every part after its parent. What lies under no part is the root's. */
function partNodesOf(nodes: Node[], materials: RestoredMaterials, path: string, warn: Warn): PartNode[] {
  const owners = new Map<Node | null, PartNode | undefined>();
  const found: PartNode[] = [];
  for (const node of nodes) {
    const [record, parent] = [recordOf(node, 'part', path), owners.get(node.getParentNode())];
    if (record) found.push({ node, record, parent, place: rigidPlaceOf(node), drawings: [] });
    owners.set(node, record ? found.at(-1) : parent);
  }
  const sorted = found.toSorted((a, b) => a.record.index - b.record.index);
  const root = sorted.find(({ parent }) => !parent);
  if (!root) return [];
  for (const each of found) if (each !== root) each.parent ??= root;
  for (const node of nodes) {
    const visual = recordOf(node, 'visual', path)?.visual;
    for (const primitive of node.getMesh()?.listPrimitives() ?? []) {
      const geometry = geometryOf(primitive, warn);
      if (!geometry) continue;
      const material = materials.of(primitive.getMaterial());
      (owners.get(node) ?? root).drawings.push({ node, primitive, geometry, material, visual });
    }
  }
  const lineOf = (each: PartNode): PartNode[] => (each.parent ? [...lineOf(each.parent), each] : [each]);
  return [...new Set(sorted.flatMap(lineOf))];
}

/** Drops the copies of vertices that were made for their normals, if they still follow the `count` originals. */
function withoutCopies(geometry: MeshGeometry, count: number): MeshGeometry {
  const { positions, uvs, colors, indices } = geometry;
  const firsts = firstEquals([
    { values: positions, width: 3 },
    ...(uvs ? [{ values: uvs, width: 2 }] : []),
    ...(colors ? [{ values: colors, width: 3 }] : []),
  ]);
  if (firsts.some((first) => first >= count)) return geometry;
  return {
    kind: 'mesh',
    positions: positions.slice(0, 3 * count),
    indices: indices.map((index) => (index < count ? index : firsts[index])),
    ...(uvs && { uvs: uvs.slice(0, 2 * count) }),
    ...(colors && { colors: colors.slice(0, 3 * count) }),
  };
}

/** The part's visuals as they were exported, or undefined if its nodes no longer draw just those. */
function untouchedVisuals({ record, place, drawings }: PartNode, box: Pose): Visual[] | undefined {
  const { visuals } = record.part;
  const signature = drawings.reduce(
    (sum, { geometry, material }) => (sum + signatureOf(geometry, material.name, material.textured)) | 0,
    0,
  );
  const inPlace = ({ node, visual }: Drawing): boolean => {
    const recorded = visual === undefined ? undefined : visuals.at(visual);
    const [matrix, ...others] = instancesOf(node);
    return !others.length && near(matrix, matrixOf(recorded ? compose(place, compose(box, recorded)) : place));
  };
  if (signature !== record.signature || !drawings.every(inPlace)) return undefined;
  const restored = visuals.map(({ geometry, ...visual }, i): Visual => {
    if (geometry.kind !== 'mesh') return { ...visual, geometry };
    const drawn = drawings.find((drawing) => drawing.visual === i)?.geometry;
    const empty: MeshGeometry = { kind: 'mesh', positions: new Float32Array(), indices: new Uint32Array() };
    return { ...visual, geometry: drawn ? withoutCopies(drawn, geometry.vertices) : empty };
  });
  const accounted = (drawing: Drawing): boolean =>
    drawing.visual !== undefined || drawing.node.getExtras().arthron !== undefined;
  return drawings.every(accounted) ? restored : undefined;
}

/** The part with the meshes that its nodes draw, and its box fitted to them. */
function remodelled(part: Part, { place, drawings }: PartNode, box: Pose): Part {
  const into = matrixOf(invert(compose(place, box)));
  const meshes = drawings.flatMap(({ node, primitive, geometry, material }) =>
    placedCopies(node, primitive, geometry, into).map((copy) => ({ geometry: copy, material: material.name })),
  );
  if (!meshes.length) return { ...part, visuals: [] };
  const bounds = unionOf(meshes.map(({ geometry }) => boundsOfPoints(pointsOf(geometry.positions))));
  const centre = centreOf(bounds);
  const size = vec3((k) => Math.max(sizeOf(bounds)[k], THINNEST_BOX));
  return {
    ...part,
    box: { position: transform(part.box, centre), rotation: part.box.rotation, size },
    visuals: meshes.map((mesh) => ({ ...mesh, position: scale(centre, -1), rotation: noRotation() })),
    colliders: part.colliders.map((collider) => ({ ...collider, position: subtract(collider.position, centre) })),
    inertial: part.inertial && { ...part.inertial, centre: subtract(part.inertial.centre, centre) },
  };
}

function shifted(part: Part, shift: Pose): Part {
  const { position: pivot, rotation } = compose(shift, { position: part.joint.pivot, rotation: part.joint.rotation });
  const joint = { ...part.joint, pivot, rotation, axis: rotate(shift.rotation, part.joint.axis) };
  return { ...part, box: { ...compose(shift, part.box), size: part.box.size }, joint };
}

/** Undefined if no node is a part. */
export function assetOfScene(nodes: Node[], sources: GltfMaterial[], path: string, warn: Warn): Asset | undefined {
  const materials = new RestoredMaterials(sources, path, warn);
  const partNodes = partNodesOf(nodes, materials, path, warn);
  if (!partNodes.length) return undefined;
  const [uniqueId, uniqueName, uniqueJoint] = [uniqueNames(), uniqueNames(), uniqueNames()];
  // For each part, its id, and the motion that takes it from where the file shows it to the zero pose.
  const settled = new Map<PartNode | undefined, { id: string; toZero: Pose }>();
  const edited: string[] = [];
  const parts = partNodes.map((partNode): Part => {
    const { record, place } = partNode;
    const above = settled.get(partNode.parent);
    const written: Part = { ...record.part, visuals: [] };
    const frame = frameOf(written);
    const posed = compose(jointMotion(written.joint, record.start), frame);
    const shift = compose(compose(above?.toZero ?? invert(Y_UP), place), invert(posed));
    const id = uniqueId(written.id);
    settled.set(partNode, { id, toZero: compose(compose(shift, frame), invert(place)) });

    const stands = near(matrixOf(compose(shift, frame)), matrixOf(frame));
    const { joint, ...placed } = stands ? written : shifted(written, shift);
    const part: Part = {
      ...placed,
      id,
      name: uniqueName(written.name),
      parent: above?.id ?? null,
      joint: above ? { ...joint, name: uniqueJoint(joint.name) } : { ...joint, type: 'fixed' },
    };
    const box = compose(invert(frame), written.box);
    const visuals = untouchedVisuals(partNode, box);
    if (visuals) return { ...part, visuals };
    edited.push(part.name);
    return remodelled(part, partNode, box);
  });

  if (edited.length) {
    warn(
      `Another program changed the meshes of ${listed(edited)}. They open as it left them, as meshes, with the colliders that they had before.`,
    );
  }
  for (const { joint } of parts) {
    if (!joint.mimic || parts.some(({ id }) => id === joint.mimic?.source)) continue;
    warn(`"${joint.name}" followed a part that is no longer in the file, so it moves freely.`);
    delete joint.mimic;
  }
  const header = nodes.map((node) => recordOf(node, 'asset', path)).find(Boolean) ?? {
    name: stemOf(path) || 'asset',
    category: '',
  };
  return validAsset({ ...header, parts, materials: materials.all }, `${path} cannot be read`);
}
