import type { Random } from '../../../../app/random.ts';
import {
  along,
  around,
  box,
  cylinder,
  Draft,
  extent,
  fixed,
  from,
  inset,
  middle,
  PLAY,
  spin,
  times,
  tube,
  type Span,
} from '../draft.ts';
import { hingeKnuckles, hingeOf } from '../hinges.ts';
import { ALONG_X, ALONG_Y, facing, feet, FORWARDS, lying, turningHandle } from './kit.ts';

const BEVEL: Record<string, number> = { crisp: 0.003, soft: 0.007, round: 0.012 };
/** The ranges of width, depth and height. */
const SIZES: Record<string, [Span, Span, Span]> = {
  home: [
    [0.34, 0.5],
    [0.32, 0.46],
    [0.4, 0.66],
  ],
  hotel: [
    [0.38, 0.5],
    [0.3, 0.4],
    [0.22, 0.28],
  ],
  gun: [
    [0.5, 0.76],
    [0.42, 0.6],
    [1.3, 1.55],
  ],
  antique: [
    [0.5, 0.68],
    [0.46, 0.6],
    [0.72, 1],
  ],
};

function dial(draft: Draft, door: number, cx: number, face: number, cz: number): void {
  const back = face - 0.005 - PLAY;
  draft.add(
    'dial',
    spin([0, -1, 0]),
    [
      cylinder('black-plastic', ...facing(cx, from(back, -0.014), cz, 0.082), { ...FORWARDS, taper: 0.8 }),
      cylinder('hardware', ...facing(cx, from(back - 0.008, -0.028), cz, 0.04), { ...FORWARDS, bevel: 0.003 }),
      box('white-plastic', around(cx, 0.004), from(back - 0.008, -0.008), from(cz + 0.018, 0.014)),
    ],
    [cylinder('hardware', ...facing(cx, from(face - 0.005, 0.008), cz, 0.1), { ...FORWARDS, bevel: 0.002 })],
    door,
  );
}

function keypad(draft: Draft, door: number, cx: number, face: number, cz: number): void {
  const y = from(face, -0.014);
  const keys = times(12, (i) =>
    box(
      'hardware',
      around(cx + 0.024 * ((i % 3) - 1), 0.018),
      around(y[0], 0.006),
      around(cz + 0.014 - 0.02 * Math.floor(i / 3), 0.014),
      FORWARDS,
    ),
  );
  draft.add(
    'keypad',
    fixed(),
    [
      box('black-plastic', around(cx, 0.094), y, around(cz, 0.13), { ...FORWARDS, roundness: 0.2, bevel: 0.003 }),
      box('display', around(cx, 0.068), around(y[0], 0.004), around(cz + 0.042, 0.022), FORWARDS),
      ...keys,
    ],
    [],
    door,
  );
}

export function safe(random: Random): Draft {
  const form = random.pick(['home', 'home', 'hotel', 'gun', 'antique']);
  const [antique, low] = [form === 'antique', form === 'hotel'];
  const body = random.pick(
    antique
      ? ['black-enamel', 'navy-paint', 'sage-paint', 'red-enamel']
      : ['black-enamel', 'charcoal-paint', 'graphite-casing', 'grey-paint', 'cream-enamel', 'navy-paint'],
  );
  const draft = new Draft('safe', {
    form,
    body,
    front: antique || random.chance(0.75) ? body : 'steel-casing',
    hardware: antique ? 'brass' : random.pick(['chrome', 'chrome', 'stainless', 'brass']),
    edge: random.pick(['crisp', 'soft', 'round']),
    handle: random.pick(low ? ['knob', 'lever'] : ['spokes', 'spokes', 'lever']),
    panel: antique ? 'raised' : random.pick(['flat', 'flat', 'raised']),
  });
  const [width, depth, height] = SIZES[form].map((range) => random.between(...range));
  const [x, y, z]: Span[] = [around(0, width), around(0, depth), [antique ? 0.08 : 0.012, height]];
  const [wall, bevel] = [low ? 0.024 : 0.05, BEVEL[draft.style.edge]];
  const [doorX, slab, doorZ] = [inset(x, 0.4 * wall + 0.006), from(y[0] - PLAY, -0.02), inset(z, 0.4 * wall + 0.006)];
  const [plugX, plugZ] = [inset(x, wall + 0.018), inset(z, wall + 0.006)];
  const side = random.chance(0.6) ? 'right' : 'left';
  const toHinge = side === 'right' ? 1 : -1;
  const leaf = { x: doorX, y: slab, z: doorZ };
  const door = draft.add(
    'door',
    hingeOf(side, leaf, 105),
    [
      box('front', doorX, slab, doorZ, { ...ALONG_Y, bevel: Math.min(bevel, 0.006) }),
      box('dark-steel', plugX, from(slab[1] - 0.005, 0.04), plugZ, { ...ALONG_Y, bevel: 0.003 }),
      draft.style.panel === 'raised' &&
        tube('hardware', inset(doorX, 0.014), around(slab[0], 0.005), inset(doorZ, 0.014), {
          ...ALONG_Y,
          wall: 0.005,
          roundness: 0.08,
        }),
      ...[0.2, 0.5, 0.8].map((share) =>
        cylinder(
          'chrome',
          ...lying(around(plugX[side === 'right' ? 0 : 1], 0.016), y[0] + 0.016, along(plugZ, share), 0.02),
          ALONG_X,
        ),
      ),
    ],
    hingeKnuckles(side, leaf, y[0]),
  );

  const length = low ? 0.08 : form === 'home' ? 0.09 : 0.14;
  const level = along(doorZ, low ? 0.5 : form === 'gun' ? 0.56 : form === 'home' ? 0.3 : 0.38);
  const grip = -toHinge * extent(doorX) * (low ? 0.3 : draft.style.handle === 'lever' ? 0.22 : 0);
  const lock = antique || (!low && random.chance(0.5)) ? dial : keypad;
  lock(draft, door, low ? toHinge * 0.16 * extent(doorX) : 0, slab[0], low ? level : level + 0.75 * length + 0.09);
  turningHandle(draft, { parent: door, at: [grip, slab[0], level], faces: -1, points: toHinge, length });

  const shelves = form === 'gun' ? [0.82] : low ? [] : random.pick([[0.5], [0.36, 0.68]]);
  for (const share of shelves)
    draft.add('shelf', fixed(), [
      box('grey-fabric', inset(x, wall), [y[0] + 0.055, y[1] - wall], around(along(z, share), 0.012)),
    ]);
  return draft.body([
    tube('body', x, y, z, { ...ALONG_Y, wall, bevel }),
    box('body', inset(x, wall / 2), from(y[1] - 0.002, 0.002 - wall), inset(z, wall / 2), ALONG_Y),
    ...feet(antique ? 'hardware' : 'rubber', x, y, z[0], antique ? 0.065 : 0.04),
    antique &&
      box('body', inset(x, -0.014), around(middle(y), depth + 0.028), from(height - 0.012, 0.032), { bevel: 0.008 }),
    antique &&
      box('body', inset(x, -0.014), around(middle(y), depth + 0.028), from(z[0] + 0.012, -0.032), { bevel: 0.008 }),
  ]);
}
