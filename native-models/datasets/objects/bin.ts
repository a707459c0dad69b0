import type { Random } from '../../../app/random.ts';
import {
  arc,
  around,
  box,
  cylinder,
  divide,
  Draft,
  extent,
  fixed,
  from,
  hinge,
  inset,
  middle,
  PLAY,
  spin,
  tube,
  type Span,
} from './draft.ts';

const ROUNDNESS: Record<string, number> = { crisp: 0.16, soft: 0.42, round: 1 };

function wheelieBin(random: Random): Draft {
  const body = `${random.pick(['green', 'grey', 'blue', 'black'])}-plastic`;
  const front = random.chance(0.5) ? body : `${random.pick(['yellow', 'red', 'blue', 'green'])}-plastic`;
  const draft = new Draft('bin', { body, front, hardware: 'grey-plastic', edge: 'crisp', base: 'wheels' });
  const width = random.between(0.44, 0.6);
  const [x, y, height] = [around(0, width), around(0, width * random.between(1.05, 1.2)), random.between(0.88, 1.08)];
  const [taper, roundness] = [0.78, 0.22];
  const [footX, footY] = [around(0, width * taper), around(0, extent(y) * taper)];
  const [rimX, rimY] = [inset(x, -0.014), inset(y, -0.014)];
  const diameter = random.between(0.19, 0.25);
  const axleY = footY[1] + 0.012;

  const lid = from(height + PLAY, 0.028);
  draft.add('lid', hinge([-1, 0, 0], [0, rimY[1], lid[0]], random.pick([100, 110, 120])), [
    box('front', rimX, rimY, lid, { roundness, bevel: 0.008 }),
    box('front', inset(x, 0.04), inset(y, 0.04), from(lid[1], 0.022), { roundness, taper: 0.9, bevel: 0.008 }),
    box('front', around(0, 0.45 * width), from(rimY[0] + 0.004, -0.03), inset(lid, 0.006), { bevel: 0.005 }),
  ]);
  for (const side of [-1, 1]) {
    const wx = from(side * (width * 0.43 + 0.006), side * 0.045);
    const disc = (size: number): [Span, Span] => [around(axleY, size), around(diameter / 2, size)];
    draft.add(
      'wheel',
      spin([1, 0, 0]),
      [
        cylinder('rubber', inset(wx, 0.002), ...disc(diameter), { direction: '+x', bevel: 0.012 }),
        cylinder('hardware', wx, ...disc(diameter * 0.58), { direction: '+x', bevel: 0.002 }),
      ],
      [cylinder('black-metal', from(0, side * (width * 0.43 + 0.006 - PLAY)), ...disc(0.034), { direction: '+x' })],
    );
  }
  const grip = from(height - 0.04, -0.026);
  return draft.body([
    tube('body', x, y, [0, height - 0.01], { direction: '-z', taper, roundness, wall: 0.007 }),
    box('body', inset(footX, 0.002), inset(footY, 0.002), [0, 0.012], { roundness }),
    tube('body', rimX, rimY, from(height, -0.045), { roundness, wall: 0.024, bevel: 0.004 }),
    undefined,
    arc('body', around(0, 0.7 * width), [y[1] - 0.008, y[1] + 0.085], grip, { direction: '+y' }),
  ]);
}

