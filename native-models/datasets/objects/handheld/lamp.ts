// Arms are drawn straight up, with the shade opening towards -Y, and bent forwards afterwards.
import type { Vec3 } from '../../../../app/geometry/vector.ts';
import type { Random } from '../../../../app/random.ts';
import {
  around,
  box,
  cylinder,
  Draft,
  ellipsoid,
  from,
  hinge,
  inset,
  padded,
  pipe,
  slide,
  type Slots,
  type Span,
} from '../draft.ts';
import { axle, footprint, GAP, onSide, SIDES, type Point } from './kit.ts';

const FORWARDS: Vec3 = [1, 0, 0];

/** The thickness of a rod, and the diameter of a joint. */
interface Gauge {
  rod: number;
  hub: number;
}

const GAUGES: Record<string, Gauge> = {
  architect: { rod: 0.01, hub: 0.036 },
  desk: { rod: 0.014, hub: 0.03 },
  floor: { rod: 0.02, hub: 0.042 },
};

/** Each shade's outline, as [share of its diameter, share of its depth] from the neck to the rim. */
const SHADES: Record<string, Point[]> = {
  cone: [
    [0.36, 0],
    [1, 1],
  ],
  dome: [
    [0.34, 0],
    [0.68, 0.22],
    [0.9, 0.55],
    [1, 1],
  ],
  drum: [
    [0.8, 0],
    [0.8, 1],
  ],
};

const hubAt = (height: number, { rod, hub }: Gauge): Slots[number] =>
  axle('hardware', around(0, rod), [0, 0, height], hub);

/** Two cheeks and the block between them, low enough for the child to swing past. */
function forkAt(height: number, { rod, hub }: Gauge): Slots {
  const cheek = from(rod / 2 + GAP, 0.004);
  return [
    box('hardware', around(0, 2 * cheek[1] - 0.002), around(0, 0.8 * hub), [height - 1.35 * hub, height - hub], {
      bevel: 0.002,
    }),
    ...SIDES.flatMap((side) => [
      box('hardware', onSide(side, cheek), around(0, hub), [height - 1.5 * hub, height + hub / 2], {
        direction: '+x',
        roundness: 1,
      }),
      axle('hardware', onSide(side, from(cheek[0] + 0.001, 0.009)), [0, 0, height], 0.45 * hub, { bevel: 0.002 }),
    ]),
  ];
}

function arm(form: string, [start, end]: Span): Slots {
  const gauge = GAUGES[form];
  const { rod, hub } = gauge;
  const twin = form === 'architect';
  const z: Span = [start, end - 1.1 * hub];
  return [
    hubAt(start, gauge),
    ...padded(
      2,
      (twin ? SIDES : [0]).map((side) => cylinder('body', ...footprint(rod, [0, side * 0.3 * hub]), z)),
    ),
    twin && cylinder('chrome', ...footprint(0.9 * rod), [start + 0.3 * hub, start + 0.4 * (end - start)]),
  ];
}

function head({ style }: Draft, height: number, size: number): Slots {
  const gauge = GAUGES[style.form];
  const neck = height + 1.1 * gauge.hub;
  const stem = (top: number): Slots => [
    hubAt(height, gauge),
    cylinder('hardware', ...footprint(0.9 * gauge.rod), [height, top]),
  ];
  if (style.trim === 'led') {
    const [x, z] = [around(0, 0.32 * size), from(neck, 1.6 * size)];
    return [
      ...stem(neck + 0.01),
      box('front', x, around(0, 0.016), z, { direction: '-y', roundness: 0.5, bevel: 0.003 }),
      box('paper', inset(x, 0.006), [-0.01, -0.004], inset(z, 0.014), { direction: '-y', roundness: 0.4 }),
    ];
  }
  const [outline, drum] = [SHADES[style.trim], style.trim === 'drum'];
  const cup = outline[0][0] * size;
  const centre = neck + cup / 2;
  const across = (diameter: number, y: Span): [Span, Span, Span] => [around(0, diameter), y, around(centre, diameter)];
  const [mouth, depth] = [-0.12 * size, (style.trim === 'dome' ? 0.52 : 0.62) * size];
  return [
    ...stem(neck + 0.006),
    cylinder('front', ...across(cup, [mouth - 0.003, 0.24 * size]), {
      direction: '+y',
      bevel: (drum ? 0.03 : 0.1) * size,
    }),
    ellipsoid('paper', ...across(0.32 * size, from(mouth + 0.006, -0.46 * size))),
    ...outline.slice(1).map(([width, share], i) =>
      pipe('front', ...across(width * size, [mouth - share * depth, mouth - outline[i][1] * depth]), {
        direction: '+y',
        taper: outline[i][0] / width,
        wall: 0.003,
      }),
    ),
  ];
}

