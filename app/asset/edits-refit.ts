// Fits a part, and all that hangs from it, to a new box. Along each axis one increasing function moves every
// coordinate, so pieces that touched still touch and those apart stay apart. It is rigid across whatever is thin, and
// stretches the space between.
import { boundsAround, boundsOfPoints, sizeOf, type Bounds } from '../geometry/bounds.ts';
import { collidersOf } from '../geometry/solid-colliders.ts';
import { surfacePoints } from '../geometry/solid-mesh.ts';
import {
  AXES,
  clamp,
  compose,
  conjugate,
  identityPose,
  invert,
  length,
  mainAxis,
  rotate,
  transform,
  unit,
  vec3,
  type Axis,
  type Pose,
  type Vec3,
} from '../geometry/vector.ts';
import type { Collider, Part, Visual } from './schema.ts';

type Span = [number, number];
type Warp = (point: Vec3) => Vec3;

/** A piece is thin when it is within both this many metres and this share of its box. */
const THIN = { metres: 0.07, share: 1 / 3 };
/** With more of the box than this held rigid, there is too little left to stretch. */
const MOST_RIGID_SHARE = 0.9;
/** A rod that is longer than this share of its box is a rail, and stretches. */
const HANDLE_SHARE = 0.5;
const SMALLEST_PIECE = 1e-6;

const alike = (a: Vec3, b: Vec3): boolean => AXES.every((k) => Math.abs(a[k] - b[k]) < 1e-12);

/** As `boundsOfBox`, without visiting the corners: a drag on the root measures every piece twice a frame. */
function quickBounds({ position, rotation }: Pose, [x, y, z]: Vec3): Bounds {
  const [a, b, c] = [rotate(rotation, [x, 0, 0]), rotate(rotation, [0, y, 0]), rotate(rotation, [0, 0, z])];
  return boundsAround(
    position,
    vec3((k) => Math.abs(a[k]) + Math.abs(b[k]) + Math.abs(c[k])),
  );
}

const knownColliders = new WeakMap<Visual['geometry'], Collider[]>();

/** Handles and knobs are the dearest to make colliders for, and they come through a resize unchanged. */
function freshColliders(visual: Visual): Collider[] {
  const local = knownColliders.get(visual.geometry) ?? collidersOf({ ...visual, ...identityPose() });
  knownColliders.set(visual.geometry, local);
  return local.map((collider) => ({ ...compose(visual, collider), geometry: collider.geometry }));
}

/** A visual in the frame of the box that is being resized. */
interface Piece {
  visual: Visual;
  bounds: Bounds;
}

function pieceOf(visual: Visual): Piece {
  const { geometry } = visual;
  if (geometry.kind !== 'mesh') return { visual, bounds: quickBounds(visual, geometry.size) };
  return { visual, bounds: boundsOfPoints(surfacePoints(geometry).map((point) => transform(visual, point))) };
}

function thinSpans({ visual, bounds }: Piece, axis: Axis, extent: number): Span[] {
  const { geometry } = visual;
  const [low, high] = [bounds.low[axis], bounds.high[axis]];
  if (!(low <= high)) return [];
  if (high - low <= Math.min(THIN.metres, THIN.share * extent)) return [[low, high]];
  if (geometry.kind !== 'tube' || mainAxis(rotate(visual.rotation, unit(2))) === axis) return [];
  return [
    [low, low + geometry.wall],
    [high - geometry.wall, high],
  ];
}

/** A short rod, such as a handle, keeps its length too. */
function handleSpans({ bounds }: Piece, axis: Axis, extent: number): Span[] {
  const size = sizeOf(bounds);
  const fits = AXES.every((k) => size[k] > 0 && size[k] <= (k === axis ? HANDLE_SHARE * extent : THIN.metres));
  return fits ? [[bounds.low[axis], bounds.high[axis]]] : [];
}

/** The union of the spans, within a box that reaches `half` each way. */
function mergeSpans(spans: Span[], half: number): Span[] {
  const merged: Span[] = [];
  for (const span of spans.toSorted((a, b) => a[0] - b[0])) {
    const [low, high] = span.map((end) => clamp(end, -half, half));
    const last = merged.at(-1);
    if (last && low <= last[1]) last[1] = Math.max(last[1], high);
    else merged.push([low, high]);
  }
  return merged;
}

/** Holds rigid the first of the `choices` that leaves enough to stretch. */
function stretchAlong(choices: Span[][], before: number, after: number): (x: number) => number {
  const half = before / 2;
  const lengthBelow = (rigid: Span[], x: number): number =>
    rigid.reduce((sum, span) => sum + clamp(x, span[0], span[1]) - span[0], 0);
  const fits = (spans: Span[]): boolean => lengthBelow(spans, half) <= MOST_RIGID_SHARE * Math.min(before, after);
  const rigid = choices.map((spans) => mergeSpans(spans, half)).find(fits) ?? [];
  const factor = (after - lengthBelow(rigid, half)) / (before - lengthBelow(rigid, half));
  return (x) => {
    // What lies outside the box, such as an offset pivot, keeps its distance from the face.
    const inside = clamp(x, -half, half);
    const held = lengthBelow(rigid, inside);
    return -after / 2 + held + factor * (inside + half - held) + (x - inside);
  };
}

