import type { Vec3 } from '../../../app/geometry/vector.ts';
import { along, around, box, extent, from, hinge, middle, type Slots, type Span } from './draft.ts';
import type { Front, Hinge } from './fronts.ts';

/** On the slab's front edge, so that the door swings clear of its neighbours. */
export function hingeOf(side: Hinge, { x, y, z }: Omit<Front, 'reach'>, degrees: number): ReturnType<typeof hinge> {
  const places: Record<Hinge, [Vec3, Vec3]> = {
    left: [
      [0, 0, -1],
      [x[0], y[0], middle(z)],
    ],
    right: [
      [0, 0, 1],
      [x[1], y[0], middle(z)],
    ],
    bottom: [
      [1, 0, 0],
      [middle(x), y[0], z[0]],
    ],
    top: [
      [-1, 0, 0],
      [middle(x), y[0], z[1]],
    ],
  };
  return hinge(...places[side], side === 'bottom' || side === 'top' ? 90 : degrees);
}

/** Two slots: hinge blocks beside a door, on the body whose front is at `face`. They make the body's box bulge. */
export function hingeKnuckles(side: Hinge, { x, y, z }: Omit<Front, 'reach'>, face: number): Slots {
  const [left, right] = [from(x[0] - 0.002, -0.012), from(x[1] + 0.002, 0.012)];
  const block = (bx: Span, bz: Span): Slots[0] =>
    box('hardware', bx, [y[0] + 0.002, face + 0.012], bz, { bevel: 0.003 });
  if (side === 'bottom') return [left, right].map((bx) => block(bx, from(z[0], 0.04)));
  return [0.15, 0.85].map((share) =>
    block(side === 'left' ? left : right, around(along(z, share), Math.min(0.06, 0.14 * extent(z)))),
  );
}
