import type { Vec3 } from '../../../../app/geometry/vector.ts';
import type { Piece } from '../../../../app/objects/layout.ts';
import type { Random } from '../../../../app/random.ts';
import { arc, around, box, cylinder, Draft, ellipsoid, from, hinge, pipe, turned, type Span } from '../draft.ts';
import { axle, footprint, GAP, SIDES } from './kit.ts';

const sectionOf = ({ style }: Draft): number => (style.edge === 'crisp' ? 0.2 : 1);

/** An upright that is round or square, as the style has it. */
const column = (draft: Draft, width: number, z: Span, x = 0, taper = 1): Piece =>
  box('body', ...footprint(width, [x, 0]), z, { roundness: sectionOf(draft), taper, bevel: 0.0015 });

/** A spout that swivels on the top of a column at height `seat`. */
function addSwanNeck(draft: Draft, seat: number, bore: number, reach: number, rise: number): void {
  const square = draft.style.edge === 'crisp';
  const [x, start] = [around(0, bore), seat + GAP];
  const [span, bend]: [Span, number] = [[-reach - bore / 2, bore / 2], square ? bore : (reach + bore) / 2];
  const spring = start + rise + (square ? 0.35 * reach : 0);
  const mouth = spring - 0.18 * reach;
  draft.add('spout', hinge([0, 0, 1], [0, 0, start], 80, 80), [
    cylinder('body', ...footprint(1.35 * bore), from(start, 0.014), { bevel: 0.002 }),
    column(draft, bore, [start + 0.004, spring + 0.004]),
    square ? box('body', x, span, from(spring, bend), { bevel: 0.002 }) : arc('body', x, span, from(spring, bend)),
    box('body', ...footprint((square ? 1 : 1.15) * bore, [0, -reach]), [mouth, spring + 0.004], {
      roundness: sectionOf(draft),
    }),
    pipe('hardware', ...footprint(0.85 * bore, [0, -reach]), around(mouth, 0.008), { wall: 0.002 }),
  ]);
}

function mixer(draft: Draft, random: Random): Draft {
  const [width, height] = [random.between(0.04, 0.05), random.between(0.1, 0.2)];
  const [reach, roundness] = [random.between(0.105, 0.145), sectionOf(draft)];
  const square = roundness < 1;
  const level = height - 0.8 * width;
  const z = around(level, (square ? 0.36 : 0.55) * width);
  const raised = (piece: Piece): Piece => (square ? piece : turned(piece, [1, 0, 0], -10, [0, 0, level]));

  const crown = from(height + GAP, 0.45 * width);
  const collar = draft.add('collar', hinge([0, 0, 1], undefined, 45, 45), [column(draft, width, crown)]);
  const hub = 0.24 * width;
  const pivot: Vec3 = [0, 0.36 * width, crown[1] + GAP + hub / 2];
  const bar = around(pivot[2], hub);
  draft.add(
    'handle',
    hinge([-1, 0, 0], pivot, 25),
    [
      axle('body', around(0, (square ? 1 : 0.5) * width), pivot, hub),
      box('body', around(0, width), [-width / 2, square ? pivot[1] : 0.42 * width], bar, { roundness, bevel: 0.002 }),
      box('body', around(0, (square ? 0.9 : 0.42) * width), [-random.between(0.075, 0.1), 0], bar, {
        direction: '-y',
        taper: 0.7,
        roundness,
        bevel: 0.002,
      }),
    ],
    [],
    collar,
  );
  return draft.body([
    column(draft, 1.22 * width, [0, 0.007]),
    column(draft, width, [0.003, height]),
    raised(
      box('body', around(0, (square ? 0.9 : 0.62) * width), [-reach, 0], z, {
        direction: '-y',
        roundness,
        bevel: 0.002,
      }),
    ),
    raised(
      pipe('hardware', ...footprint(0.45 * width, [0, 0.36 * width - reach]), [z[0] - 0.006, level], { wall: 0.003 }),
    ),
  ]);
}

function twoTaps(draft: Draft, random: Random): Draft {
  const [offset, width] = [random.between(0.06, 0.1), random.between(0.036, 0.044)];
  const [deck, seat] = [0.012, random.between(0.036, 0.052)];
  addSwanNeck(draft, seat, 0.52 * width, random.between(0.1, 0.14), random.between(0.075, 0.12));
  for (const side of SIDES) {
    const [x, start] = [side * offset, seat + GAP];
    const [level, span, rod] = [start + 0.021, 1.45 * width, 0.26 * width];
    const [z, soft] = [around(level, rod), { roundness: sectionOf(draft), bevel: 0.3 * rod }];
    const { handle } = draft.style;
    const crossX: Span = handle === 'lever' ? from(x, side * span) : around(x, span);
    draft.add(
      'knob',
      hinge([0, 0, handle === 'lever' ? -side : 1], [x, 0, start], handle === 'lever' ? 90 : 270),
      [
        handle === 'knob'
          ? column(draft, 1.1 * width, from(start, 0.03), x, 0.85)
          : column(draft, 0.55 * width, from(start, 0.03), x),
        ellipsoid(
          side < 0 ? 'red-plastic' : 'blue-plastic',
          ...footprint(0.36 * width, [x, 0]),
          around(start + 0.03, 0.005),
        ),
        handle !== 'knob' && box('body', crossX, around(0, rod), z, { ...soft, direction: '+x' }),
        handle === 'cross' && box('body', around(x, rod), around(0, span), z, { ...soft, direction: '+y' }),
      ],
      [column(draft, width, [deck / 2, seat], x, 0.75)],
    );
  }
  return draft.body([
    box('body', around(0, 2 * offset + 1.4 * width), around(0, 1.4 * width), [0, deck], {
      roundness: sectionOf(draft),
      bevel: 0.003,
    }),
    column(draft, width, [deck / 2, seat], 0, 0.8),
  ]);
}

function gooseneck(draft: Draft, random: Random): Draft {
  const [width, height] = [random.between(0.042, 0.052), random.between(0.085, 0.13)];
  addSwanNeck(draft, height, 0.52 * width, random.between(0.15, 0.22), random.between(0.13, 0.2));
  const pivot: Vec3 = [0.9 * width + GAP, 0, height - 0.75 * width];
  const stem = pivot[0] + 0.3 * width;
  draft.add(
    'handle',
    hinge([1, 0, 0], pivot, 60, 30),
    [
      axle('body', from(pivot[0], 0.55 * width), pivot, 0.8 * width, { bevel: 0.002 }),
      column(draft, 0.22 * width, from(pivot[2], random.between(0.08, 0.11)), stem),
    ],
    [axle('body', [0, pivot[0] - GAP], pivot, 0.8 * width)],
  );
  return draft.body([column(draft, 1.25 * width, [0, 0.008]), column(draft, width, [0.003, height])]);
}

const FORMS = { mixer, 'two-tap': twoTaps, gooseneck };

export function faucet(random: Random): Draft {
  const form = random.pick(['mixer', 'two-tap', 'gooseneck']);
  const draft = new Draft('faucet', {
    form,
    body: random.pick(['chrome', 'chrome', 'chrome', 'stainless', 'brass', 'black-metal', 'copper']),
    hardware: random.pick(['chrome', 'black-metal']),
    edge: random.pick(form === 'mixer' ? ['round', 'crisp'] : ['round', 'round', 'round', 'crisp']),
    handle: form === 'two-tap' ? random.pick(['cross', 'cross', 'lever', 'knob']) : 'lever',
  });
  return FORMS[form](draft, random);
}
