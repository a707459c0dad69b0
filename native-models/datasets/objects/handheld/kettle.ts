// Kettles stand side on, with the spout towards -X.
import { DEGREE, type Vec3 } from '../../../../app/geometry/vector.ts';
import type { Random } from '../../../../app/random.ts';
import {
  arc,
  around,
  box,
  cylinder,
  Draft,
  ellipsoid,
  from,
  hinge,
  padded,
  pipe,
  slide,
  strut,
  turned,
  type Slots,
} from '../draft.ts';
import { axle, footprint, GAP, onSide, plastics, roundWall, SIDES, type Point } from './kit.ts';

const WALL = 0.003;
const ENAMELS = ['white', 'black', 'red', 'mint', 'cream', 'blue'].map((colour) => `${colour}-enamel`);

/** A stovetop kettle's outline, as shares of its diameter and height. */
const BELLIES: Record<string, Point[]> = {
  round: [
    [0.86, 0],
    [1, 0.2],
    [0.98, 0.48],
    [0.8, 0.8],
    [0.5, 1],
  ],
  sloped: [
    [0.96, 0],
    [1, 0.08],
    [0.88, 0.48],
    [0.72, 0.86],
    [0.5, 1],
  ],
  soft: [
    [0.95, 0],
    [1, 0.08],
    [0.98, 0.7],
    [0.84, 0.9],
    [0.5, 1],
  ],
};

const knobOn = (top: number): Slots => [
  cylinder('accent', ...footprint(0.011), from(top - 0.003, 0.014)),
  ellipsoid('accent', ...footprint(0.028), from(top + 0.006, 0.016)),
];

/** A lid that lifts out of a mouth at height `top`. */
function addLooseLid(draft: Draft, mouth: number, top: number): void {
  draft.add('lid', slide([0, 0, 1], 0.025), [
    cylinder('body', ...footprint(mouth + 0.002), from(top + GAP, 0.01), { taper: 0.7, bevel: 0.002 }),
    ...knobOn(top + 0.011),
    pipe('body', ...footprint(mouth - 2 * WALL - 4 * GAP), [top - 0.007, top + 0.004], { wall: 0.002 }),
  ]);
}

function stovetop(draft: Draft, random: Random): Draft {
  const width = random.between(0.18, 0.23);
  const height = width * random.between(0.55, 0.7);
  const outline = BELLIES[draft.style.edge].map(([across, up]): Point => [across * width, up * height]);
  addLooseLid(draft, 0.5 * width, height);

  const [span, rod] = [0.31 * width, 0.008];
  const pivot: Vec3 = [0, 0, height + 0.012];
  const rise = width * random.between(0.44, 0.52);
  draft.add(
    'handle',
    hinge([1, 0, 0], pivot, 80, 80),
    [
      arc('hardware', around(0, 2 * span + rod), around(0, rod), from(pivot[2], rise)),
      axle('accent', around(0, 1.05 * span), [0, 0, pivot[2] + rise - 0.009], 0.024, { bevel: 0.007 }),
      ...SIDES.map((side) => axle('hardware', around(side * span, rod), pivot, 0.015)),
    ],
    SIDES.map((side) =>
      box(
        'hardware',
        onSide(side, from(span + rod / 2 + GAP, 0.004)),
        around(0, 0.018),
        [0.8 * height, pivot[2] + 0.009],
        { direction: '+x', roundness: 1 },
      ),
    ),
  );
  const spout: [Vec3, Vec3] = [
    [-0.39 * width, 0, 0.4 * height],
    [-0.68 * width, 0, 0.94 * height],
  ];
  return draft.body([
    cylinder('body', ...footprint(outline[0][0]), [0, 0.005]),
    ...roundWall('body', outline, WALL),
    strut(pipe, 'body', spout, [0.24 * width, 0.24 * width], { taper: 0.5, wall: WALL }),
  ]);
}

