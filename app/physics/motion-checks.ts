// Checks of how an asset moves.
import { HAND_FORCE, HAND_SPEED } from '../asset/dynamics.ts';
import { travelOf } from '../asset/kinematics.ts';
import type { Link } from '../formats/links.ts';
import { DEGREE, type Vec3 } from '../geometry/vector.ts';
import type { Overlap, Setting } from './scene.ts';
import { describeOverlap, groupPairs } from './shape-checks.ts';
import {
  carries,
  DEEPEST_OVERLAP,
  fault,
  isCoupled,
  isHinge,
  otherSettings,
  stopsOf,
  STRICTNESS,
  type Fault,
  type Subject,
} from './subject.ts';

const DOWN: Vec3 = [0, 0, -1];
/** More than a file's rounding can take from a range. */
const ROUNDING = 1e-7;

export const leastSpanOf = (link: Link): number => (isHinge(link) ? 5 * DEGREE : 0.001);

export function spanOf(link: Link): number {
  const [low, high] = travelOf(link.part.joint);
  return high - low - ROUNDING;
}

/** The most force or torque that a joint may ask of a hand. */
export const handOn = (link: Link, size: number): number => HAND_FORCE * STRICTNESS * (isHinge(link) ? size : 1);

/** There is a joint, and a hand can move each through a useful range. */
export function* moves({ links, free, size }: Subject): Generator<Fault> {
  if (!free.length && !links.some((link) => link.part.joint.type === 'ball')) yield fault('moves', [], 'nothing moves');
  for (const link of free) {
    if (spanOf(link) < leastSpanOf(link)) yield fault('moves', [link], `${link.jointName} has almost no range`);
    if (link.friction + HAND_SPEED * link.damping > handOn(link, size)) {
      yield fault('moves', [link], `${link.jointName} is too stiff for a hand`);
    }
  }
}

/** Each joint has a clear path: with the others at rest, with all hinges open, or with one other at a limit. */
export function* sweeps({ scene, free }: Subject): Generator<Fault> {
  const allPairs = groupPairs(scene);
  const coupled = scene.moving.some(isCoupled);
  for (const link of free) {
    const pairs = allPairs.filter(([a, b]) => coupled || carries(link, a.weld) !== carries(link, b.weld));
    const stops = stopsOf(link);
    const obstacle = (others: Setting): Overlap | undefined => {
      for (const [i, value] of stops.entries()) {
        if (!scene.pose(new Map([...others, [link, value]]))) continue;
        for (const [one, other] of pairs) {
          const overlap = scene.overlap(one, other, DEEPEST_OVERLAP);
          if (!overlap) continue;
          // The next setting most likely fails at the same stop.
          stops.unshift(...stops.splice(i, 1));
          return overlap;
        }
      }
      return undefined;
    };
    const first = obstacle(new Map());
    if (!first) continue;
    if (otherSettings(link, free).every(obstacle)) {
      yield fault('sweeps', [link, ...first.links], `moving ${link.jointName}: ${describeOverlap(first)}`);
    }
  }
}

/** Doors swing 90° and drawers come out by 60% of their depth, and neither goes through the floor. */
export function* opens({ asset, links, free, extents }: Subject): Generator<Fault> {
  const floor = extents.reach(asset.parts, DOWN);
  for (const link of free) {
    const { id, joint } = link.part;
    if (!(isHinge(link) ? /^door(_\d+)?$/ : /^drawer(_\d+)?$/).test(joint.name)) continue;
    const carried = links.filter((other) => carries(link, other)).map((other) => other.part);
    const needed = isHinge(link) ? 89.9 * DEGREE : 0.6 * (extents.lengthAlong(carried) + 1e-5);
    if (spanOf(link) < needed) yield fault('opens', [link], `${link.jointName} does not open fully`);
    const sinks = (value: number): boolean =>
      extents.reach(carried, DOWN, 'all', { [id]: value }) > floor + DEEPEST_OVERLAP;
    if (stopsOf(link).some(sinks)) yield fault('opens', [link], `${link.jointName} goes through the floor`);
  }
}

/** Left alone for two seconds, the asset comes to rest; with `stays`, where it started. */
export function* settles({ scene, free }: Subject, stays: boolean): Generator<Fault> {
  const { diverged, joints } = scene.simulate(2);
  if (diverged) return yield fault('settles', [], 'the simulation diverges');
  for (const { link, drift, speed } of joints.filter((joint) => free.includes(joint.link))) {
    if (!(speed < 0.1 * STRICTNESS)) yield fault('settles', [link], `${link.jointName} still moves after 2 s`);
    if (stays && drift > (isHinge(link) ? 5 * DEGREE : 0.005) * STRICTNESS) {
      yield fault('stays', [link], `${link.jointName} moves by itself`);
    }
  }
}
