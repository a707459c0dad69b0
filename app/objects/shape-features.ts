// The shape model's tokens: one for each slot that may hold a solid. A part has slots of its own, and more for each
// child that it houses, so the rail under a drawer is placed against that drawer and any number of children fit.
import {
  choice,
  FieldTable,
  numbers,
  Token,
  type Encoding,
  type Field,
  type FieldValue,
  type TokenSet,
} from '../diffusion/fields.ts';
import { boundsAround, boundsOfBox, centreOf, gapsBetween, sizeOf, unionOf, type Bounds } from '../geometry/bounds.ts';
import { AXES, clamp, subtract, vec3 } from '../geometry/vector.ts';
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
import { fittedTo, reachOf } from './pieces.ts';
import { SILHOUETTE_CELLS, type Silhouette } from './silhouette.ts';
import { NO_STYLE, normalMotion } from './sketch.ts';
import { writeLimit } from './structure-features.ts';
import { bendBetween, boundsFrom, directionFrom, knuckleFrom, readRotation, seenFrom, writeRotation } from './tilt.ts';
import { materialFields, remembered, type Vocabulary } from './vocabulary.ts';

const KINDS = ['none', 'box', 'cylinder', 'tube', 'ellipsoid', 'arc'] as const;
const MAX_HOUSING = 12;

export interface Slot {
  /** The child that this slot houses, if any. */
  child?: number;
  rank: number;
  /** The second box that the slot's solid is measured against. */
  reference: Bounds;
}

type Values = Record<string, FieldValue | undefined>;

const formFields = remembered((vocabulary: Vocabulary) =>
  Object.keys(vocabulary.styles).filter((field) => !materialFields(vocabulary).includes(field)),
);

export const shapeEncoding = remembered((vocabulary: Vocabulary): Encoding => {
  const { categories, labels, roles, styles } = vocabulary;
  const partFields = (who: string): Field[] => [
    choice(`${who}.label`, labels),
    choice(`${who}.type`, MOTION_TYPES),
    numbers(`${who}.build`, 14),
    numbers(`${who}.hub`, 3),
    numbers(`${who}.bend`, 3),
  ];
  return {
    values: new FieldTable([
      choice('kind', KINDS),
      choice('direction', DIRECTIONS),
      choice('role', roles),
      choice('turned', 2),
      numbers('faces', 6),
      numbers('facesInReference', 6),
      numbers('size', 3),
      numbers('details', 4),
      numbers('turn', 3),
    ]),
    context: new FieldTable([
      choice('slot', MAX_PIECES + MAX_HOUSING),
      numbers('reference', 12),
      ...partFields('child'),
      numbers('surroundings', 18),
    ]),
    condition: new FieldTable([
      choice('category', categories),
      ...formFields(vocabulary).map((field) => choice(`style.${field}`, styles[field])),
      ...partFields('part'),
      numbers('place', 6),
      numbers('imported', 1),
      numbers('silhouette', 1 + SILHOUETTE_CELLS ** 2),
    ]),
  };
});

/** A pairing that the training data lacks gets the most room that its labels have in any category. */
function roomFor({ slots }: Vocabulary, { category, imported }: Layout, path: string): number {
  if (imported) return path.includes('/') ? 0 : MAX_PIECES;
  const elsewhere = (): number[] =>
    Object.keys(slots).flatMap((key) => (key.slice(key.indexOf('/') + 1) === path ? slots[key] : []));
  return slots[`${category}/${path}`] ?? Math.max(1, ...elsewhere());
}

/** The box around a part's moving children, or its own where it has none. */
function hullOf(layout: Layout, index: number): Bounds {
  const moving = layout.parts.filter((part) => part.parent === index && part.joint.type !== 'fixed');
  return moving.length
    ? unionOf(moving.map((part) => boundsFrom(layout.parts[index], part)))
    : layout.parts[index].bounds;
}

/** Parts that are bent at a hinge have only that hinge in common. */
function referenceFor(part: LayoutPart, other: LayoutPart, child: LayoutPart): Bounds {
  return child.joint.type === 'revolute' && bendBetween(part, other)
    ? knuckleFrom(part, child)
    : boundsFrom(part, other);
}

export function slotsOf(vocabulary: Vocabulary, layout: Layout, index: number): Slot[] {
  const part = layout.parts[index];
  const run = (path: string, reference: Bounds, child?: number): Slot[] =>
    Array.from({ length: roomFor(vocabulary, layout, path) }, (_, rank) => ({ child, rank, reference }));
  return [
    ...run(part.label, part.parent < 0 ? hullOf(layout, index) : referenceFor(part, layout.parts[part.parent], part)),
    ...childrenOf(layout, index).flatMap((child) => {
      const held = layout.parts[child];
      return run(`${part.label}/${held.label}`, referenceFor(part, held, held), child);
    }),
  ];
}

function describePart(who: string, { parts }: Layout, index: number): Values {
  const part = parts[index];
  const [centre, size] = [centreOf(part.bounds), sizeOf(part.bounds)];
  const { type, axis, pivot, range } = normalMotion(part.joint, centre);
  const lever = subtract(seenFrom(part, pivot), centre);
  const spans = vec3((k) => Math.max(size[k], 0.3 * Math.max(...size)));
  return {
    [`${who}.label`]: part.label,
    [`${who}.type`]: type,
    [`${who}.build`]: [
      ...size.map(sizeRuler),
      ...size.map((metres) => Math.min(2 * metres, 7)),
      ...(type === 'fixed' ? axis : directionFrom(part, axis)),
      // Coarse on purpose: which edge a hinge is on matters, and exactly where a file's author put it does not.
      ...AXES.map((k) => clamp(Math.round((2.5 * lever[k]) / spans[k]), -1, 1)),
      ...range.map((value) => Math.round(writeLimit(type, value)) / 2),
    ],
    // A pivot well inside the box, as on scissors, needs a hub exactly there.
    [`${who}.hub`]: AXES.map((k) =>
      size[k] === spans[k] && Math.abs(lever[k]) < 0.42 * size[k] ? (6 * lever[k]) / size[k] : 0,
    ),
    [`${who}.bend`]: writeRotation(bendBetween(part, parts[part.parent] ?? {})),
  };
}

