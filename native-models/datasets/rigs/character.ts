// A character as training sees it: one mesh with Z up, and one tree of the joints that carry weight.
import type { Vec3 } from '../../../app/geometry/vector.ts';
import type { SkeletonJoint } from '../../../app/rigs/skeleton/skeleton.ts';

export const INFLUENCES = 4;

export interface Character {
  positions: Float32Array;
  indices: Uint32Array;
  /** Parents first. */
  joints: SkeletonJoint[];
  /** `INFLUENCES` for each vertex. */
  bones: Uint16Array;
  weights: Float32Array;
}

export const vertexOf = (positions: ArrayLike<number>, vertex: number): Vec3 => [
  positions[3 * vertex],
  positions[3 * vertex + 1],
  positions[3 * vertex + 2],
];
