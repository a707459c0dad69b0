// An asset as MJCF and URDF both see it: a tree of links, each with its frame on its joint.
import { dynamicsOf, type Dynamics } from '../asset/dynamics.ts';
import type { Asset, Collider, Part } from '../asset/schema.ts';
import { placeInertial } from '../geometry/inertia.ts';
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
  /** Absent where the joint has no limits. */
  limits?: [number, number];
  colliders: Collider[];
  /** The moving joint that this one follows, at the end of any chain of mimics. Without `source`, it is held still. */
  coupling?: { source?: Link; multiplier: number; offset: number };
}

/** MuJoCo refuses equal limits, or takes them for none. */
const LEAST_RANGE = 1e-6;

/** The root's frame is the asset's, because URDF has no way to place it. */
const frameOf = ({ parent, joint }: Part): Pose =>
  parent === null ? identityPose() : { position: joint.pivot, rotation: joint.rotation };

function couplingOf(link: Link, byId: Map<string, Link>): Link['coupling'] {
  if (!link.part.joint.mimic || link.part.joint.type === 'fixed') return undefined;
  let [source, multiplier, offset]: [Link | undefined, number, number] = [link, 1, 0];
  for (const seen = new Set<Link>(); source?.part.joint.mimic; source = byId.get(source.part.joint.mimic.source)) {
    if (seen.has(source)) return undefined;
    seen.add(source);
    offset += multiplier * source.part.joint.mimic.offset;
    multiplier *= source.part.joint.mimic.multiplier;
  }
  return { source: source?.part.joint.type === 'fixed' ? undefined : source, multiplier, offset };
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
    const [low, high] = joint.range;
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
      limits:
        joint.type === 'revolute' || joint.type === 'prismatic' ? [low, Math.max(high, low + LEAST_RANGE)] : undefined,
      inertial: placeInertial(box, dynamics[i].inertial),
      colliders: part.colliders.map((collider) => ({ ...compose(box, collider), geometry: collider.geometry })),
    };
    byId.set(part.id, link);
    return link;
  });
  for (const link of links) link.coupling = couplingOf(link, byId);
  return links;
}

/** The link that this one is rigidly fixed to: the nearest with a moving joint, or the root. */
export function weldOf(link: Link): Link {
  return link.parent && link.part.joint.type === 'fixed' ? weldOf(link.parent) : link;
}

/** Keeps a tensor on the edge of A + B ≥ C, such as a plate's, valid after rounding, and a speck's above zero. */
export function writtenInertia({ inertial }: Link): number[] {
  const [xx, yy, zz, ...products] = inertial.inertia;
  const trace = xx + yy + zz;
  const margin = Math.max(1e-7 * trace, 1e-12);
  return [
    xx + margin,
    yy + margin,
    zz + margin,
    ...products.map((value) => (Math.abs(value) < 1e-9 * trace ? 0 : value)),
  ];
}
