import type { Random } from '../../../app/random.ts';
import { drawerStack, fillCells, lapFor, type Carcass, type Cell } from './cells.ts';
import {
  along,
  around,
  box,
  cylinder,
  divide,
  Draft,
  extent,
  fixed,
  from,
  inset,
  middle,
  padded,
  PLAY,
  slide,
  times,
  tube,
  type Slots,
  type Span,
} from './draft.ts';
import { bevelOf } from './fronts.ts';
import { furnitureStyle } from './furniture-style.ts';
import { REACH } from './handles.ts';

const BOARD = 0.018;

/** Two slots that hold up one end of the desk: a pair of legs, a loop of steel, or a panel. */
function endSupport(kind: string, x: number, y: Span, top: number): Slots {
  const z: Span = [0, top];
  const legs = (make: typeof box, role: string, width: number, taper: number): Slots =>
    inset(y, 0.026).map((cy) =>
      make(role, around(x, width), around(cy, width), z, { direction: '-z', taper, bevel: 0.002 }),
    );
  if (kind === 'tapered') return legs(cylinder, 'accent', 0.05, 0.55);
  if (kind === 'pins') return legs(cylinder, 'hardware', 0.032, 1);
  if (kind === 'legs' || kind === 'buns') return legs(box, 'body', 0.05, 0.7);
  if (kind === 'frame')
    return [tube('black-metal', around(x, 0.045), y, z, { direction: '+x', wall: 0.022, bevel: 0.002 }), false];
  return [box('body', around(x, 0.03), y, z, { bevel: 0.002 }), false];
}

/** The boards around a front that has no carcass but its own: floor, left, right and back. */
function casing(carcass: Carcass, top: number): (cell: Cell) => Slots {
  return (cell) => {
    const highest = cell.z[1] > carcass.z[1] - 1e-6;
    const { board } = carcass;
    const z: Span = [cell.z[0] - board, highest ? top : cell.z[1]];
    const y: Span = [carcass.y[0], carcass.y[1] + 0.012];
    return [
      box('body', cell.x, y, from(cell.z[0], -board)),
      box('body', from(cell.x[0], -board), y, z),
      cell.x[1] > carcass.x[1] - 1e-6 && box('body', from(cell.x[1], board), y, z),
      box('body', cell.x, [carcass.y[1], y[1]], [cell.z[0], z[1]]),
    ];
  };
}

/** A riser for a monitor, or a low hutch of pigeonholes. */
function riser(random: Random, x: Span, back: number, floor: number): Slots {
  const [y, z] = [from(back, -random.between(0.18, 0.24)), from(floor, random.between(0.11, 0.3))];
  const uprights = [0, 1, 0.3, 0.7].map((share) =>
    box('body', around(along(inset(x, 0.02), share), BOARD), y, [z[0], z[1] - BOARD]),
  );
  return [
    box('accent', x, y, from(z[1], -BOARD), { bevel: 0.002 }),
    ...uprights,
    box('body', inset(x, 0.029), from(back, -0.008), [z[0], z[1] - BOARD]),
  ];
}

