import { DEGREE } from '../../../../app/geometry/vector.ts';
import type { Random } from '../../../../app/random.ts';
import {
  along,
  arc,
  around,
  box,
  cylinder,
  Draft,
  extent,
  fixed,
  from,
  hinge,
  inset,
  middle,
  padded,
  pipe,
  PLAY,
  slide,
  spin,
  times,
  tube,
  turned,
  type Slots,
  type Span,
} from '../draft.ts';
import { ALONG_X, ALONG_Y, lying, SIDES, standing } from './kit.ts';

const [WHEEL, TRAIL, PISTON] = [0.056, 0.016, 0.03];
/** The top of a caster's fork. */
const FORK = WHEEL + 0.012;
const BACK_HEIGHT: Record<string, Span> = {
  task: [0.36, 0.48],
  mesh: [0.46, 0.56],
  executive: [0.62, 0.74],
  gaming: [0.62, 0.7],
  drafting: [0.26, 0.36],
};

function caster(draft: Draft, cx: number, cy: number): void {
  const [tread, axle] = [around(cx, 0.028), cy + TRAIL];
  const cheeks = SIDES.map((side) => from(cx + side * (0.015 + PLAY), side * 0.006));
  const fork = draft.add(
    'caster',
    { ...spin([0, 0, 1]), pivot: [cx, cy, FORK] },
    [
      box('black-plastic', [cheeks[0][0], cheeks[1][1]], [cy - 0.016, axle + 0.014], from(FORK, -0.009), {
        bevel: 0.003,
      }),
      ...cheeks.map((cheek) =>
        box('black-plastic', cheek, [cy - 0.01, axle + 0.012], [WHEEL / 2 - 0.01, FORK - 0.002], {
          ...ALONG_X,
          roundness: 0.5,
        }),
      ),
    ],
    [cylinder('body', ...standing(cx, cy, from(FORK + PLAY, 0.036), 0.036), { bevel: 0.004 })],
  );
  const wheel = [
    cylinder('rubber', ...lying(tread, axle, WHEEL / 2, WHEEL), { ...ALONG_X, bevel: 0.004 }),
    cylinder('grey-plastic', ...lying(inset(tread, -0.001), axle, WHEEL / 2, 0.6 * WHEEL), ALONG_X),
  ];
  draft.add('wheel', spin([1, 0, 0]), wheel, [], fork);
}

/** Five casters, and the slots of the body: hub, sleeve, five spokes, and a foot ring on its two stays. */
function starBase(draft: Draft, radius: number, sleeve: number): Slots {
  const spokes = times(5, (i) => {
    const degrees = 72 * (i - 2);
    caster(draft, radius * Math.sin(degrees * DEGREE), -radius * Math.cos(degrees * DEGREE));
    const level = FORK + 0.024;
    const spoke = box('body', around(0, 0.05), [-radius, 0], around(level, 0.038), {
      direction: '-y',
      taper: 0.64,
      bevel: 0.006,
    });
    return turned(turned(spoke, [1, 0, 0], 8, [0, -radius, level]), [0, 0, 1], degrees, [0, 0, 0]);
  });
  const ring = from(sleeve - 0.09, 0.02);
  return [
    pipe('body', ...standing(0, 0, [0.085, 0.165], 0.09), { wall: 0.026, bevel: 0.006 }),
    pipe('black-plastic', ...standing(0, 0, [0.06, sleeve], 0.056), {
      wall: (0.056 - PISTON) / 2 - PLAY,
      bevel: 0.002,
    }),
    ...spokes,
    ...padded(
      3,
      draft.style.form === 'drafting' && [
        pipe('chrome', ...standing(0, 0, ring, 0.44), { wall: 0.02, bevel: 0.009 }),
        ...SIDES.map((side) =>
          box('body', from(side * 0.022, side * 0.19), around(0, 0.028), inset(ring, 0.002), { bevel: 0.003 }),
        ),
      ],
    ),
  ];
}

