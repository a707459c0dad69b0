// Whether the mass and inertia that a part states could be those of its shape.
import type { Part } from '../asset/schema.ts';
import { weldOf, type Link } from '../formats/links.ts';
import { isPhysical } from '../geometry/inertia.ts';
import { length } from '../geometry/vector.ts';
import { fault, type Fault } from './subject.ts';

/** kg/m³ of the part's whole box: twice that of the densest metal. */
const DENSEST = 45_000;
/** A part often stands for a motor or contents that are not drawn, so its box counts as at least this thick. */
const LEAST_SIDE = 0.02;
/** Bounds on the radius of gyration, as multiples of the distance from the box's centre to its corner. */
const [TIGHTEST, WIDEST] = [0.02, 3];

const hasShape = (part: Part): boolean => part.visuals.length + part.colliders.length > 0;

export function isPlausibleMass(part: Part, mass: number): boolean {
  const volume = part.box.size.reduce((product, side) => product * Math.max(side, LEAST_SIDE), 1);
  return mass > 0 && (!hasShape(part) || mass <= DENSEST * volume);
}

function complaintAbout(link: Link, links: Link[]): string | undefined {
  const { part, name } = link;
  if (!part.inertial) return undefined;
  const { mass, centre, inertia } = part.inertial;
  if (mass === 0) {
    // A massless frame is usual, so long as what moves with it weighs something.
    const weighs = ({ part: other }: Link): boolean => (other.inertial ? other.inertial.mass > 0 : hasShape(other));
    const harmless = part.joint.type === 'fixed' || links.some((other) => weldOf(other) === link && weighs(other));
    return harmless ? undefined : `${name} moves but has no mass`;
  }
  if (!isPhysical(part.inertial)) return `no real body has the inertia of ${name}`;
  if (!hasShape(part)) return undefined;
  const reach = Math.max(length(part.box.size) / 2, LEAST_SIDE);
  const gyration = Math.sqrt((inertia[0] + inertia[1] + inertia[2]) / (2 * mass));
  if (part.mass === undefined && !isPlausibleMass(part, mass))
    return `${name} is heavier than any material of its size`;
  if (length(centre) > WIDEST * reach) return `the centre of mass of ${name} lies far outside it`;
  if (gyration > WIDEST * reach) return `the inertia of ${name} is far too large for its mass and size`;
  if (gyration < (TIGHTEST * length(part.box.size)) / 2)
    return `the inertia of ${name} is far too small for its mass and size`;
  return undefined;
}

export function* inertia(links: Link[]): Generator<Fault> {
  for (const link of links) {
    const complaint = complaintAbout(link, links);
    if (complaint) yield fault('inertia', [link], complaint);
  }
}
