import type { Random } from '../../../../app/random.ts';
import { button, knob } from '../controls.ts';
import { edgeOf } from '../cooker.ts';
import {
  along,
  around,
  box,
  cylinder,
  divide,
  Draft,
  extent,
  from,
  hinge,
  inset,
  middle,
  pipe,
  PLAY,
  slide,
  spin,
  tube,
  type Span,
} from '../draft.ts';
import { tray } from '../fronts.ts';
import { ALONG_Y, applianceStyle, facing, feet, FORWARDS, SIDES, standing } from './kit.ts';

const [FOOT, PLATE] = [0.016, 0.02];

/** The door, and behind it a square opening whose corners a ring fills, and the drum. */
function porthole(draft: Draft, x: Span, y: Span, z: Span, diameter: number): void {
  const [cz, bore] = [along(z, 0.56), 0.66 * diameter];
  const [slab, plate] = [from(y[0] - 0.003 - PLAY, -0.042), from(y[0], PLATE)];
  const [holeX, holeZ, wide] = [around(0, bore + 0.006), around(cz, bore + 0.006), inset(x, 0.004)];
  const ring = (role: string, size: number, depth: Span, wall: number, bevel: number): ReturnType<typeof pipe> =>
    pipe(role, ...facing(0, depth, cz, size), { ...ALONG_Y, wall, bevel });
  draft.add(
    'door',
    hinge([0, 0, -1], [-diameter / 2, middle(slab), cz], 120),
    [
      ring('front', diameter, [slab[0] + 0.004, slab[1]], 0.13 * diameter, 0.014),
      ring(
        draft.style.panel === 'glazed' ? 'black-glass' : 'hardware',
        0.84 * diameter,
        [slab[0], slab[1] - 0.004],
        0.11 * diameter,
        0.006,
      ),
      cylinder(
        draft.style.panel === 'glazed' ? 'smoked-glass' : 'glass',
        ...facing(0, inset(slab, 0.008), cz, 0.68 * diameter),
        ALONG_Y,
      ),
      cylinder('glass', ...facing(0, from(slab[1] - 0.01, 0.05), cz, 0.86 * bore), {
        ...ALONG_Y,
        taper: 0.75,
        bevel: 0.008,
      }),
      box('hardware', around(0.44 * diameter, 0.026), from(slab[0] - 0.006, 0.02), around(cz, 0.22 * diameter), {
        ...ALONG_Y,
        roundness: 1,
        bevel: 0.004,
      }),
    ],
    [
      box('body', wide, plate, [z[0], holeZ[0]]),
      box('body', wide, plate, [holeZ[1], z[1]]),
      ...[[wide[0], holeX[0]] as Span, [holeX[1], wide[1]] as Span].map((side) =>
        box('body', side, plate, inset(holeZ, -0.004)),
      ),
      ring('gasket', 0.98 * diameter, [y[0] - 0.003, plate[1] + 0.004], 0.16 * diameter, 0.002),
    ],
  );
  const drum: Span = [plate[1] + 0.012, y[1] - 0.07];
  const size = 0.96 * diameter;
  draft.add(
    'drum',
    spin([0, 1, 0]),
    [
      ring('stainless', size, drum, 0.008, 0.002),
      cylinder('stainless', ...facing(0, from(drum[1], -0.01), cz, size - 0.006), ALONG_Y),
      ...SIDES.map((side) =>
        box('grey-plastic', around(0, 0.04), inset(drum, 0.04), from(cz + side * (size / 2 - 0.005), -side * 0.04), {
          ...ALONG_Y,
          roundness: 0.6,
        }),
      ),
    ],
    [cylinder('black-metal', ...facing(0, [drum[1] + PLAY, y[1] - 0.01], cz, 0.12), ALONG_Y)],
  );
}

