import type { Random } from '../../../../app/random.ts';
import {
  along,
  around,
  box,
  divide,
  Draft,
  extent,
  fixed,
  from,
  hinge,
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
import { ALONG_Y, PAINTS, SIDES, turningHandle, WOODS } from './kit.ts';

const [FRAME, STILE, THICKNESS, MULLION] = [0.045, 0.05, 0.036, 0.04];

/** Six slots: the frame, the pane, and two glazing bars each way. */
function sash({ form, panel, edge }: Record<string, string>, x: Span, y: Span, z: Span): Slots {
  const details = { ...ALONG_Y, bevel: edge === 'crisp' ? 0.002 : 0.005 };
  const [paneX, paneZ] = [inset(x, STILE - 0.008), inset(z, STILE - 0.008)];
  const [few, many] = panel === 'georgian' ? [[0.5], [1 / 3, 2 / 3]] : [[], panel === 'divided' ? [0.5] : []];
  const [uprights, rails] = form === 'sash' || form === 'awning' ? [many, few] : [few, many];
  return [
    tube('front', x, y, z, { ...details, wall: STILE }),
    box('glass', paneX, around(middle(y), 0.006), paneZ, ALONG_Y),
    ...padded(
      2,
      uprights.map((share) => box('front', around(along(paneX, share), 0.02), inset(y, 0.005), paneZ, details)),
    ),
    ...padded(
      2,
      rails.map((share) => box('front', paneX, inset(y, 0.006), around(along(paneZ, share), 0.02), details)),
    ),
  ];
}

function casements(draft: Draft, x: Span, face: number, z: Span, count: number, hand: number): void {
  const [y, tall] = [from(face, THICKNESS), inset(z, 0.002)];
  for (const [i, bay] of divide(
    x,
    times(count, () => 1),
    MULLION,
  ).entries()) {
    const mullion = [i > 0 && box('body', from(bay[0], -MULLION), from(face, 0.08), inset(z, -0.01), { bevel: 0.002 })];
    const wide = inset(bay, 0.003);
    const pieces = sash(draft.style, wide, y, tall);
    if (count === 3 && i === 1) {
      draft.add('sash', fixed(), pieces, mullion);
      continue;
    }
    const side = count === 1 ? hand : i ? 1 : -1;
    const parent = draft.add(
      'sash',
      hingeOf(side < 0 ? 'left' : 'right', { x: wide, y, z: tall }, 90),
      pieces,
      mullion,
    );
    const cx = inset(wide, STILE / 2)[side < 0 ? 1 : 0];
    turningHandle(draft, { parent, at: [cx, face, middle(z)], faces: -1, points: side, hangs: true, length: 0.11 });
  }
}

function awnings(draft: Draft, x: Span, face: number, z: Span, count: number): void {
  const [y, wide] = [from(face, THICKNESS), inset(x, 0.002)];
  for (const [i, bay] of divide(
    z,
    times(count, () => 1),
    MULLION,
  ).entries()) {
    const tall = inset(bay, 0.003);
    const transom = i > 0 && box('body', inset(x, -0.01), from(face, 0.08), from(bay[0], -MULLION), { bevel: 0.002 });
    const parent = draft.add('sash', hinge([-1, 0, 0], [0, face, tall[1]], 50), sash(draft.style, wide, y, tall), [
      transom,
    ]);
    turningHandle(draft, { parent, at: [0, face, tall[0] + STILE / 2], faces: -1, points: 1, length: 0.11 });
  }
}

/** Two sashes that pass each other, upwards or sideways. Each stops before the rear one's pull meets the front one. */
function sliders(draft: Draft, x: Span, face: number, z: Span, both: boolean): void {
  const rises = draft.style.form === 'sash';
  const [wide, tall] = [inset(x, PLAY), inset(z, PLAY)];
  for (const [i, half] of divide(rises ? tall : wide, [1, 1], -STILE).entries()) {
    const y = from(face + 0.006 + i * (THICKNESS + 0.004), THICKNESS);
    const pull = handle(draft.style.handle, {
      runs: rises ? 'x' : 'z',
      span: around(middle(rises ? x : z), 0.13),
      at: inset(half, STILE / 2)[i],
      y: from(y[0] + 0.003, -0.03),
      thickness: 0.011,
    });
    const way = i ? -1 : 1;
    const moves = both || i === 0;
    draft.add('sash', moves ? slide(rises ? [0, 0, way] : [way, 0, 0], extent(half) - 2.4 * STILE) : fixed(), [
      ...(rises ? sash(draft.style, wide, y, half) : sash(draft.style, half, y, tall)),
      ...padded(3, moves && pull),
    ]);
  }
}

export function window(random: Random): Draft {
  const form = random.pick(['casement', 'casement', 'casement', 'sash', 'sash', 'sliding', 'awning']);
  const slides = form === 'sash' || form === 'sliding';
  const body = random.pick(
    random.pick([['white-paint'], WOODS, PAINTS, ['aluminium', 'grey-aluminium', 'charcoal-paint']]),
  );
  const draft = new Draft('window', {
    form,
    body,
    front: random.chance(0.85) ? body : 'white-paint',
    hardware: random.pick(['chrome', 'brass', 'black-metal', 'stainless']),
    handle: slides ? random.pick(['bow', 'block']) : 'lever',
    panel: random.pick(
      form === 'sliding' || form === 'awning'
        ? ['glazed', 'glazed', 'divided']
        : ['glazed', 'divided', 'georgian', 'georgian'],
    ),
    edge: random.pick(['crisp', 'soft']),
    trim: random.pick(['flush', 'slab', 'slab', 'crown']),
  });
  const count = form === 'casement' ? random.pick([1, 2, 2, 2, 3]) : form === 'awning' ? random.pick([1, 2, 2, 3]) : 2;
  const [width, height] = {
    casement: () => [count * random.between(0.44, 0.62), random.between(0.85, 1.4)],
    sash: () => [random.between(0.65, 1.05), random.between(1.15, 1.7)],
    sliding: () => [random.between(1.1, 1.8), random.between(0.75, 1.3)],
    awning: () => [random.between(0.7, 1.2), count * random.between(0.4, 0.54)],
  }[form]();
  const [x, y, z] = [around(0, width), around(0, random.between(0.095, 0.14)), from(0.03 + FRAME, height)];
  // An upper sash is fixed: with no counterweight it would drop.
  if (slides) sliders(draft, x, y[0], z, form === 'sliding' && random.chance(0.3));
  else if (form === 'awning') awnings(draft, x, y[0], z, count);
  else casements(draft, x, y[0], z, count, random.pick(SIDES));

  const cased = draft.style.trim !== 'flush';
  const [outerX, outerZ] = [inset(x, -FRAME), inset(z, -FRAME)];
  const [casingX, casingY, head] = [inset(x, cased ? -0.1 : -FRAME), from(y[0] - 0.016, 0.04), from(z[1] + 0.03, 0.07)];
  const edge = { bevel: 0.004 };
  return draft.body([
    tube('body', outerX, y, outerZ, { ...ALONG_Y, wall: FRAME, bevel: 0.002 }),
    box('body', inset(casingX, -0.025), [y[0] - 0.06, y[1]], [0, outerZ[0] + 0.004], { bevel: 0.008 }),
    ...padded(
      3,
      cased && [
        ...SIDES.map((side) =>
          box('body', from(side * casingX[1], -side * 0.07), casingY, [0.02, head[0] + 0.01], edge),
        ),
        box('body', casingX, casingY, head, edge),
      ],
    ),
    draft.style.trim === 'crown' &&
      box('body', inset(casingX, -0.025), from(y[0] - 0.045, 0.07), from(head[1] - 0.005, 0.035), { bevel: 0.01 }),
  ]);
}
