import type { Random } from '../../../app/random.ts';
import { knob } from './controls.ts';
import {
  casingPieces,
  cavityDoor,
  controlPanel,
  cookerStyle,
  edgeOf,
  frontHandle,
  infill,
  slabOf,
  type Casing,
} from './cooker.ts';
import {
  along,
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
  padded,
  pipe,
  PLAY,
  slide,
  times,
  tube,
  type Slots,
  type Span,
} from './draft.ts';
import { tray } from './fronts.ts';

/** From a panel to the back of a knob on it, past the bezel. */
const KNOB_SEAT = 0.004;

function rack(draft: Draft, space: { x: Span; y: Span; z: Span }, share: number): void {
  const [x, y, z] = [inset(space.x, 0.004), inset(space.y, 0.012), around(along(space.z, share), 0.006)];
  const wires = times(8, (i) =>
    cylinder('chrome', around(along(x, (i + 1) / 9), 0.004), inset(y, 0.003), inset(z, 0.001), {
      direction: '+y',
      bevel: 0,
    }),
  );
  const guides = [from(space.x[0], 0.014), from(space.x[1], -0.014)].map((gx) =>
    box('chrome', gx, y, from(z[0] - PLAY, -0.006)),
  );
  draft.add(
    'rack',
    slide([0, -1, 0], 0.62 * extent(y)),
    [tube('chrome', x, y, z, { wall: 0.006, bevel: 0.002 }), ...wires],
    guides,
  );
}

function hob(draft: Draft, { x, y, z }: Casing): void {
  const plate = from(z[1], 0.012);
  const columns = extent(x) > 0.8 ? [0.18, 0.82, 0.5] : [0.27, 0.73];
  const gas = draft.style.trim === 'gas';
  const spots = columns.flatMap((u, i) =>
    [0.28, 0.7].map((v, j) => ({ cx: along(x, u), cy: along(y, v), size: (i + j) % 2 ? 0.15 : 0.19 })),
  );
  const burners = spots.map(({ cx, cy, size }) => {
    const disc = (diameter: number, height: number): [Span, Span, Span] => [
      around(cx, diameter),
      around(cy, diameter),
      from(plate[1], height),
    ];
    if (gas) return cylinder('iron', ...disc(size * 0.5, 0.016), { taper: 0.8, bevel: 0.003 });
    return draft.style.trim === 'plates'
      ? cylinder('iron', ...disc(size, 0.01), { bevel: 0.003 })
      : pipe('grey-plastic', ...disc(size, 0.0012), { wall: 0.005 });
  });
  const top = from(plate[1] + 0.02, 0.008);
  const grates = columns.flatMap((u) => {
    const [gx, gy] = [
      around(along(x, u), extent(x) * (columns.length === 3 ? 0.29 : 0.42)),
      [along(y, 0.08), along(y, 0.9)] as Span,
    ];
    return [
      tube('iron', gx, gy, [plate[1], top[1]], { wall: 0.008, roundness: 0.12, bevel: 0.002 }),
      box('iron', around(middle(gx), 0.008), inset(gy, 0.004), top),
      ...[0.28, 0.7].map((v) => box('iron', inset(gx, 0.004), around(along(y, v), 0.008), top)),
    ];
  });
  draft.add('hob', fixed(), [
    box(draft.style.trim === 'ceramic' ? 'black-glass' : 'body', x, y, plate, { bevel: 0.003 }),
    draft.style.edge !== 'crisp' && box('body', x, from(y[1], -0.03), from(plate[1], 0.07), { bevel: 0.006 }),
    ...padded(6, burners),
    ...(gas ? grates : []),
  ]);
}

function toasterOven(draft: Draft, random: Random): Draft {
  const casing: Casing = {
    x: around(0, random.between(0.42, 0.56)),
    y: around(0, random.between(0.3, 0.4)),
    z: [0.022, random.between(0.27, 0.35)],
    slab: 0.02,
    reach: 0.03,
  };
  const { x, y, z } = casing;
  const panel = from(x[1] - 0.004, -random.between(0.085, 0.11));
  rack(
    draft,
    cavityDoor(draft, casing, casing, {
      x: [x[0] + 0.008, panel[0] - 0.004],
      z: [z[0] + 0.018, z[1] - 0.01],
      side: 'bottom',
    }),
    0.35,
  );
  for (const share of [0.16, 0.41, 0.66])
    knob(draft, false, [middle(panel), y[0] - 0.006 - KNOB_SEAT, along(z, share)], 0.038);
  const display = { x: inset(panel, 0.018), z: around(along(z, 0.86), 0.022) };
  return draft.body([
    ...casingPieces(draft, casing),
    ...controlPanel(draft, casing, panel, inset(z, 0.006), 0.006, display),
  ]);
}

