// What every check works on, and the limits that they share.
import { leadOf, openValue, travelOf } from '../asset/kinematics.ts';
import type { Asset } from '../asset/schema.ts';
import type { Link } from '../formats/links.ts';
import { clamp, DEGREE } from '../geometry/vector.ts';
import type { Extents } from './extent.ts';
import type { Scene, Setting } from './scene.ts';

export interface Fault {
  check: string;
  /** The ids of the parts at fault, the likeliest cause first. */
  parts: string[];
  message: string;
}

export interface Subject {
  asset: Asset;
  links: Link[];
  /** The links whose hinges, slides and screws follow no other joint. */
  free: Link[];
  scene: Scene;
  extents: Extents;
  /** The longest side of the asset's bounds at rest. */
  size: number;
}

/** Tolerances are tightened by this factor, so that what passes here still passes after an export's rounding. */
export const STRICTNESS = 0.99;
export const DEEPEST_OVERLAP = 0.001 * STRICTNESS;

/** How far visuals may reach beyond colliders, and how far a collider may lie from all others, on an asset of a size. */
export const slackOf = (size: number): number => (0.005 + 0.03 * size) * STRICTNESS;
export const widestGapOf = (size: number): number => Math.max(0.003, 0.004 * size);

export const isHinge = (link: Link): boolean => link.part.joint.type !== 'prismatic';
export const isCoupled = (link: Link): boolean => !!link.coupling?.source || leadOf(link.part.joint) !== 0;
export const millimetres = (metres: number): string => `${(1000 * metres).toFixed(1)} mm`;

export function fault(check: string, culprits: Link[], message: string): Fault {
  return { check, parts: [...new Set(culprits.map((link) => link.part.id))], message };
}

export function carries(joint: Link, link: Link | undefined): boolean {
  return link !== undefined && (link === joint || carries(joint, link.parent));
}

/** What may clear a joint's path besides leaving the others at rest: all hinges open, or one other at a limit. */
export function otherSettings(link: Link, free: Link[]): Setting[] {
  const others = free.filter((other) => other !== link);
  return [
    new Map(others.filter(isHinge).map((other) => [other, openValue(other.part.joint)])),
    ...others.flatMap((other) => travelOf(other.part.joint).map((limit): Setting => new Map([[other, limit]]))),
  ];
}

/** The values at which a joint is tried: at most 5° apart on a hinge, and 25 along a slide. */
export function stopsOf(link: Link): number[] {
  const [low, high] = travelOf(link.part.joint);
  // A range of a whole number of steps may gain one from the rounding in a file, so both counts are tried.
  const exact = (high - low) / (5 * DEGREE);
  const counts = isHinge(link) ? [exact - 1e-6, exact + 1e-6].map((count) => clamp(Math.ceil(count), 1, 144)) : [24];
  const shares = counts.flatMap((count) => Array.from({ length: count + 1 }, (_, step) => step / count));
  return [...new Set(shares)].map((share) => low + share * (high - low));
}
