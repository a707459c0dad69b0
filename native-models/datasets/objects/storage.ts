// Cabinets and dressers.
import type { Random } from '../../../app/random.ts';
import { buildCase, type CaseSize } from './carcass.ts';
import { drawerStack, type Cell } from './cells.ts';
import { around, box, divide, Draft, extent, fixed, from, inset, middle, times, tube, type Span } from './draft.ts';
import { furnitureStyle } from './furniture-style.ts';

type Plan = (x: Span, z: Span, board: number) => Cell[];
type Design = (random: Random) => [CaseSize, Plan];

const ones = (count: number): number[] => times(count, () => 1);
const sized = (random: Random, width: Span, depth: Span, height: Span): CaseSize => ({
  width: random.between(...width),
  depth: random.between(...depth),
  height: random.between(...height),
});

/** One door, or a pair where one would be too wide. */
function doors(x: Span, z: Span, side: 'left' | 'right'): Cell {
  return { x, z, holds: extent(x) > 0.58 ? 'pair' : side };
}

const drawerRow = (x: Span, z: Span, count: number, board: number): Cell[] =>
  divide(x, ones(count), board).map((column) => ({ x: column, z, holds: 'drawer' }));

/** Splits off a band of a given height from the top, or from the bottom where it is negative. */
function band(z: Span, height: number, board: number): { band: Span; rest: Span } {
  return height > 0
    ? { band: from(z[1], -height), rest: [z[0], z[1] - height - board] }
    : { band: from(z[0], -height), rest: [z[0] - height + board, z[1]] };
}

const cupboard: Design = (random) => [
  random.chance(0.3)
    ? sized(random, [0.42, 0.58], [0.34, 0.48], [0.65, 1])
    : sized(random, [0.7, 1.2], [0.36, 0.62], [0.75, 1.35]),
  (x, z, board) => {
    const side = random.pick(['left', 'right']);
    const top = random.pick(['none', 'none', 'drawer', 'drawer', 'drawers', 'niche']);
    if (top === 'none') return [doors(x, z, side)];
    const split = band(z, random.between(0.12, 0.18), board);
    const row: Cell[] =
      top === 'niche'
        ? [{ x, z: split.band, holds: 'niche' }]
        : drawerRow(x, split.band, top === 'drawers' && extent(x) > 0.58 ? 2 : 1, board);
    return [doors(x, split.rest, side), ...row];
  },
];

const sideboard: Design = (random) => {
  const columns = random
    .pick(['ds', 'sd', 'dsd', 'dsd', 'dnd', 'ps', 'sp', 'pp', 'dn', 'nd', 'ftf', 'dtd', 'pd'])
    .split('');
  const weights = columns.map((column) => (column === 'p' ? 2 : 1));
  const width = weights.reduce((a, b) => a + b, 0) * random.between(0.4, 0.54);
  const low = columns.includes('f') || columns.includes('t');
  return [
    { ...sized(random, [0, 0], [0.38, 0.5], low ? [0.56, 0.68] : [0.72, 0.98]), width },
    (x, z, board) =>
      divide(x, weights, board).flatMap((column, index): Cell[] => {
        const halves = divide(z, [1, 1], board);
        const kinds: Record<string, () => Cell[]> = {
          d: () => [{ x: column, z, holds: index === 0 ? 'left' : 'right' }],
          p: () => [{ x: column, z, holds: 'pair' }],
          f: () => [{ x: column, z, holds: 'bottom' }],
          n: () => [{ x: column, z, holds: 'niche' }],
          s: () => drawerStack(column, z, extent(z) > 0.7 ? 4 : extent(z) > 0.45 ? 3 : 2, board),
          t: () => [
            { x: column, z: halves[0], holds: 'drawer' },
            { x: column, z: halves[1], holds: 'niche' },
          ],
        };
        return kinds[columns[index]]();
      }),
  ];
};

const wardrobe: Design = (random) => [
  random.chance(0.2)
    ? sized(random, [0.46, 0.58], [0.36, 0.55], [1.5, 2])
    : sized(random, [0.78, 1.25], [0.42, 0.66], [1.5, 2.1]),
  (x, z, board) => {
    const drawers = random.pick([0, 0, 1, 2]);
    const side = random.pick(['left', 'right']);
    if (!drawers) return [doors(x, z, side)];
    const split = band(z, -drawers * random.between(0.17, 0.22), board);
    return [...drawerStack(x, split.band, drawers, board), doors(x, split.rest, side)];
  },
];

const hutch: Design = (random) => [
  sized(random, [0.72, 1.15], [0.36, 0.5], [1.55, 2.05]),
  (x, z, board) => {
    const lower = band(z, -random.between(0.52, 0.7), board);
    const waist = random.pick([0, 1, 2]);
    const upper = band(lower.rest, -0.13, board);
    const top = waist ? upper.rest : lower.rest;
    return [
      { x, z: lower.band, holds: 'pair' },
      ...(waist ? drawerRow(x, upper.band, waist, board) : []),
      { x, z: top, holds: random.pick(['pair', 'pair', 'niche']) },
    ];
  },
];

/** Deals `count` things out to `heaps` as evenly as can be, the odd ones at random. */
function deal(random: Random, count: number, heaps: number): number[] {
  return random.shuffled(times(heaps, (heap) => Math.floor((count + heap) / heaps)));
}

