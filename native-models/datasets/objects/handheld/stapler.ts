import { DEGREE, type Vec3 } from '../../../../app/geometry/vector.ts';
import type { Piece } from '../../../../app/objects/layout.ts';
import type { Random } from '../../../../app/random.ts';
import { around, box, Draft, from, hinge, inset, turned, type Span } from '../draft.ts';
import { axle, BRIGHT_PLASTICS, GAP, onSide, plastics, SIDES } from './kit.ts';

/** `throat` is the room under the magazine at its hinge, and `channel` the magazine's height. */
const FORMS: Record<string, { length: Span; width: Span; sole: number; throat: number; channel: number }> = {
  desk: { length: [0.13, 0.185], width: [0.032, 0.042], sole: 0.011, throat: 0.007, channel: 0.013 },
  mini: { length: [0.06, 0.085], width: [0.022, 0.027], sole: 0.007, throat: 0.004, channel: 0.009 },
  'heavy-duty': { length: [0.22, 0.28], width: [0.055, 0.07], sole: 0.018, throat: 0.022, channel: 0.024 },
};

export function stapler(random: Random): Draft {
  const form = random.pick(['desk', 'desk', 'desk', 'mini', 'heavy-duty']);
  const body = random.pick([...BRIGHT_PLASTICS, ...plastics('black', 'grey', 'white', 'pink'), 'stainless']);
  const style = {
    form,
    body,
    accent: random.pick(plastics('black', 'black', 'grey')),
    hardware: random.pick(['chrome', 'steel']),
    edge: random.pick(['crisp', 'soft', 'round']),
    trim: random.pick(['flush', 'cushioned']),
  };
  const draft = new Draft('stapler', style);
  const { sole, throat, channel } = FORMS[form];
  const [length, width] = [random.between(...FORMS[form].length), random.between(...FORMS[form].width)];
  const roundness = { crisp: 0.2, soft: 0.55, round: 1 }[style.edge];
  const [x, railX, lidX] = [around(0, width), around(0, 0.46 * width), around(0, 0.82 * width)];
  const [nose, rail] = [0.06 * length, from(sole + throat, channel)];
  const pivot: Vec3 = [0, length - 0.9 * channel, rail[0] + channel / 2];
  const raised = random.between(5, 8);
  const pressed = Math.asin((throat - 0.002) / (pivot[1] - nose)) / DEGREE;
  const cheek = from(railX[1] + GAP, 0.17 * width);
  const post: Span = [pivot[1] - 1.7 * channel, length - 0.15 * channel];

  const magazine = draft.add(
    'magazine',
    hinge([-1, 0, 0], pivot, 25, raised + pressed),
    [
      axle('hardware', railX, pivot, channel),
      box('hardware', railX, [nose, pivot[1]], from(rail[0], 0.002), { bevel: 0.0004 }),
      ...SIDES.map((side) =>
        box('hardware', onSide(side, from(railX[1], -0.0015)), [nose, pivot[1]], rail, { bevel: 0.0004 }),
      ),
      box('hardware', railX, from(nose, 0.004), rail, { bevel: 0.0006 }),
      box('dark-steel', inset(railX, 0.001), [nose + 0.002, 0.6 * length], [rail[0] + 0.001, rail[1] - 0.002], {
        bevel: 0.0004,
      }),
    ],
    SIDES.flatMap((side) => [
      box('body', onSide(side, cheek), post, [sole / 2, rail[1] - 0.1 * channel], { direction: '+x', roundness: 0.45 }),
      axle('hardware', onSide(side, from(cheek[1] + 0.0008, -0.002)), pivot, 0.4 * channel, { bevel: 0.0004 }),
    ]),
  );
  draft.bend(magazine, raised);

  const thickness = channel * random.between(0.8, 1.1);
  const z = from(rail[1] + GAP, thickness);
  const knuckle: Vec3 = [0, pivot[1], z[0] + thickness / 2];
  const [y, bevel]: [Span, number] = [
    [nose - 0.04 * length, pivot[1] + 0.2 * thickness],
    channel * (0.08 + 0.28 * roundness),
  ];
  const lever = form === 'heavy-duty';
  const lifted = (piece: Piece): Piece =>
    lever ? turned(piece, [1, 0, 0], -16, [0, 0.7 * length, knuckle[2]]) : piece;
  const grip = lever ? 0.3 * thickness : 0;
  draft.add(
    'lid',
    hinge([-1, 0, 0], knuckle, 95),
    [
      axle('body', lidX, knuckle, thickness, { bevel }),
      box('body', lidX, y, z, { roundness: 0.6 * roundness, bevel }),
      ...SIDES.map((side) =>
        box(
          'body',
          onSide(side, [railX[1] + GAP, lidX[1]]),
          [y[0] + 0.25 * width, post[0] - 0.3 * channel],
          [z[0] - 0.4 * channel, knuckle[2]],
          { direction: '+x', roundness: 0.5 },
        ),
      ),
      style.trim === 'cushioned' &&
        lifted(
          box(
            'accent',
            inset(lidX, 0.13 * width),
            from(y[0] + 0.03 * length, 0.36 * length),
            from(z[1] + 0.0015 - grip, -0.004),
            { roundness, bevel: 0.0014 },
          ),
        ),
      lever &&
        lifted(
          box('hardware', inset(lidX, 0.15 * width), [y[0], 0.7 * length], inset(z, grip), { roundness, bevel: 0.003 }),
        ),
    ],
    [],
    magazine,
  );
  return draft.body([
    box('body', x, [0, length], [0.002, sole], { roundness: 0.8 * roundness, bevel: 0.25 * sole }),
    box('rubber', inset(x, 0.0015), [0.0015, length - 0.0015], [0, 0.004], { roundness: 0.8 * roundness }),
    box('hardware', around(0, 0.56 * width), from(0.7 * nose, 0.55 * width), around(sole, 0.0016), {
      roundness: 0.4,
      bevel: 0.0003,
    }),
  ]);
}
