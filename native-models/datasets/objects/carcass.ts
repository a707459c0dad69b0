// The case of a cabinet or dresser: its outer boards, top and base.
import type { Random } from '../../../app/random.ts';
import { disturb, fillCells, lapFor, shelfHeights, type Carcass, type Cell } from './cells.ts';
import {
  around,
  atCorners,
  box,
  cylinder,
  ellipsoid,
  extent,
  from,
  inset,
  padded,
  tube,
  type Draft,
  type Slots,
  type Span,
} from './draft.ts';
import { bevelOf, slabThickness } from './fronts.ts';
import { REACH } from './handles.ts';
import { LooseRandom } from './loose-random.ts';

const BASE_HEIGHT: Record<string, Span> = {
  plinth: [0.04, 0.11],
  skirting: [0.06, 0.11],
  buns: [0.04, 0.07],
  legs: [0.07, 0.18],
  tapered: [0.12, 0.22],
  pins: [0.09, 0.18],
  frame: [0.12, 0.24],
};

/** Four slots for legs, then one for a plinth or apron. */
function base(kind: string, x: Span, y: Span, height: number): Slots {
  const z: Span = [0, height];
  const legs = (make: typeof box, role: string, width: number, margin: number, taper = 1): Slots =>
    atCorners(x, y, margin, (cx, cy) =>
      make(role, around(cx, width), around(cy, width), z, { direction: '-z', taper, bevel: 0.002 }),
    );
  const none = padded(4, []);
  switch (kind) {
    case 'plinth':
      return [...none, tube('body', inset(x, 0.02), [y[0] + 0.04, y[1] - 0.01], z, { wall: 0.018 })];
    case 'skirting':
      return [...none, tube('body', inset(x, -0.012), [y[0] - 0.012, y[1]], z, { wall: 0.035, bevel: 0.006 })];
    case 'buns':
      return atCorners(x, y, 0.045, (cx, cy) =>
        ellipsoid('accent', around(cx, 0.08), around(cy, 0.08), [0, height + 0.008]),
      );
    case 'legs':
      return [
        ...legs(box, 'body', 0.048, 0.026, 0.7),
        tube('body', inset(x, 0.012), inset(y, 0.012), from(height, -0.03), { wall: 0.018 }),
      ];
    case 'tapered':
      return legs(cylinder, 'accent', 0.046, 0.06, 0.5);
    case 'pins':
      return legs(cylinder, 'hardware', 0.022, 0.045);
    default:
      return [
        ...legs(box, 'black-metal', 0.022, 0.013),
        tube('black-metal', inset(x, 0.004), inset(y, 0.004), from(height, -0.022), { wall: 0.018 }),
      ];
  }
}

export interface CaseSize {
  width: number;
  depth: number;
  height: number;
}

/** Builds the body, and fills it with the cells that `plan` lays out in its opening. */
export function buildCase(
  draft: Draft,
  random: Random,
  { width, depth, height }: CaseSize,
  plan: (x: Span, z: Span, board: number) => Cell[],
): void {
  const { style } = draft;
  const details = { bevel: bevelOf(style) };
  const framed = style.mount === 'framed';
  const side = framed ? random.between(0.026, 0.05) : style.mount === 'inset' ? random.between(0.018, 0.03) : 0.018;
  const board = framed ? random.between(0.024, 0.04) : 0.018;
  const lift = random.between(...BASE_HEIGHT[style.base]) * (height > 1.5 ? 0.75 : 1);
  const reach = REACH[style.handle] * (random.chance(0.25) ? random.between(1, 1.7) : 1);
  const [x, y] = [around(0, width), around(0, depth)];

  const cap = { flush: 0, slab: 0.024, crown: 0.045 }[style.trim] ?? 0;
  const z: Span = [lift, height - cap];
  const head = side + (framed && random.chance(0.5) ? random.between(0, height > 1.3 ? 0.07 : 0.035) : 0);
  const carcass: Carcass = {
    x: inset(x, side),
    y: [y[0], y[1] - 0.008],
    z: [z[0] + side, z[1] - head],
    board,
    lap: lapFor(style.mount, board),
    reach,
  };
  const planned = plan(carcass.x, carcass.z, board);
  const cells = random instanceof LooseRandom && random.chance(0.6) ? disturb(planned, random, board) : planned;
  fillCells(draft, random, carcass, cells);

  const proud = style.mount === 'inset' ? 0 : slabThickness(reach);
  const capping = (role: string, overhang: number, span: Span, bevel: number): Slots[0] =>
    box(role, inset(x, -overhang), [y[0] - proud - overhang, y[1]], span, { bevel });
  const bookcase = cells.find(
    (cell) => cell.holds === 'niche' && extent(cell.z) > 0.38 && extent(cell.x) > extent(carcass.x) - 1e-6,
  );
  draft.body([
    box('body', from(x[0], side), y, z, details),
    box('body', from(x[1], -side), y, z, details),
    box('body', carcass.x, y, [carcass.z[1], z[1]], details),
    box('body', carcass.x, y, [z[0], carcass.z[0]], details),
    box('body', carcass.x, [carcass.y[1], y[1]], carcass.z),
    ...padded(5, base(style.base, x, y, lift)),
    cap > 0 && capping('accent', style.trim === 'crown' ? 0.028 : 0.012, from(height, -0.024), details.bevel * 1.6),
    style.trim === 'crown' && capping('body', 0.012, [z[1], height - 0.024], 0.006),
    ...(bookcase
      ? shelfHeights(bookcase.z)
          .slice(0, 2)
          .map((at) => box('body', carcass.x, [y[0] + 0.01, carcass.y[1]], around(at, 0.018)))
      : []),
  ]);
}
