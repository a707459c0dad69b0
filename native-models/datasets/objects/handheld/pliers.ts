import type { Random } from '../../../../app/random.ts';
import { around, cylinder, Draft, from, hinge, type Slots, type Span } from '../draft.ts';
import { BRIGHT_PLASTICS, footprint, GAP, lying, onSide, plastics, type Point } from './kit.ts';

/** The hub's diameter and the jaw's length are shares of the whole length; `tip` is the jaw's taper. */
const FORMS: Record<string, { length: Span; hub: number; jaw: number; tip: number }> = {
  combination: { length: [0.16, 0.22], hub: 0.135, jaw: 0.19, tip: 0.5 },
  'needle-nose': { length: [0.14, 0.2], hub: 0.11, jaw: 0.33, tip: 0.2 },
  cutting: { length: [0.12, 0.17], hub: 0.15, jaw: 0.125, tip: 0.3 },
};

export function pliers(random: Random): Draft {
  const form = random.pick(Object.keys(FORMS));
  const draft = new Draft('pliers', {
    form,
    body: random.pick([...BRIGHT_PLASTICS, 'red-plastic']),
    accent: random.pick(plastics('black', 'black', 'yellow', 'grey')),
    hardware: random.pick(['steel', 'steel', 'dark-steel']),
    trim: random.pick(['flush', 'cushioned']),
  });
  const { tip, ...shares } = FORMS[form];
  const length = random.between(...FORMS[form].length);
  const spread = length * random.between(0.1, 0.13);
  const [hub, jaw] = [shares.hub * length, shares.jaw * length];
  const [thickness, tail] = [0.055 * length, length - jaw - hub / 2];
  const cushioned = draft.style.trim === 'cushioned';
  const grip = (cushioned ? 0.072 : 0.056) * length;

  // The halves cross in two layers at the hub, so the jaw of the grip at +Y is at -Y.
  const half = (side: number): Slots => {
    const layer = onSide(-side, [0.4 * GAP, thickness / 2]);
    const at = (x: number, y: number): Point => [x, side * y];
    const [width, root] = [0.5 * hub, -hub / 2 - GAP];
    const jawAt = (x: number, taper: number): Point => at(x, -0.4 * GAP - (taper * width) / 2);
    const [neck, swell] = [at(0.15 * length, 0.58 * spread), at(0.52 * tail, spread)];
    const [z, soft] = [around(0, 1.1 * grip), { bevel: 0.4 * grip, roundness: 0.8 }];
    const handle = (role: string, girth: number, height: Span, end: number): Slots => [
      lying(role, [neck, at(swell[0] + 0.4 * grip, 1.02 * spread)], girth, height, soft),
      lying(role, [at(swell[0] - 0.4 * grip, spread), at(end, 0.96 * spread)], girth, height, { ...soft, taper: 0.88 }),
    ];
    return [
      cylinder('hardware', ...footprint(hub), layer, { bevel: 0.0006 }),
      lying('hardware', [jawAt(root, 1), jawAt(root - jaw, tip)], width, around(0, thickness), { taper: tip }),
      lying('hardware', [jawAt(0, 1), jawAt(root - 0.06 * jaw, 1)], width, layer, { bevel: 0.0006 }),
      lying('hardware', [at(0, 0), at(1.15 * neck[0], 0.62 * spread)], 0.052 * length, layer),
      cylinder('dark-steel', ...footprint(0.42 * hub), onSide(-side, from(thickness / 2 + 0.0005, -0.002)), {
        bevel: 0.0004,
      }),
      ...handle('body', grip, z, tail),
      ...(cushioned
        ? [
            cylinder(
              'body',
              around(neck[0] + 0.3 * grip, 0.6 * grip),
              around(neck[1] * 1.15, 1.45 * grip),
              around(0, 1.3 * grip),
              { direction: '+x', bevel: 0.002 },
            ),
            ...handle('accent', 0.55 * grip, around(0, 1.22 * grip), 0.93 * tail),
          ]
        : []),
    ];
  };
  const open = random.between(8, 18);
  draft.bend(draft.add('arm', hinge([0, 0, -1], [0, 0, 0], 42 - open, open), half(-1)), open);
  return draft.body(half(1));
}
