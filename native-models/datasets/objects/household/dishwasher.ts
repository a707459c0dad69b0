import type { Random } from '../../../../app/random.ts';
import { button, knob } from '../controls.ts';
import { edgeOf } from '../cooker.ts';
import {
  along,
  arc,
  around,
  box,
  cylinder,
  divide,
  Draft,
  extent,
  fixed,
  from,
  inset,
  middle,
  PLAY,
  slide,
  spin,
  times,
  tube,
  type Slots,
  type Span,
} from '../draft.ts';
import { tray } from '../fronts.ts';
import { handle } from '../handles.ts';
import { hingeOf } from '../hinges.ts';
import { ALONG_X, ALONG_Y, applianceStyle, standing } from './kit.ts';

const [WIRE, SLAB, REACH, WALL] = [0.006, 0.03, 0.04, 0.022];

/** A wire basket: two rims, frames that make its uprights, a floor, and hoops for plates. */
function basket(x: Span, y: Span, z: Span): Slots {
  const [role, wire] = ['grey-plastic', { wall: WIRE, bevel: 0.002 }];
  const floor = from(z[0], WIRE);
  return [
    ...[from(z[1], -WIRE), floor].map((level) => tube(role, x, y, level, wire)),
    ...[from(y[0], WIRE), from(y[1], -WIRE)].flatMap((end) =>
      [1, 0.34].map((share) => tube(role, around(middle(x), share * extent(x)), end, z, { ...wire, ...ALONG_Y })),
    ),
    ...[from(x[0], WIRE), from(x[1], -WIRE)].map((side) =>
      tube(role, side, around(middle(y), 0.34 * extent(y)), z, { ...wire, ...ALONG_X }),
    ),
    ...times(5, (i) => box(role, around(along(x, (i + 1) / 6), WIRE), y, floor)),
    ...times(5, (i) =>
      arc(role, around(along(x, (i + 1) / 6), WIRE), inset(y, 0.28 * extent(y)), [z[0] + 0.002, along(z, 0.8)]),
    ),
  ];
}

function front(draft: Draft, x: Span, slab: Span, z: Span): Slots {
  const span = around(0, (draft.style.handle === 'rail' ? 0.84 : 0.6) * extent(x));
  const y: Span = [slab[0] - REACH, slab[0] + 0.003];
  return [
    box('body', x, slab, z, edgeOf(draft)),
    ...handle(draft.style.handle, { runs: 'x', span, at: z[1] - 0.055, y, thickness: 0.016 }),
  ];
}

function doorAndRacks(draft: Draft, x: Span, y: Span, z: Span): void {
  const [slab, doorX, inside] = [from(y[0] - PLAY, -SLAB), inset(x, 0.003), inset(x, WALL)];
  const tub = inset(z, 0.015);
  const floor = tub[0] + 0.008;
  draft.add(
    'door',
    hingeOf('bottom', { x: doorX, y: slab, z }, 90),
    [
      ...front(draft, doorX, slab, z),
      box('stainless', inset(inside, 0.012), around(slab[1], 0.016), inset(z, 0.04), { ...ALONG_Y, bevel: 0.004 }),
      box('grey-plastic', around(0, 0.14), from(slab[1], 0.015), around(along(z, 0.55), 0.08), {
        ...ALONG_Y,
        roundness: 0.3,
      }),
    ],
    [
      tube('stainless', inset(inside, -0.016), [y[0] + 0.001, y[1] - 0.01], inset(tub, -0.008), {
        ...ALONG_Y,
        wall: 0.016,
      }),
      box('stainless', inset(inside, -0.008), from(y[1] - 0.01, -0.02), tub, ALONG_Y),
    ],
  );
  const [rackX, rackY]: Span[] = [inset(inside, 0.006), [y[0] + 0.025, y[1] - 0.04]];
  const levels = draft.style.form === 'countertop' ? [z[0] + 0.07] : [z[0] + 0.07, along(z, 0.6)];
  for (const level of levels) {
    const runners = [from(inside[0] - 0.004, 0.022), from(inside[1] + 0.004, -0.022)].map((rx) =>
      box('stainless', rx, rackY, from(level - PLAY, -0.008)),
    );
    draft.add('rack', slide([0, -1, 0], 0.8 * extent(rackY)), basket(rackX, rackY, from(level, 0.115)), runners);
  }
  const [cy, arm] = [middle(rackY), from(floor + 0.014, 0.014)];
  draft.add(
    'spray-arm',
    spin([0, 0, 1]),
    [
      box('grey-plastic', around(0, 0.85 * Math.min(extent(rackX), extent(rackY))), around(cy, 0.04), arm, {
        roundness: 1,
        bevel: 0.004,
      }),
      cylinder('grey-plastic', ...standing(0, cy, [arm[0], arm[1] + 0.005], 0.06), { bevel: 0.003 }),
    ],
    [cylinder('black-plastic', ...standing(0, cy, [floor - 0.004, arm[0] - PLAY], 0.09))],
  );
}