function electric(draft: Draft, random: Random): Draft {
  const { form, edge, panel } = draft.style;
  const pourOver = form === 'gooseneck';
  const width = random.between(0.135, 0.165);
  const [dock, floor] = [0.018, 0.042];
  const top = floor + width * (pourOver ? random.between(0.68, 0.85) : random.between(1, 1.25));
  const mouth = width * (edge === 'sloped' ? 0.68 : 0.88);
  const radiusAt = (share: number): number => (width + (mouth - width) * share) / 2;
  const levelAt = (share: number): number => floor + (top - floor) * share;
  const lean = Math.atan((width - mouth) / 2 / (top - floor)) / DEGREE;

  if (pourOver) addLooseLid(draft, mouth, top);
  else {
    const pivot: Vec3 = [mouth / 2 - 0.004, 0, top + GAP + 0.006];
    draft.add('lid', hinge([0, 1, 0], pivot, 80), [
      cylinder('accent', ...footprint(mouth - 0.004), from(top + GAP, 0.012), { taper: 0.85, bevel: 0.003 }),
      ...padded(3, draft.style.handle === 'knob' && knobOn(top + 0.013)),
      cylinder('accent', around(pivot[0], 0.012), around(0, 0.026), around(pivot[2], 0.012), { direction: '+y' }),
    ]);
  }
  const lever: Vec3 = [width / 2 + 0.009, 0, 0.03];
  draft.add(
    'switch',
    hinge([0, 1, 0], lever, 18),
    [
      cylinder('hardware', around(lever[0], 0.008), around(0, 0.016), around(lever[2], 0.008), { direction: '+y' }),
      box('hardware', from(lever[0], 0.024), around(0, 0.016), around(lever[2], 0.005), {
        roundness: 0.5,
        bevel: 0.0015,
      }),
    ],
    [
      box('accent', [width / 2 - 0.008, lever[0] - 0.004 - GAP], around(0, 0.024), around(lever[2], 0.016), {
        bevel: 0.002,
      }),
    ],
  );

  const handle = arc(
    'accent',
    from(radiusAt(0.54) - 0.004, 0.42 * width),
    around(0, 0.021),
    [levelAt(0.12), levelAt(0.96)],
    { direction: '+x' },
  );
  const at = (x: number, share: number): Vec3 => [-x * width, 0, levelAt(share)];
  const neck = [at(0.44, 0.12), at(0.66, 0.2), at(0.73, 0.8), at(0.82, 0.97), at(0.93, 0.94)];
  return draft.body([
    cylinder('accent', ...footprint(width), [dock - 0.002, floor + 0.002], { bevel: 0.002 }),
    ...padded(
      4,
      roundWall(
        'body',
        [
          [width, floor],
          [mouth, top],
        ],
        WALL,
      ),
    ),
    undefined,
    cylinder('black-plastic', ...footprint(1.08 * width), [0, dock], { bevel: 0.005 }),
    turned(handle, [0, 1, 0], -lean, [radiusAt(0.54), 0, levelAt(0.54)]),
    pipe('hardware', ...footprint(mouth + 0.003), from(top, -0.006), { wall: WALL + 0.0015, bevel: 0.001 }),
    panel === 'window' &&
      turned(
        box('blue-glass', around(0, 0.02), around(-radiusAt(0.48), 0.004), [levelAt(0.18), levelAt(0.78)], {
          direction: '-y',
          roundness: 1,
        }),
        [1, 0, 0],
        -lean,
      ),
    !pourOver &&
      pipe('body', around(-mouth / 2 - 0.004, 0.046), around(0, 0.04), [levelAt(0.68), top - GAP], {
        direction: '-z',
        taper: 0.25,
        wall: WALL,
      }),
    ...(pourOver
      ? neck
          .slice(1)
          .flatMap((end, i) => [
            strut(cylinder, 'body', [neck[i], end], [0.012, 0.012], { bevel: 0 }),
            i < 3 && ellipsoid('body', around(end[0], 0.012), around(0, 0.012), around(end[2], 0.012)),
          ])
      : []),
  ]);
}

export function kettle(random: Random): Draft {
  const form = random.pick(['electric', 'electric', 'stovetop', 'stovetop', 'gooseneck']);
  const jug = form === 'electric';
  const draft = new Draft('kettle', {
    form,
    body: random.pick([
      'stainless',
      'stainless',
      'stainless',
      'copper',
      ...ENAMELS,
      ...(jug ? ['glass', 'white-plastic'] : []),
    ]),
    accent: random.pick([...plastics('black', 'black', 'grey'), ...(jug ? ['white-plastic'] : ['walnut', 'oak'])]),
    hardware: random.pick(['chrome', 'chrome', 'black-metal', 'brass']),
    edge: form === 'gooseneck' ? 'sloped' : random.pick(jug ? ['sloped', 'soft'] : Object.keys(BELLIES)),
    handle: jug && random.chance(0.6) ? 'tab' : 'knob',
    panel: jug && random.chance(0.7) ? 'window' : 'flat',
  });
  return form === 'stovetop' ? stovetop(draft, random) : electric(draft, random);
}
