// What the skeleton network reads of a mesh: four measures of each voxel, in cells of 2 × 2 × 2 that touch the shape.
import { centreOf, sizeOf } from '../../geometry/bounds.ts';
import { distanceTransform } from '../../geometry/distance-transform.ts';
import { clamp, vec3, type Vec3 } from '../../geometry/vector.ts';
import { gridAround, voxelCount, type Grid } from '../../geometry/voxel-grid.ts';
import { INSIDE, voxelize, type Triangles } from '../../geometry/voxelize.ts';
import { extentOf } from './skeleton.ts';

export const SKELETON_ENCODING = {
  version: 1,
  voxel: ['signed distance', 'shape diameter', 'curvature', 'vertex density'],
  cell: ['x', 'y', 'z', 'x in bounds', 'y in bounds', 'z in bounds', 'cell size', 'granularity'],
  outputs: ['joint', 'bone', 'root', 'offset x', 'offset y', 'offset z'],
  /** The rows of each level of the hourglass in one block of the network's inputs. */
  blockRows: [64, 16, 5, 2],
};

const VOXEL_CHANNELS = SKELETON_ENCODING.voxel.length;
export const CHANNELS = 8 * VOXEL_CHANNELS + SKELETON_ENCODING.cell.length;

/** Voxels along the longest side. Slender shapes get the most, so that every shape costs about the same. */
const [FEWEST, MOST] = [48, 80];
const [SURVEY_SIDE, SLENDER_VOXELS] = [20, 650];
const BALL_RADIUS = 2.5;
const MARGIN = 3;

export interface Features {
  grid: Grid;
  /** The flags of `voxelize`. */
  voxels: Uint8Array;
  cellGrid: Grid;
  /** The cells that touch the shape, as indices in `cellGrid`. */
  cells: number[];
  /** `CHANNELS` for each of `cells`. The last, the granularity, is left at zero. */
  values: Float32Array;
}

/** The size of voxel that suits a mesh. */
export function pitchFor(mesh: Triangles): number {
  const { low, high, longest } = extentOf(mesh);
  let solid = 0;
  for (const flags of voxelize(mesh, gridAround(low, high, longest / SURVEY_SIDE))) if (flags) solid++;
  return longest / clamp(MOST * Math.cbrt(SLENDER_VOXELS / solid), FEWEST, MOST);
}

