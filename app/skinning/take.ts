import { compose, type Pose } from '../geometry/vector.ts';
import type { NamedJoint } from './skeleton.ts';

/** A recorded motion on its own skeleton, in its file's axes and units. */
export interface Take {
  name: string;
  framesPerSecond: number;
  /** Parents first, where they stand with every rotation at zero. */
  joints: NamedJoint[];
  /** Frames × joints × 4, and × 3: each joint's frame in its parent's. */
  rotations: Float32Array;
  places: Float32Array;
  warnings: string[];
}

export const framesOfTake = ({ joints, places }: Take): number => places.length / (3 * joints.length);

/** Each joint's frame in the world. */
export function posesOfTake({ joints, rotations: q, places: p }: Take, frame: number): Pose[] {
  const poses: Pose[] = [];
  joints.forEach(({ parent }, joint) => {
    const at = frame * joints.length + joint;
    const own: Pose = {
      position: [p[3 * at], p[3 * at + 1], p[3 * at + 2]],
      rotation: [q[4 * at], q[4 * at + 1], q[4 * at + 2], q[4 * at + 3]],
    };
    poses.push(parent < 0 ? own : compose(poses[parent], own));
  });
  return poses;
}
