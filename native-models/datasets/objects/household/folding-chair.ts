import { DEGREE } from '../../../../app/geometry/vector.ts';
import type { Piece } from '../../../../app/objects/layout.ts';
import type { Random } from '../../../../app/random.ts';
import {
  arc,
  around,
  box,
  cylinder,
  divide,
  Draft,
  from,
  hinge,
  inset,
  padded,
  PLAY,
  times,
  turned,
  type Slots,
  type Span,
} from '../draft.ts';
import { ALONG_X, ALONG_Y, lying, PAINTS, SIDES, WOODS } from './kit.ts';

const ROD = 0.024;
const tan = (degrees: number): number => Math.tan(degrees * DEGREE);
/** The length of a leaning leg that rises by `height`, with the lowest edge of its foot on the floor. */
const lengthFor = (height: number, degrees: number): number =>
  (height - (ROD / 2) * Math.sin(degrees * DEGREE)) / Math.cos(degrees * DEGREE);

/** A round tube, or a square bar, drawn upright. */
function rod(draft: Draft, cx: number, cy: number, z: Span): Piece {
  const round = draft.style.edge === 'round';
  return (round ? cylinder : box)('body', around(cx, ROD), around(cy, ROD), z, { bevel: 0.003 });
}

const rung = (x: Span, cy: number, cz: number): Piece => cylinder('body', ...lying(x, cy, cz, 0.016), ALONG_X);

const shoes = (draft: Draft, half: number, cy: number, sole: number): Slots =>
  padded(
    2,
    draft.style.edge === 'round' &&
      SIDES.map((side) =>
        cylinder('rubber', around(side * half, ROD + 0.004), around(cy, ROD + 0.004), from(sole, 0.035), {
          bevel: 0.003,
        }),
      ),
  );

/** The seat fits between the uprights, whose centres are `half` from the middle, and tips up about (0, `level`). */
function seat(draft: Draft, half: number, y: Span, level: number, degrees: number): void {
  const { panel } = draft.style;
  const [x, z] = [around(0, 2 * (half - ROD / 2 - PLAY)), around(level, 0.024)];
  const slats = divide(
    y,
    times(5, () => 1),
    0.012,
  ).map((slat) => box('front', inset(x, 0.002), slat, from(z[1] - 0.004, 0.014), { bevel: 0.003 }));
  const pieces: Slots =
    panel === 'slatted'
      ? [
          undefined,
          undefined,
          ...SIDES.map((side) => box('body', from(side * x[1], -side * 0.02), y, z, { bevel: 0.002 })),
          ...slats,
        ]
      : [
          box(panel === 'padded' ? 'body' : 'front', x, y, z, { roundness: 0.3, bevel: 0.008 }),
          panel === 'padded' &&
            box('front', inset(x, 0.008), inset(y, 0.008), from(z[1] - 0.012, 0.036), { roundness: 0.3, bevel: 0.016 }),
        ];
  draft.add('seat', hinge([-1, 0, 0], [0, 0, level], degrees), pieces);
}

/** Three slots, upright between the rails and ending at `top`. */
function backrest({ style: { panel } }: Draft, half: number, top: number): Slots {
  if (panel === 'slatted')
    return divide(from(top, -0.19), [1, 1, 1], 0.018).map((slat) =>
      box('front', around(0, 2 * half), around(-0.004, 0.014), slat, { ...ALONG_Y, bevel: 0.003 }),
    );
  const z = from(top, -0.18);
  return [
    box(panel === 'padded' ? 'body' : 'front', around(0, 2 * half), around(0, 0.014), z, {
      ...ALONG_Y,
      roundness: 0.75,
      bevel: 0.004,
    }),
    panel === 'padded' &&
      box('front', around(0, 2 * half - 0.04), from(0, -0.03), inset(z, 0.016), {
        ...ALONG_Y,
        roundness: 0.65,
        bevel: 0.012,
      }),
    undefined,
  ];
}

