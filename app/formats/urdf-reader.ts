import { type Asset, type Box, type Collider, type Joint, type Part, type Visual } from '../asset/schema.ts';
import { validAsset } from '../asset/validate.ts';
import { boundsOfPoints, centreOf, sizeOf } from '../geometry/bounds.ts';
import { drawnShapeOf } from '../geometry/collider-shape.ts';
import { isPhysical, placeInertial, type Inertial } from '../geometry/inertia.ts';
import { surfacePoints } from '../geometry/solid-mesh.ts';
import {
  compose,
  identityPose,
  invert,
  length,
  noRotation,
  normalize,
  rotate,
  transform,
  vec3,
  type Pose,
} from '../geometry/vector.ts';
import { MeshLibrary, type ReadFile } from './mesh-library.ts';
import { originOf, ShapeReader } from './urdf-shapes.ts';
import { treeOf, type TreeLink } from './urdf-tree.ts';
import { ratingsOf } from './urdf-writer.ts';
import { parseXml, type XmlNode } from './xml-reader.ts';

type Warn = (message: string) => void;

/** The side of the box of a link without geometry, and the least side of any other, in metres. */
const [EMPTY_BOX, THINNEST_BOX] = [0.001, 0.0001];

const UNDERSTOOD = new Map([
  ['robot', ['link', 'joint', 'material', 'mujoco']],
  ['link', ['inertial', 'visual', 'collision']],
  ['joint', ['parent', 'child', 'origin', 'axis', 'limit', 'dynamics', 'mimic']],
  ['visual', ['origin', 'geometry', 'material']],
  ['collision', ['origin', 'geometry']],
]);

function reportUnread(node: XmlNode, warn: Warn): void {
  const understood = UNDERSTOOD.get(node.tag);
  for (const child of understood ? node.children() : []) {
    if (child.tag.startsWith('xacro:'))
      throw child.error(`<${child.tag}> is a macro; expand the file with xacro first`);
    if (understood?.includes(child.tag)) reportUnread(child, warn);
    else warn(`<${child.tag}> in <${node.tag}> was left out.`);
  }
}

/** In the link's frame. */
function boxAround(visuals: Visual[], colliders: Collider[]): Box {
  const shapes = visuals.length
    ? visuals
    : colliders.map((each) => ({ ...each, geometry: drawnShapeOf(each.geometry) }));
  if (!shapes.length) return { ...identityPose(), size: vec3(() => EMPTY_BOX) };
  const bounds = boundsOfPoints(
    shapes.flatMap((shape) => surfacePoints(shape.geometry).map((point) => transform(shape, point))),
  );
  return {
    position: centreOf(bounds),
    rotation: noRotation(),
    size: vec3((k) => Math.max(sizeOf(bounds)[k], THINNEST_BOX)),
  };
}

/** In the link's frame. */
function inertialOfLink({ name, link }: TreeLink, warn: Warn): Inertial | null {
  const node = link.child('inertial');
  if (!node) return null;
  const moment = (attribute: string): number => node.child('inertia')?.number(attribute) ?? 0;
  const inertial = placeInertial(originOf(node), {
    mass: node.child('mass')?.number('value') ?? 0,
    centre: [0, 0, 0],
    inertia: [moment('ixx'), moment('iyy'), moment('izz'), moment('ixy'), moment('ixz'), moment('iyz')],
  });
  if (isPhysical(inertial)) return inertial;
  warn(`No real body has the mass and inertia of "${name}", so both are computed from its geometry.`);
  return null;
}

function fixedJoint(name: string, { position, rotation }: Pose): Joint {
  return {
    name,
    type: 'fixed',
    pivot: position,
    rotation,
    axis: [0, 0, 1],
    range: [0, 0],
    damping: null,
    friction: null,
  };
}

function rangeOf(node: XmlNode, name: string, warn: Warn): Joint['range'] {
  const limit = node.child('limit') ?? node.lacks('<limit>, which a revolute or prismatic joint needs');
  const [lower, upper] = [limit.number('lower') ?? 0, limit.number('upper') ?? 0];
  if (lower > upper) warn(`The limits of "${name}" were in the wrong order and have been swapped.`);
  return [Math.min(lower, upper), Math.max(lower, upper)];
}

