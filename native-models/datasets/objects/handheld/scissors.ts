import type { Random } from '../../../../app/random.ts';
import { around, cylinder, Draft, from, hinge, inset, pipe, type Slots, type Span } from '../draft.ts';
import { BRIGHT_PLASTICS, footprint, GAP, lying, onSide, plastics } from './kit.ts';

interface Form {
  length: Span;
  /** The rest are shares of the length. */
  blade: number;
  bladeWidth: number;
  /** How long the fingers' loop and the thumb's are. */
  loops: [number, number];
  rim: number;
  thickness: number;
  handles: string[];
}

const FORMS: Record<string, Form> = {
  office: {
    length: [0.14, 0.21],
    blade: 0.5,
    bladeWidth: 0.075,
    loops: [0.27, 0.27],
    rim: 0.03,
    thickness: 0.05,
    handles: [...BRIGHT_PLASTICS, 'pink-plastic'],
  },
  kitchen: {
    length: [0.19, 0.23],
    blade: 0.44,
    bladeWidth: 0.095,
    loops: [0.35, 0.35],
    rim: 0.036,
    thickness: 0.058,
    handles: plastics('black', 'red', 'white', 'green', 'grey'),
  },
  tailor: {
    length: [0.21, 0.28],
    blade: 0.54,
    bladeWidth: 0.08,
    loops: [0.32, 0.2],
    rim: 0.027,
    thickness: 0.05,
    handles: ['black-metal', 'brass', 'steel', 'orange-plastic'],
  },
  barber: {
    length: [0.14, 0.18],
    blade: 0.48,
    bladeWidth: 0.058,
    loops: [0.17, 0.17],
    rim: 0.022,
    thickness: 0.034,
    handles: ['steel', 'steel', 'brass', 'black-metal', 'copper'],
  },
};

export function scissors(random: Random): Draft {
  const name = random.pick(['office', ...Object.keys(FORMS)]);
  const form = FORMS[name];
  const cushioned = ['office', 'kitchen'].includes(name) && random.chance(0.5);
  const draft = new Draft('scissors', {
    form: name,
    body: random.pick(form.handles),
    accent: random.pick(plastics('grey', 'black', 'white')),
    hardware: random.pick(['steel', 'steel', 'steel', 'dark-steel']),
    trim: cushioned ? 'cushioned' : 'flush',
  });
  const length = random.between(...form.length);
  const loopWidth = length * (name === 'barber' ? random.between(0.14, 0.16) : random.between(0.16, 0.195));
  const [width, rim, tail] = [form.bladeWidth * length, form.rim * length, (1 - form.blade) * length];
  const z = around(0, form.thickness * length);
  const plate = 0.014 * length;

  // The half whose loop is at +Y lies underneath.
  const half = (side: number, loop: number): Slots => {
    const layer = onSide(-side, from(0.4 * GAP, plate));
    const [x, y] = [from(tail, -loop * length), onSide(side, from(0.6 * GAP, loopWidth))];
    const [shank, edge] = [0.1 * length, { bevel: 0.0004 }];
    const knee = -0.5 * form.blade * length;
    const offset = side * 0.036 * length;
    return [
      cylinder('hardware', ...footprint(1.1 * width), layer, edge),
      lying(
        'hardware',
        [
          [0, 0],
          [knee, -side * 0.04 * width],
        ],
        width,
        layer,
        { ...edge, taper: 0.8 },
      ),
      lying(
        'hardware',
        [
          [0.96 * knee, -side * 0.04 * width],
          [2 * knee, side * 0.1 * width],
        ],
        0.8 * width,
        inset(layer, 0.1 * plate),
        { ...edge, taper: 0.2 },
      ),
      lying(
        'hardware',
        [
          [0, 0],
          [1.2 * shank, 1.15 * offset],
        ],
        0.8 * width,
        layer,
        { ...edge, taper: 0.6 },
      ),
      lying(
        'body',
        [
          [x[0] + 0.9 * rim, side * 0.42 * loopWidth],
          [shank, offset],
        ],
        2.1 * rim,
        z,
        { bevel: 0.35 * rim, taper: 0.75 },
      ),
      pipe('body', x, y, z, { wall: rim, bevel: 0.45 * rim }),
      cushioned &&
        pipe('accent', inset(x, 0.6 * rim), inset(y, 0.6 * rim), inset(z, -0.0004), {
          wall: 0.65 * rim,
          bevel: 0.3 * rim,
        }),
      cylinder('chrome', ...footprint(0.55 * width), onSide(-side, from(0.5 * plate, plate)), { bevel: 0.0006 }),
      name === 'barber' &&
        side > 0 &&
        lying(
          'body',
          [
            [tail - 0.7 * rim, 0.6 * loopWidth],
            [tail + 0.09 * length, 0.9 * loopWidth],
          ],
          1.2 * rim,
          inset(z, 0.0005),
          { taper: 0.7 },
        ),
    ];
  };
  const open = random.between(14, 30);
  draft.bend(draft.add('arm', hinge([0, 0, -1], [0, 0, 0], 65 - open, open), half(-1, form.loops[1])), open);
  return draft.body(half(1, form.loops[0]));
}
