// A character's skeleton, in the frame and units of its mesh, which stands with Z up.
import { sizeOf, type Bounds } from '../../geometry/bounds.ts';
import { UserError } from '../../errors.ts';
import type { Vec3 } from '../../geometry/vector.ts';
import { boundsOfTriangles, type Triangles } from '../../geometry/voxelize.ts';

export interface SkeletonJoint {
  position: Vec3;
  /** An earlier joint, or -1 for the root. */
  parent: number;
  /** Where the bone of a joint without children ends: the top of the head, the tip of a tail. */
  tip?: Vec3;
  /** The joint's twin across the plane of symmetry, which is itself if it lies on the plane. */
  mirror?: number;
}

/** The points whose dot product with `normal` is `offset`. */
export interface Plane {
  normal: Vec3;
  offset: number;
}

export interface Skeleton {
  /** One tree, with the root first. */
  joints: SkeletonJoint[];
  /** Only if the mesh is symmetric. The plane is upright. */
  symmetry?: Plane;
}

export interface SkeletonOptions {
  /** From 0, the main limbs only, to 1, many short bones. */
  granularity?: number;
}

/** As many joints as an artist would place. */
export const DEFAULT_GRANULARITY = 0.5;

/** The mesh's bounds and their longest side, which distances in a rig are shares of. */
export function extentOf(mesh: Triangles): Bounds & { longest: number } {
  const bounds = boundsOfTriangles(mesh);
  const longest = Math.max(...sizeOf(bounds));
  if (!(longest > 0 && Number.isFinite(longest))) throw new UserError('The mesh has no surface to rig.');
  return { ...bounds, longest };
}
