// Doors and drawers of furniture.
import { clamp } from '../../../app/geometry/vector.ts';
import {
  along,
  around,
  box,
  divide,
  extent,
  from,
  inset,
  middle,
  padded,
  times,
  tube,
  type Slots,
  type Span,
} from './draft.ts';
import { handle } from './handles.ts';

export type Hinge = 'left' | 'right' | 'bottom' | 'top';
type Style = Record<string, string>;

/** The slab of a door or drawer, and how far its handle stands out. */
export interface Front {
  x: Span;
  y: Span;
  z: Span;
  reach: number;
}

const RECESS = 0.008;
const EDGE_BEVEL: Record<string, number> = { crisp: 0.0012, soft: 0.0025, round: 0.005 };

export const bevelOf = (style: Style): number => EDGE_BEVEL[style.edge];
export const slabThickness = (reach: number): number => 0.015 + 0.15 * reach;
const isFramed = (panel: string): boolean => panel !== 'flat' && panel !== 'planked';
const stileOf = ({ x, z }: Front): number => Math.min(0.055, 0.2 * Math.min(extent(x), extent(z)));

/** Three slots for the slab, frame and field, then the planks or glazing bars. */
function panelling(style: Style, front: Front, isDoor: boolean): Slots {
  const { x, y, z } = front;
  const details = { direction: '+y', bevel: bevelOf(style) } as const;
  if (style.panel === 'flat') return [box('front', x, y, z, details)];
  const face: Span = [y[0], y[0] + RECESS];
  if (style.panel === 'planked') {
    const planks = isDoor
      ? divide(x, [1, 1, 1, 1, 1], 0.004).map((plank) => box('front', plank, face, z, { ...details, bevel: 0.003 }))
      : divide(z, [1, 1, 1], 0.004).map((plank) => box('front', x, face, plank, { ...details, bevel: 0.003 }));
    return [box('front', x, [face[1], y[1]], z, { direction: '+y' }), undefined, undefined, ...planks];
  }
  const stile = stileOf(front);
  const [innerX, innerZ] = [inset(x, stile), inset(z, stile)];
  const glazed = isDoor && style.panel === 'glazed';
  const role = glazed ? 'glass' : style.panel === 'cane' ? 'cane' : 'front';
  const tall = isDoor && extent(z) > 1.1;
  return [
    box(role, inset(innerX, -0.004), from(face[1], glazed ? 0.004 : 0.008), inset(innerZ, -0.004), { direction: '+y' }),
    tube('front', x, y, z, { ...details, wall: stile }),
    style.panel === 'raised' &&
      box('front', inset(innerX, stile * 0.35), [y[0] + 0.002, face[1]], inset(innerZ, stile * 0.35), {
        direction: '-y',
        bevel: 0.003,
      }),
    tall &&
      style.panel !== 'raised' &&
      box('front', innerX, inset(y, 0.001), around(along(z, 0.45), stile * 0.8), details),
    glazed && extent(x) > 0.36 && box('front', around(middle(x), 0.016), inset(y, 0.003), innerZ, details),
  ];
}

function gripLength(kind: string, room: number): number {
  if (kind === 'rail') return Math.min(0.6 * room, 0.6);
  return Math.min(kind === 'bar' ? 0.17 : 0.125, 0.55 * room);
}

export function door(style: Style, front: Front, hinge: Hinge): Slots {
  const { x, y, z, reach } = front;
  const margin = isFramed(style.panel) ? stileOf(front) / 2 : style.handle === 'tab' ? 0.012 : 0.036;
  const place = { y: from(y[0], -reach), thickness: 0.011 };
  const panels = padded(8, panelling(style, front, true));
  if (hinge === 'bottom' || hinge === 'top') {
    const span = around(middle(x), gripLength(style.handle, extent(x)));
    return [
      ...panels,
      ...handle(style.handle, { ...place, runs: 'x', span, at: inset(z, margin)[hinge === 'top' ? 0 : 1] }),
    ];
  }
  const length = gripLength(style.handle, extent(z));
  // As near to hand height as the door allows.
  const height = clamp(1.05, ...inset(z, Math.min(length / 2 + 0.05, extent(z) / 2)));
  const at = inset(x, margin)[hinge === 'left' ? 1 : 0];
  return [...panels, ...handle(style.handle, { ...place, runs: 'z', span: around(height, length), at })];
}

/** An open box: its walls, then its floor. */
export function tray(role: string, x: Span, y: Span, z: Span, wall: number): Slots {
  return [
    tube(role, x, y, z, { wall }),
    box(role, inset(x, wall / 2), inset(y, wall / 2), from(z[0] + 0.002, wall / 2)),
  ];
}

export function drawer(style: Style, front: Front, back: number): Slots {
  const { x, y, z, reach } = front;
  const margin = style.mount === 'inset' ? 0.005 : 0.022;
  const top = z[1] - margin - 0.1 * extent(z);
  const isTab = style.handle === 'tab';
  const sunk = isFramed(style.panel) && !isTab;
  const twin = extent(x) > 0.68 && !['rail', 'tab'].includes(style.handle);
  const handles = times(twin ? 2 : 1, (index) =>
    handle(style.handle, {
      runs: 'x',
      span: around(along(x, twin ? 0.24 + 0.52 * index : 0.5), gripLength(style.handle, extent(x))),
      at: isTab ? z[1] - 0.009 : middle(z),
      y: [y[0] - reach, y[0] + (sunk ? RECESS : 0)],
      thickness: 0.011,
    }),
  );
  return [
    ...tray('birch', inset(x, margin), [y[1], back], [z[0] + margin, top], 0.011),
    ...padded(6, panelling(style, front, false)),
    ...handles.flat(),
  ];
}
