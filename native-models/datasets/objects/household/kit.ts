// What the household teachers share.
import type { Vec3 } from '../../../../app/geometry/vector.ts';
import type { Random } from '../../../../app/random.ts';
import {
  around,
  atCorners,
  box,
  cylinder,
  ellipsoid,
  from,
  hinge,
  PLAY,
  spin,
  times,
  turned,
  type Draft,
  type Slots,
  type Span,
} from '../draft.ts';

export const WOODS = ['oak', 'walnut', 'ash', 'cherry', 'smoked-oak'];
export const PAINTS = ['white', 'cream', 'grey', 'sage', 'navy', 'charcoal', 'clay'].map((name) => `${name}-paint`);
export const SIDES = [-1, 1];

export const ALONG_X = { direction: '+x' } as const;
export const ALONG_Y = { direction: '+y' } as const;
export const FORWARDS = { direction: '-y' } as const;

/** The spans of something round that faces the front. */
export const facing = (cx: number, y: Span, cz: number, diameter: number): [Span, Span, Span] => [
  around(cx, diameter),
  y,
  around(cz, diameter),
];

/** The spans of something round that stands upright. */
export const standing = (cx: number, cy: number, z: Span, diameter: number): [Span, Span, Span] => [
  around(cx, diameter),
  around(cy, diameter),
  z,
];

/** The spans of something round that lies along X. */
export const lying = (x: Span, cy: number, cz: number, diameter: number): [Span, Span, Span] => [
  x,
  around(cy, diameter),
  around(cz, diameter),
];

/** Four slots. */
export const feet = (role: string, x: Span, y: Span, height: number, diameter: number): Slots =>
  atCorners(x, y, diameter, (cx, cy) =>
    cylinder(role, ...standing(cx, cy, [0, height + 0.003], diameter), { direction: '-z', taper: 0.8, bevel: 0.002 }),
  );

export function applianceStyle(random: Random): Record<string, string> {
  const body = random.chance(0.15)
    ? `${random.pick(['red', 'mint', 'cream', 'blue'])}-enamel`
    : random.pick(['white-enamel', 'white-enamel', 'steel-casing', 'steel-casing', 'graphite-casing', 'black-enamel']);
  return {
    body,
    accent: random.chance(0.55) ? body : 'black-glass',
    hardware: random.pick(['chrome', 'stainless']),
    edge: random.pick(['crisp', 'soft', 'round']),
  };
}

export interface HandleSeat {
  parent: number;
  /** On the surface that holds the handle, and the way along Y that this surface faces. */
  at: Vec3;
  faces: number;
  /** Which way along X a lever points, or turns to if it `hangs`. */
  points: number;
  hangs?: boolean;
  length: number;
}

/** A lever, knob or wheel of spokes that turns on a rose. */
export function turningHandle(draft: Draft, { parent, at, faces, points, hangs, length }: HandleSeat): void {
  const [cx, surface, cz] = at;
  const kind = draft.style.handle;
  const out = (start: number, end: number): Span => from(surface + faces * start, faces * (end - start));
  const [seat, reach, girth] = [0.007 + PLAY, 0.02 + 0.32 * length, 0.15 * length];
  const grip = out(reach - girth, reach);
  const neck = cylinder('hardware', ...facing(cx, out(seat, reach - 0.003), cz, 1.1 * girth), ALONG_Y);
  const rose = cylinder('hardware', ...facing(cx, out(-0.003, 0.007), cz, 2.8 * girth), { ...ALONG_Y, bevel: 0.002 });
  if (kind === 'spokes') {
    const bar = cylinder(
      'hardware',
      around(cx, 0.7 * girth),
      out(reach - 0.85 * girth, reach - 0.15 * girth),
      around(cz, 1.5 * length),
      { bevel: 0.005 },
    );
    const hub = cylinder('hardware', ...facing(cx, out(reach - 1.4 * girth, reach + 0.004), cz, 2.6 * girth), {
      ...ALONG_Y,
      bevel: 0.004,
    });
    const spokes = times(3, (i) => (i ? turned(bar, [0, 1, 0], i === 1 ? 60 : -60) : bar));
    draft.add('handle', spin([0, faces, 0]), [neck, hub, ...spokes], [rose], parent);
  } else if (kind === 'knob') {
    const ball = ellipsoid('hardware', ...facing(cx, out(0.45 * reach, reach), cz, 0.45 * length), ALONG_Y);
    draft.add('handle', hinge([0, faces, 0], undefined, 60, 60), [neck, ball], [rose], parent);
  } else {
    const shape = { bevel: 0.2 * girth, roundness: draft.style.edge === 'crisp' ? 0 : 1 };
    const lever = hangs
      ? box('hardware', around(cx, girth), grip, from(cz + 0.6 * girth, -length), shape)
      : box('hardware', from(cx - points * 0.6 * girth, points * length), grip, around(cz, girth), {
          ...shape,
          ...ALONG_X,
        });
    const joint = hinge([0, hangs ? -points : points, 0], at, hangs ? 90 : 45);
    draft.add('handle', joint, [neck, lever], [rose], parent);
  }
}
