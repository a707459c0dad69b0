// What ovens and microwaves share: a casing, and windowed doors with a cavity behind each.
import type { Random } from '../../../app/random.ts';
import { hingeKnuckles, hingeOf } from './hinges.ts';
import {
  along,
  around,
  atCorners,
  box,
  cylinder,
  extent,
  from,
  inset,
  middle,
  PLAY,
  tube,
  type Draft,
  type Slots,
  type Span,
} from './draft.ts';
import type { Hinge } from './fronts.ts';
import { handle } from './handles.ts';

export interface Casing {
  x: Span;
  y: Span;
  z: Span;
  /** The thickness of its doors, and how far their handles stand out. */
  slab: number;
  reach: number;
  exposedHinges?: boolean;
}

const SKIN = 0.008;
const BEVEL: Record<string, number> = { crisp: 0.002, soft: 0.005, round: 0.01 };

export function cookerStyle(random: Random): Record<string, string> {
  const retro = random.chance(0.25);
  const body = retro
    ? `${random.pick(['red', 'mint', 'cream', 'blue'])}-enamel`
    : random.pick(['steel-casing', 'steel-casing', 'steel-casing', 'graphite-casing', 'white-enamel', 'black-enamel']);
  return {
    body,
    front: body,
    accent: retro || random.chance(0.5) ? body : 'black-glass',
    hardware: random.pick(retro ? ['chrome', 'brass'] : ['chrome', 'stainless']),
    handle: random.pick(['bar', 'rail', 'block', 'bow']),
    panel: retro ? 'window' : random.pick(['window', 'glazed']),
    edge: retro ? 'round' : random.pick(['crisp', 'soft']),
  };
}

export const slabOf = ({ y, slab }: Casing): Span => from(y[0] - PLAY, -slab);
export const edgeOf = (draft: Draft): { direction: '+y'; bevel: number } => ({
  direction: '+y',
  bevel: BEVEL[draft.style.edge],
});

/** Six slots: skin, back and four feet. */
export function casingPieces(draft: Draft, { x, y, z }: Casing): Slots {
  const roundness = (2 * BEVEL[draft.style.edge]) / Math.min(extent(x), extent(z));
  return [
    tube('body', x, y, z, { direction: '+y', wall: SKIN, roundness, bevel: 0.002 }),
    box('body', inset(x, SKIN / 2), from(y[1] - 0.002, -0.02), inset(z, SKIN / 2), { direction: '+y' }),
    ...atCorners(x, y, 0.045, (cx, cy) =>
      cylinder('rubber', around(cx, 0.034), around(cy, 0.034), [0, z[0]], { bevel: 0.002 }),
    ),
  ];
}

/**
 * Four slots that close the casing around an opening: below, above, left and right. `bay` is the share of the front
 * that this opening answers for.
 */
export function infill(casing: Casing, bay: { x: Span; z: Span }, x: Span, z: Span): Slots {
  const within = (span: Span, limit: Span): Span => [
    Math.max(span[0], limit[0] + SKIN / 2),
    Math.min(span[1], limit[1] - SKIN / 2),
  ];
  const [bx, bz] = [within(bay.x, casing.x), within(bay.z, casing.z)];
  const y: Span = [casing.y[0] + 0.001, casing.y[1] - 0.022];
  return [
    box('body', bx, y, [bz[0], z[0]]),
    box('body', bx, y, [z[1], bz[1]]),
    box('body', [bx[0], x[0]], y, z),
    box('body', [x[1], bx[1]], y, z),
  ];
}

export function frontHandle(draft: Draft, casing: Casing, x: Span, z: Span, side: Hinge): Slots {
  const kind = draft.style.handle;
  const place = { y: from(slabOf(casing)[0], -casing.reach), thickness: 0.38 * casing.reach };
  const share = kind === 'bar' || kind === 'bow' ? 0.66 : 0.84;
  return side === 'bottom'
    ? handle(kind, {
        ...place,
        runs: 'x',
        span: around(middle(x), share * extent(x)),
        at: z[1] - Math.min(0.045, 0.25 * extent(z), 0.9 * casing.reach),
      })
    : handle(kind, {
        ...place,
        runs: 'z',
        span: around(middle(z), share * extent(z)),
        at: inset(x, 0.022)[side === 'left' ? 1 : 0],
      });
}

/** Adds a door and its cavity, and returns the space inside. */
export function cavityDoor(
  draft: Draft,
  casing: Casing,
  bay: { x: Span; z: Span },
  { x, z, side }: { x: Span; z: Span; side: Hinge },
): { x: Span; y: Span; z: Span } {
  const isOven = draft.category === 'oven';
  const least = Math.min(extent(x), extent(z));
  const slab = slabOf(casing);
  const border = draft.style.panel === 'glazed' ? 0.2 * least : 0.23 * least;
  const pieces: Slots = [
    tube(draft.style.panel === 'glazed' ? 'black-glass' : 'front', x, slab, z, { ...edgeOf(draft), wall: border }),
    box('smoked-glass', inset(x, border - 0.004), inset(slab, 0.005), inset(z, border - 0.004), { direction: '+y' }),
    draft.style.panel === 'window'
      ? tube('black-glass', inset(x, border - 0.012), from(slab[0] + 0.004, -0.006), inset(z, border - 0.012), {
          direction: '+y',
          wall: 0.016,
          roundness: 0.1,
        })
      : box('front', x, from(slab[0] + 0.004, -0.006), from(z[0], 0.09 * least), { direction: '+y' }),
    ...frontHandle(draft, casing, x, z, side),
  ];
  const [outerX, outerZ] = [inset(x, 0.06 * least + 0.004), inset(z, 0.06 * least + 0.004)];
  const space = { x: inset(outerX, 0.008), y: [casing.y[0], casing.y[1] - 0.05] as Span, z: inset(outerZ, 0.008) };
  const lining = isOven ? 'cavity' : 'liner';
  const fan = 0.45 * Math.min(extent(space.x), extent(space.z));
  draft.add('door', hingeOf(side, { x, y: slab, z }, 105), pieces, [
    ...infill(casing, bay, outerX, outerZ),
    tube(lining, outerX, space.y, outerZ, { direction: '+y', wall: 0.008 }),
    box(lining, outerX, from(space.y[1], 0.028), outerZ, { direction: '+y' }),
    isOven &&
      cylinder('iron', around(middle(x), fan), from(space.y[1], -0.008), around(along(space.z, 0.55), fan), {
        direction: '-y',
        bevel: 0.003,
      }),
    ...(casing.exposedHinges ? hingeKnuckles(side, { x, y: slab, z }, casing.y[0]) : []),
  ]);
  return space;
}

/** Two slots: a control panel standing `proud` of the casing, and its display. */
export function controlPanel(
  draft: Draft,
  casing: Casing,
  x: Span,
  z: Span,
  proud: number,
  display: { x: Span; z: Span },
): Slots {
  const y = from(casing.y[0] + 0.001, -proud - 0.001);
  return [
    box('accent', x, y, z, edgeOf(draft)),
    box('display', display.x, from(y[0] + 0.001, -0.0025), display.z, { direction: '+y', bevel: 0.0005 }),
  ];
}
