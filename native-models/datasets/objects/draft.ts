// The kit that teachers build with.
import { boundsAround, centreOf, sizeOf, unionOf, type Bounds } from '../../../app/geometry/bounds.ts';
import { turnAbout } from '../../../app/geometry/frames.ts';
import {
  add,
  compose,
  cross,
  DEGREE,
  identityPose,
  length,
  multiply,
  noRotation,
  normalize,
  rotate,
  rotationAbout,
  scale,
  subtract,
  transform,
  type Pose,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import type { Layout, LayoutPart, Motion, Piece } from '../../../app/objects/layout.ts';
import { reachOf } from '../../../app/objects/pieces.ts';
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
    turn: undefined,
    direction: details.direction ?? '+z',
    bevel: details.bevel ?? usual.bevel ?? 0.001,
    roundness: details.roundness ?? usual.roundness ?? 0,
    taper: details.taper ?? 1,
    wall: details.wall ?? 0,
  });

export const box = maker('box');
export const cylinder = maker('cylinder');
export const tube = maker('tube');
export const pipe = maker('tube', { roundness: 1, bevel: 0 });
export const ellipsoid = maker('ellipsoid', { bevel: 0 });
export const arc = maker('arc', { bevel: 0 });

/** A piece turned about a point, by default its own centre. */
export function turned(piece: Piece, axis: Vec3, degrees: number, about = centreOf(piece.bounds)): Piece {
  const rotation = rotationAbout(axis, degrees * DEGREE);
  const centre = transform(turnAbout(about, rotation), centreOf(piece.bounds));
  return {
    ...piece,
    bounds: boundsAround(centre, sizeOf(piece.bounds)),
    turn: multiply(rotation, piece.turn ?? noRotation()),
  };
}

/** A solid that runs from one point to another: drawn upright, `width` along X and `depth` along Y, then leant over. */
export function strut(
  make: typeof box,
  role: string,
  [start, end]: [Vec3, Vec3],
  [width, depth]: [number, number],
  details?: Details,
): Piece {
  const run = subtract(end, start);
  const upright = make(role, around(start[0], width), around(start[1], depth), from(start[2], length(run)), details);
  const axis = cross([0, 0, 1], run);
  const degrees = Math.atan2(length(axis), run[2]) / DEGREE;
  return degrees < 1e-6 ? upright : turned(upright, length(axis) > 1e-9 ? normalize(axis) : [1, 0, 0], degrees, start);
}

/** A piece at each corner of a footprint, `margin` in from its edges. */
export function atCorners(x: Span, y: Span, margin: number, make: (x: number, y: number) => Piece): Piece[] {
  return inset(y, margin).flatMap((cy) => inset(x, margin).map((cx) => make(cx, cy)));
}

type DraftJoint = Omit<Motion, 'pivot'> & { pivot?: Vec3 };

export const fixed = (): DraftJoint => ({ type: 'fixed', axis: [0, 0, 1], range: [0, 0] });
export const slide = (axis: Vec3, travel: number): DraftJoint => ({ type: 'prismatic', axis, range: [0, travel] });
export const spin = (axis: Vec3): DraftJoint => ({ type: 'continuous', axis, range: [0, 0] });
/** Undone by turning anticlockwise about `axis`, along which it then rises by `pitch` a turn. */
export const screw = (axis: Vec3, turns: number, pitch: number): DraftJoint => ({
  type: 'screw',
  axis,
  range: [0, 2 * Math.PI * turns],
  pitch,
});
/** With no pivot, the part turns about its centre. */
export function hinge(axis: Vec3, pivot: Vec3 | undefined, degrees: number, back = 0): DraftJoint {
  return { type: 'revolute', axis, pivot, range: [0 - back * DEGREE, degrees * DEGREE] };
}

const shifted = ({ low, high }: Bounds, by: Vec3): Bounds => ({ low: add(low, by), high: add(high, by) });

/** An object under construction. Part 0 is its body. */
export class Draft {
  private readonly parts: { label: string; parent: number; joint: DraftJoint; bend?: Pose }[] = [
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
    return this.own[index].concat(...held).filter((piece) => !!piece);
  }

  /**
   * Sets a part at an angle, with all that hangs from it, by default about its own hinge. So an arm is drawn straight,
   * pieces and joints alike, and bent afterwards. The joint's range counts from the bent pose.
   */
  bend(index: number, degrees: number, about: { axis: Vec3; pivot?: Vec3 } = this.parts[index].joint): void {
    if (!about.pivot) throw new Error(`There is no pivot to bend the ${this.parts[index].label} about`);
    this.parts[index].bend = turnAbout(about.pivot, rotationAbout(about.axis, degrees * DEGREE));
  }

  /** Moves the object so that its body stands centred on the origin, and gives each part the box of its solids. */
  finish(): Layout {
    const drawn = this.parts.map((_, index) => unionOf(this.piecesOf(index).map(reachOf)));
    const origin: Vec3 = [centreOf(drawn[0])[0], centreOf(drawn[0])[1], drawn[0].low[2]];
    const poses: Pose[] = [];
    const parts = this.parts.map(({ label, parent, joint, bend }, index): LayoutPart => {
      const above = poses[parent] ?? { ...identityPose(), position: scale(origin, -1) };
      const pose = (poses[index] = bend ? compose(above, bend) : above);
      const centre = centreOf(drawn[index]);
      const shift = subtract(transform(pose, centre), centre);
      const moved = (slots: Slots): Slots =>
        slots.map((piece) => piece && { ...piece, bounds: shifted(piece.bounds, shift) });
      this.own[index] = moved(this.own[index]);
      this.parts.forEach((child, i) => child.parent === index && (this.housing[i] = moved(this.housing[i])));
      return {
        label,
        parent,
        bounds: shifted(drawn[index], shift),
        ...(Math.abs(pose.rotation[3]) < 1 - 1e-9 && { tilt: pose.rotation }),
        joint: { ...joint, axis: rotate(pose.rotation, joint.axis), pivot: transform(pose, joint.pivot ?? centre) },
      };
    });
    return { category: this.category, style: this.style, parts };
  }
}