function frontLoader(draft: Draft, random: Random): Draft {
  const width = random.between(0.58, 0.69);
  const [x, y] = [around(0, width), around(0, width * random.between(0.78, 1.05))];
  const z: Span = [FOOT, width * random.between(1.38, 1.45)];
  const fascia = from(z[1] - 0.022, -0.115);
  porthole(draft, x, y, [z[0] + 0.004, fascia[0] + 0.004], width * random.between(0.72, 0.82));

  const [slab, drawerX] = [from(y[0] - PLAY, -0.016), from(x[0] + 0.003, 0.29 * width)];
  const [trayX, trayY, trayZ]: Span[] = [inset(drawerX, 0.026), from(slab[1] - 0.004, 0.22), inset(fascia, 0.024)];
  draft.add(
    'drawer',
    slide([0, -1, 0], 0.17),
    [
      box('accent', drawerX, slab, fascia, edgeOf(draft)),
      box('hardware', inset(drawerX, 0.04), around(slab[0], 0.012), from(fascia[0] + 0.016, 0.016), {
        ...ALONG_Y,
        roundness: 0.8,
        bevel: 0.002,
      }),
      ...tray('white-plastic', trayX, trayY, trayZ, 0.006),
      box('blue-plastic', around(middle(trayX), 0.008), inset(trayY, 0.003), inset(trayZ, 0.003)),
    ],
    [tube('body', inset(trayX, -0.022), [y[0], trayY[1]], inset(trayZ, -0.022), { ...ALONG_Y, wall: 0.022 - PLAY })],
  );
  knob(draft, random.chance(0.6), [along(x, 0.48), slab[0] - 0.004, middle(fascia)], random.between(0.056, 0.076));
  for (let i = random.integer(2, 4); i > 0; i--)
    button(draft, [x[1] - 0.008 - 0.044 * i, slab[0] - 0.004, along(fascia, 0.24)], 0.026, 0.012, 0.003);
  return draft.body([
    tube('body', x, y, [z[0], z[1] - 0.01], { ...ALONG_Y, wall: 0.012, bevel: 0.002 }),
    box('body', inset(x, 0.004), from(y[1] - 0.002, -0.016), inset(z, 0.012), ALONG_Y),
    ...feet('rubber', x, y, FOOT, 0.045),
    box('accent', [drawerX[1] + 0.004, x[1] - 0.003], [slab[0], y[0] + PLATE], fascia, edgeOf(draft)),
    box('display', from(x[1] - 0.035, -0.165), around(slab[0], 0.004), around(along(fascia, 0.64), 0.044), ALONG_Y),
    box('body', x, [slab[0], y[1]], from(z[1], -0.02), { bevel: edgeOf(draft).bevel }),
    box('body', inset(x, 0.003), [y[0] - 0.006, y[0] + 0.01], from(z[0], 0.08), edgeOf(draft)),
  ]);
}

/** A lid, and under it a deck with a round opening, and the drum with its agitator. */
function well(draft: Draft, x: Span, y: Span, top: number): void {
  const [cx, cy, size] = [middle(x), middle(y), Math.min(extent(x), extent(y))];
  const [lid, deck, bore] = [from(top + 0.002 + PLAY, 0.024), from(top, -PLATE), 0.68 * size];
  const [holeX, holeY] = [around(cx, bore + 0.004), around(cy, bore + 0.004)];
  const [wideX, wideY] = [inset(x, -0.024), inset(y, -0.024)];
  const glazed = draft.style.panel === 'glazed';
  const shape = { roundness: 0.14, bevel: 0.007 };
  draft.add(
    'lid',
    hinge([-1, 0, 0], [cx, y[1], lid[1]], 90),
    [
      glazed ? tube('front', x, y, lid, { ...shape, wall: 0.05 }) : box('front', x, y, lid, shape),
      undefined,
      glazed && box('smoked-glass', inset(x, 0.042), inset(y, 0.042), inset(lid, 0.005)),
      box('hardware', around(cx, 0.35 * extent(x)), from(y[0] - 0.012, 0.035), from(lid[1] + 0.004, -0.014), {
        roundness: 0.6,
        bevel: 0.004,
      }),
    ],
    [
      box('body', wideX, [wideY[0], holeY[0]], deck),
      box('body', wideX, [holeY[1], wideY[1]], deck),
      ...[[wideX[0], holeX[0]] as Span, [holeX[1], wideX[1]] as Span].map((side) =>
        box('body', side, inset(holeY, -0.004), deck),
      ),
      pipe('gasket', ...standing(cx, cy, [deck[0] - 0.004, top + 0.002], 0.99 * size), {
        wall: 0.155 * size,
        bevel: 0.002,
      }),
    ],
  );
  const drum: Span = [0.3 * top, deck[0] - 0.012];
  draft.add(
    'drum',
    spin([0, 0, 1]),
    [
      pipe('stainless', ...standing(cx, cy, drum, 0.9 * size), { wall: 0.008, bevel: 0.002 }),
      cylinder('stainless', ...standing(cx, cy, from(drum[0], 0.01), 0.9 * size - 0.006)),
      cylinder('white-plastic', ...standing(cx, cy, [drum[0] + 0.004, along(drum, 0.8)], 0.24 * size), {
        taper: 0.5,
        bevel: 0.01,
      }),
      box('white-plastic', around(cx, 0.6 * size), around(cy, 0.014), [drum[0] + 0.004, along(drum, 0.3)], {
        taper: 0.5,
        bevel: 0.003,
      }),
    ],
    [cylinder('black-metal', ...standing(cx, cy, [FOOT + 0.008, drum[0] - PLAY], 0.12))],
  );
}