/** Straight rails run from the front feet to the top of the back, and a prop swings out behind them. */
function aFrame(draft: Draft, half: number, depth: number, level: number, height: number): Draft {
  const [lean, splay] = [22, 24];
  const leant = (piece: Slots[0]): Slots[0] => piece && turned(piece, [1, 0, 0], -lean, [0, 0, level]);
  const [sole, top] = [level - lengthFor(level, lean), level + (height - level) / Math.cos(lean * DEGREE)];
  seat(draft, half, [-0.66 * depth, 0.34 * depth], level, 95);

  const [cy, cz, wide] = [0.11 * tan(lean), level + 0.11, half + ROD + PLAY];
  const foot = cz - lengthFor(cz, splay);
  const leg = draft.add('leg', hinge([-1, 0, 0], [0, cy, cz], lean + splay - 10), [
    ...SIDES.map((side) => rod(draft, side * wide, cy, [foot, cz + 0.02])),
    rung(around(0, 2 * wide), cy, foot + 0.14),
    undefined,
    ...shoes(draft, wide, cy, foot),
  ]);
  draft.bend(leg, -splay);
  const hooped = draft.style.edge === 'round';
  return draft.body(
    [
      ...SIDES.map((side) => rod(draft, side * half, 0, [sole, top - (hooped ? 0.075 : 0)])),
      rung(around(0, 2 * half), 0, sole + 0.15),
      ...backrest(draft, half, top - 0.012),
      ...shoes(draft, half, 0, sole),
      hooped && arc('body', around(0, 2 * half + ROD), around(0, ROD), from(top, -0.08)),
    ].map(leant),
  );
}

/** The legs cross under the seat, which hinges at its back, where the rails turn upwards. */
function crossFrame(draft: Draft, half: number, depth: number, level: number, height: number): Draft {
  const [lean, rake] = [38, 10];
  const leant =
    (degrees: number) =>
    (piece: Slots[0]): Slots[0] =>
      piece && turned(piece, [1, 0, 0], -degrees, [0, 0, level]);
  const sole = level - lengthFor(level, lean);
  seat(draft, half, [0.03 - depth, 0.03], level, draft.style.panel === 'padded' ? 75 : 85);

  const [cz, wide] = [0.52 * level, half + ROD + PLAY];
  const cy = (cz - level) * tan(lean);
  const [foot, bar] = [cz - lengthFor(cz, lean), cz + (level - 0.02 - PLAY - cz) / Math.cos(lean * DEGREE)];
  const leg = draft.add('leg', hinge([-1, 0, 0], [0, cy, cz], 2 * lean - 20), [
    ...SIDES.map((side) => rod(draft, side * wide, cy, [foot, bar + 0.014])),
    rung(around(0, 2 * wide), cy, foot + 0.08),
    rung(around(0, 2 * wide), cy, bar),
    ...shoes(draft, wide, cy, foot),
  ]);
  draft.bend(leg, -lean);
  return draft.body([
    ...[
      ...SIDES.map((side) => rod(draft, side * half, 0, [sole, level + 0.006])),
      rung(around(0, 2 * half), 0, sole + 0.1),
    ].map(leant(lean)),
    ...backrest(draft, half, height - 0.006).map(leant(rake)),
    ...shoes(draft, half, 0, sole).map(leant(lean)),
    undefined,
    ...SIDES.map((side) => rod(draft, side * half, 0, [level - 0.006, height])).map(leant(rake)),
  ]);
}

export function foldingChair(random: Random): Draft {
  const form = random.pick(['tubular', 'tubular', 'a-frame', 'bistro']);
  const panel = random.pick(form === 'tubular' ? ['flat', 'padded'] : ['slatted', 'slatted', 'slatted', 'padded']);
  const metal = form === 'tubular' || (form === 'bistro' && random.chance(0.6));
  const body = random.pick(
    metal
      ? ['black-metal', 'aluminium', 'grey-aluminium', 'red-enamel', ...PAINTS.slice(0, 5)]
      : [...WOODS, 'white-paint'],
  );
  const front = random.pick(
    panel === 'padded'
      ? ['black-leather', 'tan-leather', 'grey-fabric', 'blue-fabric', 'green-fabric', 'linen']
      : panel === 'flat'
        ? [body, body, 'white-plastic', 'black-plastic', 'blue-plastic']
        : metal
          ? [body, 'oak', 'ash']
          : [body],
  );
  const draft = new Draft('folding-chair', { form, body, front, panel, edge: metal ? 'round' : 'crisp' });
  const [half, depth] = [random.between(0.19, 0.225), random.between(0.35, 0.4)];
  const [level, height] = [random.between(0.42, 0.46), random.between(0.8, 0.9)];
  return (form === 'bistro' ? crossFrame : aFrame)(draft, half, depth, level, height);
}