/** For each face of a child: how far off the nearest sibling or wall is, and how much of it has a sibling close by. */
function surroundings(layout: Layout, child: number): number[] {
  const { parent } = layout.parts[child];
  const placed = (index: number): Bounds => boundsFrom(layout.parts[parent], layout.parts[index]);
  const [bounds, walls] = [placed(child), layout.parts[parent].bounds];
  const size = sizeOf(bounds);
  const siblings = childrenOf(layout, parent)
    .filter((other) => other !== child)
    .map(placed)
    .map((other) => ({ ...other, gaps: gapsBetween(bounds, other) }));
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

/** Blank tokens for one part's `slots`. A silhouette takes the place of the style's forms. */
export function shapeTokens(
  vocabulary: Vocabulary,
  layout: Layout,
  index: number,
  slots: Slot[],
  silhouette?: Silhouette,
): TokenSet {
  const { values, context, condition } = shapeEncoding(vocabulary);
  const { bounds } = layout.parts[index];
  const described = new Map<number | undefined, Float32Array>();
  const tokens = slots.map(({ child, rank, reference }) => {
    const about =
      described.get(child) ??
      context.row({
        reference: [...writeFacesWithin(reference, bounds), ...writeFacesWithin(bounds, reference)],
        ...(child !== undefined && {
          ...describePart('child', layout, child),
          surroundings: surroundings(layout, child),
        }),
      });
    described.set(child, about);
    const row = about.slice();
    context.write(row, 'slot', child === undefined ? rank : MAX_PIECES + rank, 2);
    const token = new Token(values, row);
    token.known.fill(0);
    return token;
  });
  const forms = silhouette
    ? []
    : formFields(vocabulary).map((field) => [`style.${field}`, layout.style[field] ?? NO_STYLE] as const);
  return {
    tokens,
    condition: condition.row({
      category: layout.category,
      ...Object.fromEntries(forms),
      ...describePart('part', layout, index),
      place: writeFaces(bounds, worldRuler).map((feature) => feature / 2),
      imported: [Number(!!layout.imported)],
      silhouette: silhouette && [1, ...silhouette.map((covered) => 1 - covered)],
    }),
  };
}

/** Sets a token's training target. A turned piece's faces are those of the space that it takes. */
export function writePiece(token: Token, walls: Bounds, slot: Slot, piece?: Piece): void {
  token.set('kind', piece?.kind ?? 'none', false);
  token.set('direction', piece?.direction ?? '+z', false);
  token.set('role', piece?.role ?? 0, false);
  token.set('turned', Number(!!piece?.turn), false);
  if (!piece) return;
  token.set('faces', writeFacesWithin(reachOf(piece), walls), false);
  token.set('facesInReference', writeFacesWithin(reachOf(piece), slot.reference), false);
  token.set('size', sizeOf(piece.bounds).map(sizeRuler), false);
  token.set('turn', writeRotation(piece.turn), false);
  const { bevel, roundness, taper, wall } = piece;
  token.set(
    'details',
    [Math.asinh(bevel / 0.002) / 2, 2 * Math.sqrt(roundness), 5 * (1 - taper), Math.asinh(wall / 0.002) / 2],
    false,
  );
}

/** A piece as it was sampled, with what snapping needs to know of its uncertainty. */
export interface RoughPiece extends Piece {
  /** Of the space that it takes. */
  estimate: BoxEstimate;
  /** Whether it came from a child's slot, and so may be one stretch of a board that several children share. */
  housing: boolean;
}

export function readPiece({ roles }: Vocabulary, token: Token, walls: Bounds, slot: Slot): RoughPiece | undefined {
  const kind = KINDS[token.chosen('kind')];
  if (kind === 'none') return undefined;
  const [faces, inReference, size] = ['faces', 'facesInReference', 'size'].map((name) => token.get(name));
  const turn = token.chosen('turned') ? readRotation(token.get('turn')) : undefined;
  const own = vec3((k) => readSize(size[k]).value);
  const taken = turn ? sizeOf(boundsOfBox({ position: [0, 0, 0], rotation: turn }, own)) : own;
  const estimate = AXES.map((k) => {
    const [low, high] = [2 * k, 2 * k + 1].map((face) => [
      read(wallRuler(walls, k), faces[face]),
      read(wallRuler(slot.reference, k), inReference[face]),
    ]);
    return fitSpan({ low, high, size: readSize(sizeRuler(taken[k])) });
  });
  const [bevel, roundness, taper, wall] = token.get('details').map((feature) => clamp(feature, 0, 5));
  const piece: RoughPiece = {
    kind,
    turn,
    estimate,
    housing: slot.child !== undefined,
    bounds: boundsAround([0, 0, 0], own),
    direction: DIRECTIONS[token.chosen('direction')],
    role: roles[token.chosen('role')],
    bevel: 0.002 * Math.sinh(2 * bevel),
    roundness: Math.min((roundness / 2) ** 2, 1),
    taper: 1 - taper / 5,
    wall: Math.max(0.002 * Math.sinh(2 * wall), 0.0008),
  };
  return fittedTo(piece, boundsOfEstimate(estimate));
}