export function bin(random: Random): Draft {
  const form = random.pick(['pedal', 'pedal', 'pedal', 'twin', 'swing', 'lidded', 'wheelie', 'wheelie']);
  if (form === 'wheelie') return wheelieBin(random);
  const body = random.pick([
    'stainless',
    'stainless',
    'stainless',
    'copper',
    ...['white', 'black', 'red', 'teal', 'grey'].map((name) => `${name}-plastic`),
  ]);
  const edge = random.pick(
    form === 'twin' || form === 'swing' ? ['crisp', 'soft'] : ['round', 'round', 'crisp', 'soft'],
  );
  const style = {
    body,
    front: random.chance(0.7) ? body : random.pick(['stainless', 'black-plastic']),
    hardware: random.pick(['chrome', 'black-metal']),
    panel: random.pick(['flat', 'raised']),
    edge,
    base: form === 'pedal' || form === 'twin' ? 'plinth' : 'tapered',
  };
  const draft = new Draft('bin', style);
  const width = form === 'twin' ? random.between(0.46, 0.6) : random.between(0.22, 0.4);
  const depth =
    edge === 'round' ? width : form === 'twin' ? random.between(0.3, 0.36) : width * random.between(0.72, 1.1);
  const height = form === 'twin' ? random.between(0.46, 0.68) : width * random.between(1.25, 2.05);
  const [x, y] = [around(0, width), around(0, depth)];
  const roundness = ROUNDNESS[edge];
  const taper = style.base === 'tapered' ? 0.84 : 1;
  const bays = form === 'twin' ? divide(x, [1, 1], 0.006) : [x];

  if (form === 'swing') {
    const collar = from(height, 0.04);
    const [flapX, flapY] = [inset(x, 0.03), inset(y, 0.032)];
    const pins = [from(x[0] + 0.02, 0.01 - PLAY), from(x[1] - 0.02, PLAY - 0.01)].map((px) =>
      cylinder('hardware', px, around(0, 0.012), from(collar[1], -0.012), { direction: '+x' }),
    );
    const head = draft.add('collar', fixed(), [tube('front', x, y, collar, { roundness, wall: 0.026, bevel: 0.007 })]);
    const flap = box('front', flapX, flapY, from(collar[1], -0.012), { roundness: roundness * 0.8, bevel: 0.004 });
    draft.add('lid', hinge([1, 0, 0], undefined, 65, 65), [flap], pins, head);
  } else {
    const degrees = random.pick([80, 85, 90, 95]);
    for (const bay of bays) {
      const lid = from(height + PLAY, 0.018);
      const top = lid[1] + (style.panel === 'raised' ? 0.07 * depth : 0);
      const shape = {
        roundness: roundness * Math.min(1, Math.min(width, depth) / Math.min(extent(bay), depth)),
        bevel: 0.006,
      };
      draft.add(
        'lid',
        hinge([-1, 0, 0], [middle(bay), y[1], lid[0]], degrees),
        [
          box('front', bay, y, lid, shape),
          style.panel === 'raised' &&
            box('front', inset(bay, 0.006), inset(y, 0.006), [lid[1] - 0.002, top], {
              ...shape,
              taper: 0.72,
              bevel: 0.005,
            }),
          form === 'lidded' && arc('hardware', around(0, 0.4 * width), around(0, 0.011), from(top, 0.032)),
        ],
        [
          box(
            'black-plastic',
            around(middle(bay), 0.3 * extent(bay)),
            from(y[1] - 0.008, 0.018),
            from(height - 0.008, -0.04),
            { bevel: 0.004 },
          ),
        ],
      );
    }
  }
  if (style.base === 'plinth') {
    const share = edge === 'round' ? 0.3 : random.pick([0.35, 0.6]);
    for (const bay of bays) {
      const [px, py, pz] = [around(middle(bay), share * extent(bay)), from(y[0] - PLAY, -0.05), from(0.02, 0.01)];
      draft.add('pedal', hinge([1, 0, 0], [middle(bay), py[1], pz[0]], 20), [
        box('hardware', px, py, pz, { roundness: 0.35, bevel: 0.003 }),
      ]);
    }
  }
  const [shellX, shellY] = [inset(x, 0.004), inset(y, 0.004)];
  return draft.body([
    tube('body', shellX, shellY, [0, height - 0.004], { direction: '-z', taper, roundness, wall: 0.004 }),
    style.base === 'plinth'
      ? box('black-plastic', x, y, [0, 0.036], { roundness, bevel: 0.003 })
      : box('body', around(0, extent(shellX) * taper - 0.002), around(0, extent(shellY) * taper - 0.002), [0, 0.008], {
          roundness,
        }),
    tube('black-plastic', x, y, from(height, -0.02), { roundness, wall: 0.014, bevel: 0.003 }),
    form === 'twin' && box('black-plastic', around(0, 0.012), inset(y, 0.007), [0.036, height - 0.002]),
  ]);
}