export function desk(random: Random): Draft {
  const draft = new Draft('desk', furnitureStyle(random));
  const { style } = draft;

  if (style.panel === 'glazed') style.panel = 'shaker';
  const sides = random.pick([
    [false, false],
    [false, false],
    [true, false],
    [false, true],
    [true, true],
    [true, true],
  ]);
  const pedestals = sides.filter(Boolean).length;
  const x = around(0, random.between(1 + 0.17 * pedestals, 1.4 + 0.18 * pedestals));
  const y = around(0, random.between(0.52, 0.8));
  const height = random.between(0.73, 0.8);
  const under = height - (style.trim === 'flush' ? 0.024 : style.trim === 'slab' ? 0.03 : 0.04);
  const overhang = style.trim === 'flush' ? 0.004 : random.between(0.015, random.chance(0.8) ? 0.06 : 0.11);
  const [frameX, frameY]: Span[] = [inset(x, overhang), [y[0] + Math.min(overhang, 0.05) + 0.02, y[1] - overhang]];
  const headroom = style.mount === 'inset' ? 0 : 0.02 + (random.chance(0.3) ? random.between(0, 0.05) : 0);

  const board = style.mount === 'framed' ? random.between(0.022, 0.04) : BOARD;
  const fit = (span: Span, floor: number, cells: (x: Span, z: Span) => Cell[]): void => {
    const z: Span = [floor + board, under - headroom];
    const lap = lapFor(style.mount, board);
    const carcass: Carcass = {
      x: inset(span, board),
      y: [frameY[0], frameY[1] - 0.012],
      z,
      board,
      lap,
      reach: REACH[style.handle],
    };
    fillCells(draft, random, carcass, cells(carcass.x, z), casing(carcass, under));
  };

  const grounded = ['plinth', 'skirting', 'buns'].includes(style.base);
  const floor = grounded
    ? random.between(0.04, 0.09)
    : random.pick([random.between(0.12, 0.2), random.between(0.36, 0.44)]);
  const width = random.between(0.34, 0.48);
  const stack = (): number => (floor > 0.3 ? 2 : random.pick([2, 3, 3, 4]));
  const [count, graded] = [stack(), random.chance(0.5)];
  const knee: Span = [frameX[0] + (sides[0] ? width : 0.05), frameX[1] - (sides[1] ? width : 0.05)];

  const ends = sides.flatMap((hasPedestal, end): Slots => {
    const inward = end === 0 ? 1 : -1;
    if (!hasPedestal) return padded(5, endSupport(style.base, frameX[end] + inward * 0.026, frameY, under));
    const span = from(frameX[end], inward * width);
    const withDoor = floor < 0.3 && random.chance(0.22);
    fit(span, floor, (cx, z) =>
      withDoor
        ? [
            { x: cx, z: [z[0], z[1] - 0.12 - board], holds: end === 0 ? 'left' : 'right' },
            { x: cx, z: from(z[1], -0.12), holds: 'drawer' },
          ]
        : drawerStack(cx, z, random.chance(0.85) ? count : stack(), board, random.chance(0.85) ? graded : !graded),
    );
    if (grounded)
      return [...padded(4, []), tube('body', inset(span, 0.012), inset(frameY, 0.02), [0, floor], { wall: BOARD })];
    const outer = endSupport(style.base, frameX[end] + inward * 0.03, inset(frameY, 0.01), floor);
    return padded(5, [
      ...outer,
      ...(floor < 0.3 ? endSupport(style.base, frameX[end] + inward * (width - 0.03), inset(frameY, 0.01), floor) : []),
    ]);
  });

  const centre = pedestals ? random.pick(['none', 'none', 'drawers', 'tray']) : 'drawers';
  if (centre === 'drawers') {
    const columns = extent(knee) < 0.75 ? 1 : random.pick(extent(knee) > 1.05 ? [2, 2, 3] : [1, 2]);
    fit(inset(knee, pedestals ? 0.004 : 0), under - headroom - board - random.between(0.072, 0.097), (cx, z) =>
      divide(
        cx,
        times(columns, () => 1),
        board,
      ).map((column) => ({ x: column, z, holds: 'drawer' })),
    );
  } else if (centre === 'tray') {
    const [tx, ty, tz] = [
      around(middle(knee), Math.min(0.66, extent(knee) - 0.06)),
      from(frameY[0], 0.34),
      from(under - 0.095, BOARD),
    ];
    const runners = [from(tx[0] - PLAY, -0.014), from(tx[1] + PLAY, 0.014)].map((rx) =>
      box('black-metal', rx, ty, [tz[0], under]),
    );
    draft.add('tray', slide([0, -1, 0], 0.25), [box('accent', tx, ty, tz, { bevel: 0.003 })], runners);
  }
  if (random.chance(0.2)) draft.add('shelf', fixed(), riser(random, inset(x, overhang + 0.02), y[1] - 0.01, height));

  const panelled = grounded || (pedestals > 0 && style.base === 'legs');
  return draft.body([
    box('accent', x, y, [under, height], { bevel: bevelOf(style) * 1.5, roundness: style.edge === 'round' ? 0.07 : 0 }),
    box(
      style.base === 'frame' ? 'black-metal' : 'body',
      inset(knee, -0.012),
      from(frameY[1] - 0.002, -BOARD),
      from(under, panelled ? -0.34 : -0.07),
    ),
    ...ends,
  ]);
}
