// Rounds out the flat cells that cutting leaves, by nudging their nodes.
import { determinant, type Tetrahedra } from './tet-lattice.ts';

/** A round works on the cells whose quality is below its figure. */
const ROUNDS = [0.3, 0.3, 0.3, 0.25, 0.25];
/** In lattice pitches: the steps that are tried, and how far a node may stray. */
const [STEPS, LEASH] = [[0.06, 0.025], 0.15];

/** The volume over the cube of the root mean square edge: 1 for a regular cell, 0 for a flat one. */
export function qualityOf(points: ArrayLike<number>, cells: ArrayLike<number>, at: number): number {
  let squares = 0;
  for (let i = at; i < at + 3; i++)
    for (let j = i + 1; j < at + 4; j++)
      for (let axis = 0; axis < 3; axis++) squares += (points[3 * cells[i] + axis] - points[3 * cells[j] + axis]) ** 2;
  const mean = squares / 6;
  return (
    (Math.SQRT2 * determinant(points, cells[at], cells[at + 1], cells[at + 2], cells[at + 3])) /
    (mean * Math.sqrt(mean))
  );
}

/** Where in `cells` each cell about a node starts. */
function starsOf({ cells, faces }: Tetrahedra): (node: number) => Uint32Array {
  const [starts, members] = [new Uint32Array(faces.length + 2), new Uint32Array(cells.length)];
  for (let at = 0; at < cells.length; at++) starts[cells[at] + 2]++;
  for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
  for (let at = 0; at < cells.length; at++) members[starts[cells[at] + 1]++] = at & ~3;
  return (node) => members.subarray(starts[node], starts[node + 1]);
}

export function improve(mesh: Tetrahedra, pitch: number): void {
  const { points, cells, faces } = mesh;
  const [home, starOf] = [Float64Array.from(points), starsOf(mesh)];

  /** It gives up once that is no more than `floor`, and moves the culprit to the front for the next try. */
  function worstOf(star: Uint32Array, floor: number): number {
    let worst = Infinity;
    for (let k = 0; k < star.length && worst > floor; k++) {
      const cell = star[k];
      const quality = qualityOf(points, cells, cell);
      if (quality >= worst) continue;
      worst = quality;
      star[k] = star[0];
      star[0] = cell;
    }
    return worst;
  }

  function nudge(node: number, enough: number): void {
    const star = starOf(node);
    let best = worstOf(star, -Infinity);
    for (const step of STEPS)
      for (let way = 0; way < 6 && best < enough; way++) {
        const axis = way >> 1;
        const at = 3 * node + axis;
        const before = points[at];
        if (faces[node] & (3 << (2 * axis))) continue;
        points[at] += (way & 1 ? step : -step) * pitch;
        const quality = Math.abs(points[at] - home[at]) > LEASH * pitch ? -Infinity : worstOf(star, best);
        if (quality > best) best = quality;
        else points[at] = before;
      }
  }

  // A nudge never lowers the worst quality about its node, but it may make another cell as bad, so each round looks afresh.
  for (const enough of ROUNDS)
    for (let at = 0; at < cells.length; at += 4)
      for (let corner = 0; corner < 4 && qualityOf(points, cells, at) < enough; corner++)
        nudge(cells[at + corner], enough);
}
