import { UserError } from '../errors.ts';
import { movedJoints, toSkeletonFrame } from '../formats/rig-writers.ts';
import { decodeText } from '../formats/text.ts';
import { boundsOfPoints, near, sizeOf } from '../geometry/bounds.ts';
import type { NamedJoint } from '../skinning/skeleton.ts';
import type { Character } from './rig.ts';
import { readSkeletonText } from './skeleton-text.ts';
import { extentOf } from './skeleton/skeleton.ts';

/** A skeleton this many times larger or smaller than its mesh is in another unit. */
const MISFIT = 8;

/** The joints of a skeleton text, in the character's frame. */
export function readJointsFor({ asset, mesh }: Character, bytes: Uint8Array, path: string): NamedJoint[] {
  const joints = movedJoints(readSkeletonText(decodeText(bytes).text, path).joints, toSkeletonFrame(asset).invert());
  const [own, around] = [boundsOfPoints(joints.map(({ position }) => position)), extentOf(mesh)];
  const ratio = joints.length > 1 ? Math.max(...sizeOf(own)) / around.longest : 1;
  if (!near(own, around, 0.01 * around.longest) || ratio > MISFIT || ratio < 1 / MISFIT)
    throw new UserError(
      `The skeleton in ${path} does not lie in "${asset.name}". It needs the mesh's coordinates and unit.`,
    );
  return joints;
}