/** Any number of doors and drawers, as a prompt or a drawing may ask for. */
const composed: Design = (random) => {
  const doorCount = random.pick([1, 1, 2, 2, 2, 3, 3, 4, 4, 5, 6]);
  const drawerCount = random.pick([0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 5, 6]);
  const tiers = doorCount > 1 && doorCount % 2 === 0 && random.chance(doorCount > 4 ? 0.7 : 0.25) ? 2 : 1;
  const leaves = doorCount / tiers;
  const bays =
    leaves % 2 === 0 && random.chance(0.7)
      ? times(leaves / 2, () => 2)
      : leaves > 2 && random.chance(0.5)
        ? [...times(leaves >> 1, () => 2), ...ones(leaves % 2)]
        : ones(leaves);
  const apart = drawerCount > 1 && leaves < 4 && tiers === 1 && random.chance(0.35);
  const stacks = apart ? bays.map(() => 0) : deal(random, drawerCount, bays.length);
  const deepest = Math.max(...stacks);
  const least = apart ? Math.max(0.65, 0.16 * drawerCount + 0.2) : 0.25 + 0.42 * tiers + 0.15 * deepest;
  const most = apart ? least + 0.4 : Math.max(least + 0.15, leaves > 3 && random.chance(0.6) ? 1.1 : 2.15);
  const width = (leaves + Number(apart)) * random.between(0.3, leaves > 3 ? 0.46 : 0.62);
  const size = { ...sized(random, [0, 0], [0.3, 0.62], [least, most]), width: Math.max(width, 0.36) };
  const below = size.height > 1.35;
  const drawerHeight = random.between(0.12, 0.17);
  const place = random.integer(0, bays.length);
  return [
    size,
    (x, z, board) => {
      const columns = divide(x, apart ? bays.toSpliced(place, 0, 1) : bays, board);
      const stack = apart ? drawerStack(columns[place], z, drawerCount, board) : [];
      const cells = (apart ? columns.toSpliced(place, 1) : columns).flatMap((column, bay): Cell[] => {
        const split = stacks[bay]
          ? band(z, (below ? -1 : 1) * stacks[bay] * drawerHeight, board)
          : { band: z, rest: z };
        const holds = bays[bay] === 2 ? 'pair' : middle(column) <= 0.01 ? 'left' : 'right';
        const fronts = divide(split.rest, ones(tiers), board).map((tier): Cell => ({ x: column, z: tier, holds }));
        return [...fronts, ...(stacks[bay] ? drawerStack(column, split.band, stacks[bay], board) : [])];
      });
      return [...cells, ...stack];
    },
  ];
};

const CABINETS = [
  cupboard,
  cupboard,
  cupboard,
  sideboard,
  sideboard,
  sideboard,
  wardrobe,
  wardrobe,
  hutch,
  composed,
  composed,
  composed,
  composed,
];

export function cabinet(random: Random): Draft {
  const draft = new Draft('cabinet', furnitureStyle(random));
  buildCase(draft, random, ...random.pick(CABINETS)(random));
  return draft;
}

/** Rows of drawers, from the floor up; each number is a row's drawer count. */
const CHESTS = [
  [1, 1],
  [1, 1, 1],
  [1, 1, 1],
  [1, 1, 1, 1],
  [1, 1, 1, 1, 1],
  [1, 1, 1, 1, 1, 1],
  [1, 1, 2],
  [1, 1, 1, 2],
  [1, 1, 1, 1, 2],
  [1, 1, 3],
  [1, 1, 2, 2],
  [1, 1, 2, 2, 2],
  [2, 2],
  [2, 2, 2],
  [2, 2, 2],
  [2, 2, 2, 2],
  [2, 2, 3],
  [2, 2, 4],
  [3, 3, 3],
  [2, 2, 2, 2, 2],
  [2, 3, 3, 3],
  [3, 3, 3, 3],
];

export function dresser(random: Random): Draft {
  const draft = new Draft('dresser', furnitureStyle(random));
  const rows = random.pick(CHESTS);
  const narrow = rows.every((count) => count === 1) && (rows.length === 2 || random.chance(0.35));
  const width: Span = narrow
    ? [0.45, 0.62]
    : (
        [
          [0.76, 1.05],
          [1.15, 1.6],
          [1.4, 1.7],
        ] as Span[]
      )[rows[0] - 1];
  const size = sized(random, width, [0.4, 0.58], [0.2 + 0.165 * rows.length, 0.24 + 0.21 * rows.length]);
  const graded = random.chance(0.4);
  const weights = rows.map((count, row) => (graded ? 1 - 0.09 * row : count > rows[0] ? 0.7 : 1));
  buildCase(draft, random, size, (x, z, board) =>
    divide(z, weights, board).flatMap((row, index) => drawerRow(x, row, rows[index], board)),
  );
  if (!narrow && size.height < 0.95 && random.chance(0.22)) {
    const x = around(0, size.width * random.between(0.55, 0.8));
    const [y, z] = [from(size.depth / 2 - 0.01, -0.03), from(size.height, random.between(0.55, 0.8))];
    draft.add('mirror', fixed(), [
      tube('accent', x, y, z, {
        direction: '+y',
        wall: 0.04,
        bevel: 0.004,
        roundness: draft.style.edge === 'round' ? 0.3 : 0,
      }),
      box('mirror', inset(x, 0.03), around(middle(y), 0.006), inset(z, 0.03), {
        direction: '+y',
        roundness: draft.style.edge === 'round' ? 0.24 : 0,
      }),
    ]);
  }
  return draft;
}
