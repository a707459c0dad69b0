import type { Random } from '../../../../app/random.ts';
import {
  around,
  box,
  cylinder,
  Draft,
  extent,
  from,
  hinge,
  inset,
  middle,
  padded,
  pipe,
  PLAY,
  slide,
  tube,
  type Slots,
  type Span,
} from '../draft.ts';
import { ALONG_X, ALONG_Y, facing, SIDES, standing } from './kit.ts';

const ROUNDNESS: Record<string, number> = { crisp: 0.5, soft: 0.75, round: 1 };
/** From the back of the bowl to the cistern, which leaves the lid room to lean. */
const LEDGE = 0.11;

function seatAndLid(draft: Draft, x: Span, y: Span, rim: number): void {
  const roundness = ROUNDNESS[draft.style.edge];
  const [seat, lid] = [from(rim + PLAY, 0.02), from(rim + 0.02 + 2 * PLAY, 0.02)];
  const [barX, barY]: Span[] = [around(0, 0.16), [y[1] - 0.04, y[1] + 0.025]];
  const posts = SIDES.map((side) =>
    box('hardware', from(side * (barX[1] + PLAY), side * 0.02), around(barY[1], 0.024), [rim - 0.004, lid[0] + 0.012], {
      ...ALONG_X,
      roundness: 0.7,
      bevel: 0.002,
    }),
  );
  draft.add(
    'seat',
    hinge([-1, 0, 0], [0, barY[1], seat[1]], 90),
    [
      tube('front', x, y, seat, { roundness, wall: 0.062, bevel: 0.008 }),
      box('front', barX, barY, seat, { bevel: 0.004 }),
    ],
    posts,
  );
  draft.add('lid', hinge([-1, 0, 0], [0, barY[1], lid[0]], 95), [
    box('front', x, y, lid, { roundness, bevel: 0.009 }),
    box('front', barX, barY, lid, { bevel: 0.004 }),
  ]);
}

function flushLever(draft: Draft, cx: number, face: number, cz: number, chained: boolean): void {
  const back = face - 0.004 - PLAY;
  const [tip, depth] = [cx + (chained ? -0.16 : 0.075), around(back - 0.014, 0.01)];
  draft.add(
    'lever',
    hinge([0, chained ? -1 : 1, 0], [cx, back, cz], chained ? 15 : 35),
    [
      cylinder('hardware', ...facing(cx, from(back, -0.02), cz, 0.022), { ...ALONG_Y, bevel: 0.003 }),
      box('hardware', from(cx, tip - cx), depth, around(cz, 0.015), { ...ALONG_X, roundness: 1, bevel: 0.003 }),
      ...padded(
        2,
        chained && [
          cylinder('hardware', ...standing(tip + 0.008, middle(depth), from(cz, -0.42), 0.006)),
          cylinder('body', ...standing(tip + 0.008, middle(depth), from(cz - 0.41, -0.09), 0.028), {
            taper: 0.5,
            bevel: 0.008,
          }),
        ],
      ),
    ],
    [cylinder('hardware', ...facing(cx, around(face, 0.008), cz, 0.036), ALONG_Y)],
  );
}

/** Three slots: walls, floor and cover. The flush goes with it. */
function cistern(draft: Draft, x: Span, y: Span, z: Span): Slots {
  const shape = { roundness: 0.5 * ROUNDNESS[draft.style.edge], bevel: 0.008 };
  const cover = from(z[1] - 0.002, 0.034);
  if (draft.style.handle === 'lever')
    flushLever(draft, x[0] + 0.07, y[0], z[1] - 0.055, draft.style.form === 'high-level');
  else {
    const top = standing(0, middle(y), from(cover[1] + 0.005, 0.008), 0.046);
    draft.add(
      'button',
      slide([0, 0, -1], 0.004),
      [cylinder('hardware', ...top, { bevel: 0.002 })],
      [
        pipe('hardware', ...standing(0, middle(y), from(cover[1] - 0.004, 0.014), 0.062), {
          wall: 0.008 - PLAY,
          bevel: 0.002,
        }),
      ],
    );
  }
  return [
    tube('body', x, y, z, { ...shape, wall: 0.018 }),
    box('body', inset(x, 0.004), inset(y, 0.004), from(z[0] - 0.012, 0.04), shape),
    box('body', inset(x, -0.008), inset(y, -0.008), cover, { ...shape, bevel: 0.012 }),
  ];
}

