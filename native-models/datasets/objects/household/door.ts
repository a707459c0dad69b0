import type { Random } from '../../../../app/random.ts';
import {
  along,
  around,
  box,
  cylinder,
  divide,
  Draft,
  extent,
  from,
  inset,
  middle,
  padded,
  PLAY,
  slide,
  times,
  tube,
  type Slots,
  type Span,
} from '../draft.ts';
import { handle } from '../handles.ts';
import { hingeOf } from '../hinges.ts';
import { ALONG_Y, facing, PAINTS, SIDES, standing, turningHandle, WOODS } from './kit.ts';

const [JAMB, THICKNESS, STILE, SILL] = [0.034, 0.04, 0.11, 0.012];

/** Fifteen slots: the field, its frame, two rails and a muntin, then raised fields, glazing bars or planks. */
function leaf({ panel }: Record<string, string>, x: Span, y: Span, z: Span): Slots {
  const edge = { ...ALONG_Y, bevel: 0.003 };
  if (panel === 'flat') return padded(15, [box('front', x, y, z, edge)]);
  const [innerX, innerZ]: Span[] = [inset(x, STILE), [z[0] + 0.2, z[1] - STILE]];
  const [tall, sunk] = [extent(z) > 1.4, inset(y, 0.001)];
  const lockRail = around(along(z, 0.45), 0.14);
  const rows: Span[] = tall
    ? [
        [innerZ[0], lockRail[0]],
        [lockRail[1], innerZ[1]],
      ]
    : [innerZ];
  const fields = rows.flatMap((row) =>
    divide(innerX, [1, 1], 0.08).map((column) =>
      box('front', inset(column, 0.028), inset(y, 0.004), inset(row, 0.028), { ...edge, bevel: 0.008 }),
    ),
  );
  const bars = (tall ? [0.25, 0.5, 0.75] : [0.5]).map((share) =>
    box('front', inset(innerX, -0.01), inset(y, 0.005), around(along(innerZ, share), 0.024), edge),
  );
  const planks = divide(
    inset(innerX, -0.01),
    times(5, () => 1),
    0.006,
  ).map((plank) => box('front', plank, inset(y, 0.008), inset(z, STILE - 0.01), edge));
  const glazed = panel === 'glazed';
  return [
    box(glazed ? 'glass' : 'front', inset(innerX, -0.01), inset(y, 0.015), inset(innerZ, -0.01), ALONG_Y),
    tube('front', x, y, z, { ...edge, wall: STILE }),
    box('front', inset(innerX, -0.01), sunk, [z[0] + 0.02, innerZ[0]], edge),
    tall && !glazed && box('front', inset(innerX, -0.01), sunk, lockRail, edge),
    (glazed || panel === 'raised') &&
      box(
        'front',
        around(middle(x), glazed ? 0.024 : 0.08),
        inset(y, glazed ? 0.004 : 0.002),
        inset(innerZ, -0.01),
        edge,
      ),
    ...padded(5, panel === 'raised' ? fields : glazed && bars),
    ...padded(5, panel === 'planked' && planks),
  ];
}

/** `side` is -1 for a leaf hinged on the left. It lies closer to that jamb, and has room to swing at the other. */
function hungLeaf(draft: Draft, bay: Span, face: number, z: Span, side: number, latched: boolean): void {
  const [x, y]: Span[] = [
    side < 0 ? [bay[0] + 0.002, bay[1] - 0.004] : [bay[0] + 0.004, bay[1] - 0.002],
    from(face, THICKNESS),
  ];
  const knuckles = inset(z, 0.22).map((cz) =>
    cylinder('hardware', ...standing(inset(x, 0.008)[side < 0 ? 0 : 1], face - 0.004, around(cz, 0.09), 0.013)),
  );
  const door = draft.add('door', hingeOf(side < 0 ? 'left' : 'right', { x, y, z }, 100), [
    ...leaf(draft.style, x, y, z),
    ...knuckles,
  ]);
  if (!latched) return;
  const [cx, cz] = [inset(x, 0.06)[side < 0 ? 1 : 0], Math.min(1, z[1] - 0.07)];
  for (const faces of SIDES)
    turningHandle(draft, { parent: door, at: [cx, y[faces < 0 ? 0 : 1], cz], faces, points: side, length: 0.13 });
}