/** The vertices in use, each place once, since files split them along seams and creases. */
export function distinctVertices({ positions, indices }: Triangles, tolerance: number): Float64Array {
  const used = new Uint8Array(positions.length / 3);
  for (let corner = 0; corner < indices.length; corner++) used[indices[corner]] = 1;
  const [seen, kept] = [new Set<number>(), [] as number[]];
  for (let vertex = 0; vertex < used.length; vertex++) {
    if (!used[vertex]) continue;
    let key = 0;
    for (let k = 0; k < 3; k++)
      key =
        key * 2 ** 17 + (Math.round((positions[3 * vertex + k] - positions[3 * indices[0] + k]) / tolerance) & 0x1ffff);
    if (seen.has(key)) continue;
    seen.add(key);
    kept.push(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
  }
  return Float64Array.from(kept);
}

/** Each vertex is shared among the eight voxels round it. */
function vertexCounts(vertices: Float64Array, grid: Grid): Float32Array {
  const [{ counts, origin, spacing }, shares] = [grid, new Float32Array(voxelCount(grid))];
  for (let at = 0; at < vertices.length; at += 3) {
    const x = (vertices[at] - origin[0]) / spacing[0];
    const y = (vertices[at + 1] - origin[1]) / spacing[1];
    const z = (vertices[at + 2] - origin[2]) / spacing[2];
    for (let corner = 0; corner < 8; corner++) {
      const i = Math.floor(x) + (corner & 1);
      const j = Math.floor(y) + ((corner >> 1) & 1);
      const k = Math.floor(z) + (corner >> 2);
      shares[i + counts[0] * (j + counts[1] * k)] +=
        (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
    }
  }
  return shares;
}

/** Holds only for voxels that are inside. Measuring from just those that border them is much quicker. */
function depthsOf(grid: Grid, voxels: Uint8Array): Float32Array {
  const [border, row, slice] = [new Uint8Array(voxels.length), grid.counts[0], grid.counts[0] * grid.counts[1]];
  for (let at = 0; at < voxels.length; at++)
    if (voxels[at] & INSIDE)
      border[at - 1] =
        border[at + 1] =
        border[at - row] =
        border[at + row] =
        border[at - slice] =
        border[at + slice] =
          1;
  return distanceTransform(grid, (at) => border[at] === 1 && !(voxels[at] & INSIDE));
}

/** X, Y and Z of each step to a voxel within `BALL_RADIUS`, and the change of index that it makes. */
function ballSteps([nx, ny]: Vec3): Int32Array {
  const [steps, reach] = [[] as number[], Math.floor(BALL_RADIUS)];
  for (let z = -reach; z <= reach; z++)
    for (let y = -reach; y <= reach; y++)
      for (let x = -reach; x <= reach; x++)
        if (Math.hypot(x, y, z) <= BALL_RADIUS) steps.push(x, y, z, x + nx * (y + ny * z));
  return Int32Array.from(steps);
}

/**
 * Writes the shape diameter and the curvature of a voxel on the outer surface. Both come from the solid in a ball round
 * it, whose share falls with mean curvature and whose centre lies inwards, so neither needs the mesh to be sound.
 */
function measureSurface(
  [nx, ny]: Vec3,
  voxels: Uint8Array,
  ball: Int32Array,
  at: number,
  values: Float32Array,
  first: number,
): void {
  let [solid, x, y, z] = [0, 0, 0, 0];
  for (let step = 0; step < ball.length; step += 4) {
    if (!voxels[at + ball[step + 3]]) continue;
    solid++;
    x += ball[step];
    y += ball[step + 1];
    z += ball[step + 2];
  }
  const size = Math.sqrt(x * x + y * y + z * z);
  let across = 1;
  for (; size; across++) {
    const far = across / size;
    if (!voxels[at + Math.round(far * x) + nx * (Math.round(far * y) + ny * Math.round(far * z))]) break;
  }
  values[first + 1] = Math.log1p(across) / 2;
  values[first + 2] = 4 * (0.6 - (4 * solid) / ball.length);
}

/** `shift` moves the grid by up to a voxel either way along each axis, for another view of the same mesh. */
export function featuresOf(mesh: Triangles, vertices: Float64Array, pitch: number, shift: Vec3 = [0, 0, 0]): Features {
  const extent = extentOf(mesh);
  const [centre, size] = [centreOf(extent), sizeOf(extent)];
  const cellCounts = vec3((k) => Math.ceil(size[k] / pitch / 2) + MARGIN + 1);
  const centred = (counts: Vec3, step: number): Grid => ({
    counts,
    origin: vec3((k) => centre[k] + shift[k] * pitch - ((counts[k] - 1) * step) / 2),
    spacing: [step, step, step],
  });
  const counts = vec3((k) => 2 * cellCounts[k]);
  const [grid, cellGrid] = [centred(counts, pitch), centred(cellCounts, 2 * pitch)];
  const voxels = voxelize(mesh, grid);
  const depths = depthsOf(grid, voxels);
  const [density, ball] = [vertexCounts(vertices, grid), ballSteps(counts)];

  const [row, slice] = [counts[0], counts[0] * counts[1]];
  const corners = [0, 1, row, row + 1, slice, slice + 1, slice + row, slice + row + 1];
  const [cells, firsts] = [[] as number[], [] as number[]];
  for (let z = 0, cell = 0; z < counts[2]; z += 2)
    for (let y = 0; y < counts[1]; y += 2)
      for (let x = 0; x < row; x += 2, cell++) {
        const first = x + row * y + slice * z;
        let flags = 0;
        for (let corner = 0; corner < 8; corner++) flags |= voxels[first + corners[corner]];
        if (!flags) continue;
        cells.push(cell);
        firsts.push(first);
      }

  const values = new Float32Array(CHANNELS * cells.length);
  let outer = 0;
  for (let cell = 0; cell < cells.length; cell++) {
    for (let corner = 0; corner < 8; corner++) {
      const at = firsts[cell] + corners[corner];
      const first = CHANNELS * cell + VOXEL_CHANNELS * corner;
      // The distance is cut off a voxel outside, and grows by its logarithm inside.
      values[first] = voxels[at] & INSIDE ? -Math.log1p(depths[at] / pitch - 0.5) : voxels[at] ? 0.3 : 1;
      values[first + 3] = density[at];
      const buried =
        voxels[at - 1] &&
        voxels[at + 1] &&
        voxels[at - row] &&
        voxels[at + row] &&
        voxels[at - slice] &&
        voxels[at + slice];
      if (!voxels[at] || buried) continue;
      measureSurface(counts, voxels, ball, at, values, first);
      outer++;
    }
    const first = CHANNELS * cell + 8 * VOXEL_CHANNELS;
    for (let k = 0, rest = cells[cell]; k < 3; rest = Math.floor(rest / cellCounts[k++])) {
      const fromCentre = cellGrid.origin[k] + 2 * pitch * (rest % cellCounts[k]) - centre[k];
      values[first + k] = (2 * fromCentre) / extent.longest;
      values[first + 3 + k] = (2 * fromCentre) / (size[k] + 2 * pitch);
    }
    values[first + 6] = (MOST * pitch) / extent.longest;
  }
  const usual = vertices.length / 3 / Math.max(outer, 1);
  for (let cell = 0; cell < values.length; cell += CHANNELS)
    for (let at = cell + 3; at < cell + 8 * VOXEL_CHANNELS; at += VOXEL_CHANNELS)
      values[at] = Math.log1p(values[at] / usual);
  return { grid, voxels, cellGrid, cells, values };
}

/** Vertices closer than this share of the longest side are one. */
export const WELD = 1e-4;