function backrest(draft: Draft, seat: number, x: Span, rear: number, cushion: Span, height: number): void {
  const { form } = draft.style;
  const [cy, cz] = [rear + 0.035, cushion[0] - 0.026];
  const plush = form === 'executive' || form === 'gaming';
  const z = from(cushion[1] + (plush ? 0.012 : form === 'mesh' ? 0.05 : 0.1), height);
  const [wide, y] = [inset(x, plush ? 0.005 : 0.025), from(cy - 0.01, plush ? -0.085 : -0.055)];
  const shape = { ...ALONG_Y, roundness: draft.style.edge === 'round' ? 0.6 : 0.32 };
  const pad = (span: Span): Slots[0] =>
    box('front', inset(wide, 0.035), around(y[0], 0.05), span, { ...ALONG_Y, roundness: 0.35, bevel: 0.024 });
  const back = draft.add(
    'back',
    hinge([-1, 0, 0], [0, cy, cz], plush ? 25 : 15),
    [
      cylinder('black-plastic', ...lying(around(0, 0.09), cy, cz, 0.044), { ...ALONG_X, bevel: 0.004 }),
      box('body', around(0, 0.07), around(cy, 0.026), [cz, along(z, 0.45)], { bevel: 0.007 }),
      form === 'mesh'
        ? tube('body', wide, from(y[1], -0.03), z, { ...shape, wall: 0.03, bevel: 0.01 })
        : box(plush ? 'front' : 'black-plastic', wide, from(y[1] + 0.004, -0.03), z, { ...shape, bevel: 0.012 }),
      form === 'mesh'
        ? box('front', inset(wide, 0.015), around(y[1] - 0.018, 0.008), inset(z, 0.015), shape)
        : box('front', inset(wide, 0.004), [y[0], y[1] - 0.008], inset(z, 0.004), { ...shape, bevel: 0.022 }),
      form === 'mesh' &&
        box('body', inset(wide, 0.01), around(y[1] - 0.004, 0.016), around(along(z, 0.3), 0.07), {
          ...ALONG_Y,
          bevel: 0.006,
        }),
      ...padded(
        3,
        form === 'executive' && [0.19, 0.5, 0.81].map((share) => pad(around(along(z, share), 0.3 * height))),
      ),
      ...padded(
        2,
        form === 'gaming' &&
          SIDES.map((side) =>
            box(
              'accent',
              from(side * wide[1], -side * 0.075),
              [y[0] - 0.06, y[1] - 0.01],
              [along(z, 0.1), along(z, 0.85)],
              { ...ALONG_X, roundness: 0.8, bevel: 0.03 },
            ),
          ),
      ),
    ],
    [box('black-plastic', around(0, 0.07), [0.06, cy - 0.022 - PLAY], around(cz, 0.03), { bevel: 0.004 })],
    seat,
  );
  if (draft.style.trim === 'headrest') {
    const rest = from(z[1] + 0.035, 0.14);
    const stem = around(y[1] - 0.012, 0.016);
    draft.add(
      'headrest',
      fixed(),
      [
        box('body', around(0, 0.06), stem, [z[1], middle(rest)], { bevel: 0.004 }),
        box(
          form === 'gaming' ? 'accent' : 'front',
          around(0, 0.62 * extent(wide)),
          from(stem[1] - 0.006, -0.06),
          rest,
          { ...ALONG_Y, roundness: 0.7, bevel: 0.022 },
        ),
      ],
      [],
      back,
    );
  }
  draft.bend(back, 7);
}

/** A padded loop, or a pad on a post that slides in a sleeve. */
function armrest(draft: Draft, seat: number, side: number, x: Span, y: Span, cushion: Span): void {
  const [cx, cy, top] = [side * (x[1] + 0.036), along(y, 0.52), cushion[1] + 0.19];
  const under = from(cushion[0] + 0.004, -0.022);
  if (draft.style.form === 'executive') {
    const span = around(cy, 0.68 * extent(y));
    draft.add(
      'armrest',
      fixed(),
      [
        arc('body', around(cx, 0.03), span, [under[1], top]),
        box('front', around(cx, 0.06), inset(span, 0.055), around(top, 0.036), { roundness: 0.7, bevel: 0.015 }),
      ],
      [box('body', from(cx + side * 0.018, -side * 0.11), span, under, { bevel: 0.005 })],
      seat,
    );
    return;
  }
  const [postX, postY] = [around(cx, 0.018), around(cy, 0.04)];
  draft.add(
    'armrest',
    slide([0, 0, 1], 0.07),
    [
      box('hardware', postX, postY, [under[1] + 0.05, top], { bevel: 0.003 }),
      box('black-plastic', around(cx, 0.075), around(cy - 0.02, 0.24), around(top, 0.028), {
        roundness: 0.6,
        bevel: 0.01,
      }),
    ],
    [
      box('black-plastic', from(cx + side * 0.016, -side * 0.14), inset(postY, -0.008), under, { bevel: 0.005 }),
      tube('black-plastic', inset(postX, -0.009), inset(postY, -0.009), [under[0] + 0.004, top - 0.075], {
        wall: 0.009 - PLAY,
        bevel: 0.003,
      }),
    ],
    seat,
  );
}