/** Hangs in front of the frame, from wheels on a track that runs off to one side. */
function barnLeaf(draft: Draft, opening: Span, face: number, height: number, side: number): void {
  const [x, y, z]: Span[] = [inset(opening, -0.04), from(face - 0.026, -THICKNESS), [SILL + 0.006, height + 0.03]];
  const [track, travel] = [from(z[1] + 0.025, 0.04), 0.95 * extent(opening)];
  const [cz, trackY] = [track[1] + PLAY + 0.04, around(middle(y), 0.012)];
  const hangers = inset(x, 0.12).flatMap((cx) => [
    box('hardware', around(cx, 0.04), from(y[0] + 0.003, -0.009), [z[1] - 0.16, cz + 0.02], {
      ...ALONG_Y,
      roundness: 0.8,
    }),
    cylinder('hardware', ...facing(cx, [y[0], trackY[1]], cz, 0.08), { ...ALONG_Y, bevel: 0.002 }),
  ]);
  const pull = handle('bar', {
    runs: 'z',
    span: around(1.05, 0.34),
    at: inset(x, 0.055)[side < 0 ? 1 : 0],
    y: from(y[0] + 0.004, -0.054),
    thickness: 0.02,
  });
  const run: Span = side < 0 ? [x[0] - travel, x[1]] : [x[0], x[1] + travel];
  draft.add(
    'door',
    slide([side, 0, 0], travel),
    [...leaf(draft.style, x, y, z), undefined, undefined, ...hangers, ...pull],
    [
      box('hardware', run, trackY, track),
      box('body', inset(run, -0.04), from(face + 0.004, -0.022), inset(track, -0.04), { bevel: 0.003 }),
      ...[0.04, 0.5, 0.96].map((share) =>
        cylinder('hardware', ...facing(along(run, share), [trackY[0] - 0.004, face], middle(track), 0.022), ALONG_Y),
      ),
    ],
  );
}

export function door(random: Random): Draft {
  const form = random.pick(['single', 'single', 'single', 'double', 'double', 'stable', 'sliding']);
  const front = random.pick(random.chance(0.5) ? WOODS : PAINTS);
  const sliding = form === 'sliding';
  const draft = new Draft('door', {
    form,
    front,
    body: random.chance(0.55) ? front : 'white-paint',
    hardware: random.pick(['chrome', 'brass', 'black-metal', 'stainless']),
    panel: random.pick(
      form === 'double'
        ? ['glazed', 'glazed', 'raised', 'shaker']
        : sliding || form === 'stable'
          ? ['planked', 'planked', 'shaker', 'glazed']
          : ['flat', 'shaker', 'raised', 'raised', 'glazed', 'planked'],
    ),
    handle: sliding ? 'bar' : random.pick(['lever', 'lever', 'lever', 'knob']),
    edge: random.pick(['crisp', 'soft']),
    trim: sliding ? 'slab' : random.pick(['slab', 'slab', 'crown', 'flush']),
  });
  const x = around(0, form === 'double' ? random.between(1.25, 1.75) : random.between(0.72, 0.96));
  const [y, height] = [around(0, random.between(0.1, 0.16)), random.between(1.98, 2.25)];
  const z: Span = [SILL + 0.006, height - 0.004];
  const side = random.pick(SIDES);
  if (sliding) barnLeaf(draft, x, y[0], height, side);
  else if (form === 'double') divide(x, [1, 1], 0).forEach((bay, i) => hungLeaf(draft, bay, y[0], z, SIDES[i], true));
  else if (form === 'stable')
    divide(z, [1.08, 1], 0.005).forEach((half, i) => hungLeaf(draft, x, y[0], half, side, i === 0));
  else hungLeaf(draft, x, y[0], z, side, true);

  const { trim } = draft.style;
  const [reveal, casing, edge] = [0.018, 0.075, { bevel: draft.style.edge === 'crisp' ? 0.002 : 0.006 }];
  const [cased, outer] = [inset(y, -0.014), inset(x, -reveal - casing)];
  const head = from(height + reveal, casing);
  return draft.body([
    ...SIDES.map((s) => box('body', from(s * x[1], s * JAMB), y, [0, height + 0.01], { bevel: 0.002 })),
    box('body', inset(x, -JAMB), y, from(height, JAMB), { bevel: 0.002 }),
    box('body', inset(x, -0.01), y, [0, SILL], { bevel: 0.003 }),
    ...padded(
      3,
      trim !== 'flush' && [
        ...SIDES.map((s) => box('body', from(s * (x[1] + reveal), s * casing), cased, [0, head[0] + 0.01], edge)),
        box('body', outer, cased, head, edge),
      ],
    ),
    trim === 'crown' &&
      box('body', inset(outer, -0.028), inset(cased, -0.028), from(head[1] - 0.005, 0.04), { bevel: 0.01 }),
  ]);
}
