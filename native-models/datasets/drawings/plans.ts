// Cases divided into cells, either as a teacher divides them or freely.
import type { Layout } from '../../../app/objects/layout.ts';
import type { Random } from '../../../app/random.ts';
import { divide, extent, middle, times, type Span } from '../objects/draft.ts';
import type { Hinge } from '../objects/fronts.ts';
import { frontRectangles } from './elevation.ts';
import type { Rectangle } from './figure.ts';

export interface Cell extends Rectangle {
  /** A door is named by its hinge. A niche is open, and nothing at all is drawn around a kneehole. */
  holds: Hinge | 'drawer' | 'niche' | 'kneehole';
}

/** Neighbouring cells share their edges. */
export interface Plan extends Rectangle {
  cells: Cell[];
}

/** Moves edges that lie within a board of each other onto one line. */
function joined(spans: Span[]): Span[] {
  const lines: number[] = [];
  const snap = (edge: number): number =>
    lines.find((known) => Math.abs(known - edge) < 0.045) ?? lines[lines.push(edge) - 1];
  return spans.map(([low, high]) => [snap(low), snap(high)]);
}

const spanAround = (spans: Span[]): Span => [Math.min(...spans.flat()), Math.max(...spans.flat())];

export function teacherPlan(layout: Layout): Plan {
  const fronts = frontRectangles(layout);
  const [xs, ys] = [joined(fronts.map(({ x }) => x)), joined(fronts.map(({ y }) => y))];
  const cells = fronts.map(({ index, label, x, y }, i): Cell => {
    const { axis, pivot } = layout.parts[index].joint;
    const sideways = pivot[0] < middle(x) ? 'left' : 'right';
    const hinge = Math.abs(axis[2]) > 0.5 ? sideways : pivot[2] < middle(y) ? 'bottom' : 'top';
    return { x: xs[i], y: ys[i], holds: label === 'drawer' ? 'drawer' : hinge };
  });
  return { x: spanAround(xs), y: spanAround(ys), cells };
}

function shares(random: Random, count: number): number[] {
  const spread = random.pick([0, 0, 0.1, 0.3]);
  return times(count, () => 1 + spread * random.between(-1, 1));
}

function doors(random: Random, { x, y }: Rectangle): Cell[] {
  const most = Math.min(6, Math.floor(extent(x) / 0.14));
  const count = Math.max(1, Math.min(most, Math.round(extent(x) / extent(y) / random.between(0.25, 1))));
  const [lone, paired] = [random.pick(['left', 'right']), random.chance(0.8)];
  return divide(x, shares(random, count), 0).map((leaf, i) => ({
    x: leaf,
    y,
    holds: !paired || (count % 2 && i === count - 1) ? lone : i % 2 ? 'right' : 'left',
  }));
}

function drawers(random: Random, { x, y }: Rectangle): Cell[] {
  const across = extent(x) > 0.45 ? random.pick([1, 1, 1, 2, 2, extent(x) > 0.7 ? 3 : 1, extent(x) > 0.9 ? 4 : 1]) : 1;
  const height = Math.max(0.085, Math.min(0.42, (extent(x) / across) * random.between(0.16, 0.85)));
  const rows = Math.max(1, Math.min(8, Math.floor(20 / across), Math.round(extent(y) / height)));
  const splitTop = rows > 1 && extent(x) / across > 0.4 && random.chance(0.2);
  return divide(y, shares(random, rows), 0).flatMap((row, i) =>
    divide(
      x,
      times(across + Number(splitTop && i === rows - 1), () => 1),
      0,
    ).map((column): Cell => ({ x: column, y: row, holds: 'drawer' })),
  );
}

function niches(random: Random, { x, y }: Rectangle): Cell[] {
  const count = Math.max(1, Math.round(extent(y) / random.between(0.18, 0.5)));
  return divide(y, shares(random, count), 0).map((shelf) => ({ x, y: shelf, holds: 'niche' }));
}

function fill(random: Random, area: Rectangle, depth: number): Cell[] {
  const { x, y } = area;
  const [width, height] = [extent(x), extent(y)];
  if (random.chance([0.75, 0.35, 0.1, 0][depth])) {
    if (width > 0.45 && random.chance(width / (width + 1.3 * height))) {
      const columns = divide(x, shares(random, width > 0.7 ? random.pick([2, 2, 3, 3, 4]) : 2), 0);
      return columns.flatMap((column) => fill(random, { x: column, y }, depth + 1));
    }
    if (height > 0.35) {
      const cut = Math.max(0.09, height * random.between(0.12, 0.5));
      const bands = random.shuffled([cut, height - cut]);
      return divide(y, bands, 0).flatMap((row) => fill(random, { x, y: row }, depth + 1));
    }
  }
  if (depth > 0 && random.chance(0.1)) return niches(random, area);
  return height > 0.22 && width / height < 5 && random.chance(0.58) ? doors(random, area) : drawers(random, area);
}

function desk(random: Random): Plan {
  const [x, y]: Span[] = [
    [0, 1],
    [0, random.between(0.45, 0.75)],
  ];
  const pedestal = random.between(0.24, 0.36);
  const weights = random.pick<number[]>([
    [pedestal, 1 - pedestal],
    [1 - pedestal, pedestal],
    [pedestal, 1.1 - 2 * pedestal, pedestal],
  ]);
  const cells = divide(x, weights, 0).flatMap((column, i): Cell[] => {
    if (weights[i] === pedestal) return fill(random, { x: column, y }, 1);
    const apron = random.chance(0.5) ? y[1] - random.between(0.08, 0.12) : y[1];
    const knees: Cell = { x: column, y: [0, apron], holds: 'kneehole' };
    return apron < y[1] ? [knees, { x: column, y: [apron, y[1]], holds: 'drawer' }] : [knees];
  });
  return { x, y, cells };
}

/** About a metre on its longer side. */
export function freePlan(random: Random): Plan {
  const aspect = Math.exp(random.between(-0.95, 1.05));
  const area: Rectangle = { x: [0, Math.min(1, aspect)], y: [0, Math.min(1, 1 / aspect)] };
  const plan = random.chance(0.08) ? desk(random) : { ...area, cells: fill(random, area, 0) };
  const fronts = plan.cells.filter(({ holds }) => holds !== 'niche' && holds !== 'kneehole').length;
  return fronts > 0 && fronts <= random.pick([6, 10, 20]) ? plan : freePlan(random);
}
