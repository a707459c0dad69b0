import type { Random } from '../../../app/random.ts';
import { button, knob } from './controls.ts';
import { casingPieces, cavityDoor, controlPanel, cookerStyle, type Casing } from './cooker.ts';
import {
  along,
  around,
  cylinder,
  divide,
  Draft,
  extent,
  from,
  inset,
  middle,
  pipe,
  PLAY,
  spin,
  times,
  type Span,
} from './draft.ts';

export function microwave(random: Random): Draft {
  const draft = new Draft('microwave', cookerStyle(random));
  const width = random.between(0.44, 0.64);
  const casing: Casing = {
    x: around(0, width),
    y: around(0, width * random.between(0.64, 0.8)),
    z: [random.between(0.01, 0.018), width * random.between(0.53, 0.64)],
    slab: random.between(0.02, 0.03),
    reach: random.between(0.028, random.chance(0.8) ? 0.04 : 0.06),
    exposedHinges: random.chance(0.1),
  };
  const { x, y, z } = casing;
  const margin = random.chance(0.7) ? 0.003 : random.between(0.003, 0.03);
  // Now and then mirrored, so that the models have met a panel on either side.
  const mirrored = random.chance(0.12);
  const flip = (span: Span): Span => (mirrored ? [-span[1], -span[0]] : span);
  const panelWidth = random.between(0.1, 0.14);
  const panel = flip(from(x[1] - 0.003, -panelWidth));
  const door = {
    x: flip([x[0] + margin, x[1] - panelWidth - 0.008]),
    z: inset(z, margin),
    side: mirrored ? 'right' : 'left',
  } as const;
  const space = cavityDoor(draft, casing, casing, door);

  if (random.chance(0.85)) {
    const disc = (diameter: number): [Span, Span] => [
      around(middle(space.x), diameter),
      around(middle(space.y), diameter),
    ];
    const diameter = 0.88 * Math.min(extent(space.x), extent(space.y));
    const floor = space.z[0] + 0.008;
    draft.add(
      'turntable',
      spin([0, 0, 1]),
      [
        cylinder('glass', ...disc(diameter - 0.004), from(floor, 0.005)),
        pipe('glass', ...disc(diameter), from(floor + 0.003, 0.008), { wall: 0.007, bevel: 0.002 }),
      ],
      [cylinder('grey-plastic', ...disc(0.07), [space.z[0], floor - PLAY])],
    );
  }

  const proud = random.chance(0.65) ? casing.slab : 0.006;
  const face = y[0] - proud;
  const [knobs, rows, columns] = random.pick([
    [2, 0, 0],
    [2, 1, 1],
    [1, 2, 2],
    [1, 3, 2],
    [1, 1, 2],
    [0, 3, 2],
    [0, 4, 2],
    [0, 3, 3],
    [0, 6, 1],
  ]);
  const [diameter, endless, travel] = [random.between(0.042, 0.056), random.chance(0.5), random.between(0.002, 0.005)];
  const keysZ: Span =
    knobs === 2
      ? [along(z, 0.05), along(z, 0.15)]
      : knobs
        ? [along(z, 0.4), along(z, 0.4 + 0.11 * rows)]
        : [along(z, 0.1), along(z, 0.72)];
  for (const share of [[], [0.21], [0.32, 0.6]][knobs])
    knob(draft, endless, [middle(panel), face - 0.004, along(z, share)], diameter);
  if (rows) {
    for (const row of divide(
      keysZ,
      times(rows, () => 1),
      0.01,
    )) {
      for (const column of divide(
        inset(panel, 0.018),
        times(columns, () => 1),
        0.01,
      )) {
        button(
          draft,
          [middle(column), face - travel - 0.001, middle(row)],
          extent(column),
          Math.min(extent(row), 0.026),
          travel,
        );
      }
    }
  }
  const display = { x: inset(panel, 0.016), z: around(along(z, 0.85), 0.032) };
  return draft.body([
    ...casingPieces(draft, casing),
    ...controlPanel(draft, casing, panel, inset(z, 0.003), proud, display),
  ]);
}
