// Makes fitted capsules fit for a simulator: no two bodies overlap, each touches its parent, and every joint has room
// to bend. A ball at each pivot turns against a strut of the parent, so the two touch however the joint stands.
import { rotationOfVector, turnAbout } from '../../geometry/frames.ts';
import { nearestBetweenSegments, nearestOnSegment } from '../../geometry/segments.ts';
import {
  add,
  cross,
  DEGREE,
  dot,
  identityPose,
  invert,
  length,
  normalize,
  scale,
  subtract,
} from '../../geometry/vector.ts';
import type { Pose, Vec3 } from '../../geometry/vector.ts';
import { across, gapBetween, lengthOf, middleOf, placed, type Capsule } from './capsule.ts';

export interface CapsuleBody {
  /** An earlier body, or -1 for the first. */
  parent: number;
  pivot: Vec3;
  /** The radius of the body at its pivot. */
  thickness: number;
  capsules: Capsule[];
}

/** Shares of the character's size: the gap between bodies that touch, that between others, and the thinnest capsule. */
export const [PLAY, ROOM, THINNEST] = [0.001, 0.008, 0.002];
/** A joint's ball as a share of the thickness there and of the way to the next joint, and a strut as a share of the ball. */
const [BALL, BALL_SPAN, STRUT] = [0.6, 0.3, 0.4];
/** Neighbours are cleared of each other when bent too: by this much for each thickness in a body's length, up to a most. */
const [BEND, MOST_BEND] = [3 * DEGREE, 25 * DEGREE];

export const isClear = (capsule: Capsule, others: readonly Capsule[], gap: number): boolean =>
  others.every((other) => gapBetween(capsule, other) >= gap);

const shapeCentre = ({ capsules, pivot }: CapsuleBody): Vec3 =>
  capsules.length ? scale(capsules.map(middleOf).reduce(add), 1 / capsules.length) : pivot;

/** Two unit axes at right angles to a body's length. */
export function swingAxesOf(body: CapsuleBody): [Vec3, Vec3] {
  const span = subtract(shapeCentre(body), body.pivot);
  const along: Vec3 = length(span) > 0 ? normalize(span) : [0, 0, 1];
  return [across(along), cross(along, across(along))];
}

/** The ball first, then a strut to the ball of each child. */
function frameOf(bodies: readonly CapsuleBody[], radii: number[], index: number, play: number): Capsule[] {
  const [{ pivot }, radius] = [bodies[index], STRUT * radii[index]];
  const struts = bodies.flatMap((child, i) => {
    if (child.parent !== index) return [];
    const back = scale(normalize(subtract(pivot, child.pivot)), radii[i] + radius + play);
    return [{ from: pivot, to: add(child.pivot, back), radius }];
  });
  return [{ from: pivot, to: pivot, radius: radii[index] }, ...struts];
}

/** Or the later of two bodies whose frames cross, however thin they are made. */
function framesOf(bodies: readonly CapsuleBody[], size: number): Capsule[][] | number {
  const radii = bodies.map(({ pivot, thickness }, i) => {
    const others = bodies.filter((_, k) => k !== i).map((other) => BALL_SPAN * length(subtract(other.pivot, pivot)));
    return Math.min(Math.max(BALL * thickness, 2 * THINNEST * size), ...others);
  });
  for (;;) {
    const thin = radii.findLastIndex((radius) => radius < THINNEST * size);
    if (thin >= 0) return thin;
    const frames = bodies.map((_, i) => frameOf(bodies, radii, i, PLAY * size));
    const crossed = frames.map((frame, i) =>
      frames.some((other, k) => k !== i && !frame.every((capsule) => isClear(capsule, other, 0.9 * PLAY * size))),
    );
    if (!crossed.includes(true)) return frames;
    const thickest = Math.max(...radii.filter((_, i) => crossed[i]));
    crossed.forEach((crosses, i) => (radii[i] *= crosses && radii[i] > 0.7 * thickest ? 0.8 : 1));
  }
}

/** The capsule with `depth` taken off where it faces the other. It stays within what it was, so it meets nothing new. */
function pared(capsule: Capsule, other: Capsule, depth: number): Capsule {
  const { from, to, radius } = capsule;
  const [near, far] = nearestBetweenSegments(from, to, other.from, other.to);
  const [span, offset] = [subtract(to, from), subtract(near, far)];
  const away = length(offset) > 1e-9 * radius ? normalize(offset) : across(length(span) ? span : [0, 0, 1]);
  const [reach, lean] = [lengthOf(capsule), dot(away, span) / (lengthOf(capsule) || 1)];
  if (Math.abs(lean) > 0.35 && reach > 1e-3 * radius) {
    const cut = scale(span, Math.min(depth / Math.abs(lean) / reach, 1));
    return lean > 0 ? { ...capsule, from: add(from, cut) } : { ...capsule, to: subtract(to, cut) };
  }
  // Where the other crosses it near an end, as a strut does, that end goes.
  const before = length(subtract(near, from));
  const cut = Math.min(before, reach - before) + depth;
  if (depth > 0.6 * radius && cut < 0.5 * reach)
    return before < reach / 2
      ? { ...capsule, from: add(from, scale(span, cut / reach)) }
      : { ...capsule, to: subtract(to, scale(span, cut / reach)) };
  const shift = scale(away, depth / 2);
  return { from: add(from, shift), to: add(to, shift), radius: radius - depth / 2 };
}

