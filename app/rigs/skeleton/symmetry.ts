// Finds the upright plane, if there is one, that a character is its own mirror image across.
import { centreOf } from '../../geometry/bounds.ts';
import { signedDistance } from '../../geometry/distance-transform.ts';
import { add, DEGREE, dot, scale, type Vec3 } from '../../geometry/vector.ts';
import { gridAround, sampleGrid, voxelCentre } from '../../geometry/voxel-grid.ts';
import { voxelize, type Triangles } from '../../geometry/voxelize.ts';
import { extentOf, type Plane } from './skeleton.ts';

const SIDE = 48;
const PROBES = 1200;
/** In voxels. A probe whose depth differs from its image's by more has no twin. */
const TOLERANCE = 1.2;
/** Leaves room for a weapon or a parting, but not for a raised arm. */
const UNMATCHED_SHARE = 0.06;
/** Added to the mean error, in voxels, since a flat character nearly mirrors front to back as well. */
const HANDICAP = { acrossY: 0.05, searched: 0.12 };

export function findSymmetry(mesh: Triangles): Plane | undefined {
  const extent = extentOf(mesh);
  const pitch = extent.longest / SIDE;
  const grid = gridAround(extent.low, extent.high, pitch, 3);
  const voxels = voxelize(mesh, grid);
  const distances = signedDistance(grid, (at) => voxels[at] > 0);
  const outer: number[] = [];
  let [sum, solid]: [Vec3, number] = [[0, 0, 0], 0];
  voxels.forEach((flags, at) => {
    if (!flags) return;
    [sum, solid] = [add(sum, voxelCentre(grid, at)), solid + 1];
    if (distances[at] > -0.6 * pitch) outer.push(at);
  });
  if (!solid) return undefined;
  const count = Math.min(PROBES, outer.length);
  const probes = Array.from({ length: count }, (_, at) =>
    voxelCentre(grid, outer[Math.floor((at * outer.length) / count)]),
  );

  const tried = (angle: number, through: Vec3, aside: number, handicap: number) => {
    const normal: Vec3 = angle === 90 ? [0, 1, 0] : [Math.cos(angle * DEGREE), Math.sin(angle * DEGREE), 0];
    const offset = dot(normal, through) + aside * pitch;
    let [error, unmatched] = [0, 0];
    for (const point of probes) {
      const away = 2 * (dot(normal, point) - offset);
      const depth = sampleGrid(grid, distances, point[0] - away * normal[0], point[1] - away * normal[1], point[2]);
      const gap = Math.abs(depth / pitch + 0.5);
      error += Math.min(gap, 2 * TOLERANCE);
      if (gap > TOLERANCE) unmatched++;
    }
    return { plane: { normal, offset }, angle, error: error / count + handicap, unmatched: unmatched / count };
  };
  const least = (all: ReturnType<typeof tried>[]) => all.reduce((a, b) => (b.error < a.error ? b : a));

  const [centre, centroid] = [centreOf(extent), scale(sum, 1 / solid)];
  const rough = least(Array.from({ length: 45 }, (_, step) => tried(4 * step - 88, centroid, 0, 0)));
  const searched = [0, -1, 1, -2, 2].flatMap((turn) =>
    [0, -0.5, 0.5, -1, 1].map((aside) => tried(rough.angle + turn, centroid, aside, HANDICAP.searched)),
  );
  const best = least([tried(0, centre, 0, 0), tried(90, centre, 0, HANDICAP.acrossY), ...searched]);
  return best.unmatched <= UNMATCHED_SHARE ? best.plane : undefined;
}
