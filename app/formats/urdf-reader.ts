import type { Asset } from '../asset/schema.ts';
import { isPhysical, placeInertial, type Inertial } from '../geometry/inertia.ts';
import { compose, identityPose } from '../geometry/vector.ts';
import { assetOfBodies, emptyBody, followsItself, type Body } from './bodies.ts';
import { withChainsJoined } from './chains.ts';
import { stemOf } from './files.ts';
import { withPartNetLabels } from './partnet.ts';
import { listed, Omissions, type Reading, type Warn } from './reading.ts';
import { jointsOf } from './urdf-joints.ts';
import { originOf, ShapeReader } from './urdf-shapes.ts';
import { treeOf, type TreeLink } from './urdf-tree.ts';
import type { XmlNode } from './xml-reader.ts';

const UNDERSTOOD = new Map([
  ['robot', ['link', 'joint', 'material', 'mujoco']],
  ['link', ['inertial', 'visual', 'collision']],
  ['joint', ['parent', 'child', 'origin', 'axis', 'limit', 'dynamics', 'mimic']],
  ['visual', ['origin', 'geometry', 'material']],
  ['collision', ['origin', 'geometry', 'material']],
]);

function countUnread(node: XmlNode, omissions: Omissions): Omissions {
  const understood = UNDERSTOOD.get(node.tag);
  for (const child of understood ? node.nodes : []) {
    if (understood?.includes(child.tag)) countUnread(child, omissions);
    else omissions.add(node.tag === 'robot' ? `<${child.tag}>` : `<${child.tag}> in <${node.tag}>`);
  }
  for (const child of node.tag === 'mujoco' ? node.nodes : [])
    if (!['compiler', 'option', 'size'].includes(child.tag)) omissions.add(`<${child.tag}> in <mujoco>`);
  return omissions;
}

/** In the link's frame, and as stated even if no real body could have it, so that a check can say so. */
function inertialOf(link: XmlNode): Inertial | null {
  const node = link.child('inertial');
  if (!node) return null;
  const moment = (attribute: string): number => node.child('inertia')?.number(attribute) ?? 0;
  return placeInertial(originOf(node), {
    mass: Math.max(node.child('mass')?.number('value') ?? 0, 0),
    centre: [0, 0, 0],
    inertia: [moment('ixx'), moment('iyy'), moment('izz'), moment('ixy'), moment('ixz'), moment('iyz')],
  });
}

function addMimics(bodies: Map<TreeLink | undefined, Body>, warn: Warn): void {
  const byJoint = new Map([...bodies.values()].map((body) => [body.joint.name, body]));
  for (const [entry, body] of bodies) {
    const mimic = entry?.joint?.child('mimic');
    if (!mimic || body.joint.type === 'fixed') continue;
    const leader = mimic.text('joint');
    const source = leader === undefined ? undefined : byJoint.get(leader);
    if (source)
      body.mimic = { source, multiplier: mimic.number('multiplier') ?? 1, offset: mimic.number('offset') ?? 0 };
    else warn(`"${body.joint.name}" mimics the missing joint "${leader ?? ''}", so it moves freely.`);
    if (followsItself(body))
      throw mimic.error(`the joint "${body.joint.name}" mimics itself, directly or through others`);
  }
}

/** The asset's frame is the root link's. Whatever the asset cannot hold is left out with a warning. */
export async function readUrdf(robot: XmlNode, reading: Reading): Promise<Asset> {
  const [path, { warn }] = [robot.place.file, reading];
  const tree = treeOf(robot);
  countUnread(robot, new Omissions()).report(warn);
  const shapes = new ShapeReader(robot, reading);
  await shapes.chooseGltfAxes();
  const [bodies, byLink]: [Body[], Map<TreeLink | undefined, Body>] = [[], new Map()];
  for (const entry of tree) {
    const { name, link, joint } = entry;
    let parent = byLink.get(entry.parent);
    const frame = compose(parent?.frame ?? identityPose(), joint ? originOf(joint) : identityPose());
    const chain = joint ? jointsOf(joint, warn) : [];
    for (const stage of chain.slice(0, -1))
      bodies.push((parent = { ...emptyBody(`${stage.name}_link`, parent, frame, stage), madeUp: true }));
    const body: Body = { ...emptyBody(name, parent, frame, chain.at(-1)), inertial: inertialOf(link) };
    if (body.inertial?.mass && !isPhysical(body.inertial)) body.mass = body.inertial.mass;
    await shapes.addTo(body, link);
    bodies.push(body);
    byLink.set(entry, body);
  }
  const faulty = bodies.filter(({ inertial }) => inertial && !isPhysical(inertial)).map(({ name }) => name);
  if (faulty.length)
    warn(`No real body has the inertia of ${listed(faulty)}, so exports compute it from the geometry.`);
  addMimics(byLink, warn);
  const name = robot.text('name') ?? (stemOf(path) || 'robot');
  return withPartNetLabels(assetOfBodies(name, withChainsJoined(bodies), shapes.palette, path, warn), path, reading);
}