function tubDrawer(draft: Draft, x: Span, y: Span, z: Span): void {
  const slab = from(y[0] - PLAY, -SLAB);
  const [tubX, tubY, tubZ]: Span[] = [inset(x, WALL + 0.008), [slab[1] - 0.005, y[1] - 0.04], inset(z, 0.03)];
  const drawer = draft.add(
    'drawer',
    slide([0, -1, 0], 0.8 * extent(y)),
    [...front(draft, inset(x, 0.003), slab, z), ...tray('stainless', tubX, tubY, tubZ, 0.014)],
    [box('cavity', inset(x, 0.004), inset(y, 0.004), from(tubZ[0] - PLAY, -0.02))],
  );
  draft.add(
    'rack',
    fixed(),
    basket(inset(tubX, 0.014 + PLAY), inset(tubY, 0.025), from(along(tubZ, 0.3), 0.115)),
    [],
    drawer,
  );
}

export function dishwasher(random: Random): Draft {
  const form = random.pick(['freestanding', 'freestanding', 'built-in', 'built-in', 'countertop', 'double-drawer']);
  const draft = new Draft('dishwasher', {
    ...applianceStyle(random),
    form,
    handle: random.pick(['bar', 'rail', 'block', 'bow']),
  });
  const small = form === 'countertop';
  const slim = form !== 'double-drawer' && random.chance(0.25);
  const x = around(
    0,
    slim ? random.between(0.44, 0.47) : small ? random.between(0.52, 0.57) : random.between(0.58, 0.62),
  );
  const y = around(0, small ? random.between(0.44, 0.52) : random.between(0.54, 0.6));
  const height = small ? random.between(0.43, 0.5) : random.between(0.81, 0.88);
  const z: Span = [small ? 0.012 : 0.09, height - (form === 'freestanding' ? 0.028 : 0)];
  // A countertop machine has its controls under the door, which gives the handle room to swing down.
  const fascia = small ? from(z[0], 0.08) : from(z[1], -0.09);
  const opening: Span = small ? [fascia[1] + 0.004, z[1] - 0.003] : [z[0] + 0.003, fascia[0] - 0.004];
  if (form === 'double-drawer') for (const row of divide(opening, [1, 1], 0.005)) tubDrawer(draft, x, y, row);
  else doorAndRacks(draft, x, y, opening);

  const face = y[0] - PLAY - SLAB;
  if (random.chance(0.55)) knob(draft, random.chance(0.5), [along(x, 0.86), face - 0.004, middle(fascia)], 0.044);
  for (let i = random.integer(2, 4); i > 0; i--)
    button(draft, [x[0] + 0.012 + 0.036 * i, face - 0.004, middle(fascia)], 0.022, 0.014, 0.003);
  return draft.body([
    tube('body', x, y, z, { ...ALONG_Y, wall: 0.012, bevel: 0.002 }),
    box('body', inset(x, 0.004), from(y[1] - 0.002, -0.016), inset(z, 0.004), ALONG_Y),
    box(
      form === 'freestanding' ? 'body' : 'black-plastic',
      inset(x, small ? 0.02 : 0.003),
      [y[0] + (form === 'freestanding' ? 0.004 : 0.04), y[1] - 0.01],
      [0, z[0] + 0.004],
    ),
    box('accent', inset(x, 0.002), [face, y[0] + 0.01], fascia, edgeOf(draft)),
    box('display', around(along(x, 0.6), 0.2 * extent(x)), around(face, 0.004), around(middle(fascia), 0.03), ALONG_Y),
    form === 'freestanding' && box('body', x, [face, y[1]], [z[1] + 0.001, height], { bevel: edgeOf(draft).bevel }),
  ]);
}