function topLoader(draft: Draft, random: Random): Draft {
  const twin = draft.style.form === 'twin-tub';
  const x = around(0, twin ? random.between(0.76, 0.9) : random.between(0.54, 0.7));
  const y = around(0, twin ? random.between(0.5, 0.56) : extent(x) * random.between(1, 1.12));
  const top = twin ? random.between(0.72, 0.84) : random.between(0.84, 0.94);
  const [panelY, panelZ] = [from(y[1], -0.075), from(top - 0.01, 0.14)];
  const bays = divide(inset(x, 0.032), twin ? [1.35, 1] : [1], 0.04);
  for (const bay of bays) well(draft, bay, [y[0] + 0.032, panelY[0] - 0.05], top);

  const [face, level] = [panelY[0] - 0.004, along(panelZ, 0.56)];
  const knobs = random.pick<number[]>(twin ? [[0.12, 0.27, 0.85]] : [[0.85], [0.14, 0.85], [0.12, 0.27, 0.85]]);
  for (const share of knobs) knob(draft, false, [along(x, share), face - 0.004, level], 0.056);
  if (knobs.length === 1)
    for (const share of [0.12, 0.2, 0.28]) button(draft, [along(x, share), face - 0.004, level], 0.028, 0.018, 0.003);
  const { bevel } = edgeOf(draft);
  return draft.body([
    tube('body', x, y, [FOOT, top + 0.001], { wall: 0.016, roundness: (4 * bevel) / extent(y), bevel: 0.004 }),
    box('body', inset(x, 0.008), inset(y, 0.008), from(FOOT, 0.016)),
    ...feet('rubber', x, y, FOOT, 0.045),
    box('accent', inset(x, 0.018), from(face, 0.012), around(level, 0.09), { ...FORWARDS, roundness: 0.2 }),
    box('display', around(along(x, 0.56), 0.24 * extent(x)), around(face, 0.004), around(level, 0.044), ALONG_Y),
    box('body', x, panelY, panelZ, { bevel: bevel + 0.004 }),
    box('body', inset(x, 0.008), [panelY[0] - 0.034, y[1] - 0.008], from(top, -PLATE)),
  ]);
}

export function washingMachine(random: Random): Draft {
  const form = random.pick([
    'front-loading',
    'front-loading',
    'front-loading',
    'front-loading',
    'top-loading',
    'top-loading',
    'twin-tub',
  ]);
  const style = applianceStyle(random);
  const front = random.pick([
    style.body,
    style.body,
    'black-plastic',
    form === 'front-loading' ? 'stainless' : 'grey-plastic',
  ]);
  const draft = new Draft('washing-machine', { ...style, form, front, panel: random.pick(['glazed', 'flat']) });
  return form === 'front-loading' ? frontLoader(draft, random) : topLoader(draft, random);
}