/** The same three slots for a cistern hidden in a wall, with two buttons on a plate. */
function wallUnit(draft: Draft, x: Span, y: Span, height: number): Slots {
  const [cz, face] = [height - 0.11, y[0] - 0.004];
  for (const wide of [[-0.09, 0.015] as Span, [0.03, 0.09] as Span]) {
    const tall = around(cz, 0.075);
    draft.add(
      'button',
      slide([0, 1, 0], 0.004),
      [box('hardware', wide, from(face - 0.005, -0.008), tall, { ...ALONG_Y, bevel: 0.002 })],
      [
        tube('black-plastic', inset(wide, -0.005), from(face + 0.002, -0.011), inset(tall, -0.005), {
          ...ALONG_Y,
          wall: 0.005 - PLAY,
        }),
      ],
    );
  }
  return [
    box('accent', x, y, [0, height], { bevel: 0.004 }),
    box('hardware', around(0, 0.23), from(face, 0.01), around(cz, 0.13), { ...ALONG_Y, roundness: 0.12 }),
    box('body', inset(x, -0.008), inset(y, -0.008), from(height - 0.002, 0.022), { bevel: 0.004 }),
  ];
}

export function toilet(random: Random): Draft {
  const form = random.pick([
    'close-coupled',
    'close-coupled',
    'close-coupled',
    'skirted',
    'skirted',
    'wall-hung',
    'wall-hung',
    'high-level',
  ]);
  const [hung, high, skirted] = [form === 'wall-hung', form === 'high-level', form === 'skirted'];
  const body = random.pick(['porcelain', 'porcelain', 'porcelain', 'porcelain', 'ivory-porcelain', 'black-porcelain']);
  const draft = new Draft('toilet', {
    form,
    body,
    front: random.chance(high ? 0.2 : 0.78) ? body : random.pick(['oak', 'walnut', 'black-plastic']),
    ...(hung && { accent: random.pick(['grey-paint', 'sage-paint', 'charcoal-paint', 'oak', 'white-paint']) }),
    hardware: random.pick(['chrome', 'chrome', 'brass', 'black-metal']),
    handle: high || (!hung && random.chance(skirted ? 0.2 : 0.55)) ? 'lever' : 'button',
    edge: hung || skirted ? random.pick(['crisp', 'soft', 'round']) : 'round',
  });
  const [x, y, rim] = [
    around(0, random.between(0.35, 0.39)),
    around(0, random.between(0.42, 0.49)),
    random.between(0.39, 0.44),
  ];
  seatAndLid(draft, x, y, rim);

  const tankY = from(y[1] + LEDGE, random.between(0.16, 0.2));
  const tankX = around(0, extent(x) * random.between(1, 1.22) * (hung ? 1.35 : 1));
  const tankZ = high ? from(random.between(1.45, 1.7), 0.25) : from(rim + 0.006, random.between(0.32, 0.4));
  const tank = hung ? wallUnit(draft, tankX, tankY, tankZ[1] + 0.34) : cistern(draft, tankX, tankY, tankZ);

  const roundness = ROUNDNESS[draft.style.edge];
  const scaled = (share: number): [Span, Span] => [around(0, share * extent(x)), around(0, share * extent(y))];
  const [waist, sump, back] = [rim - 0.11, rim - 0.23, hung ? tankY[0] + 0.02 : tankY[1] - 0.02];
  const bowl = { direction: '-z', roundness, wall: 0.03 } as const;
  const pipeY = tankY[0] + 0.07;
  return draft.body([
    tube('body', ...scaled(0.99), from(rim, -0.045), { roundness, wall: 0.05, bevel: 0.014 }),
    tube('body', ...scaled(0.96), [skirted ? 0 : waist, rim - 0.03], { ...bowl, taper: skirted ? 0.8 : 0.92 }),
    tube('body', ...scaled(0.96 * 0.92), [sump, waist], { ...bowl, taper: hung ? 0.74 : 0.62 }),
    hung
      ? box('body', ...scaled(0.66), from(sump + 0.004, -0.035), {
          direction: '-z',
          roundness,
          taper: 0.75,
          bevel: 0.012,
        })
      : box('body', around(0, 0.66 * extent(x)), [y[0] + 0.16 * extent(y), y[1] + 0.04], [0, sump + 0.01], {
          roundness,
          taper: 0.86,
          bevel: 0.012,
        }),
    box('frosted-glass', ...scaled(0.58), from(sump + 0.005, 0.03), { roundness, direction: '-z', taper: 0.88 }),
    box(
      'body',
      around(0, (hung || skirted ? 0.9 : 0.7) * extent(x)),
      [y[1] - 0.045, back],
      from(rim - 0.001, hung ? -0.17 : -0.075),
      { roundness: 0.25, bevel: 0.014 },
    ),
    box(
      'body',
      around(0, (skirted ? 0.74 : 0.48) * extent(x)),
      [y[1] - (skirted ? 0.06 : 0.075), hung || skirted ? back : back - 0.08],
      [hung ? sump : 0, waist + 0.05],
      { roundness: 0.4, bevel: 0.014 },
    ),
    ...tank,
    high && cylinder('hardware', ...standing(0, pipeY, [rim - 0.02, tankZ[0]], 0.036)),
    high && cylinder('hardware', ...standing(0, pipeY, from(rim - 0.01, 0.05), 0.06), { taper: 0.7, bevel: 0.004 }),
  ]);
}
