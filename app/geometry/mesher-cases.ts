// The triangles of marching cubes, worked out from one rule for a cube's faces, so that neighbouring cubes always agree.
// A corner's number is x + 2y + 4z. An edge's is three times its lower corner's, plus its axis.

const edgeBetween = (a: number, b: number): number => 3 * Math.min(a, b) + ((a ^ b) >> 1);

/** The corners of each face, anticlockwise as seen from outside. */
const FACES = [0, 1, 2].flatMap((axis) => {
  const [u, v] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
  return [[0, v, u + v, u], [0, u, u + v, v].map((corner) => corner + (1 << axis))];
});

const midpointOf = (edge: number): number[] =>
  [0, 1, 2].map((axis) => (axis === edge % 3 ? 0.5 : (Math.floor(edge / 3) >> axis) & 1));

/** A diagonal that lay in a face might be drawn by the neighbouring cube too, and so belong to four triangles. */
function diagonalCost(from: number, to: number): number {
  const [a, b] = [midpointOf(from), midpointOf(to)];
  if (a.some((value, axis) => value !== 0.5 && value === b[axis])) return Infinity;
  return Math.hypot(...a.map((value, axis) => value - b[axis]));
}

/** The triangles with the shortest diagonals. */
function triangulate(loop: number[]): { cost: number; edges: number[] } {
  const last = loop.length - 1;
  let best = { cost: last < 2 ? 0 : Infinity, edges: [] as number[] };
  for (let apex = 1; apex < last; apex++) {
    const sides = [loop.slice(0, apex + 1), loop.slice(apex)].filter((side) => side.length > 2);
    const filled = sides.map(triangulate);
    const cost = sides.reduce((sum, side, k) => sum + filled[k].cost + diagonalCost(side[0], side[side.length - 1]), 0);
    if (cost < best.cost - 1e-9)
      best = { cost, edges: [loop[0], loop[apex], loop[last], ...filled.flatMap(({ edges }) => edges)] };
  }
  return best;
}

/** Inside corners that meet only across a face's diagonal are cut off one by one. */
function partingCase(corners: number): number[] {
  const next = new Map<number, number>();
  const isInside = (corner: number): boolean => (corners & (1 << corner)) !== 0;
  for (const face of FACES)
    for (let start = 0; start < 4; start++) {
      const at = (step: number): number => face[(start + step) % 4];
      if (isInside(at(0)) || !isInside(at(1))) continue;
      let end = 1;
      while (isInside(at(end + 1))) end++;
      next.set(edgeBetween(at(0), at(1)), edgeBetween(at(end), at(end + 1)));
    }
  const edges: number[] = [];
  for (const first of next.keys()) {
    const loop: number[] = [];
    for (let edge: number | undefined = first; edge !== undefined && !loop.includes(edge); edge = next.get(edge))
      loop.push(edge);
    for (const edge of loop) next.delete(edge);
    edges.push(...triangulate(loop).edges);
  }
  return edges;
}

let parting: Uint8Array[] | undefined;

/** Three edges a triangle, for each set of inside corners. A joined region and its parted complement share a surface. */
export function cubeCases(joinsDiagonals: boolean): Uint8Array[] {
  parting ??= Array.from({ length: 256 }, (_, corners) => Uint8Array.from(partingCase(corners)));
  return joinsDiagonals ? parting.toReversed().map((edges) => edges.toReversed()) : parting;
}
