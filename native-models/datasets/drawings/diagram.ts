// A plan as people sketch it: a box divided by lines, or rectangles in a box, with a few signs of furniture.
import type { Random } from '../../../app/random.ts';
import { along, around, extent, from, inset, times, type Span } from '../objects/draft.ts';
import { handleHabit, swingMark } from './diagram-handles.ts';
import { line, oval, rectangle, type Figure, type Mark, type Rectangle } from './figure.ts';
import type { Cell, Plan } from './plans.ts';

const shrunk = ({ x, y }: Rectangle, margin: number): Rectangle => ({ x: inset(x, margin), y: inset(y, margin) });
const shortSide = ({ x, y }: Rectangle): number => Math.min(extent(x), extent(y));

/** The cells' edges, each drawn once and as far as it runs. */
function dividers(cells: Rectangle[], outer?: Rectangle): Mark[] {
  return (['x', 'y'] as const).flatMap((axis) => {
    const runs: { at: number; span: Span }[] = [];
    const edges = cells.flatMap((cell) => cell[axis].map((at) => ({ at, span: cell[axis === 'x' ? 'y' : 'x'] })));
    for (const { at, span } of edges.sort((a, b) => a.span[0] - b.span[0])) {
      if (outer?.[axis].some((edge) => Math.abs(edge - at) < 1e-6)) continue;
      const run = runs.find((other) => Math.abs(other.at - at) < 1e-6 && other.span[1] > span[0] - 1e-6);
      if (run) run.span[1] = Math.max(run.span[1], span[1]);
      else runs.push({ at, span: [...span] });
    }
    return runs.map(({ at, span }) => line(...span.map((end): Span => (axis === 'x' ? [at, end] : [end, at]))));
  });
}

function base(random: Random, { x, y }: Rectangle, size: number): Mark[] {
  const kind = random.pick(['none', 'none', 'none', 'plinth', 'plinth', 'sticks', 'legs', 'legs', 'buns']);
  const low = from(y[0], -size * random.between(0.03, kind === 'legs' || kind === 'sticks' ? 0.25 : 0.08));
  if (kind === 'none') return [];
  if (kind === 'plinth') return [rectangle({ x: inset(x, size * random.pick([0, 0, 0.03, -0.015])), y: low }, 'base')];
  const [width, splay] = [size * random.between(0.02, 0.07), random.pick([0, 0, 0.3]) * extent(low)];
  const [fill, taper] = [random.pick(['base', 'base', 'ink']), random.pick([1, 1, 0.4])];
  return inset(x, width / 2 + random.pick([0, 0.05, 0.1]) * extent(x)).map((at, side) => {
    const foot = at + (side ? splay : -splay);
    if (kind === 'sticks') return line([at, low[1]], [foot, low[0]]);
    if (kind === 'buns') return oval({ x: around(at, 1.3 * extent(low)), y: low }, fill);
    const [[a, b], [c, d]] = [around(foot, taper * width), around(at, width)];
    return { ...line([a, low[0]], [b, low[0]], [d, low[1]], [c, low[1]]), closed: true, fill };
  });
}

/** A few strokes that stand for wood grain or for the shine on glass. */
function texture(random: Random, { x, y }: Rectangle, slanted: boolean): Mark[] {
  return times(random.integer(1, 4), () => {
    const [u, v] = [random.between(0.15, 0.65), random.between(0.12, 0.6)];
    const run = slanted ? [0.2, 0.2] : extent(x) > extent(y) ? [0.3, 0.02] : [0.02, 0.3];
    return { ...line([along(x, u), along(y, v)], [along(x, u + run[0]), along(y, v + run[1])]), faint: true };
  });
}

function books(random: Random, { x, y }: Rectangle): Mark[] {
  const [start, width] = [along(x, random.between(0.03, 0.4)), extent(x) * random.between(0.06, 0.13)];
  return times(random.integer(2, 4), (i) =>
    rectangle({ x: from(start + i * width, width), y: from(y[0], extent(y) * random.between(0.5, 0.8)) }, 'base'),
  );
}

export function diagram(plan: Plan, random: Random): Figure {
  const size = Math.max(extent(plan.x), extent(plan.y));
  const cells = plan.cells.filter(({ holds }) => holds !== 'kneehole');
  const isDesk = cells.length < plan.cells.length;
  const smallest = Math.min(...cells.map(shortSide));
  const gap = random.chance(0.55) ? 0 : Math.min(size * random.between(0.003, 0.028), 0.17 * smallest);
  const rim = !isDesk && random.chance(gap ? 0.6 : 0.2) ? size * random.between(0.005, 0.04) : 0;
  const outer = shrunk(plan, -rim);
  const marks: Mark[] = [];

  if (isDesk) {
    for (const { x, y } of plan.cells.filter(({ holds }) => holds === 'kneehole'))
      for (const at of x) marks.push(line([at, y[0]], [at, y[1]]));
    marks.push(line([plan.x[0], plan.y[1]], [plan.x[1], plan.y[1]]), ...(gap ? [] : dividers(cells)));
    if (gap) marks.push(...cells.map((cell) => rectangle(cell, 'body')));
  } else {
    if (!gap || random.chance(0.93)) marks.push(...base(random, outer, size), rectangle(outer, 'body'));
    if (!gap) marks.push(...dividers(cells, rim ? undefined : plan));
  }
  if (random.chance(isDesk ? 0.8 : 0.3)) {
    const top = from(outer.y[1], size * random.between(0.015, 0.055));
    marks.push(rectangle({ x: inset(outer.x, -size * random.pick([0, 0.015, 0.04])), y: top }, 'top'));
  }
  if (random.chance(0.04)) {
    const floor = Math.min(...marks.flatMap(({ points }) => points.map(([, y]) => y)));
    marks.push(line(...inset(plan.x, -size * random.between(0.05, 0.2)).map((x): Span => [x, floor])));
  }

  // Without handles, only its proportions can say what a front is.
  const plain = cells.every(({ x, y, holds }) =>
    holds === 'drawer' ? extent(x) > 1.35 * extent(y) : holds !== 'niche' && extent(x) < 1.1 * extent(y),
  );
  const handles = plain && random.chance(0.22) ? undefined : handleHabit(random, size);
  const [frame, framedDrawers] = [random.chance(0.22) ? size * random.between(0.02, 0.055) : 0, random.chance(0.5)];
  const [swings, reversed, textured] = [random.chance(0.1), random.chance(0.5), random.chance(0.12)];
  const bareSwings = swings && random.chance(0.4);
  const fronts: Figure['fronts'] = [];
  for (const whole of cells) {
    const cell: Cell = { ...whole, ...shrunk(whole, gap) };
    if (gap) marks.push(rectangle(cell, cell.holds === 'niche' ? 'inside' : 'front'));
    if (cell.holds === 'niche') {
      if (random.chance(0.2)) marks.push(...books(random, cell));
      continue;
    }
    const isDoor = cell.holds !== 'drawer';
    if (frame && (isDoor || framedDrawers))
      marks.push(rectangle(shrunk(cell, Math.min(frame, 0.2 * shortSide(cell))), 'front'));
    if (textured && random.chance(0.7)) marks.push(...texture(random, cell, isDoor && reversed));
    if (swings && isDoor) marks.push({ ...swingMark(cell, reversed), faint: random.chance(0.5) });
    if (handles && !(bareSwings && isDoor)) marks.push(...handles(cell));
    fronts.push({ label: isDoor ? 'door' : 'drawer', x: cell.x, y: cell.y });
  }
  return { marks, fronts };
}
