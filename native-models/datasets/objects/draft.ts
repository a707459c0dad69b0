// The kit that teachers build with.
import { boundsOfPoints, centreOf } from '../../../app/geometry/bounds.ts';
import { DEGREE, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Layout, Motion, Piece } from '../../../app/objects/layout.ts';
import type { Random } from '../../../app/random.ts';

export type Span = [number, number];
/** A solid keeps the same slot in every object of its category, which makes it far easier to learn. */
export type Slots = (Piece | false | undefined)[];
export type Teacher = (random: Random) => Draft;
type Details = Partial<Pick<Piece, 'direction' | 'bevel' | 'roundness' | 'taper' | 'wall'>>;

/** The space left between parts that move against each other. */
export const PLAY = 0.0015;

export const around = (centre: number, size: number): Span => [centre - size / 2, centre + size / 2];
export const from = (start: number, size: number): Span => (size < 0 ? [start + size, start] : [start, start + size]);
export const inset = ([low, high]: Span, margin: number): Span => [low + margin, high - margin];
export const extent = ([low, high]: Span): number => high - low;
export const along = ([low, high]: Span, share: number): number => low + (high - low) * share;
export const middle = (span: Span): number => along(span, 0.5);
export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));
/** Exactly `count` slots. */
export const padded = (count: number, slots: Slots | false): Slots => times(count, (index) => slots && slots[index]);

/** Cuts a span into parts in proportion to `weights`, with `gap` between them. */
export function divide(span: Span, weights: number[], gap: number): Span[] {
  const share = (extent(span) - gap * (weights.length - 1)) / weights.reduce((a, b) => a + b);
  let start = span[0];
  return weights.map((weight) => {
    const part = from(start, weight * share);
    start = part[1] + gap;
    return part;
  });
}

const maker =
  (kind: Piece['kind'], usual: Details = {}) =>
  (role: string, x: Span, y: Span, z: Span, details: Details = {}): Piece => ({
    kind,
    role,
    bounds: { low: [x[0], y[0], z[0]], high: [x[1], y[1], z[1]] },
    direction: '+z',
    bevel: 0.001,
    roundness: 0,
    taper: 1,
    wall: 0,
    ...usual,
    ...details,
  });

export const box = maker('box');
export const cylinder = maker('cylinder');
export const tube = maker('tube');
export const pipe = maker('tube', { roundness: 1, bevel: 0 });
export const ellipsoid = maker('ellipsoid', { bevel: 0 });
export const arc = maker('arc', { bevel: 0 });

/** A piece at each corner of a footprint, `margin` in from its edges. */
export function atCorners(x: Span, y: Span, margin: number, make: (x: number, y: number) => Piece): Piece[] {
  return inset(y, margin).flatMap((cy) => inset(x, margin).map((cx) => make(cx, cy)));
}

type DraftJoint = Omit<Motion, 'pivot'> & { pivot?: Vec3 };

export const fixed = (): DraftJoint => ({ type: 'fixed', axis: [0, 0, 1], range: [0, 0] });
export const slide = (axis: Vec3, travel: number): DraftJoint => ({ type: 'prismatic', axis, range: [0, travel] });
export const spin = (axis: Vec3): DraftJoint => ({ type: 'continuous', axis, range: [0, 0] });
/** With no pivot, the part turns about its centre. */
export function hinge(axis: Vec3, pivot: Vec3 | undefined, degrees: number, back = 0): DraftJoint {
  return { type: 'revolute', axis, pivot, range: [0 - back * DEGREE, degrees * DEGREE] };
}

const boundsOfSlots = (slots: Slots): ReturnType<typeof boundsOfPoints> =>
  boundsOfPoints(slots.flatMap((piece) => (piece ? [piece.bounds.low, piece.bounds.high] : [])));

/** An object under construction. Part 0 is its body. */
export class Draft {
  private readonly parts: { label: string; parent: number; joint: DraftJoint }[] = [
    { label: 'body', parent: -1, joint: fixed() },
  ];
  /** Each part's own solids. */
  readonly own: Slots[] = [[]];
  /** For each part, the solids that its parent has on its account, such as the rail under a drawer. */
  readonly housing: Slots[] = [[]];

  constructor(
    readonly category: string,
    readonly style: Record<string, string>,
  ) {}

  body(slots: Slots): this {
    this.own[0] = slots;
    return this;
  }

  add(label: string, joint: DraftJoint, slots: Slots, housing: Slots = [], parent = 0): number {
    this.own.push(slots);
    this.housing.push(housing);
    return this.parts.push({ label, parent, joint }) - 1;
  }

  piecesOf(index: number): Piece[] {
    const held = this.housing.filter((_, child) => this.parts[child].parent === index);
    return [this.own[index], ...held].flat().filter((piece) => !!piece);
  }

  /** Moves the object so that its body stands centred on the origin, and gives each part the box of its solids. */
  finish(): Layout {
    const body = boundsOfSlots(this.piecesOf(0));
    const origin: Vec3 = [centreOf(body)[0], centreOf(body)[1], body.low[2]];
    const points = [...this.own, ...this.housing]
      .flat()
      .flatMap((piece) => (piece ? [piece.bounds.low, piece.bounds.high] : []));
    for (const point of new Set([...points, ...this.parts.map((part) => part.joint.pivot)])) {
      point?.forEach((value, k) => (point[k] = value - origin[k]));
    }
    const parts = this.parts.map(({ label, parent, joint }, index) => {
      const bounds = boundsOfSlots(this.piecesOf(index));
      return { label, parent, bounds, joint: { ...joint, pivot: joint.pivot ?? centreOf(bounds) } };
    });
    return { category: this.category, style: this.style, parts };
  }
}
