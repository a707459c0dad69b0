// Skin weights as a smooth field in space. Each bone's weight w solves w − reach² Δw = seed, so it fades over about
// `reach` from where it was seeded, and has no kink anywhere.
import type { SkinWeights } from '../asset/skin-schema.ts';
import { distanceTransform } from '../geometry/distance-transform.ts';
import { voxelAt, type Grid } from '../geometry/voxel-grid.ts';
import type { Triangles } from '../geometry/voxelize.ts';
import { influencesOf, weightsOf, type Influence } from '../skinning/weights.ts';
import { cellsOf, faceSteps, spread, type Cells } from './cells.ts';

/** On a grid of cubes. `weights` has a row for each cell. */
export interface WeightField extends Cells {
  weights: SkinWeights;
}

export interface Diffusion {
  /** A row for each cell. */
  seeds: SkinWeights;
  /** For each cell, in voxels. */
  reach: Float32Array;
  /** Whether weight flows between two cells that share a face. Left out, it does. */
  joins?: (cell: number, other: number) => boolean;
}

/** A bone is solved for within this many reaches of its seeds, counted face by face. */
const HORIZON = 6;
const [TOLERANCE, MOST_SWEEPS] = [1e-3, 80];
/** Taken off every weight, so that a bone's influence ends without a step. */
const FAINTEST = 0.015;

/** Six for each cell. Where there is no neighbour it is the cell after the last, whose weight stays zero. */
function linksOf({ grid, voxels, slots }: Cells, joins: Diffusion['joins']): Int32Array {
  const [links, steps] = [new Int32Array(6 * voxels.length).fill(voxels.length), faceSteps(grid)];
  for (let cell = 0; cell < voxels.length; cell++)
    for (let face = 1; face < 6; face += 2) {
      const other = slots[voxels[cell] + steps[face]];
      if (other < 0 || (joins && !joins(cell, other))) continue;
      links[6 * cell + face] = other;
      links[6 * other + face - 1] = cell;
    }
  return links;
}

/** For each bone, its cells and their weights in turn. */
function columnsOf({ starts, bones, values }: SkinWeights): Map<number, number[]> {
  const columns = new Map<number, number[]>();
  for (let cell = 0; cell + 1 < starts.length; cell++)
    for (let at = starts[cell]; at < starts[cell + 1]; at++)
      if (!columns.get(bones[at])?.push(cell, values[at])) columns.set(bones[at], [cell, values[at]]);
  return columns;
}

class Solver {
  readonly values: Float32Array;
  private readonly links: Int32Array;
  private readonly reach: Float32Array;
  private readonly loads: Float32Array;
  private readonly costs: Float32Array;
  private readonly queue: Int32Array;
  /** Two for each cell: one over its equation's diagonal, and the over-relaxation that suits it. */
  private readonly factors: Float32Array;

  constructor(links: Int32Array, reach: Float32Array) {
    const count = reach.length;
    [this.links, this.reach, this.queue] = [links, reach, new Int32Array(count)];
    [this.values, this.loads, this.costs] = [0, 1, 2].map(() => new Float32Array(count + 1));
    this.factors = new Float32Array(2 * count);
    for (let cell = 0; cell < count; cell++) {
      let degree = 0;
      for (let face = 0; face < 6; face++) if (links[6 * cell + face] < count) degree++;
      const diagonal = degree + 1 / reach[cell] ** 2;
      this.factors[2 * cell] = 1 / diagonal;
      this.factors[2 * cell + 1] = 2 / (1 + Math.sqrt(1 - (degree / diagonal) ** 2));
    }
  }

  /** Leaves the weights in `values`, and gives the cells where they may be above zero. */
  solve(column: number[]): Int32Array {
    const { values, loads, costs, queue, links, reach } = this;
    values.fill(0);
    loads.fill(0);
    costs.fill(-1)[reach.length] = 0;
    let end = 0;
    for (let at = 0; at < column.length; at += 2) {
      const cell = (queue[end++] = column[at]);
      values[cell] = column[at + 1];
      loads[cell] = column[at + 1] / reach[cell] ** 2;
      costs[cell] = 0;
    }
    for (let next = 0; next < end; next++) {
      const cell = queue[next];
      for (let at = 6 * cell; at < 6 * cell + 6 && costs[cell] < HORIZON; at++)
        if (costs[links[at]] < 0) costs[(queue[end++] = links[at])] = costs[cell] + 1 / reach[cell];
    }
    const region = queue.subarray(0, end).sort();
    for (let sweep = 0; sweep < MOST_SWEEPS && this.relax(region) > TOLERANCE;) sweep++;
    return region;
  }

  /** One sweep of successive over-relaxation. Gives the largest change. */
  private relax(region: Int32Array): number {
    const { values, loads, links, factors } = this;
    let largest = 0;
    for (let next = 0; next < region.length; next++) {
      const cell = region[next];
      const at = 6 * cell;
      const around = values[links[at + 1]] + values[links[at + 2]] + values[links[at + 3]] + values[links[at + 4]];
      const sum = loads[cell] + around + values[links[at + 5]] + values[links[at]];
      const change = factors[2 * cell + 1] * (sum * factors[2 * cell] - values[cell]);
      values[cell] += change;
      largest = Math.max(largest, Math.abs(change));
    }
    return largest;
  }
}

