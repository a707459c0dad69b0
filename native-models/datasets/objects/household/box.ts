import type { Random } from '../../../../app/random.ts';
import {
  along,
  arc,
  around,
  atCorners,
  box,
  cylinder,
  divide,
  Draft,
  ellipsoid,
  extent,
  from,
  hinge,
  inset,
  middle,
  padded,
  PLAY,
  slide,
  times,
  tube,
  type Slots,
  type Span,
} from '../draft.ts';
import { tray } from '../fronts.ts';
import { ALONG_X, ALONG_Y, facing, feet, lying, PAINTS, SIDES, WOODS } from './kit.ts';

const lidHinge = (y: Span, top: number, degrees: number): ReturnType<typeof hinge> =>
  hinge([-1, 0, 0], [0, y[1], top + PLAY], degrees);

/** Two slots: hinge barrels just under a lid's back edge. */
const barrels = (x: Span, y: Span, top: number): Slots =>
  [0.2, 0.8].map((share) =>
    cylinder('hardware', ...lying(around(along(x, share), 0.1 * extent(x)), y[1], top - 0.007, 0.008), ALONG_X),
  );

/** Hinged on the body, it lies over the lid's edge and swings down. */
function latch(draft: Draft, cx: number, face: number, top: number, size: number): void {
  const [x, y, z]: Span[] = [around(cx, size), from(face - 0.003 - PLAY, -0.006), [top - size, top + 0.55 * size]];
  draft.add(
    'latch',
    hinge([1, 0, 0], [cx, y[0], z[0]], 100),
    [box('hardware', x, y, z, { ...ALONG_Y, roundness: 0.3, bevel: 0.0015 })],
    [box('hardware', inset(x, -0.005), around(face, 0.006), [z[0] - 0.008, top - 0.004], ALONG_Y)],
  );
}

function toolbox(random: Random): Draft {
  const body = random.pick([
    'red-enamel',
    'red-enamel',
    'blue-plastic',
    'black-plastic',
    'grey-plastic',
    'steel-casing',
    'green-plastic',
  ]);
  const front =
    body.endsWith('plastic') && random.chance(0.6)
      ? random.pick(['yellow-plastic', 'red-plastic', 'orange-plastic'])
      : body;
  const edge = random.pick(['crisp', 'soft']);
  const draft = new Draft('box', {
    form: 'toolbox',
    body,
    front,
    edge,
    hardware: random.pick(['chrome', 'stainless', 'black-metal']),
  });
  const width = random.between(0.36, 0.6);
  const [x, y, top] = [
    around(0, width),
    around(0, width * random.between(0.42, 0.52)),
    width * random.between(0.28, 0.42),
  ];
  const shape = edge === 'crisp' ? { roundness: 0.04, bevel: 0.002 } : { roundness: 0.2, bevel: 0.004 };
  const skirt = from(top + PLAY, 0.032);
  const crown = skirt[1] + 0.1 * extent(y);
  const lid = draft.add(
    'lid',
    lidHinge(y, top, 105),
    [
      tube('front', x, y, skirt, { ...shape, wall: 0.008 }),
      box('front', x, y, [skirt[1] - 0.005, crown], { ...shape, taper: 0.86 }),
    ],
    barrels(x, y, top),
  );
  const [span, foot] = [around(0, 0.36 * width), crown + 0.01];
  draft.add(
    'handle',
    hinge([1, 0, 0], [0, 0, foot], 85, 85),
    [arc('black-plastic', span, around(0, 0.016), from(foot, 0.05))],
    SIDES.map((side) =>
      box('hardware', from(side * (span[1] + PLAY), side * 0.012), around(0, 0.028), from(crown - 0.004, 0.026), {
        ...ALONG_X,
        roundness: 0.6,
      }),
    ),
    lid,
  );
  for (const share of [0.2, 0.8]) latch(draft, along(x, share), y[0], top, 0.036);
  if (random.chance(0.7)) {
    const [trayX, trayY, trayZ] = [inset(x, 0.014), inset(y, 0.014), from(top - 0.004, -0.045)];
    draft.add(
      'tray',
      slide([0, 0, 1], 0.12),
      [
        ...tray('black-plastic', trayX, trayY, trayZ, 0.006),
        box('black-plastic', inset(trayX, 0.003), around(0, 0.01), inset(trayZ, 0.003)),
      ],
      SIDES.map((side) =>
        box('body', from(side * (x[1] - 0.004), -side * 0.022), inset(y, 0.016), from(trayZ[0] - PLAY, -0.008)),
      ),
    );
  }
  return draft.body([
    tube('body', inset(x, 0.002), inset(y, 0.002), [0, top - 0.002], { ...shape, wall: 0.006 }),
    box('body', inset(x, 0.004), inset(y, 0.004), [0.001, 0.009], shape),
    tube('body', x, y, from(top, -0.016), { ...shape, wall: 0.008 }),
  ]);
}

