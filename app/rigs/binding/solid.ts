import { volumeOf } from '../../geometry/bounds.ts';
import { distanceTransform } from '../../geometry/distance-transform.ts';
import { length, subtract, type Vec3 } from '../../geometry/vector.ts';
import { gridAround, sampleGrid, voxelCentre } from '../../geometry/voxel-grid.ts';
import { INSIDE, SURFACE, voxelize, type Triangles } from '../../geometry/voxelize.ts';
import { cellsOf, type Cells } from '../cells.ts';
import { extentOf } from '../skeleton/skeleton.ts';

/** The voxels that a mesh fills. */
export interface Solid extends Cells {
  /** By voxel, as `voxelize` gives them. */
  flags: Uint8Array;
  /** By voxel: the distance to the nearest that is empty. */
  depths: Float32Array;
  /** The longest side of the mesh. */
  size: number;
}

/** Voxels along the longest side: of the trial that measures the mesh's bulk, and at most. */
const [COARSE, FINEST] = [32, 192];
const [CELLS, MOST_VOXELS] = [60_000, 1_500_000];

/** A slender character gets finer voxels than a stout one, so both take about as long. */
export function solidOf(mesh: Triangles, cells = CELLS): Solid {
  const { low, high, longest } = extentOf(mesh);
  let [inside, surface] = [0, 0];
  for (const flags of voxelize(mesh, gridAround(low, high, longest / COARSE))) {
    if (flags & INSIDE) inside++;
    if (flags & SURFACE) surface++;
  }
  let fineness = FINEST / COARSE;
  while (fineness > 1 && inside * fineness ** 3 + (surface / 2) * fineness ** 2 > cells) fineness *= 0.97;
  const pitch = Math.max(longest / (COARSE * fineness), Math.cbrt(volumeOf({ low, high }) / MOST_VOXELS));
  const grid = gridAround(low, high, pitch, 2);
  const flags = voxelize(mesh, grid);
  return { ...cellsOf(grid, flags), flags, depths: distanceTransform(grid, (voxel) => !flags[voxel]), size: longest };
}

/** The radius of the largest ball about a point that stays in the solid, and at least half a voxel. */
export const thicknessAt = ({ grid, depths }: Solid, point: Vec3): number =>
  Math.max(sampleGrid(grid, depths, ...point) - grid.spacing[0] / 2, grid.spacing[0] / 2);

/** The radius of the largest ball in the solid that holds a point, which a joint near the skin shares with the core. */
export function girthAt(solid: Solid, point: Vec3): number {
  const { grid, voxels, depths } = solid;
  const half = grid.spacing[0] / 2;
  let girth = thicknessAt(solid, point);
  for (const voxel of voxels)
    if (depths[voxel] - half > girth && length(subtract(voxelCentre(grid, voxel), point)) < depths[voxel] - half)
      girth = depths[voxel] - half;
  return girth;
}