export function oven(random: Random): Draft {
  const form = random.pick(['range', 'range', 'range', 'wide', 'built-in', 'built-in', 'double', 'toaster']);
  const cooks = form === 'range' || form === 'wide';
  const draft = new Draft('oven', {
    ...cookerStyle(random),
    ...(cooks && { trim: random.pick(['gas', 'gas', 'ceramic', 'plates']) }),
  });
  if (form === 'toaster') return toasterOven(draft, random);

  const height = cooks
    ? random.between(0.85, 0.92)
    : form === 'double'
      ? random.between(1.05, 1.3)
      : random.between(0.58, 0.8);
  const casing: Casing = {
    x: around(0, form === 'wide' ? random.between(0.88, 1.05) : random.between(0.54, 0.78)),
    y: around(0, random.between(0.52, 0.66)),
    z: [cooks ? random.between(0.03, 0.07) : 0.012, height],
    slab: random.between(0.028, 0.042),
    reach: random.chance(0.85) ? random.between(0.044, 0.054) : random.between(0.054, 0.07),
    exposedHinges: form !== 'wide' && random.chance(0.2),
  };
  const { x, y, z } = casing;
  const panelZ = from(height - 0.004, -random.between(0.09, 0.13));
  const frontX = inset(x, random.chance(0.7) ? 0.004 : random.between(0.004, 0.05));
  const drawerHeight = cooks && random.chance(0.75) ? random.between(0.13, 0.19) : 0;
  const bottom = drawerHeight
    ? z[0] + drawerHeight + 0.012
    : Math.max(z[0] + 0.02, casing.reach + random.between(0.01, 0.06));
  const doorsZ: Span = [bottom, panelZ[0] - 0.006];

  const rows = divide(doorsZ, form === 'double' ? [1, random.pick([0.7, 1])] : [1], 0.012);
  const columns = divide(frontX, form === 'wide' ? random.pick([[1], [1, 1], [1.6, 1]]) : [1], 0.008);
  const racks = rows.length * columns.length > 1 ? [0.35] : random.pick([[0.35], [0.25, 0.6], [0.25, 0.6], []]);
  for (const [j, row] of rows.entries()) {
    for (const [i, column] of columns.entries()) {
      const bay: { x: Span; z: Span } = {
        x: [i ? column[0] - 0.004 : x[0], i < columns.length - 1 ? column[1] + 0.004 : x[1]],
        z: [j || drawerHeight ? row[0] - 0.006 : z[0], j < rows.length - 1 ? row[1] + 0.006 : z[1]],
      };
      const space = cavityDoor(draft, casing, bay, { x: column, z: row, side: 'bottom' });
      for (const share of racks) rack(draft, space, share);
    }
  }
  if (drawerHeight) {
    const [dz, slab] = [from(z[0] + 0.004, drawerHeight), slabOf(casing)];
    const back = y[1] - 0.08;
    const pieces: Slots = [
      ...tray('cavity', inset(frontX, 0.035), [slab[1], back], inset(dz, 0.024), 0.005),
      box('front', frontX, slab, dz, edgeOf(draft)),
      undefined,
      ...frontHandle(draft, casing, frontX, dz, 'bottom'),
    ];
    const housing = infill(casing, { x, z: [z[0], bottom - 0.006] }, inset(frontX, 0.028), inset(dz, 0.018));
    draft.add('drawer', slide([0, -1, 0], 0.68 * (back - slab[0] + casing.reach)), pieces, housing);
  }

  const proud = random.chance(casing.exposedHinges ? 0.2 : 0.8) ? casing.slab : 0.006;
  const perSide = cooks ? random.pick(extent(x) > 0.68 ? [2, 3] : [2]) : random.pick([1, 1, 2]);
  const [diameter, endless] = [
    random.between(0.036, extent(x) > 0.7 && perSide < 3 ? 0.066 : 0.05),
    random.chance(0.2),
  ];
  const offsets = times(perSide, (i) => 0.085 + ((extent(x) / 2 - 0.085) * (i + 0.5)) / (perSide + 0.15));
  for (const cx of [...offsets.map((offset) => -offset).reverse(), ...offsets]) {
    knob(draft, endless, [cx, y[0] - proud - KNOB_SEAT, middle(panelZ)], diameter);
  }
  if (cooks) hob(draft, casing);
  const display = { x: around(0, 0.12), z: around(middle(panelZ), 0.036) };
  return draft.body([
    ...casingPieces(draft, casing),
    ...controlPanel(draft, casing, inset(x, 0.003), panelZ, proud, display),
  ]);
}