function chest(random: Random): Draft {
  const body = random.pick(random.chance(0.75) ? WOODS : PAINTS);
  const [panel, trim] = [random.pick(['domed', 'flat']), random.pick(['straps', 'straps', 'flush'])];
  const draft = new Draft('box', {
    form: 'chest',
    body,
    front: body,
    panel,
    trim,
    hardware: random.pick(['brass', 'black-metal']),
  });
  const width = random.between(0.6, 1.1);
  const [x, y, top] = [
    around(0, width),
    around(0, width * random.between(0.48, 0.6)),
    width * random.between(0.36, 0.46),
  ];
  const [domed, strapped] = [panel === 'domed', trim === 'straps'];
  const skirt = from(top + PLAY, domed ? 0.2 * extent(y) : 0.06);
  const straps = [0.17, 0.83].map((share) => around(along(x, share), 0.045));
  const dome = (role: string, span: Span, proud: number): Slots[0] =>
    cylinder(role, span, inset(y, -proud), inset(around(skirt[1], 1.8 * extent(skirt)), -proud), {
      ...ALONG_X,
      bevel: 0.002,
    });
  draft.add(
    'lid',
    hinge([-1, 0, 0], [0, y[1] + 0.004, skirt[0]], 100),
    [
      tube('front', x, y, skirt, { wall: 0.02, bevel: 0.002 }),
      domed ? dome('front', inset(x, 0.001), 0) : box('front', x, y, from(skirt[1] - 0.012, 0.022), { bevel: 0.005 }),
      ...padded(
        2,
        strapped &&
          straps.map((span) =>
            box('hardware', span, inset(y, -0.004), [skirt[0] + 0.004, skirt[1] + (domed ? 0 : 0.014)]),
          ),
      ),
      ...padded(2, strapped && domed && straps.map((span) => dome('hardware', span, 0.004))),
    ],
    barrels(x, y, top),
  );
  latch(draft, 0, y[0], top, 0.06);
  return draft.body([
    tube('body', x, y, [0.004, top], { wall: 0.02, bevel: 0.002 }),
    box('body', inset(x, 0.01), inset(y, 0.01), [0.01, 0.03]),
    tube(strapped ? 'hardware' : 'body', inset(x, -0.008), inset(y, -0.008), [0, 0.055], { wall: 0.016, bevel: 0.004 }),
    ...SIDES.map((side) =>
      arc('hardware', from(side * (x[1] - 0.004), side * 0.042), around(0, 0.14), around(0.7 * top, 0.012), {
        direction: side < 0 ? '-x' : '+x',
      }),
    ),
    ...padded(
      4,
      strapped &&
        straps.flatMap((span) => y.map((face) => box('hardware', span, around(face, 0.008), [0.04, top - 0.002]))),
    ),
  ]);
}

function jewelleryBox(random: Random): Draft {
  const body = random.pick([...WOODS, 'tan-leather', 'black-leather', 'white-paint', 'navy-paint']);
  const draft = new Draft('box', {
    form: 'jewellery',
    body,
    front: body,
    accent: random.pick(['linen', 'rust-fabric', 'blue-fabric', 'green-fabric']),
    hardware: random.pick(['brass', 'brass', 'chrome']),
    panel: random.pick(['flat', 'raised']),
  });
  const [width, drawers, pitch] = [
    random.between(0.18, 0.3),
    random.pick([0, 1, 1, 2, 2]),
    random.between(0.036, 0.048),
  ];
  const [x, y, foot] = [around(0, width), around(0, width * random.between(0.6, 0.75)), 0.01];
  const deck = foot + 0.008 + drawers * pitch;
  const top = deck + 0.045;
  const lid = from(top + PLAY, 0.022);
  draft.add(
    'lid',
    lidHinge(y, top, 100),
    [
      tube('front', x, y, lid, { wall: 0.009, bevel: 0.002 }),
      box('front', x, y, from(lid[1] - 0.006, 0.01), { bevel: 0.003 }),
      draft.style.panel === 'raised' &&
        box('front', inset(x, 0.018), inset(y, 0.018), from(lid[1], 0.012), { taper: 0.88, bevel: 0.002 }),
      undefined,
      box('mirror', inset(x, 0.018), inset(y, 0.018), around(lid[1] - 0.006, 0.005)),
      ellipsoid('hardware', around(0, 0.026), around(y[0], 0.012), around(middle(lid), 0.014)),
    ],
    barrels(x, y, top),
  );
  for (const z of times(drawers, (i) => from(foot + 0.008 + i * pitch + PLAY, pitch - 2 * PLAY))) {
    const [wide, slab] = [inset(x, 0.009 + PLAY), from(y[0], 0.008)];
    draft.add('drawer', slide([0, -1, 0], 0.75 * extent(y)), [
      box('front', wide, slab, z, { ...ALONG_Y, bevel: 0.0015 }),
      ellipsoid('hardware', ...facing(0, from(y[0] + 0.002, -0.013), middle(z), 0.013)),
      ...tray('accent', wide, [y[0] + 0.004, y[1] - 0.014], [z[0] + 0.001, z[1] - 0.006], 0.006),
    ]);
  }
  const [innerX, innerY, lining] = [inset(x, 0.006), inset(y, 0.006), from(deck + 0.006, 0.028)];
  return draft.body([
    tube('body', x, y, [deck, top], { wall: 0.009, bevel: 0.002 }),
    box('accent', innerX, innerY, from(deck + 0.001, 0.01)),
    box('body', inset(x, -0.005), inset(y, -0.005), from(foot, 0.008), { bevel: 0.003 }),
    ...padded(
      3,
      drawers > 0 && [
        ...SIDES.map((side) =>
          box('body', from(side * x[1], -side * 0.009), y, [foot + 0.004, deck + 0.004], { bevel: 0.002 }),
        ),
        box('body', innerX, from(y[1], -0.009), [foot + 0.004, deck + 0.004]),
      ],
    ),
    ...feet('hardware', x, y, foot, 0.018),
    box('accent', around(along(x, 0.36), 0.006), innerY, lining),
    box('accent', [along(x, 0.36), innerX[1]], around(0, 0.006), lining),
    ...divide(innerY, [1, 1, 1, 1], 0).map((roll) =>
      box('accent', [innerX[0], along(x, 0.36)], roll, lining, { ...ALONG_X, roundness: 0.7 }),
    ),
  ]);
}

