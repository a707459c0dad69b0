import type { Piece } from '../../../../app/objects/layout.ts';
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
  inset,
  middle,
  tube,
  turned,
  type Slots,
  type Span,
} from '../draft.ts';
import { footprint, GAP, onSide, plastics, SIDES } from './kit.ts';

/** A lens's roundness, and its height as a share of its width. */
const LENSES: Record<string, [number, Span]> = {
  crisp: [0.38, [0.6, 0.72]],
  soft: [0.72, [0.72, 0.86]],
  round: [1, [0.92, 0.99]],
};

export function eyeglasses(random: Random): Draft {
  const form = random.pick(['full-rim', 'full-rim', 'wire', 'browline', 'aviator']);
  const edge = form === 'aviator' || form === 'browline' ? 'soft' : random.pick(['crisp', 'soft', 'round']);
  const draft = new Draft('eyeglasses', {
    form,
    edge,
    body: random.pick(['tortoise', 'tortoise', ...plastics('black', 'black', 'red', 'blue', 'teal', 'white', 'pink')]),
    hardware: random.pick(['chrome', 'brass', 'black-metal']),
    screen: random.pick([
      ...(form === 'aviator' ? ['green-glass'] : ['glass', 'glass', 'glass']),
      'smoked-glass',
      'smoked-glass',
      'amber-glass',
      'blue-glass',
    ]),
  });
  const [moulded, wiry] = [form === 'full-rim', form === 'wire' || form === 'aviator'];
  const width = random.between(0.128, 0.148);
  const [roundness, aspect] = LENSES[edge];
  const lensX: Span = [0.055 * width, 0.445 * width];
  const height = 0.39 * width * random.between(...aspect);
  const [z, rim, y] = [from(0, height), moulded ? 0.0045 : 0.0018, around(0, moulded ? 0.005 : 0.0026)];
  const [rimRole, armRole] = [moulded ? 'body' : 'hardware', wiry ? 'hardware' : 'body'];
  const level = height * { crisp: 0.78, soft: 0.72, round: 0.6 }[edge];
  const [thick, tall] = wiry ? [0.0022, 0.0026] : [0.0036, 0.0075];
  const facing = { direction: '-y', roundness } as const;

  const eye = (side: number): Slots => {
    const x = onSide(side, lensX);
    const droop = (piece: Piece): Piece => (form === 'aviator' ? turned(piece, [0, 1, 0], 12 * side) : piece);
    return [
      droop(tube(rimRole, x, y, z, { ...facing, wall: rim, bevel: 0.3 * rim })),
      droop(box('screen', inset(x, rim / 2), around(0, 0.0016), inset(z, rim / 2), { ...facing, bevel: 0 })),
      box(armRole, onSide(side, [lensX[1] - 0.003, width / 2]), y, around(level, tall)),
      ellipsoid(
        moulded ? 'body' : 'clear-plastic',
        around(side * (lensX[0] + 0.001), 0.0035),
        from(0, 0.006),
        around(0.42 * height, 0.011),
      ),
      form === 'browline' && arc('body', inset(x, -0.0025), around(0, 0.006), [0.62 * height, height + 0.003]),
    ];
  };
  for (const side of SIDES) {
    // One hinge stands further back, so that its temple folds over the other.
    const x = side * (width / 2 - thick / 2);
    const pivot = 0.008 + (side > 0 ? thick + 0.003 : 0);
    const [ear, end, band] = [0.72 * width, 0.94 * width, around(level, tall)];
    const tip = box('body', around(x, 0.004), [ear - 0.002, end], around(level, wiry ? 0.0045 : 0.8 * tall), {
      direction: '+y',
      bevel: 0.0018,
    });
    draft.add(
      'arm',
      hinge([0, 0, side], [x, pivot, level], 88),
      [
        cylinder('hardware', ...footprint(thick + 0.0006, [x, pivot]), band, { bevel: 0.0004 }),
        box(armRole, around(x, thick), [pivot, ear + 0.001], band, { direction: '+y', taper: wiry ? 1 : 0.8 }),
        turned(tip, [1, 0, 0], -32, [x, ear, level]),
      ],
      [box(armRole, around(x, thick), [middle(y), pivot - thick / 2 - 1.1 * GAP], band)],
    );
  }
  const bridge = moulded ? 0.0048 : 0.002;
  return draft.body([
    arc(
      rimRole,
      around(0, 2 * lensX[0] + (moulded ? 0.009 : 0.004)),
      around(0, bridge),
      from(0.56 * height, moulded ? 0.01 : 0.006),
    ),
    ...SIDES.flatMap(eye),
    form === 'aviator' &&
      cylinder('hardware', around(0, 0.32 * width), around(0, 0.002), around(1.01 * height, 0.002), {
        direction: '+x',
        bevel: 0,
      }),
  ]);
}
