import type { Piece } from '../../../../app/objects/layout.ts';
import type { Random } from '../../../../app/random.ts';
import { around, box, cylinder, Draft, from, inset, pipe, slide, spin, tube, type Slots, type Span } from '../draft.ts';
import { BRIGHT_PLASTICS, footprint, GAP, onSide, plastics, SIDES } from './kit.ts';

/** A type A plug. */
const PLUG = { length: 0.012, y: around(0, 0.012), z: around(0, 0.0045) };
const SHEET = 0.001;

/** It points towards -X from the origin. */
const plug = (): Slots => [
  tube('steel', [-PLUG.length, 0.003], PLUG.y, PLUG.z, { direction: '-x', wall: 0.0008, bevel: 0.0002 }),
  box('blue-plastic', [0.0005 - PLUG.length, 0.002], inset(PLUG.y, 0.0005), [PLUG.z[0] + 0.0004, 0], { bevel: 0 }),
  ...SIDES.map((side) =>
    box('black-plastic', around(-0.0065, 0.002), around(side * 0.0028, 0.0024), from(PLUG.z[1] + 0.0002, -0.0008), {
      bevel: 0,
    }),
  ),
];

interface Case {
  length: number;
  width: number;
  z: Span;
  shape: { roundness: number; bevel: number };
}

function swivel(draft: Draft, { length, width, z, shape }: Case, angle: number): Draft {
  const pivot = length - width / 2;
  const reach = pivot + Math.hypot(pivot + PLUG.length, PLUG.y[1]) + 2 * GAP;
  const [plate, y] = [from(z[1] + 0.8 * GAP, SHEET), around(0, 0.88 * width)];
  const [pin, edge] = [0.36 * width, { bevel: 0.0003 }];
  const cover = draft.add(
    'cover',
    { ...spin([0, 0, 1]), pivot: [pivot, 0, 0] },
    [
      ...SIDES.flatMap((side) => [
        pipe('front', ...footprint(width, [pivot, 0]), onSide(side, plate), {
          ...edge,
          wall: (width - pin) / 2 - 0.8 * GAP,
        }),
        box('front', [pivot + pin / 2 + GAP, reach + SHEET], y, onSide(side, plate), edge),
      ]),
      box('front', from(reach, 1.5 * SHEET), y, around(0, 2 * plate[1]), { bevel: 0.0006 }),
    ],
    [cylinder('accent', ...footprint(pin, [pivot, 0]), around(0, 2 * plate[1]), edge)],
  );
  draft.bend(cover, angle);
  return draft.body([
    box('body', [0, pivot + 0.002], around(0, width), z, { bevel: shape.bevel }),
    cylinder('body', ...footprint(width, [pivot, 0]), z, { bevel: shape.bevel }),
    ...plug(),
  ]);
}

const eyelet = ({ length, width }: Case): Piece =>
  pipe('front', ...footprint(0.5 * width, [length + 0.12 * width, 0]), around(0, 0.0025), {
    wall: 0.0018,
    bevel: 0.0006,
  });

function slider(draft: Draft, shell: Case): Draft {
  const { length, width, z, shape } = shell;
  const [y, wall, thumb] = [around(0, width), 0.0012, from(0.009, 0.008)];
  const slot: Span = [thumb[0] - GAP, thumb[1] + PLUG.length + GAP];
  const sleeve = { direction: '+x', wall, roundness: 0.4 * shape.roundness, bevel: 0.0004 } as const;
  draft.add('slider', slide([1, 0, 0], PLUG.length), [
    box('accent', [0.001, thumb[1]], inset(y, wall + GAP), inset(z, wall + 0.8 * GAP), { bevel: 0.0006 }),
    box('accent', thumb, around(0, 0.006), [0, z[1] + 0.0018], { roundness: 0.4, bevel: 0.0006 }),
    ...plug(),
  ]);
  return draft.body([
    box('body', [slot[1], length], y, z, { ...sleeve, bevel: 0.0008 }),
    eyelet(shell),
    ...Array<undefined>(4),
    tube('body', [0, slot[0]], y, z, sleeve),
    box('body', inset(slot, -0.002), inset(y, 0.0008), from(z[0], wall), { bevel: 0 }),
    ...SIDES.flatMap((side) => [
      box('body', inset(slot, -0.002), onSide(side, from(y[1], -wall)), inset(z, 0.0005), { bevel: 0.0004 }),
      box('body', inset(slot, -0.002), onSide(side, [0.003 + GAP, y[1] - 0.0004]), from(z[1], -wall), {
        bevel: 0.0004,
      }),
    ]),
  ]);
}

function capped(draft: Draft, shell: Case): Draft {
  const { length, width, z, shape } = shell;
  const [y, nose] = [around(0, width), -PLUG.length - GAP];
  const section = { ...shape, direction: '+x' } as const;
  draft.add('cap', slide([-1, 0, 0], 0.022), [
    tube('clear-plastic', [nose - 0.001, -0.8 * GAP], y, z, {
      ...section,
      wall: z[1] - PLUG.z[1] - GAP,
      bevel: 0.0003,
    }),
    box('clear-plastic', from(nose, -0.003), y, z, section),
  ]);
  return draft.body([
    box('body', [0, length], y, z, section),
    eyelet(shell),
    ...plug(),
    ...Array<undefined>(6),
    box('accent', [0.2 * length, 0.8 * length], around(0, 0.45 * width), from(z[1] + 0.0003, -0.001), {
      roundness: shape.roundness,
      bevel: 0.0002,
    }),
  ]);
}

export function usbStick(random: Random): Draft {
  const style = {
    form: random.pick(['swivel', 'slider', 'capped']),
    edge: random.pick(['crisp', 'soft']),
    body: random.pick([...BRIGHT_PLASTICS, 'black-plastic', 'white-plastic', 'blue-aluminium', 'walnut']),
    front: random.pick(['aluminium', 'aluminium', 'steel', 'gold-aluminium', 'grey-aluminium']),
    accent: random.pick(plastics('black', 'grey', 'white', 'red')),
  };
  const draft = new Draft('usb-stick', style);
  const shell: Case = {
    length: random.between(0.036, 0.048),
    width: random.between(0.0175, 0.021),
    z: around(0, style.form === 'swivel' ? random.between(0.007, 0.009) : random.between(0.009, 0.0105)),
    shape: style.edge === 'crisp' ? { roundness: 0.2, bevel: 0.0006 } : { roundness: 0.7, bevel: 0.0014 },
  };
  if (style.form === 'swivel') return swivel(draft, shell, random.between(15, 60));
  return style.form === 'slider' ? slider(draft, shell) : capped(draft, shell);
}
