import type { Piece } from '../../../../app/objects/layout.ts';
import type { Random } from '../../../../app/random.ts';
import { around, cylinder, Draft, ellipsoid, from, pipe, screw, type Span } from '../draft.ts';
import { footprint, GAP, plastics, roundWall } from './kit.ts';

interface Form {
  diameter: Span;
  /** The trunk's height, the mouth's width and the lid's skirt, as shares of the diameter. */
  trunk: Span;
  mouth: Span;
  skirt: number;
  body: string[];
  lid: string[];
}

const METALS = ['brass', 'aluminium', 'black-metal'];
const FORMS: Record<string, Form> = {
  mason: {
    diameter: [0.078, 0.1],
    trunk: [1, 1.45],
    mouth: [0.7, 0.8],
    skirt: 0.16,
    body: ['glass', 'glass', 'clear-plastic', 'blue-glass'],
    lid: METALS,
  },
  jam: {
    diameter: [0.062, 0.088],
    trunk: [0.7, 1.05],
    mouth: [0.8, 0.88],
    skirt: 0.13,
    body: ['glass', 'glass', 'amber-glass'],
    lid: [...METALS, ...plastics('red', 'white', 'green', 'yellow')],
  },
  cosmetic: {
    diameter: [0.05, 0.08],
    trunk: [0.36, 0.55],
    mouth: [0.8, 0.86],
    skirt: 0.2,
    body: ['frosted-glass', 'amber-glass', 'white-plastic', 'pink-plastic'],
    lid: [...METALS, ...plastics('white', 'black')],
  },
  storage: {
    diameter: [0.1, 0.14],
    trunk: [1, 1.55],
    mouth: [0.8, 0.88],
    skirt: 0.13,
    body: ['glass', 'clear-plastic', 'porcelain', 'green-glass'],
    lid: ['oak', 'walnut', 'stainless', 'copper'],
  },
};
const WALL = 0.003;
const THREAD = 0.0008;

export function jar(random: Random): Draft {
  const name = random.pick(Object.keys(FORMS));
  const form = FORMS[name];
  const style = {
    form: name,
    body: random.pick(form.body),
    front: random.pick(form.lid),
    accent: random.pick(plastics('red', 'blue', 'green', 'yellow', 'teal', 'orange', 'black')),
    panel: random.pick(['flat', 'label', 'label', 'band']),
    ...(name === 'storage' && random.chance(0.5) && { handle: 'knob' }),
  };
  const draft = new Draft('jar', style);
  const diameter = random.between(...form.diameter);
  const [trunk, mouth] = [diameter * random.between(...form.trunk), diameter * random.between(...form.mouth)];
  const [step, skirt] = [diameter - mouth, form.skirt * diameter];
  const rise = step * (name === 'cosmetic' ? 0.3 : 0.7);
  const neck = from(trunk + rise, skirt + 0.002);
  const heel = 0.06 * diameter;

  const outer = mouth + 2 * (THREAD + GAP + 0.002);
  const crown = from(neck[1] + GAP, name === 'storage' ? 0.008 : 0.003);
  const turns = name === 'jam' ? 1.5 : 2;
  draft.add('lid', screw([0, 0, 1], turns, (skirt + GAP) / turns), [
    pipe('front', ...footprint(outer), [neck[1] - skirt, crown[1] - 0.001], { wall: 0.002, bevel: 0.0005 }),
    cylinder('front', ...footprint(outer), crown, { bevel: 0.0012 }),
    name === 'mason' && cylinder('steel', ...footprint(0.8 * outer), around(crown[1], 0.0012), { bevel: 0.0003 }),
    name === 'mason' &&
      pipe('front', ...footprint(outer + 0.002), from(neck[1] - skirt, 0.002), { wall: 0.0025, bevel: 0.0008 }),
    !!style.handle && ellipsoid('front', ...footprint(0.28 * outer), from(crown[1] - 0.003, 0.2 * outer)),
  ]);

  const wrap = (role: string, [low, high]: Span, layer: number): Piece =>
    pipe(role, ...footprint(diameter + 0.0012 * layer), [low * trunk, high * trunk], { wall: 0.001 });
  return draft.body([
    cylinder('body', ...footprint(diameter), [0, heel], { direction: '-z', taper: 0.92, bevel: 0.0005 }),
    ...roundWall(
      'body',
      [
        [diameter, heel],
        [diameter, trunk],
        [diameter - 0.3 * step, trunk + 0.55 * rise],
        [mouth, neck[0]],
        [mouth, neck[1]],
      ],
      WALL,
    ),
    ...[0.3, 0.62].map((share) =>
      pipe('body', ...footprint(mouth + 2 * THREAD), around(neck[1] - share * skirt, 0.0018), {
        wall: 0.002,
        bevel: 0.0006,
      }),
    ),
    style.panel === 'label' && wrap('paper', [0.26, 0.84], 1),
    style.panel !== 'flat' &&
      (style.panel === 'label' ? wrap('accent', [0.58, 0.72], 2) : wrap('accent', [0.36, 0.78], 1)),
  ]);
}
