// An asset as every writer sees it: a tree of links, each with its frame on its joint.
import { dynamicsOf, type Dynamics } from '../asset/dynamics.ts';
import { jointMotion, restValue } from '../asset/kinematics.ts';
import type { Asset, Collider, Joint, Part } from '../asset/schema.ts';
import { placeInertial, type Inertial, type Tensor } from '../geometry/inertia.ts';
import {
  compose,
  conjugate,
  identityPose,
  invert,
  normalize,
  rotate,
  type Pose,
  type Vec3,
} from '../geometry/vector.ts';
import { uniqueNames } from './names.ts';
import { stagesOf, type Stage } from './stages.ts';
import { xmlText } from './xml-writer.ts';

/** Inertial, colliders and axis are in the link's frame. */
export interface Link extends Dynamics {
  part: Part;
  name: string;
  jointName: string;
  parent?: Link;
  /** The link's frame in its parent's, with the joint at zero. */
  origin: Pose;
  /** The frame of the part's box in the link's. */
  box: Pose;
  axis: Vec3;
  /** Absent where the joint has no limits. A ball's run from zero to its widest angle. */
  limits?: [number, number];
  /** The joints that go before this one where a format cannot say a screw, ball or free joint in one. */
  stages: Stage[];
  colliders: Collider[];
  /** The moving joint that this one follows, at the end of any chain of mimics. Without `source`, it is held still. */
  coupling?: { source?: Link; multiplier: number; offset: number };
}

/** MuJoCo refuses equal limits, or takes them for none. */
const LEAST_RANGE = 1e-6;

/** The root's frame is the asset's, because URDF has no way to place it. */
export const frameOf = ({ parent, joint }: Part): Pose =>
  parent === null ? identityPose() : { position: joint.pivot, rotation: joint.rotation };

/** Whether one number gives the joint's whole position. */
export const isScalar = ({ type }: Joint): boolean => type !== 'fixed' && type !== 'ball' && type !== 'free';

function limitsOf({ type, range: [low, high] }: Joint): Link['limits'] {
  if (type === 'ball') return high > 0 ? [0, high] : undefined;
  const limited = type === 'revolute' || type === 'prismatic' || type === 'screw';
  return limited ? [low, Math.max(high, low + LEAST_RANGE)] : undefined;
}

function couplingOf(link: Link, byId: Map<string, Link>): Link['coupling'] {
  if (!link.part.joint.mimic || !isScalar(link.part.joint)) return undefined;
  let [source, multiplier, offset]: [Link | undefined, number, number] = [link, 1, 0];
  for (const seen = new Set<Link>(); source?.part.joint.mimic; source = byId.get(source.part.joint.mimic.source)) {
    if (seen.has(source)) return undefined;
    seen.add(source);
    offset += multiplier * source.part.joint.mimic.offset;
    multiplier *= source.part.joint.mimic.multiplier;
  }
  if (source?.part.joint.type === 'ball') return undefined;
  return { source: source && isScalar(source.part.joint) ? source : undefined, multiplier, offset };
}

/** One link for each part, in the same order. */
export function linksOf(asset: Asset): Link[] {
  const dynamics = dynamicsOf(asset);
  const [linkName, jointName] = [uniqueNames(), uniqueNames()];
  const byId = new Map<string, Link>();
  const links = asset.parts.map((part, i) => {
    const { joint } = part;
    const parent = part.parent === null ? undefined : byId.get(part.parent);
    const frame = frameOf(part);
    const box = compose(invert(frame), part.box);
    // MuJoCo keeps the name "world" for the root of all.
    const name = parent && part.name === 'world' ? 'world_link' : xmlText(part.name);
    const link: Link = {
      ...dynamics[i],
      part,
      name: linkName(name),
      jointName: parent ? jointName(xmlText(joint.name)) : '',
      parent,
      origin: parent ? compose(invert(frameOf(parent.part)), frame) : frame,
      box,
      axis: normalize(rotate(conjugate(frame.rotation), joint.axis)),
      limits: limitsOf(joint),
      stages: [],
      inertial: placeInertial(box, dynamics[i].inertial),
      colliders: part.colliders.map((collider) => ({ ...compose(box, collider), geometry: collider.geometry })),
    };
    byId.set(part.id, link);
    return link;
  });
  for (const link of links) {
    link.coupling = couplingOf(link, byId);
    link.stages = stagesOf(link, linkName, jointName);
  }
  return links;
}

/** The link that this one is rigidly fixed to: the nearest with a moving joint, or the root. */
export function weldOf(link: Link): Link {
  return link.parent && link.part.joint.type === 'fixed' ? weldOf(link.parent) : link;
}

/** A free part below no moving joint, which a simulator can take for a body of its own. */
export const isLoose = ({ part, parent }: Link): boolean =>
  part.joint.type === 'free' && !!parent && !weldOf(parent).parent;

/** The value at which a joint is written, so that the model starts within its limits and couplings. */
export function startOf({ part, coupling }: Link): number {
  if (!coupling) return restValue(part.joint);
  return coupling.offset + (coupling.source ? coupling.multiplier * restValue(coupling.source.part.joint) : 0);
}

/** What a joint's value does to the link, in the link's own frame. */
export const motionOf = ({ part, axis }: Link, value: number): Pose =>
  jointMotion({ ...part.joint, axis, pivot: [0, 0, 0] }, value);

/** The link's frame in its parent's. */
export const placeOf = (link: Link, value = startOf(link)): Pose => compose(link.origin, motionOf(link, value));

/** The link's frame in the asset's, with every joint at its start. */
export const worldPlaceOf = (link: Link): Pose =>
  link.parent ? compose(worldPlaceOf(link.parent), placeOf(link)) : link.origin;

/** Keeps a tensor on the edge of A + B ≥ C, such as a plate's, valid after rounding, and a speck's above zero. */
export function writtenInertia(inertial: Inertial): Tensor {
  const [xx, yy, zz, xy, xz, yz] = inertial.inertia;
  const trace = xx + yy + zz;
  const margin = Math.max(1e-7 * trace, 1e-12);
  const product = (value: number): number => (Math.abs(value) < 1e-9 * trace ? 0 : value);
  return [xx + margin, yy + margin, zz + margin, product(xy), product(xz), product(yz)];
}