function jointOf(node: XmlNode, frame: Pose, ids: Map<string | undefined, string>, warn: Warn): Joint {
  const [name, stated] = ['name', 'type'].map((attribute) => node.text(attribute) ?? node.lacks(attribute));
  const type = (['fixed', 'revolute', 'continuous', 'prismatic'] as const).find((known) => known === stated.trim());
  if (!type && !['floating', 'planar', 'spherical'].includes(stated))
    throw node.error(`the joint "${name}" has the unknown type "${stated}"`);
  if (!type) warn(`The ${stated} joint "${name}" became a fixed one.`);
  if (!type || type === 'fixed') return fixedJoint(name, frame);

  const axis = node.child('axis')?.vector('xyz') ?? [1, 0, 0];
  if (length(axis) < 1e-9) throw node.error(`the axis of the joint "${name}" has no direction`);
  const [damping, friction] = ['damping', 'friction'].map(
    (attribute) => node.child('dynamics')?.number(attribute) ?? null,
  );
  if (Math.min(damping ?? 0, friction ?? 0) < 0)
    throw node.error(`the joint "${name}" has negative damping or friction`);
  for (const [rating, written] of Object.entries(ratingsOf(type, friction ?? 0))) {
    if ((node.child('limit')?.number(rating) ?? written) !== written) warn('Effort and velocity limits are not kept.');
  }
  const joint: Joint = {
    ...fixedJoint(name, frame),
    type,
    axis: rotate(frame.rotation, normalize(axis)),
    range: type === 'continuous' ? [-Math.PI, Math.PI] : rangeOf(node, name, warn),
    damping,
    friction,
  };
  const mimic = node.child('mimic');
  const source = ids.get(mimic?.text('joint') ?? '');
  if (mimic && source)
    joint.mimic = { source, multiplier: mimic.number('multiplier') ?? 1, offset: mimic.number('offset') ?? 0 };
  else if (mimic) warn(`"${name}" mimics the missing joint "${mimic.text('joint') ?? ''}", so it moves freely.`);
  return joint;
}

function refuseMimicLoops(robot: XmlNode, parts: Part[]): void {
  const joints = new Map(parts.map((part) => [part.id, part.joint]));
  for (const start of joints.values()) {
    let joint: Joint | undefined = start;
    for (let step = 0; step < joints.size && joint?.mimic; step++) {
      joint = joints.get(joint.mimic.source);
      if (joint === start) throw robot.error(`the joint "${start.name}" mimics itself, directly or through others`);
    }
  }
}

/** The asset's frame is the root link's. Whatever the asset cannot hold is left out with a warning. */
export async function readUrdf(
  bytes: Uint8Array,
  path: string,
  read: ReadFile,
): Promise<{ asset: Asset; warnings: string[] }> {
  const warnings = new Set<string>();
  const warn: Warn = (message) => void warnings.add(message);
  const fileName = path.slice(path.lastIndexOf('/') + 1);
  const robot = parseXml(bytes, path, warn);
  if (robot.tag !== 'robot') throw robot.error(`a URDF starts with <robot>, not <${robot.tag}>`);
  reportUnread(robot, warn);
  const tree = treeOf(robot);
  const idOf = (link: TreeLink): string => `link-${tree.indexOf(link)}`;
  const idsByJoint = new Map(tree.map((link) => [link.joint?.text('name'), idOf(link)]));
  const shapes = new ShapeReader(robot, new MeshLibrary(path, read, warn), warn);
  const frames = new Map<TreeLink | undefined, Pose>();
  const parts: Part[] = [];
  for (const entry of tree) {
    const { name, link, joint, parent } = entry;
    const frame = compose(frames.get(parent) ?? identityPose(), joint ? originOf(joint) : identityPose());
    frames.set(entry, frame);
    const [visuals, colliders]: [Visual[], Collider[]] = [[], []];
    for (const node of link.children('visual')) visuals.push(...(await shapes.visualsOf(node)));
    for (const node of link.children('collision')) colliders.push(...(await shapes.collidersOf(node)));
    const box = boxAround(visuals, colliders);
    const inBox = <T extends Pose>(piece: T): T => ({ ...piece, ...compose(invert(box), piece) });
    const inertial = inertialOfLink(entry, warn);
    parts.push({
      id: idOf(entry),
      name,
      label: '',
      parent: parent ? idOf(parent) : null,
      box: { ...compose(frame, box), size: box.size },
      joint: joint ? jointOf(joint, frame, idsByJoint, warn) : fixedJoint(name, frame),
      visuals: visuals.map(inBox),
      colliders: colliders.map(inBox),
      inertial: inertial && placeInertial(invert(box), inertial),
      locks: [],
    });
  }
  refuseMimicLoops(robot, parts);
  const name = robot.text('name') ?? (fileName.replace(/\.urdf$/i, '') || 'robot');
  const asset = validAsset({ name, category: '', parts, materials: shapes.materials }, `${path} cannot be read`);
  return { asset, warnings: [...warnings] };
}
