// The shape model's tokens: one for each slot that may hold a solid. A part has slots of its own, and more for each
// child that it houses, so the rail under a drawer is placed against that drawer and any number of children fit.
import { choice, FieldTable, numbers, oneHot, Token, type TokenSet } from '../diffusion/fields.ts';
import { centreOf, gapsBetween, sizeOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { AXES, clamp } from '../geometry/vector.ts';
import {
  boundsOfEstimate,
  fitSpan,
  read,
  readSize,
  sizeRuler,
  wallRuler,
  worldRuler,
  writeFaces,
  writeFacesWithin,
  type BoxEstimate,
} from './face-code.ts';
import {
  childrenOf,
  DIRECTIONS,
  MAX_PIECES,
  MOTION_TYPES,
  type Layout,
  type LayoutPart,
  type Piece,
} from './layout.ts';
import { NO_STYLE, normalMotion, writeLimit } from './structure-features.ts';
import type { Vocabulary } from './vocabulary.ts';

const KINDS = [undefined, 'box', 'cylinder', 'tube', 'ellipsoid', 'arc'] as const;
const MAX_HOUSING = 12;

export interface Slot {
  /** The child that this slot houses, if any. */
  child?: number;
  rank: number;
  /** The second box that the slot's solid is measured against. */
  reference: Bounds;
}

export function shapeTable({ roles }: Vocabulary): FieldTable {
  return new FieldTable([
    choice('kind', KINDS.length),
    choice('direction', DIRECTIONS.length),
    choice('role', roles.length),
    numbers('faces', 6),
    numbers('facesInReference', 6),
    numbers('size', 3),
    numbers('details', 4),
  ]);
}

/** A pairing that the training data lacks gets the most room that its labels have in any category. */
function roomFor({ slots }: Vocabulary, category: string, path: string): number {
  const elsewhere = (): number[] =>
    Object.keys(slots).flatMap((key) => (key.slice(key.indexOf('/') + 1) === path ? slots[key] : []));
  return slots[`${category}/${path}`] ?? Math.max(1, ...elsewhere());
}

/** The box around a part's moving children, or its own where it has none. */
function hullOf(layout: Layout, index: number): Bounds {
  const moving = layout.parts.filter((part) => part.parent === index && part.joint.type !== 'fixed');
  return moving.length ? unionOf(moving.map((part) => part.bounds)) : layout.parts[index].bounds;
}

export function slotsOf(vocabulary: Vocabulary, layout: Layout, index: number): Slot[] {
  const { label, parent } = layout.parts[index];
  const run = (path: string, reference: Bounds, child?: number): Slot[] =>
    Array.from({ length: roomFor(vocabulary, layout.category, path) }, (_, rank) => ({ child, rank, reference }));
  return [
    ...run(label, parent < 0 ? hullOf(layout, index) : layout.parts[parent].bounds),
    ...childrenOf(layout, index).flatMap((child) =>
      run(`${label}/${layout.parts[child].label}`, layout.parts[child].bounds, child),
    ),
  ];
}

function describePart({ labels }: Vocabulary, { label, bounds, joint }: LayoutPart): number[] {
  const [centre, size] = [centreOf(bounds), sizeOf(bounds)];
  const { type, axis, pivot, range } = normalMotion(joint, centre);
  return [
    ...oneHot(labels.indexOf(label), labels.length),
    ...oneHot(MOTION_TYPES.indexOf(type), MOTION_TYPES.length),
    ...size.map(sizeRuler),
    ...size.map((metres) => 2 * metres),
    ...axis,
    // Coarse on purpose: which edge a hinge is on matters, and exactly where a file's author put it does not.
    ...AXES.map((k) =>
      clamp(Math.round((2.5 * (pivot[k] - centre[k])) / Math.max(size[k], 0.3 * Math.max(...size))), -1, 1),
    ),
    ...range.map((value) => Math.round(writeLimit(type, value)) / 2),
  ];
}

/** For each face of a child: how far off the nearest sibling or wall is, and how much of it has a sibling close by. */
function surroundings(layout: Layout, child: number): number[] {
  const { bounds, parent } = layout.parts[child];
  const [walls, size] = [layout.parts[parent].bounds, sizeOf(bounds)];
  const siblings = childrenOf(layout, parent)
    .filter((other) => other !== child)
    .map((other) => ({ ...layout.parts[other].bounds, gaps: gapsBetween(bounds, layout.parts[other].bounds) }));
  return AXES.flatMap((k) => {
    const across = AXES.filter((other) => other !== k);
    const widest = size[across[0]] > size[across[1]] ? across[0] : across[1];
    const facing = siblings.filter(({ gaps }) => gaps[k] > -0.02 && across.every((other) => gaps[other] < -0.015));
    return [false, true].flatMap((above) => {
      const beyond = facing.filter(({ low }) => low[k] > bounds.low[k] === above);
      const toWall = above ? walls.high[k] - bounds.high[k] : bounds.low[k] - walls.low[k];
      const shared = ({ low, high }: Bounds): number =>
        Math.min(high[widest], bounds.high[widest]) - Math.max(low[widest], bounds.low[widest]);
      const covered = beyond.filter(({ gaps }) => gaps[k] < 0.06).reduce((sum, other) => sum + shared(other), 0);
      const clearance = Math.min(toWall, ...beyond.map(({ gaps }) => gaps[k]));
      return [Math.asinh(clearance / 0.02) / 2, Math.min(covered / size[widest], 1), Number(beyond.length > 0)];
    });
  });
}

/** Blank tokens for one part, in the order of `slotsOf`. */
export function shapeTokens(vocabulary: Vocabulary, table: FieldTable, layout: Layout, index: number): TokenSet {
  const part = layout.parts[index];
  const described = new Map<number | undefined, number[]>();
  const blank = new Array<number>(describePart(vocabulary, part).length + 18).fill(0);
  const tokens = slotsOf(vocabulary, layout, index).map(({ child, rank, reference }) => {
    const about = described.get(child) ?? [
      ...writeFacesWithin(reference, part.bounds),
      ...writeFacesWithin(part.bounds, reference),
      ...(child === undefined
        ? blank
        : [...describePart(vocabulary, layout.parts[child]), ...surroundings(layout, child)]),
    ];
    described.set(child, about);
    const token = new Token(table, [
      ...oneHot(child === undefined ? rank : MAX_PIECES + rank, MAX_PIECES + MAX_HOUSING, 2),
      ...about,
    ]);
    token.known.fill(0);
    return token;
  });
  const forms = Object.entries(vocabulary.styles).filter(([field]) => !vocabulary.roles.includes(field));
  const condition = [
    ...oneHot(vocabulary.categories.indexOf(layout.category), vocabulary.categories.length),
    ...forms.flatMap(([field, options]) => oneHot(options.indexOf(layout.style[field] ?? NO_STYLE), options.length)),
    ...describePart(vocabulary, part),
    ...writeFaces(part.bounds, worldRuler).map((feature) => feature / 2),
  ];
  return { tokens, condition };
}

/** Sets a token's training target. */
export function writePiece({ roles }: Vocabulary, token: Token, walls: Bounds, slot: Slot, piece?: Piece): void {
  token.set('kind', KINDS.indexOf(piece?.kind), false);
  token.set('direction', DIRECTIONS.indexOf(piece?.direction ?? '+z'), false);
  token.set('role', piece ? roles.indexOf(piece.role) : 0, false);
  if (!piece) return;
  token.set('faces', writeFacesWithin(piece.bounds, walls), false);
  token.set('facesInReference', writeFacesWithin(piece.bounds, slot.reference), false);
  token.set('size', sizeOf(piece.bounds).map(sizeRuler), false);
  const { bevel, roundness, taper, wall } = piece;
  token.set(
    'details',
    [Math.asinh(bevel / 0.002) / 2, 2 * Math.sqrt(roundness), 5 * (1 - taper), Math.asinh(wall / 0.002) / 2],
    false,
  );
}

/** A piece as it was sampled, with what snapping needs to know of its uncertainty. */
export interface RoughPiece extends Piece {
  estimate: BoxEstimate;
  /** Whether it came from a child's slot, and so may be one stretch of a board that several children share. */
  housing: boolean;
}

export function readPiece({ roles }: Vocabulary, token: Token, walls: Bounds, slot: Slot): RoughPiece | undefined {
  const kind = KINDS[token.chosen('kind')];
  if (!kind) return undefined;
  const [faces, inReference, size] = ['faces', 'facesInReference', 'size'].map((name) => token.get(name));
  const estimate = AXES.map((k) => {
    const [low, high] = [2 * k, 2 * k + 1].map((face) => [
      read(wallRuler(walls, k), faces[face]),
      read(wallRuler(slot.reference, k), inReference[face]),
    ]);
    return fitSpan({ low, high, size: readSize(size[k]) });
  });
  const [bevel, roundness, taper, wall] = token.get('details').map((feature) => clamp(feature, 0, 5));
  return {
    kind,
    estimate,
    housing: slot.child !== undefined,
    bounds: boundsOfEstimate(estimate),
    direction: DIRECTIONS[token.chosen('direction')],
    role: roles[token.chosen('role')],
    bevel: 0.002 * Math.sinh(2 * bevel),
    roundness: Math.min((roundness / 2) ** 2, 1),
    taper: 1 - taper / 5,
    wall: Math.max(0.002 * Math.sinh(2 * wall), 0.0008),
  };
}