/** From cell, bone and weight in turn. */
function rowsOf(entries: number[], count: number): SkinWeights {
  const [starts, sums] = [new Uint32Array(count + 1), new Float32Array(count)];
  for (let at = 0; at < entries.length; at += 3) {
    starts[entries[at] + 1]++;
    sums[entries[at]] += entries[at + 2];
  }
  for (let cell = 0; cell < count; cell++) starts[cell + 1] += starts[cell];
  const [ends, bones, values] = [starts.slice(), new Uint32Array(starts[count]), new Float32Array(starts[count])];
  for (let at = 0; at < entries.length; at += 3) {
    const place = ends[entries[at]]++;
    bones[place] = entries[at + 1];
    values[place] = entries[at + 2] / sums[entries[at]];
  }
  return { starts, bones, values };
}

export function diffuseWeights(cells: Cells, { seeds, reach, joins }: Diffusion): WeightField {
  const [solver, entries] = [new Solver(linksOf(cells, joins), reach), [] as number[]];
  const weighted = new Uint8Array(reach.length);
  for (const [bone, column] of columnsOf(seeds))
    for (const cell of solver.solve(column)) {
      if (solver.values[cell] <= FAINTEST) continue;
      entries.push(cell, bone, solver.values[cell] - FAINTEST);
      weighted[cell] = 1;
    }
  // Where very many bones meet, all of them can be faint.
  for (let cell = weighted.indexOf(0); cell >= 0; cell = weighted.indexOf(0, cell + 1))
    for (const [bone, weight] of influencesOf(seeds, cell)) entries.push(cell, bone, weight);
  return { grid: cells.grid, voxels: cells.voxels, slots: cells.slots, weights: rowsOf(entries, reach.length) };
}

/**
 * Trilinear, over the cells round each point that `accepts` allows. A point beyond the grid takes the weights at its
 * edge, and one with no cell round it follows bone 0.
 */
export function sampleField(
  { grid: { counts, origin, spacing }, slots, weights: { starts, bones, values } }: WeightField,
  points: ArrayLike<number>,
  accepts?: (point: number, cell: number) => boolean,
): SkinWeights {
  const [low, shares] = [new Int32Array(3), new Float64Array(3)];
  return weightsOf(points.length / 3, (point) => {
    for (let k = 0; k < 3; k++) {
      const exact = Math.min(Math.max((points[3 * point + k] - origin[k]) / spacing[k], 1), counts[k] - 2);
      shares[k] = exact - (low[k] = Math.floor(exact));
    }
    const influences: Influence[] = [];
    for (let corner = 0; corner < 8; corner++) {
      const x = corner & 1;
      const y = (corner >> 1) & 1;
      const z = corner >> 2;
      const cell = slots[low[0] + x + counts[0] * (low[1] + y + counts[1] * (low[2] + z))];
      if (cell < 0 || (accepts && !accepts(point, cell))) continue;
      // Never quite zero, in case this is the only cell.
      const share =
        1e-9 + (x ? shares[0] : 1 - shares[0]) * (y ? shares[1] : 1 - shares[1]) * (z ? shares[2] : 1 - shares[2]);
      for (let at = starts[cell]; at < starts[cell + 1]; at++) {
        let known = 0;
        while (known < influences.length && influences[known][0] !== bones[at]) known++;
        if (known < influences.length) influences[known][1] += share * values[at];
        else influences.push([bones[at], share * values[at]]);
      }
    }
    return influences;
  });
}

/** Away from a surface, weights blend over this share of the distance to it. On it, over this much of a voxel. */
const [WIDENING, LEAST_REACH] = [1, 0.3];

/** For each voxel that the surface passes through, the nearest corner of a triangle there, and otherwise -1. */
function verticesByVoxel(grid: Grid, { positions, indices }: Triangles): Int32Array {
  const vertices = new Int32Array(grid.counts[0] * grid.counts[1] * grid.counts[2]).fill(-1);
  const apart = (a: number, b: number): number =>
    Math.hypot(...[0, 1, 2].map((k) => positions[3 * a + k] - positions[3 * b + k]));
  for (let first = 0; first < indices.length; first += 3) {
    const [a, b, c] = [indices[first], indices[first + 1], indices[first + 2]];
    const steps = Math.ceil(Math.max(apart(a, b), apart(b, c), apart(c, a)) / grid.spacing[0]) || 1;
    for (let i = 0; i <= steps; i++)
      for (let j = 0, k = steps - i; k >= 0; j++, k--) {
        const along = (axis: number): number =>
          (i * positions[3 * a + axis] + j * positions[3 * b + axis] + k * positions[3 * c + axis]) / steps;
        const voxel = voxelAt(grid, along(0), along(1), along(2));
        if (voxel >= 0) vertices[voxel] = i >= j && i >= k ? a : j >= k ? b : c;
      }
  }
  return vertices;
}

/**
 * Carries a skin's weights into the whole of a grid of cubes round it: they hold on the surface, and blend ever more
 * widely away from it, so that a skirt between two legs follows both.
 */
export function fieldAroundSurface(grid: Grid, mesh: Triangles, weights: SkinWeights): WeightField {
  const [cells, vertices] = [cellsOf(grid), verticesByVoxel(grid, mesh)];
  const distances = distanceTransform(grid, (voxel) => vertices[voxel] >= 0);
  const onSurface = [...vertices.keys()].filter((voxel) => vertices[voxel] >= 0);
  if (!onSurface.length) throw new Error('The surface lies outside the grid.');
  spread(grid, onSurface, (voxel, from) => (vertices[voxel] = vertices[from]) >= 0);
  return diffuseWeights(cells, {
    seeds: weightsOf(cells.voxels.length, (cell) => influencesOf(weights, vertices[cells.voxels[cell]])),
    reach: Float32Array.from(cells.voxels, (voxel) => LEAST_REACH + (WIDENING * distances[voxel]) / grid.spacing[0]),
  });
}
