// The baseline that the network is scored against: joints along the middle of the shape, with nothing learned.
import { distanceTransform } from '../../geometry/distance-transform.ts';
import { add, length, scale, subtract, type Vec3 } from '../../geometry/vector.ts';
import { gridAround, voxelCentre } from '../../geometry/voxel-grid.ts';
import { voxelize, type Triangles } from '../../geometry/voxelize.ts';
import { cheapestPaths } from './paths.ts';
import { DEFAULT_GRANULARITY, extentOf, type Skeleton, type SkeletonJoint, type SkeletonOptions } from './skeleton.ts';

const SIDE = 56;
const OUTSIDE_TOLL = 8;
const MOST_BRANCHES = 24;

/** Grows branches from the thick middle to whatever is farthest from those so far, as TEASAR does. */
export function geometricSkeleton(
  mesh: Triangles,
  { granularity = DEFAULT_GRANULARITY }: SkeletonOptions = {},
): Skeleton {
  const { low, high, longest } = extentOf(mesh);
  const pitch = longest / SIDE;
  const grid = gridAround(low, high, pitch);
  const voxels = voxelize(mesh, grid);
  const depths = distanceTransform(grid, (at) => !voxels[at]);
  const centreOf = (at: number): Vec3 => voxelCentre(grid, at);
  const apart = (a: Vec3, b: Vec3): number => length(subtract(a, b));
  const solid: { at: number; point: Vec3 }[] = [];
  voxels.forEach((flags, at) => flags && solid.push({ at, point: centreOf(at) }));
  if (!solid.length) return { joints: [{ position: scale(add(low, high), 0.5), parent: -1 }] };

  const middle = scale(solid.map(({ point }) => point).reduce(add), 1 / solid.length);
  const merit = ({ at, point }: (typeof solid)[number]): number => depths[at] - 0.3 * apart(point, middle);
  const root = solid.reduce((best, each) => (merit(each) > merit(best) ? each : best));
  const tolls = depths.map((depth) => (depth ? (pitch / depth) ** 2 : OUTSIDE_TOLL));
  const { costs, previous } = cheapestPaths(grid, tolls, [root.at]);

  const spacing = longest * 0.2 * 0.25 ** granularity;
  const joints: SkeletonJoint[] = [{ position: root.point, parent: -1 }];
  const jointBefore = new Map([[root.at, 0]]);
  const uncovered = (from: typeof solid, at: number): typeof solid => {
    const [centre, reach] = [centreOf(at), 1.5 * depths[at] + 0.6 * spacing];
    return from.filter(({ point }) => apart(point, centre) > reach);
  };
  let left = uncovered(solid, root.at).sort((a, b) => costs[b.at] - costs[a.at]);
  for (let branch = 0; left.length && branch < MOST_BRANCHES; branch++) {
    const [end, path] = [left[0], [] as number[]];
    let fork = end.at;
    for (; !jointBefore.has(fork); fork = previous[fork]) path.unshift(fork);
    let parent = jointBefore.get(fork) ?? 0;
    for (const at of path) {
      const position = centreOf(at);
      const due = apart(position, joints[parent].position) >= spacing && apart(position, end.point) > spacing / 4;
      if (due && voxels[at]) parent = joints.push({ position, parent }) - 1;
      jointBefore.set(at, parent);
      left = uncovered(left, at);
    }
    joints[parent].tip ??= end.point;
  }
  for (const { parent } of joints) if (parent >= 0) delete joints[parent].tip;
  return { joints };
}
