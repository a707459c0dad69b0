import type { Random } from '../../../app/random.ts';
import {
  along,
  around,
  box,
  cylinder,
  Draft,
  extent,
  from,
  hinge,
  inset,
  middle,
  padded,
  times,
  type Span,
} from './draft.ts';

export function laptop(random: Random): Draft {
  const body = random.pick([
    'aluminium',
    'aluminium',
    'grey-aluminium',
    'gold-aluminium',
    'blue-aluminium',
    'black-plastic',
    'white-plastic',
  ]);
  const style = {
    body,
    front: random.chance(0.85) ? body : 'black-plastic',
    screen: random.pick(['screen', 'screen', 'teal-screen', 'violet-screen', 'amber-screen']),
    accent:
      body === 'black-plastic'
        ? 'grey-plastic'
        : random.pick([
            'black-plastic',
            'black-plastic',
            'black-plastic',
            body.startsWith('white') ? 'grey-plastic' : 'white-plastic',
          ]),
    hardware: random.pick(['chrome', 'black-metal']),
    edge: random.pick(['crisp', 'soft', 'round']),
    panel: random.pick(['glazed', 'flat']),
    trim: random.pick(['flush', 'speakers', 'numpad']),
    mount: random.pick(['inset', 'overlay']),
  };
  const width = random.between(0.28, 0.4);
  const [x, y] = [around(0, width), around(0, width * random.between(0.64, 0.75))];
  const thickness = random.between(0.008, body.endsWith('plastic') ? 0.022 : 0.014);
  const z = from(0.002, thickness);
  const roundness = { crisp: 0.035, soft: 0.08, round: 0.14 }[style.edge];
  const shell = { roundness, bevel: style.edge === 'crisp' ? 0.001 : 0.0022 };

  // The keys are one dark plate under a lattice in the colour of the case.
  const deckX = inset(x, width * (style.trim === 'speakers' ? 0.11 : 0.05));
  const keysX: Span = [deckX[0], style.trim === 'numpad' ? along(deckX, 0.78) : deckX[1]];
  const padX: Span = [along(deckX, 0.805), deckX[1]];
  const keysY: Span = [along(y, 0.43), along(y, 0.88)];
  const [flat, lattice] = [{ bevel: 0 }, from(z[1], 0.001)];
  const rows = times(4, (i) => box('body', deckX, around(along(keysY, (i + 1) / 5), 0.0028), lattice, flat));
  const columns = times(11, (i) =>
    box(
      'body',
      around(along(keysX, (i + 1) / 12), 0.0028),
      [along(keysY, i > 2 && i < 8 ? 0.2 : 0), keysY[1]],
      lattice,
      flat,
    ),
  );
  const draft = new Draft('laptop', style).body([
    box('body', x, y, z, shell),
    box('accent', keysX, keysY, from(z[1], 0.0006), { ...flat, roundness: 0.05 }),
    box(
      'grey-aluminium',
      around(middle(keysX), width * (style.panel === 'glazed' ? 0.38 : 0.28)),
      [along(y, 0.06), along(y, 0.37)],
      from(z[1], 0.0005),
      {
        ...flat,
        roundness: 0.1,
      },
    ),
    ...padded(
      2,
      (style.mount === 'inset'
        ? [around(0, width * 0.72)]
        : [-0.32, 0.32].map((share) => around(share * width, width * 0.12))
      ).map((barrel) =>
        cylinder('hardware', barrel, from(y[1] - 0.001, -0.008), from(lattice[1], -0.008), { direction: '+x' }),
      ),
    ),
    ...inset(y, 0.025).map((cy) =>
      box('rubber', inset(x, 0.03), around(cy, 0.007), [0, z[0]], { roundness: 1, bevel: 0.0005 }),
    ),
    ...rows,
    ...columns,
    ...(style.trim === 'speakers'
      ? inset(x, width * 0.055).map((cx) =>
          box('grey-plastic', around(cx, width * 0.05), keysY, from(z[1], 0.0005), { ...flat, roundness: 0.3 }),
        )
      : []),
    ...(style.trim === 'numpad'
      ? [
          undefined,
          undefined,
          box('accent', padX, keysY, from(z[1], 0.0006), { ...flat, roundness: 0.1 }),
          ...[1, 2].map((i) => box('body', around(along(padX, i / 3), 0.0028), keysY, lattice, flat)),
        ]
      : []),
  ]);

  const under = lattice[1] + 0.001;
  const lid = from(under + 0.001, random.between(0.0035, 0.004 + 0.18 * thickness));
  const bezel = style.panel === 'glazed' ? 0.007 : 0.016;
  draft.add('lid', hinge([-1, 0, 0], [0, y[1], under], random.pick([115, 120, 125, 130, 135])), [
    box('front', x, y, lid, { ...shell, bevel: Math.min(shell.bevel, 0.0016) }),
    box('black-glass', inset(x, 0.0025), inset(y, 0.0025), from(lid[0], -0.0005), { ...flat, roundness }),
    box('screen', inset(x, bezel), [y[0] + bezel + 0.002, y[1] - bezel - 0.011], from(under, 0.0005), flat),
    cylinder('hardware', around(0, 0.1 * extent(x)), around(middle(y), 0.1 * extent(x)), from(lid[1], 0.0005), flat),
  ]);
  return draft;
}
