// Fills the openings of a carcass with doors and drawers, and the boards between them.
import type { Random } from '../../../app/random.ts';
import {
  along,
  around,
  box,
  divide,
  extent,
  from,
  middle,
  padded,
  PLAY,
  slide,
  times,
  type Draft,
  type Slots,
  type Span,
} from './draft.ts';
import { door, drawer, slabThickness, type Front, type Hinge } from './fronts.ts';
import { hingeKnuckles, hingeOf } from './hinges.ts';

export interface Cell {
  x: Span;
  z: Span;
  /** A door is named by its hinge, and a niche is left open. */
  holds: Hinge | 'pair' | 'drawer' | 'niche';
}

export interface Carcass {
  /** The space inside its outer boards. */
  x: Span;
  y: Span;
  z: Span;
  /** The thickness of the inner boards. */
  board: number;
  /** How far fronts lap over inner and outer boards; negative where they are set in. */
  lap: { inner: number; outer: number };
  reach: number;
}

const same = (a: number, b: number): boolean => Math.abs(a - b) < 1e-6;
const overlap = (a: Span, b: Span): boolean => a[0] < b[1] - 1e-6 && b[0] < a[1] - 1e-6;

export function lapFor(mount: string, board: number): Carcass['lap'] {
  if (mount === 'inset') return { inner: -0.002, outer: -0.002 };
  return mount === 'framed' ? { inner: 0.005, outer: 0.005 } : { inner: board / 2 - 0.002, outer: 0.016 };
}

/** A stack of drawers, equal or deepening towards the floor. */
export function drawerStack(x: Span, z: Span, count: number, board: number, graded = false): Cell[] {
  const weights = times(count, (index) => 1 + (graded ? 0.22 * (count - 1 - index) : 0));
  return divide(z, weights, board).map((row) => ({ x, z: row, holds: 'drawer' }));
}

/** What a user's edits might leave: fronts that are shorter, narrower, hinged elsewhere or gone. */
export function disturb(cells: Cell[], random: Random, board: number): Cell[] {
  const singles = cells.flatMap((cell): Cell[] =>
    cell.holds === 'pair' && random.chance(0.4)
      ? divide(cell.x, [1, random.between(0.7, 1.4)], board).map((x, i) => ({
          ...cell,
          x,
          holds: i ? 'right' : 'left',
        }))
      : [cell],
  );
  return singles.flatMap((cell, index): Cell[] => {
    if (cell.holds === 'niche' || random.chance(0.55)) return [cell];
    const change = random.pick(['hinge', 'hinge', 'x', 'z', 'z', 'gone']);
    if (change === 'gone') return [index > 0 ? { ...cell, holds: 'niche' } : cell];
    if (change === 'hinge') {
      return [
        ['drawer', 'pair'].includes(cell.holds)
          ? cell
          : { ...cell, holds: random.pick(['left', 'right', 'left', 'right', 'top', 'bottom']) },
      ];
    }
    const spans = divide(cell[change], random.shuffled([1, random.between(0.02, 0.4)]), board).sort(
      (a, b) => extent(b) - extent(a),
    );
    return [
      { ...cell, [change]: spans[0] },
      { ...cell, [change]: spans[1], holds: 'niche' },
    ];
  });
}

export function shelfHeights(z: Span): number[] {
  const count = Math.min(3, Math.floor(extent(z) / 0.42 + 0.1));
  return times(count, (index) => along(z, (index + 1) / (count + 1)));
}

/** `extra` gives a front's housing in place of the usual boards, where a teacher has no outer carcass. */
export function fillCells(
  draft: Draft,
  random: Random,
  carcass: Carcass,
  cells: Cell[],
  extra?: (cell: Cell, boards: Slots) => Slots,
): void {
  const { board, lap, reach } = carcass;
  const slab = slabThickness(reach);
  const y = draft.style.mount === 'inset' ? from(carcass.y[0], slab) : from(carcass.y[0] - PLAY, -slab);
  const degrees = random.pick([95, 100, 105, 110]);
  const back = along(carcass.y, random.chance(0.7) ? 0.96 : random.between(0.75, 0.96));
  const pull = random.between(0.68, 0.78);
  const exposed = draft.style.mount === 'framed' && random.chance(0.4);
  const niches = cells.filter((cell) => cell.holds === 'niche');

  for (const whole of cells.filter((cell) => cell.holds !== 'niche')) {
    const halves = divide(whole.x, [1, 1], 0);
    const leaves: Cell[] =
      whole.holds === 'pair'
        ? [
            { ...whole, x: halves[0], holds: 'left' },
            { ...whole, x: halves[1], holds: 'right' },
          ]
        : [whole];
    for (const cell of leaves) {
      const edge = (axis: 'x' | 'z', end: number): 'outer' | 'inner' | 'meeting' =>
        same(cell[axis][end], carcass[axis][end])
          ? 'outer'
          : same(cell[axis][end], whole[axis][end])
            ? 'inner'
            : 'meeting';
      const grown = (axis: 'x' | 'z', by: Record<ReturnType<typeof edge>, number>): Span => [
        cell[axis][0] - by[edge(axis, 0)],
        cell[axis][1] + by[edge(axis, 1)],
      ];
      const [laps, joins] = [
        { ...lap, meeting: -0.002 },
        { outer: 0, inner: board / 2, meeting: 0 },
      ];
      const front: Front = { x: grown('x', laps), y, z: grown('z', laps), reach };

      const wall = (x: Span): Slots[0] => box('body', x, carcass.y, grown('z', joins));
      const rail = (z: Span): Slots[0] => box('body', grown('x', joins), [carcass.y[0] + PLAY, carcass.y[1]], z);
      const beside = niches.find((niche) => same(niche.x[0], cell.x[1] + board) && overlap(niche.z, cell.z));
      const above = niches.find((niche) => same(niche.z[0], cell.z[1] + board) && overlap(niche.x, cell.x));
      const usual: Slots = [
        edge('z', 0) === 'inner' && rail(from(cell.z[0], -board)),
        edge('x', 0) === 'inner' && wall(from(cell.x[0], -board)),
        beside && wall(from(cell.x[1], board)),
        above && rail(from(cell.z[1], board)),
      ];
      const boards = extra ? extra(cell, usual) : usual;

      if (cell.holds === 'drawer') {
        draft.add('drawer', slide([0, -1, 0], pull * (back - y[0] + reach)), drawer(draft.style, front, back), boards);
      } else {
        const side = cell.holds as Hinge;
        const shelf = (x: Span, z: number): Slots[0] =>
          box('body', x, [carcass.y[0] + 0.035, carcass.y[1]], around(z, 0.016));
        draft.add('door', hingeOf(side, front, degrees), door(draft.style, front, side), [
          ...boards,
          ...padded(
            3,
            shelfHeights(cell.z).map((z) => shelf(cell.x, z)),
          ),
          beside && extent(cell.z) > 0.36 && same(extent(beside.z), extent(cell.z)) && shelf(beside.x, middle(cell.z)),
          ...(exposed && (side === 'left' || side === 'right') && edge('x', side === 'left' ? 0 : 1) === 'outer'
            ? hingeKnuckles(side, front, carcass.y[0])
            : []),
        ]);
      }
    }
  }
}