/** Parts two capsules, of which the first is moved by `pose` and gives way by `share` of the overlap. */
function part(a: Capsule, b: Capsule, gap: number, pose: Pose, share: number): void {
  let moved = placed(pose, a);
  for (let step = 0; moved.radius > 0 && b.radius > 0; step++) {
    const depth = gap - gapBetween(moved, b);
    if (depth < 0.02 * gap) break;
    const next = step < 30 ? pared(moved, b, share * depth) : { ...moved, radius: moved.radius - depth };
    if (share < 1) Object.assign(b, pared(b, moved, (1 - share) * depth));
    Object.assign(a, placed(invert(pose), (moved = next)));
  }
}

/** A capsule that can draw back along its length loses least, so it gives most. */
function shareOf(a: Capsule, b: Capsule): number {
  const [p, q] = nearestBetweenSegments(a.from, a.to, b.from, b.to);
  const [first, second] = [a, b].map((capsule) => {
    const along = Math.abs(dot(subtract(capsule.to, capsule.from), subtract(p, q))) / (length(subtract(p, q)) || 1);
    return 0.3 * capsule.radius + along;
  });
  return first / (first + second);
}

function bendsOf(body: CapsuleBody): Pose[] {
  const slenderness = (2 * length(subtract(shapeCentre(body), body.pivot))) / body.thickness;
  const bend = Math.min(BEND * slenderness, MOST_BEND);
  const turns = swingAxesOf(body).flatMap((axis) => [scale(axis, bend), scale(axis, -bend)]);
  return turns.map((turn) => turnAbout(body.pivot, rotationOfVector(turn)));
}

function clearFlesh(bodies: readonly CapsuleBody[], frames: Capsule[][], size: number): Capsule[][] {
  const [flesh, still] = [bodies.map(({ capsules }) => capsules.map((capsule) => ({ ...capsule }))), identityPose()];
  const partAll = (own: Capsule[], others: Capsule[], share: number, pose: Pose, rigid: boolean): void =>
    own.forEach((a) => others.forEach((b) => part(a, b, share * size, pose, rigid ? 1 : shareOf(a, b))));
  flesh.forEach((own, i) => frames.forEach((frame, k) => k !== i && partAll(own, frame, PLAY, still, true)));
  bodies.forEach((body, i) => {
    flesh.slice(0, i).forEach((others, k) => partAll(flesh[i], others, k === body.parent ? PLAY : ROOM, still, false));
    if (body.parent >= 0) for (const bend of bendsOf(body)) partAll(flesh[i], flesh[body.parent], PLAY, bend, false);
  });
  return flesh.map((own) => own.filter(({ radius }) => radius >= THINNEST * size));
}

/** Whether the capsules hang together. */
function isWhole(capsules: readonly Capsule[], gap: number): boolean {
  const reached = new Set(capsules.slice(0, 1));
  for (const each of reached)
    for (const other of capsules) if (!reached.has(other) && gapBetween(each, other) <= gap) reached.add(other);
  return reached.size === capsules.length;
}

/** The shortest thin capsule from a point to any of a body's capsules that stays clear of the other bodies. */
export function tieOf(
  point: Vec3,
  radius: number,
  own: readonly Capsule[],
  others: readonly Capsule[],
  gap: number,
): Capsule | undefined {
  return own
    .map(({ from, to }) => ({ from: nearestOnSegment(from, to, point), to: point, radius }))
    .sort((a, b) => lengthOf(a) - lengthOf(b))
    .find((tie) => isClear(tie, others, gap));
}

/**
 * Each body's capsules. Where the pivots leave no room for a body, it gives that body's index instead, and the caller
 * welds it to its parent. `size` is the character's longest side.
 */
export function clearOverlaps(bodies: readonly CapsuleBody[], size: number): Capsule[][] | number {
  const frames = framesOf(bodies, size);
  if (typeof frames === 'number') return frames;
  const flesh = clearFlesh(bodies, frames, size);
  const shapes = frames.map((frame) => [...frame]);
  shapes.forEach((own, i) => {
    const others = [...shapes, ...flesh].filter((_, k) => k % shapes.length !== i).flat();
    const distanceOf = (capsule: Capsule): number => Math.min(...own.map((each) => gapBetween(capsule, each)));
    for (const waiting = [...flesh[i]]; waiting.length;) {
      const [next] = waiting.sort((a, b) => distanceOf(a) - distanceOf(b)).splice(0, 1);
      if (distanceOf(next) <= 0) own.push(next);
      else {
        const anchor = nearestOnSegment(next.from, next.to, bodies[i].pivot);
        const tie = tieOf(anchor, Math.min(next.radius, STRUT * own[0].radius), own, others, PLAY * size);
        if (tie) own.push(tie, next);
      }
    }
  });
  // A strut is needless where the flesh reaches the child's ball by itself.
  return shapes.map((own, i) => {
    const children = bodies.flatMap(({ parent }, k) => (parent === i ? [frames[k][0]] : []));
    return frames[i].slice(1).reduce((kept, strut, k) => {
      const without = kept.filter((each) => each !== strut);
      return isWhole(without, 0) && !isClear(children[k], without, 2 * PLAY * size) ? without : kept;
    }, own);
  });
}
