// Runs the network on a few views of a mesh, and reads its heat maps as smooth fields.
import type { Network, Tensor } from '../../diffusion/network.ts';
import { add, scale, type Vec3 } from '../../geometry/vector.ts';
import { voxelAt, voxelCentre, voxelCount } from '../../geometry/voxel-grid.ts';
import type { Triangles } from '../../geometry/voxelize.ts';
import { breathe, type JobControl } from '../../job.ts';
import {
  CHANNELS,
  distinctVertices,
  featuresOf,
  pitchFor,
  SKELETON_ENCODING,
  WELD,
  type Features,
} from './features.ts';
import { LINKS, linksOf } from './hourglass.ts';
import { extentOf } from './skeleton.ts';

export const HEAT = { joint: 0, bone: 1, root: 2 } as const;
const OFFSET = 3;
const OUTPUTS = SKELETON_ENCODING.outputs.length;
/** In voxels. Each view cuts the mesh into other cells, which averages out where their walls happen to fall. */
const SHIFTS: Vec3[] = [
  [0, -0.75, -0.25],
  [1, -0.25, 0.75],
  [0.5, 0.25, -0.75],
  [-0.5, 0.75, 0.25],
];

export interface View extends Omit<Features, 'values'> {
  /** `OUTPUTS` for each of `cells`. */
  maps: Float32Array;
}

async function viewOf(network: Network, { values, ...shape }: Features, granularity: number): Promise<View> {
  const { blockRows } = SKELETON_ENCODING;
  const levels = linksOf(shape);
  const blocks = Math.max(2, ...levels.map((links, level) => Math.ceil(links.length / LINKS / blockRows[level])));
  const inBlocks = (rows: Float32Array, level: number, width: number): Tensor => {
    const data = new Float32Array(blocks * blockRows[level] * width);
    data.set(rows);
    return { shape: [blocks, blockRows[level], width], data };
  };
  for (let at = CHANNELS - 1; at < values.length; at += CHANNELS) values[at] = 4 * granularity - 2;
  const { maps } = await network.run({
    cells: inBlocks(values, 0, CHANNELS),
    ...Object.fromEntries(levels.map((links, level) => [`links${level}`, inBlocks(links, level, LINKS)])),
  });
  return { ...shape, maps: maps.data.map((value, at) => (at % OUTPUTS < OFFSET ? 1 / (1 + Math.exp(-value)) : value)) };
}

export async function viewsOf(
  mesh: Triangles,
  network: Network,
  granularity: number,
  control: JobControl,
): Promise<View[]> {
  const [pitch, vertices] = [pitchFor(mesh), distinctVertices(mesh, WELD * extentOf(mesh).longest)];
  const views: View[] = [];
  for (const shift of SHIFTS) {
    await breathe(control, { stage: 'Finding the joints', fraction: views.length / SHIFTS.length });
    views.push(await viewOf(network, featuresOf(mesh, vertices, pitch, shift), granularity));
  }
  return views;
}

export const mirrored = ([x, y, z]: Vec3): Vec3 => [-x, y, z];

/** The views' mean. For a shape that is symmetric across X = 0, it is the mean of both sides too. */
export class HeatMaps {
  /** The side of a cell. */
  readonly cell: number;
  /** For each view, the row of each cell of its grid, counted from 1. */
  private readonly rows: Int32Array[];

  constructor(
    readonly views: View[],
    readonly symmetric: boolean,
  ) {
    this.cell = views[0].cellGrid.spacing[0];
    this.rows = views.map(({ cellGrid, cells }) => {
      const rows = new Int32Array(voxelCount(cellGrid));
      cells.forEach((cell, row) => (rows[cell] = row + 1));
      return rows;
    });
  }

  /** The share of the views in which the point is solid. */
  solidity(point: Vec3): number {
    let solid = 0;
    for (const { grid, voxels } of this.views) if (voxels[voxelAt(grid, point[0], point[1], point[2])]) solid++;
    return solid / this.views.length;
  }

  /** Whether the shape has this point on both sides. */
  hasTwin(point: Vec3): boolean {
    return this.symmetric && this.solidity(mirrored(point)) > 0;
  }

  /** Trilinear among the cells that touch the shape, and zero away from them. */
  heat(kind: number, point: Vec3): number {
    let [sum, total] = [0, 0];
    for (let side = this.hasTwin(point) ? -1 : 1; side <= 1; side += 2)
      for (let view = 0; view < this.views.length; view++) {
        const { counts, origin } = this.views[view].cellGrid;
        const x = (side * point[0] - origin[0]) / this.cell;
        const y = (point[1] - origin[1]) / this.cell;
        const z = (point[2] - origin[2]) / this.cell;
        if (!(x >= 0 && y >= 0 && z >= 0 && x < counts[0] - 1 && y < counts[1] - 1 && z < counts[2] - 1)) continue;
        for (let corner = 0; corner < 8; corner++) {
          const i = Math.floor(x) + (corner & 1);
          const j = Math.floor(y) + ((corner >> 1) & 1);
          const k = Math.floor(z) + (corner >> 2);
          const row = this.rows[view][i + counts[0] * (j + counts[1] * k)];
          if (!row) continue;
          const share = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j)) * (1 - Math.abs(z - k));
          sum += share * this.views[view].maps[OUTPUTS * (row - 1) + kind];
          total += share;
        }
      }
    return total ? sum / total : 0;
  }

  /** Where each cell says that its nearest joint is, for the cells with at least `share` of the greatest joint heat. */
  votes(share: number): { point: Vec3; weight: number }[] {
    return this.views.flatMap(({ cellGrid, cells, maps }) => {
      const hottest = cells.reduce((most, _, row) => Math.max(most, maps[OUTPUTS * row + HEAT.joint]), 0);
      return cells.flatMap((cell, row) => {
        const [weight, at] = [maps[OUTPUTS * row + HEAT.joint], OUTPUTS * row + OFFSET];
        if (weight < share * hottest) return [];
        return {
          point: add(voxelCentre(cellGrid, cell), scale([maps[at], maps[at + 1], maps[at + 2]], this.cell)),
          weight,
        };
      });
    });
  }
}
