// Knobs and buttons on a panel that faces -Y. `at` is the centre of their back face.
import type { Vec3 } from '../../../app/geometry/vector.ts';
import { around, box, cylinder, from, hinge, inset, PLAY, slide, spin, tube, type Draft, type Slots } from './draft.ts';

export function knob(draft: Draft, endless: boolean, [cx, back, cz]: Vec3, diameter: number, housing?: Slots): void {
  const [x, z, y] = [around(cx, diameter), around(cz, diameter), from(back, -0.6 * diameter)];
  const outward = { direction: '-y', bevel: 0.04 * diameter } as const;
  const pieces =
    draft.style.edge === 'crisp'
      ? [
          cylinder('hardware', x, [y[0] + PLAY, back], z, outward),
          box('black-plastic', around(cx, 0.08 * diameter), from(y[0], 0.003), [
            cz + 0.1 * diameter,
            cz + 0.42 * diameter,
          ]),
        ]
      : [
          cylinder('hardware', x, from(back, -0.3 * diameter), z, { ...outward, taper: 0.88 }),
          box(
            'hardware',
            around(cx, 0.24 * diameter),
            [y[0], back - 0.3 * diameter],
            inset(z, 0.08 * diameter),
            outward,
          ),
        ];
  const bezel = cylinder('black-plastic', inset(x, -0.004), from(back + PLAY, 0.004), inset(z, -0.004), {
    direction: '-y',
  });
  draft.add('knob', endless ? spin([0, -1, 0]) : hinge([0, -1, 0], undefined, 135, 135), pieces, housing ?? [bezel]);
}

/** The button stands `travel` clear of the panel, held by a collar. */
export function button(draft: Draft, [cx, back, cz]: Vec3, width: number, height: number, travel: number): void {
  const [x, z] = [around(cx, width), around(cz, height)];
  const face = box('hardware', x, from(back, -0.006), z, { direction: '-y', bevel: 0.0012, roundness: 0.25 });
  const collar = tube('black-plastic', inset(x, -0.003), [back - 0.002, back + travel + 0.003], inset(z, -0.003), {
    direction: '-y',
    wall: 0.002,
    bevel: 0.0005,
  });
  draft.add('button', slide([0, 1, 0], travel), [face], [collar]);
}