function warpSolid(pose: Pose, size: Vec3, warp: Warp): { position: Vec3; size: Vec3 } {
  const before = quickBounds(pose, size);
  const after: Bounds = { low: warp(before.low), high: warp(before.high) };
  const growth = vec3((k) => (after.high[k] - after.low[k]) / (before.high[k] - before.low[k]));
  const growthAlong = (direction: Vec3): number => length(vec3((k) => direction[k] * growth[k]));
  return {
    position: vec3((k) => (after.low[k] + after.high[k]) / 2),
    size: vec3((k) => Math.max(size[k] * growthAlong(rotate(pose.rotation, unit(k))), SMALLEST_PIECE)),
  };
}

function warpWithin(pose: Pose, warp: Warp): Warp {
  const back = invert(pose);
  return (point) => transform(back, warp(transform(pose, point)));
}

function warpVisual(visual: Visual, warp: Warp): Visual {
  const { geometry } = visual;
  if (geometry.kind !== 'mesh') {
    const { position, size } = warpSolid(visual, geometry.size, warp);
    return { ...visual, position, geometry: alike(size, geometry.size) ? geometry : { ...geometry, size } };
  }
  const [move, positions] = [warpWithin(visual, warp), geometry.positions.slice()];
  for (let i = 0; i < positions.length; i += 3) positions.set(move(vec3((k) => positions[i + k])), i);
  return { ...visual, geometry: { ...geometry, positions } };
}

function warpCollider(collider: Collider, warp: Warp): Collider {
  const { geometry } = collider;
  if (geometry.kind === 'hull')
    return { ...collider, geometry: { ...geometry, points: geometry.points.map(warpWithin(collider, warp)) } };
  if (geometry.kind === 'box') {
    const { position, size } = warpSolid(collider, geometry.size, warp);
    return { ...collider, position, geometry: { ...geometry, size } };
  }
  const width = 2 * geometry.radius;
  const height = geometry.kind === 'sphere' ? width : geometry.length + (geometry.kind === 'capsule' ? width : 0);
  const { position, size } = warpSolid(collider, [width, width, height], warp);
  if (geometry.kind === 'sphere')
    return { ...collider, position, geometry: { ...geometry, radius: Math.min(...size) / 2 } };
  const radius = Math.min(size[0], size[1], geometry.kind === 'capsule' ? size[2] : Infinity) / 2;
  const straight = Math.max(size[2] - (geometry.kind === 'capsule' ? 2 * radius : 0), SMALLEST_PIECE);
  return { ...collider, position, geometry: { ...geometry, radius, length: straight } };
}

/** `frame` is the box that is being resized, and `warp` works within it. */
function warpPart(part: Part, frame: Pose, warp: Warp): Part {
  const { box, joint } = part;
  const before = compose(invert(frame), box);
  const { position, size } = warpSolid(before, box.size, warp);
  const back = invert({ position, rotation: before.rotation });
  const carry = <Shape extends Pose>(piece: Shape, warpPiece: (piece: Shape, warp: Warp) => Shape): Shape => {
    const warped = warpPiece({ ...piece, ...compose(before, piece) }, warp);
    return { ...warped, position: transform(back, warped.position), rotation: piece.rotation };
  };
  const slide = mainAxis(rotate(conjugate(box.rotation), joint.axis));
  const travel = joint.type === 'prismatic' ? size[slide] / box.size[slide] : 1;
  const pivot = part.parent === null ? joint.pivot : warpWithin(invert(frame), warp)(joint.pivot);
  const moved: Part = {
    ...part,
    box: { ...box, position: transform(frame, position), size },
    joint: { ...joint, pivot, range: [travel * joint.range[0], travel * joint.range[1]] },
  };
  const visuals = part.visuals.map((visual) => carry(visual, warpVisual));
  const isKept = (visual: Visual, i: number): boolean =>
    visual.geometry === part.visuals[i].geometry && alike(visual.position, part.visuals[i].position);
  if (alike(size, box.size) && visuals.every(isKept)) return moved;
  // An imported mesh came with colliders that know its cavities, which a fresh hull would fill.
  const allSolids = visuals.length > 0 && visuals.every((visual) => visual.geometry.kind !== 'mesh');
  return {
    ...moved,
    visuals,
    colliders: allSolids ? visuals.flatMap(freshColliders) : part.colliders.map((each) => carry(each, warpCollider)),
    inertial: visuals.length > 0 ? null : part.inertial,
  };
}

/** Takes the part whose box gets the new size, then the parts below it, and returns them in that order. */
export function refit(parts: Part[], size: Vec3): Part[] {
  const { box } = parts[0];
  const shapes = parts.map((part) => {
    const within = compose(invert(box), part.box);
    return part.visuals.map((visual) => pieceOf({ ...visual, ...compose(within, visual) }));
  });
  const stretches = AXES.map((k) => {
    if (size[k] === box.size[k]) return (x: number) => x;
    const spans = shapes.map((pieces) => pieces.flatMap((piece) => thinSpans(piece, k, box.size[k])));
    const handles = shapes.flat().flatMap((piece) => handleSpans(piece, k, box.size[k]));
    return stretchAlong([[...spans.flat(), ...handles], spans.flat(), spans[0]], box.size[k], size[k]);
  });
  const warp: Warp = (point) => [stretches[0](point[0]), stretches[1](point[1]), stretches[2](point[2])];
  const [resized, ...below] = parts.map((part) => warpPart(part, box, warp));
  return [{ ...resized, box: { ...box, size } }, ...below];
}
