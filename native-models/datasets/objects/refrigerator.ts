import { clamp } from '../../../app/geometry/vector.ts';
import type { Random } from '../../../app/random.ts';
import { hingeKnuckles, hingeOf } from './hinges.ts';
import { knob } from './controls.ts';
import {
  along,
  around,
  atCorners,
  box,
  cylinder,
  divide,
  Draft,
  extent,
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
import { tray } from './fronts.ts';
import { handle } from './handles.ts';

interface Opening {
  x: Span;
  z: Span;
  holds: 'left' | 'right' | 'drawer';
  /** Whether a wall stands to its left. */
  walled?: boolean;
}

const WALL = 0.045;
const GAP = 0.009;
const GASKET = 0.008;
const THICKNESS: Record<string, number> = { crisp: 0.045, soft: 0.052, round: 0.062 };
const BEVEL: Record<string, number> = { crisp: 0.004, soft: 0.011, round: 0.026 };

function openings(random: Random, form: string, x: Span, z: Span): Opening[] {
  const side = random.pick(['left', 'right']);
  const rows = (...weights: number[]): Span[] => divide(z, weights, GAP);
  const pair = (row: Span, share = 0.5): Opening[] =>
    divide(x, [share, 1 - share], GAP).map((half, i) => ({
      x: half,
      z: row,
      holds: i ? 'right' : 'left',
      walled: i > 0 && form === 'side-by-side',
    }));
  switch (form) {
    case 'top-freezer':
      return rows(random.between(1.9, 2.9), 1).map((row) => ({ x, z: row, holds: side }));
    case 'bottom-freezer':
      return rows(1, random.between(1.4, 2)).map((row, i) => ({
        x,
        z: row,
        holds: i === 0 && random.chance(0.5) ? 'drawer' : side,
      }));
    case 'side-by-side':
      return pair(z, random.pick([0.43, 0.5]));
    case 'french': {
      const below = random.pick([[0.6], [0.38, 0.3]]);
      return rows(...below, 1.1).flatMap((row, i): Opening[] =>
        i < below.length ? [{ x, z: row, holds: 'drawer' }] : pair(row),
      );
    }
    default:
      return [{ x, z, holds: side }];
  }
}

const SIZES: Record<string, [Span, Span]> = {
  mini: [
    [0.47, 0.6],
    [0.62, 0.9],
  ],
  single: [
    [0.55, 0.7],
    [1.2, 1.85],
  ],
  'top-freezer': [
    [0.55, 0.92],
    [1.42, 1.85],
  ],
  'bottom-freezer': [
    [0.58, 0.8],
    [1.7, 2.02],
  ],
  'side-by-side': [
    [0.84, 0.96],
    [1.72, 1.86],
  ],
  french: [
    [0.8, 0.95],
    [1.74, 1.88],
  ],
};

export function refrigerator(random: Random): Draft {
  const form = random.pick(Object.keys(SIZES));
  const retro = form !== 'french' && form !== 'side-by-side' && random.chance(0.35);
  const body = retro
    ? `${random.pick(['red', 'mint', 'cream', 'blue'])}-enamel`
    : random.pick(['steel-casing', 'steel-casing', 'graphite-casing', 'white-enamel', 'black-enamel']);
  const style = {
    body,
    front: body,
    hardware: retro ? 'chrome' : random.pick(['chrome', 'stainless', 'black-metal']),
    handle: random.pick(retro ? ['bow', 'block'] : ['bar', 'rail', 'rail', 'block', 'bow']),
    panel: retro
      ? 'flat'
      : ['mini', 'single'].includes(form)
        ? random.pick(['flat', 'glazed'])
        : random.pick(['flat', 'dispenser']),
    base: retro ? 'pins' : random.pick(['plinth', 'plinth', 'pins']),
    edge: retro ? 'round' : random.pick(['crisp', 'soft']),
  };
  const draft = new Draft('refrigerator', style);
  const x = around(0, random.between(...SIZES[form][0]));
  const y = around(0, form === 'mini' ? random.between(0.44, 0.56) : random.between(0.54, 0.76));
  const z: Span = [
    style.base === 'pins' ? random.between(0.025, 0.05) : random.between(0.05, 0.11),
    random.between(...SIZES[form][1]),
  ];
  const [innerX, innerZ, back] = [inset(x, WALL), inset(z, WALL), y[1] - WALL];
  const slab = from(y[0] - PLAY - GASKET, -THICKNESS[style.edge]);
  const details = { direction: '+y', bevel: BEVEL[style.edge] } as const;
  const degrees = random.pick([105, 110, 115, 120]);
  const margin = random.chance(0.8) ? 0.001 : random.between(0.001, 0.02);
  const binDepth = random.chance(0.9) ? random.between(0.075, 0.11) : 0;
  const reach = random.chance(0.75) ? 0.05 : random.between(0.04, 0.075);
  const exposed = random.chance(0.2);
  const all = openings(random, form, inset(x, margin), inset(z, margin));
  const largest = all.reduce((a, b) => (extent(b.z) * extent(b.x) >= extent(a.z) * extent(a.x) - 1e-9 ? b : a));

  for (const opening of all) {
    const { x: fx, z: fz } = opening;
    const [cx, cz]: Span[] = [
      [Math.max(innerX[0], fx[0] - GAP / 2), Math.min(innerX[1], fx[1] + GAP / 2)],
      [Math.max(innerZ[0], fz[0] + 0.02), Math.min(innerZ[1], fz[1] - 0.02)],
    ];
    const partitions: Slots = [
      fz[0] > innerZ[0] && box('liner', cx, [y[0], back], around(fz[0] - GAP / 2, 0.05)),
      opening.walled && box('liner', around(fx[0] - GAP / 2, 0.05), [y[0], back], innerZ),
    ];
    const gasket = tube('gasket', inset(fx, 0.012), from(slab[1], GASKET), inset(fz, 0.012), {
      direction: '+y',
      wall: 0.02,
      bevel: 0.002,
    });
    const grip = { y: [slab[0] - reach, slab[0]] as Span, thickness: 0.02 };
    if (opening.holds === 'drawer') {
      const span = around(middle(fx), extent(fx) * (style.handle === 'rail' ? 0.84 : 0.55));
      const basket = tray('liner', inset(fx, 0.06), [slab[1], back - 0.04], [fz[0] + 0.055, fz[1] - 0.08], 0.008);
      const pieces = [
        ...basket,
        box('front', fx, slab, fz, details),
        gasket,
        ...handle(style.handle, { ...grip, runs: 'x', span, at: fz[1] - 0.065 }),
      ];
      draft.add('drawer', slide([0, -1, 0], 0.68 * (back - 0.04 - grip.y[0])), pieces, partitions);
      continue;
    }

    const glazed = style.panel === 'glazed';
    const length = Math.min(extent(fz) * (style.handle === 'rail' ? 0.7 : 0.5), style.handle === 'rail' ? 0.85 : 0.36);
    const height = clamp(1.1, ...inset(fz, length / 2 + 0.05));
    const lowest = extent(fz) > 0.7 ? 0.32 : 0.1;
    const binCount = glazed || !binDepth ? 0 : clamp(Math.round((extent(fz) - lowest) / 0.3), 1, 3);
    const bins = times(binCount, (i) =>
      tray(
        'clear-plastic',
        inset(fx, 0.085),
        from(slab[1], binDepth),
        from(along([fz[0] + lowest, fz[1] - 0.02], i / binCount), 0.08),
        0.005,
      ),
    );
    const dispenses = style.panel === 'dispenser' && opening.holds === 'left' && extent(fz) > 0.85;
    const [dx, dz] = [around(middle(fx) - 0.025, 0.19), around(clamp(1.2, ...inset(fz, 0.25)), 0.32)];
    const pieces: Slots = [
      glazed ? tube('front', fx, slab, fz, { ...details, wall: 0.06 }) : box('front', fx, slab, fz, details),
      gasket,
      glazed
        ? box('glass', inset(fx, 0.055), around(middle(slab), 0.008), inset(fz, 0.055), { direction: '+y' })
        : box('liner', inset(fx, 0.032), from(slab[1], 0.004), inset(fz, 0.032), { direction: '+y' }),
      ...handle(style.handle, {
        ...grip,
        runs: 'z',
        span: around(height, length),
        at: inset(fx, glazed ? 0.03 : 0.05)[opening.holds === 'left' ? 1 : 0],
      }),
      ...padded(6, bins.flat()),
      dispenses && box('black-glass', dx, from(slab[0], -0.004), dz, { direction: '+y', roundness: 0.12 }),
      dispenses &&
        box('stainless', inset(dx, 0.02), from(slab[0] - 0.004, -0.014), from(dz[0] + 0.015, 0.012), { bevel: 0.002 }),
    ];
    const shelfCount = clamp(Math.floor((extent(fz) - 0.1) / 0.27), 1, 3);
    const shelfY: Span = [y[0] + binDepth + 0.02, back];
    const shelfZ: Span = [cz[0] + (extent(fz) > 0.7 ? 0.22 : 0), cz[1]];
    const shelves = times(shelfCount, (i) =>
      box('frosted-glass', cx, shelfY, around(along(shelfZ, (i + 1) / (shelfCount + 1)), 0.008)),
    );
    const leaf = { x: fx, y: slab, z: fz };
    const knuckles = exposed ? hingeKnuckles(opening.holds, leaf, y[0]) : [];
    draft.add('door', hingeOf(opening.holds, leaf, degrees), pieces, [
      ...partitions,
      ...padded(3, shelves),
      ...knuckles,
    ]);

    if (opening === largest && extent(fz) > 0.7 && random.chance(0.8)) {
      const room: Span = form === 'french' ? innerX : [cx[0] + (opening.walled ? 0.025 : 0), cx[1]];
      const cy: Span = [shelfY[0] + random.between(0, 0.08), back - 0.02];
      const floor = cz[0] + (random.chance(0.8) ? 0.012 : random.between(0.012, 0.06));
      const bz = from(floor, random.between(0.14, 0.18));
      for (const bx of divide(inset(room, 0.03), extent(room) > 0.6 ? [1, 1] : [1], 0.016)) {
        const pull = box('white-plastic', inset(bx, 0.02), from(cy[0], 0.016), from(bz[1], -0.025), { bevel: 0.003 });
        const [rx, ry]: Span[] = [
          [bx[0] - (bx[0] < room[0] + 0.04 ? 0.03 : 0.008), bx[1] + (bx[1] > room[1] - 0.04 ? 0.03 : 0.008)],
          [cy[0] + 0.016, back],
        ];
        draft.add(
          'drawer',
          slide([0, -1, 0], 0.66 * extent(cy)),
          [...tray('clear-plastic', bx, [ry[0], cy[1]], bz, 0.005), undefined, undefined, pull],
          [
            box('liner', rx, ry, from(floor - PLAY, -0.012)),
            undefined,
            box('frosted-glass', rx, ry, from(bz[1] + 0.012, 0.008)),
          ],
        );
      }
      if (random.chance(0.15)) {
        const [kx, ky, kz] = [
          along(cx, random.between(0.2, 0.8)),
          shelfY[0] + random.between(0.03, 0.1),
          cz[1] - random.between(0.05, 0.1),
        ];
        const mount = box('white-plastic', around(kx, 0.11), [ky + PLAY, back], around(kz, 0.08), { bevel: 0.005 });
        knob(draft, random.chance(0.5), [kx, ky, kz], random.between(0.035, 0.06), [mount]);
      }
    }
  }

  const shell = {
    direction: '+y',
    roundness: (2 * Math.min(BEVEL[style.edge], 0.024)) / extent(x),
    bevel: 0.002,
  } as const;
  return draft.body([
    tube('body', x, y, z, { ...shell, wall: 0.016 }),
    box('body', inset(x, 0.012), from(y[1], -0.03), inset(z, 0.012), { direction: '+y' }),
    tube('liner', inset(x, 0.014), [y[0] + PLAY, back], inset(z, 0.014), { direction: '+y', wall: WALL - 0.014 }),
    box('liner', inset(x, 0.014), [back, y[1] - 0.03], inset(z, 0.014), { direction: '+y' }),
    style.base === 'plinth' && box('black-enamel', inset(x, 0.015), inset(y, 0.015), [0, z[0]], { bevel: 0.003 }),
    ...(style.base === 'pins'
      ? atCorners(x, y, 0.06, (cx, cy) =>
          cylinder('hardware', around(cx, 0.045), around(cy, 0.045), [0, z[0]], { bevel: 0.003 }),
        )
      : []),
  ]);
}
