// Makes a lattice of tetrahedra follow surfaces, after Labelle and Shewchuk's isosurface stuffing: a node that is near a
// surface moves onto it, and the edges that still cross one are split. The cells on both sides share their nodes.
import type { Tetrahedra } from './tet-lattice.ts';

/** Negative inside. Only its sign is used. */
export type Field = (x: number, y: number, z: number) => number;

/** Shares of an edge. A node nearer than the first moves. One that could not counts as on the surface within the second. */
const [MOVES, TOUCHES] = [0.3, 0.15];
const HALVINGS = 7;
const EDGES = [0, 1, 0, 2, 0, 3, 1, 2, 1, 3, 2, 3];

interface Cut {
  from: number;
  to: number;
  share: number;
  /** Long edges are split first. Every cell keeps to this one order, so neighbours divide their shared face alike. */
  priority: number;
  node?: number;
}

const keyOf = (a: number, b: number): number => (a < b ? a * 2 ** 26 + b : b * 2 ** 26 + a);

/** -1 inside, 1 outside, and 0 for the nodes that are `on` the surface. */
const sidesOf = ({ points, faces }: Tetrahedra, field: Field, on: Set<number>): number[] =>
  faces.map((_, node) =>
    on.has(node) ? 0 : field(points[3 * node], points[3 * node + 1], points[3 * node + 2]) < 0 ? -1 : 1,
  );

const between = (points: number[], from: number, to: number, share: number, axis: number): number =>
  points[3 * from + axis] + share * (points[3 * to + axis] - points[3 * from + axis]);

function cutsOf({ points, cells }: Tetrahedra, field: Field, sides: number[]): Map<number, Cut> {
  const cuts = new Map<number, Cut>();
  for (let at = 0; at < cells.length; at += 4)
    for (let edge = 0; edge < 12; edge += 2) {
      const a = cells[at + EDGES[edge]];
      const b = cells[at + EDGES[edge + 1]];
      if (sides[a] * sides[b] >= 0 || cuts.has(keyOf(a, b))) continue;
      const from = sides[a] < 0 ? a : b;
      const to = a + b - from;
      let share = 0.5;
      for (let step = 0.25, left = HALVINGS; left; step /= 2, left--) {
        const value = field(
          between(points, from, to, share, 0),
          between(points, from, to, share, 1),
          between(points, from, to, share, 2),
        );
        share += value < 0 ? step : -step;
      }
      let priority = 0;
      for (let axis = 0; axis < 3; axis++) priority += (points[3 * a + axis] - points[3 * b + axis]) ** 2;
      cuts.set(keyOf(a, b), { from, to, share, priority });
    }
  return cuts;
}

/** Gives the nodes that it moved. Each moves once at most, and stays in its faces of the box. */
function warp(mesh: Tetrahedra, field: Field, taken: Set<number>[]): Set<number> {
  const { points, faces } = mesh;
  const moved = new Set<number>();
  const near = [...cutsOf(mesh, field, sidesOf(mesh, field, moved)).values()]
    .map(({ from, to, share }) => (share < 0.5 ? { from, to, share } : { from: to, to: from, share: 1 - share }))
    .filter(({ from, to, share }) => share < MOVES && !(faces[from] & ~faces[to]))
    .sort((a, b) => a.share - b.share);
  for (const { from, to, share } of near) {
    if (moved.has(from) || moved.has(to) || taken.some((nodes) => nodes.has(from))) continue;
    for (let axis = 0; axis < 3; axis++) points[3 * from + axis] = between(points, from, to, share, axis);
    moved.add(from);
  }
  return moved;
}

/** Splits the cells that cross the surface. Those inside it get `label`, and the others keep theirs. */
function split(mesh: Tetrahedra, labels: number[], field: Field, label: number, on: Set<number>): number[] {
  const { points, faces, cells } = mesh;
  const sides = sidesOf(mesh, field, on);
  const cuts = cutsOf(mesh, field, sides);
  for (const { from, to, share } of cuts.values())
    if (Math.min(share, 1 - share) < TOUCHES && sides[from] && sides[to]) sides[share < 0.5 ? from : to] = 0;
  const [pieces, pieceLabels]: number[][] = [[], []];

  function nodeOf({ from, to, share }: Cut): number {
    for (let axis = 0; axis < 3; axis++) points.push(between(points, from, to, share, axis));
    sides.push(0);
    return faces.push(faces[from] & faces[to]) - 1;
  }

  function isInside(cell: number[]): boolean {
    const side = sides[cell[0]] + sides[cell[1]] + sides[cell[2]] + sides[cell[3]];
    if (side) return side < 0;
    const [x, y, z] = [0, 1, 2].map((axis) => cell.reduce((sum, node) => sum + points[3 * node + axis] / 4, 0));
    return field(x, y, z) < 0;
  }

  function divide(cell: number[], former: number): void {
    let first: Cut | undefined;
    for (let edge = 0; edge < 12; edge += 2) {
      const a = cell[EDGES[edge]];
      const b = cell[EDGES[edge + 1]];
      const cut = sides[a] * sides[b] < 0 ? cuts.get(keyOf(a, b)) : undefined;
      if (cut && (!first || (cut.priority - first.priority || cut.from - first.from || cut.to - first.to) > 0))
        first = cut;
    }
    if (first) {
      const node = (first.node ??= nodeOf(first));
      divide(cell.with(cell.indexOf(first.from), node), former);
      divide(cell.with(cell.indexOf(first.to), node), former);
      return;
    }
    const kept = isInside(cell) ? label : former;
    if (!kept) return;
    pieces.push(cell[0], cell[1], cell[2], cell[3]);
    pieceLabels.push(kept);
  }

  for (let at = 0; at < cells.length; at += 4) divide(cells.slice(at, at + 4), labels[at / 4] ?? 0);
  mesh.cells = pieces;
  return pieceLabels;
}

/** The first region is the whole, and each later one lies over those before. Changes `mesh`, and gives a label a cell. */
export function cutRegions(mesh: Tetrahedra, regions: { field: Field; label: number }[]): number[] {
  const moved: Set<number>[] = [];
  for (const { field } of regions) moved.push(warp(mesh, field, moved));
  return regions.reduce<number[]>((labels, { field, label }, at) => split(mesh, labels, field, label, moved[at]), []);
}