export function lamp(random: Random): Draft {
  const form = random.pick(['architect', 'architect', 'desk', 'desk', 'floor']);
  const paints = [
    'black-metal',
    'white-enamel',
    'red-enamel',
    'mint-enamel',
    'navy-paint',
    'sage-paint',
    'brass',
    'aluminium',
  ];
  const body = random.pick([...paints, 'black-metal']);
  const style = {
    form,
    body,
    front: random.chance(0.75) ? body : random.pick([...paints, 'copper']),
    hardware: random.pick(['chrome', 'black-metal', 'brass']),
    edge: random.pick(['round', 'round', 'soft']),
    trim: random.pick(['cone', 'dome', ...{ architect: [], desk: ['led', 'led', 'drum'], floor: ['drum'] }[form]]),
  };
  const draft = new Draft('lamp', style);
  const [gauge, standing] = [GAUGES[form], form === 'floor'];
  const width = standing ? random.between(0.25, 0.32) : random.between(0.15, 0.2);
  const foot = random.between(0.018, 0.03);
  const post = standing ? random.between(1.05, 1.35) : foot + 0.012;

  let height = post + GAP + 0.016 + 1.5 * gauge.hub;
  let parent = draft.add('collar', hinge([0, 0, 1], [0, 0, post], 150, 150), [
    cylinder('hardware', ...footprint(0.9 * gauge.hub), [post + GAP, height - 1.2 * gauge.hub], { bevel: 0.002 }),
  ]);
  let lean = 0;
  const attach = (label: string, slots: Slots, degrees: number, [back, forth]: Span): void => {
    parent = draft.add(label, hinge(FORWARDS, [0, 0, height], forth, back), slots, forkAt(height, gauge), parent);
    draft.bend(parent, degrees);
    lean += degrees;
  };
  const addArm = (length: number, degrees: number, range: Span): void => {
    attach('arm', arm(form, from(height, length)), degrees, range);
    height += length;
  };
  if (standing) {
    if (random.chance(0.6)) addArm(random.between(0.3, 0.45), random.between(40, 65), [35, 35]);
  } else {
    const length = form === 'architect' ? random.between(0.29, 0.38) : random.between(0.22, 0.3);
    addArm(length, -random.between(10, 28), [15, 35]);
    addArm(length * random.between(0.85, 1.05), random.between(75, 98), [55, 22]);
  }
  const size = standing ? random.between(0.2, 0.28) : random.between(0.13, 0.175);
  const aim = style.trim === 'led' ? random.between(82, 92) : lean ? random.between(48, 68) : random.between(34, 46);
  // With no arm to hold it out, a shade soon meets the pole.
  attach('shade', head(draft, height, size), aim - lean, [40, lean ? 35 : 15]);

  const roundness = style.edge === 'round' ? 1 : 0.3;
  const spot: Point = [0, -0.32 * width];
  draft.add(
    'button',
    slide([0, 0, -1], 0.002),
    [cylinder('hardware', ...footprint(0.016, spot), from(foot + 0.0025, 0.007), { bevel: 0.002 })],
    [pipe('black-plastic', ...footprint(0.024, spot), around(foot + 0.001, 0.006), { wall: 0.003 })],
  );
  return draft.body([
    box('body', ...footprint(width), [0, foot], { roundness, bevel: 0.005 }),
    cylinder('body', ...footprint(1.7 * gauge.hub), [foot - 0.004, foot + 0.012], { taper: 0.7, bevel: 0.002 }),
    standing && cylinder('body', ...footprint(1.2 * gauge.rod), [foot, post]),
  ]);
}
