import type { Piece } from '../../../app/objects/layout.ts';
import { arc, around, box, cylinder, ellipsoid, extent, from, inset, middle, type Slots, type Span } from './draft.ts';

/** How far each kind of furniture handle usually stands out. */
export const REACH: Record<string, number> = {
  bar: 0.032,
  rail: 0.036,
  bow: 0.03,
  block: 0.028,
  knob: 0.03,
  peg: 0.026,
  tab: 0.02,
};

export interface HandlePlace {
  /** The way that the grip runs, and its span that way. */
  runs: 'x' | 'z';
  span: Span;
  /** Its centre on the other axis of the front. */
  at: number;
  /** From its outermost point to the surface that holds it. */
  y: Span;
  thickness: number;
}

/** Three slots: the grip and two posts. */
export function handle(kind: string, { runs, span, at, y, thickness }: HandlePlace): Slots {
  const place = (make: typeof box, run: Span, width: number, depth: Span, details: Parameters<typeof box>[4]): Piece =>
    runs === 'x'
      ? make('hardware', run, depth, around(at, width), details)
      : make('hardware', around(at, width), depth, run, details);
  const [outward, lengthwise] = [{ direction: '-y' }, { direction: runs === 'x' ? '+x' : '+z' }] as const;
  const round = (diameter: number): Span => around(middle(span), diameter);
  const grip = from(y[0], thickness);
  switch (kind) {
    case 'knob':
      return [
        place(ellipsoid, round(0.032), 0.032, from(y[0], 0.02), outward),
        place(cylinder, round(0.016), 0.016, [y[0] + 0.012, y[1]], { ...outward, taper: 0.6 }),
        undefined,
      ];
    case 'peg':
      return [place(cylinder, round(0.028), 0.028, y, { direction: '+y', taper: 0.55, bevel: 0.002 }), false, false];
    case 'bow':
      return [place(arc, span, thickness * 0.9, y, outward), undefined, undefined];
    case 'tab':
      return [place(box, span, 0.004, y, {}), place(box, span, 0.012, from(y[0], 0.004), {}), undefined];
    case 'block':
      return [
        place(box, span, thickness * 1.15, from(y[0], thickness * 0.7), { bevel: 0.0015 }),
        ...[from(span[0], thickness), from(span[1], -thickness)].map((end) =>
          place(box, end, thickness * 1.15, [y[0] + thickness * 0.7, y[1]], {}),
        ),
      ];
    default:
      return [
        place(cylinder, span, thickness, grip, lengthwise),
        ...inset(span, Math.min(0.04, 0.14 * extent(span))).map((post) =>
          place(cylinder, around(post, thickness * 0.75), thickness * 0.75, [middle(grip), y[1]], outward),
        ),
      ];
  }
}
