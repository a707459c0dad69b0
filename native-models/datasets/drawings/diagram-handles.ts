// The signs that people put on a front to say that it opens.
import type { Point } from '../../../app/geometry/convex-outline.ts';
import type { Random } from '../../../app/random.ts';
import { along, around, extent, inset, middle, times } from '../objects/draft.ts';
import { line, oval, rectangle, type Mark } from './figure.ts';
import type { Cell } from './plans.ts';

const KINDS = ['dot', 'dot', 'dot', 'ring', 'ring', 'stroke', 'stroke', 'bar', 'bar', 'slab', 'bow', 'square'] as const;

/** One person's way of drawing handles on an object whose longer side is `size`. */
export function handleHabit(random: Random, size: number): (cell: Cell) => Mark[] {
  const forDrawers = random.pick(KINDS);
  const forDoors = random.chance(0.7) ? forDrawers : random.pick(KINDS);
  const [knob, thickness] = [size * random.between(0.012, 0.055), size * random.between(0.01, 0.028)];
  const [drawerGrip, doorGrip] = [random.between(0.15, random.pick([0.4, 0.7])), random.between(0.1, 0.4)];
  const drawerHeight = random.chance(0.75) ? 0.5 : random.between(0.55, 0.8);
  const doorHeight = random.chance(0.65) ? random.between(0.43, 0.57) : random.between(0.15, 0.87);
  const [fromEdge, twins, unsteady] = [random.between(0.07, 0.25), random.chance(0.22), random.pick([0, 0.015, 0.04])];
  const levelOnDoors = random.chance(0.08);

  function handle(kind: (typeof KINDS)[number], [x, y]: Point, length: number, upright: boolean, room: number): Mark {
    const area = (long: number, short: number): Parameters<typeof oval>[0] =>
      upright ? { x: around(x, short), y: around(y, long) } : { x: around(x, long), y: around(y, short) };
    const at = (run: number, rise: number): Point => (upright ? [x + rise, y + run] : [x + run, y + rise]);
    const [across, thick] = [Math.min(knob, 0.42 * room), Math.min(thickness, 0.25 * room)];
    switch (kind) {
      case 'dot':
        return oval(area(0.8 * across, 0.8 * across), 'ink');
      case 'ring':
        return oval(area(across, across), 'hardware');
      case 'square':
        return rectangle(area(across, across), 'hardware');
      case 'stroke':
        return line(at(-length / 2, 0), at(length / 2, 0));
      case 'bow':
        return line(
          ...times(7, (i) => at((-length / 2) * Math.cos(i * 0.52), thick * (0.7 - 1.4 * Math.sin(i * 0.52)))),
        );
      default:
        return rectangle(area(length, thick), kind === 'slab' ? 'ink' : 'hardware');
    }
  }

  return ({ x, y, holds }) => {
    const [width, height] = [extent(x), extent(y)];
    const place = (u: number, v: number): Point => [
      along(x, u + unsteady * random.between(-1, 1)),
      along(y, v + 2 * unsteady * random.between(-1, 1)),
    ];
    if (holds === 'drawer') {
      const columns = twins && width > 2.2 * height ? [0.25, 0.75] : [0.5];
      const length = (drawerGrip * width) / columns.length;
      return columns.map((u) => handle(forDrawers, place(u, drawerHeight), length, false, Math.min(width, height)));
    }
    if (holds === 'top' || holds === 'bottom')
      return [handle(forDoors, place(0.5, holds === 'top' ? 0.13 : 0.87), drawerGrip * width, false, height / 2)];
    const length = levelOnDoors ? 0.2 * width : doorGrip * height;
    const margin = Math.max(levelOnDoors ? 0.2 : fromEdge, Math.min(0.25, (0.8 * knob) / width));
    const [u, v] = place(holds === 'left' ? 1 - margin : margin, doorHeight);
    const [low, high] = inset(y, 0.6 * length);
    return [handle(forDoors, [u, Math.min(high, Math.max(low, v))], length, !levelOnDoors, 0.7 * width)];
  };
}

/** The V of an elevation, whose point is at the hinge in some countries and at the handle in others. */
export function swingMark({ x, y, holds }: Cell, reversed: boolean): Mark {
  const [near, far] = (holds === 'left' || holds === 'bottom') === reversed ? [1, 0] : [0, 1];
  return holds === 'left' || holds === 'right'
    ? line([x[far], y[0]], [x[near], middle(y)], [x[far], y[1]])
    : line([x[0], y[far]], [middle(x), y[near]], [x[1], y[far]]);
}
