// From a mesh to its skeleton, by the network.
import type { Model } from '../../diffusion/network.ts';
import { UserError } from '../../errors.ts';
import { centreOf } from '../../geometry/bounds.ts';
import { add, dot, scale, type Vec3 } from '../../geometry/vector.ts';
import type { Triangles } from '../../geometry/voxelize.ts';
import { breathe, type JobControl } from '../../job.ts';
import { SKELETON_ENCODING } from './features.ts';
import { HeatMaps, viewsOf } from './heat-maps.ts';
import { DEFAULT_GRANULARITY, extentOf, type Plane, type Skeleton, type SkeletonOptions } from './skeleton.ts';
import { pickJoints } from './suppression.ts';
import { findSymmetry } from './symmetry.ts';
import { tidied } from './tidying.ts';
import { spanningTree } from './tree.ts';

export const SKELETON_MODEL = 'rig-skeleton';

/** The mesh as the network knows characters: of size 1, with its plane of symmetry at X = 0. `restore` goes back. */
export function standardised(mesh: Triangles, symmetry?: Plane): { mesh: Triangles; restore(point: Vec3): Vec3 } {
  const extent = extentOf(mesh);
  const [centre, size] = [centreOf(extent), extent.longest];
  const { normal, offset } = symmetry ?? { normal: [1, 0, 0], offset: centre[0] };
  const origin = add(centre, scale(normal, offset - dot(normal, centre)));
  const [cos, sin] = normal;
  const positions = new Float64Array(mesh.positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const x = mesh.positions[at] - origin[0];
    const y = mesh.positions[at + 1] - origin[1];
    positions[at] = (cos * x + sin * y) / size;
    positions[at + 1] = (cos * y - sin * x) / size;
    positions[at + 2] = (mesh.positions[at + 2] - origin[2]) / size;
  }
  return {
    mesh: { positions, indices: mesh.indices },
    restore: ([x, y, z]) => add(origin, scale([cos * x - sin * y, sin * x + cos * y, z], size)),
  };
}

/** The mesh stands with Z up, and may have any size and heading. */
export async function predictSkeleton(
  mesh: Triangles,
  { manifest, network }: Model,
  { granularity = DEFAULT_GRANULARITY }: SkeletonOptions = {},
  control: JobControl = {},
): Promise<Skeleton> {
  if (!(granularity >= 0 && granularity <= 1)) throw new UserError('The granularity must be from 0 to 1.');
  if (JSON.stringify(manifest.encoding) !== JSON.stringify(SKELETON_ENCODING))
    throw new UserError(
      `The encoding of the model "${manifest.name}" is not that of a skeleton model for this release.`,
    );
  const symmetry = findSymmetry(mesh);
  const standard = standardised(mesh, symmetry);
  const maps = new HeatMaps(await viewsOf(standard.mesh, network, granularity, control), symmetry !== undefined);
  await breathe(control, { stage: 'Joining the bones', fraction: 1 });
  const peaks = pickJoints(maps, granularity);
  if (!peaks.length) throw new UserError('The mesh has no surface to rig.');
  const joints = tidied(maps, spanningTree(maps, peaks), granularity).map(({ position, tip, ...links }) => ({
    ...links,
    position: standard.restore(position),
    ...(tip && { tip: standard.restore(tip) }),
  }));
  return { joints, ...(symmetry && { symmetry }) };
}