export function officeChair(random: Random): Draft {
  const form = random.pick(['task', 'task', 'mesh', 'mesh', 'executive', 'executive', 'gaming', 'drafting']);
  const plush = form === 'executive' || form === 'gaming';
  const fabrics = ['grey', 'black', 'blue', 'green', 'rust'].map((name) => `${name}-fabric`);
  const draft = new Draft('office-chair', {
    form,
    body: random.pick(['black-plastic', 'black-plastic', 'aluminium', plush ? 'chrome' : 'white-plastic']),
    front: random.pick(
      form === 'gaming'
        ? ['black-leather', 'grey-fabric']
        : plush
          ? ['black-leather', 'tan-leather', 'tan-leather', 'linen']
          : fabrics,
    ),
    ...(form === 'gaming' && {
      accent: random.pick(['red-plastic', 'blue-plastic', 'white-plastic', 'orange-plastic']),
    }),
    hardware: random.pick(['chrome', 'black-metal']),
    edge: random.pick(['soft', 'round']),
    trim: form === 'gaming' || (form === 'mesh' && random.chance(0.5)) ? 'headrest' : 'flush',
  });
  const mount = form === 'drafting' ? random.between(0.52, 0.62) : random.between(0.34, 0.39);
  const sleeve = mount - 0.08;
  draft.body(starBase(draft, random.between(0.29, 0.34), sleeve));
  const column = draft.add('column', slide([0, 0, 1], 0.08), [
    cylinder('chrome', ...standing(0, 0, [sleeve - 0.1, mount - PLAY], PISTON)),
  ]);

  const width = plush ? random.between(0.5, 0.56) : random.between(0.43, 0.5);
  const [x, y] = [around(0, width), around(-0.01, width * random.between(0.92, 1.02))];
  const cushion = from(mount + 0.045, plush ? 0.1 : 0.07);
  const roundness = draft.style.edge === 'round' ? 0.55 : 0.3;
  const seat = draft.add(
    'seat',
    { ...spin([0, 0, 1]), pivot: [0, 0, mount] },
    [
      box('black-plastic', around(0, 0.16), around(0, 0.22), [mount, cushion[0] + 0.006], {
        direction: '-z',
        taper: 0.75,
        bevel: 0.006,
      }),
      box('black-plastic', inset(x, 0.012), inset(y, 0.012), from(cushion[0], 0.024), { roundness, bevel: 0.01 }),
      box('front', x, y, [cushion[0] + 0.01, cushion[1]], { roundness, bevel: plush ? 0.036 : 0.026 }),
      cylinder('hardware', ...lying([0.04, x[1] - 0.02], -0.07, mount + 0.016, 0.01), ALONG_X),
      box('black-plastic', from(x[1] + 0.02, -0.06), around(-0.07, 0.034), around(mount + 0.016, 0.014), {
        roundness: 0.6,
        bevel: 0.004,
      }),
      ...padded(
        2,
        form === 'gaming' &&
          SIDES.map((side) =>
            box(
              'accent',
              from(side * (x[1] + 0.002), -side * 0.075),
              [y[0] + 0.03, y[1] - 0.13],
              around(cushion[1] - 0.008, 0.08),
              { ...ALONG_X, roundness: 0.8, bevel: 0.03 },
            ),
          ),
      ),
    ],
    [],
    column,
  );
  backrest(draft, seat, x, y[1], cushion, random.between(...BACK_HEIGHT[form]));
  if (plush || random.chance(form === 'drafting' ? 0.25 : 0.75))
    for (const side of SIDES) armrest(draft, seat, side, x, y, cushion);
  return draft;
}