function crate(random: Random): Draft {
  const body = random.pick(['birch', 'ash', 'oak', 'oak', 'smoked-oak', 'sage-paint']);
  const draft = new Draft('box', {
    form: 'crate',
    body,
    front: body,
    hardware: random.pick(['black-metal', 'stainless']),
  });
  const width = random.between(0.42, 0.8);
  const [x, y, top] = [
    around(0, width),
    around(0, width * random.between(0.6, 0.85)),
    width * random.between(0.48, 0.72),
  ];
  const [lid, board] = [from(top + PLAY, 0.014), { bevel: 0.002 }];
  draft.add(
    'lid',
    lidHinge(y, top, 110),
    [
      ...divide(y, [1, 1, 1, 1], 0.01).map((plank) => box('front', x, plank, lid, board)),
      ...[0.2, 0.8].map((share) =>
        box('front', around(along(x, share), 0.055), inset(y, 0.004), from(lid[1] - 0.004, 0.018), board),
      ),
    ],
    barrels(x, y, top),
  );
  if (random.chance(0.5)) latch(draft, 0, y[0], top, 0.04);
  const [slatX, slatY] = [inset(x, 0.002), inset(y, 0.002)];
  return draft.body([
    ...divide([0.004, top - 0.001], [1, 1, 1], 0.06 * top).map((slat) =>
      tube('body', slatX, slatY, slat, { ...board, wall: 0.013 }),
    ),
    box('body', inset(x, 0.008), inset(y, 0.008), [0.008, 0.022]),
    undefined,
    ...atCorners(x, y, 0.017, (cx, cy) => box('body', around(cx, 0.05), around(cy, 0.05), [0, top - 0.012], board)),
  ]);
}

/** The short flaps fold in first, and the long ones meet over them. */
function carton(random: Random): Draft {
  const body = random.pick(['cork', 'cork', 'cork', 'cane', 'paper']);
  const draft = new Draft('box', { form: 'cardboard', body, front: body, panel: random.pick(['flat', 'label']) });
  const width = random.between(0.28, 0.65);
  const [x, y, top] = [
    around(0, width),
    around(0, width * random.between(0.62, 0.9)),
    width * random.between(0.45, 0.9),
  ];
  const [inner, outer] = [from(top + PLAY, 0.004), from(top + 2 * PLAY + 0.004, 0.004)];
  for (const side of SIDES) {
    const flap = box('front', from(side * x[1], -side * 0.46 * extent(y)), inset(y, 0.004), inner);
    draft.add('flap', hinge([0, side, 0], [side * x[1], 0, inner[0]], 130), [flap]);
  }
  for (const side of SIDES) {
    const flap = box('front', x, from(side * y[1], side * (0.002 - y[1])), outer);
    const tape = box('cane', x, from(side * 0.002, side * 0.026), around(outer[1], 0.002), { bevel: 0 });
    draft.add('flap', hinge([-side, 0, 0], [0, side * y[1], outer[0]], 130), [flap, tape]);
  }
  return draft.body([
    tube('body', x, y, [0, top], { wall: 0.005 }),
    box('body', inset(x, 0.002), inset(y, 0.002), [0.001, 0.007]),
    undefined,
    draft.style.panel === 'label' &&
      box('white-paint', [along(x, 0.56), along(x, 0.9)], around(y[0], 0.003), [0.5 * top, 0.82 * top], {
        ...ALONG_Y,
        bevel: 0,
      }),
  ]);
}

export const storageBox = (random: Random): Draft =>
  random.pick([toolbox, toolbox, chest, chest, jewelleryBox, jewelleryBox, crate, carton])(random);
