// MuJoCo's bindings leave their arrays untyped. A view empties when WebAssembly's memory grows, so keep none.
import type { MjData } from '@mujoco/mujoco';
import type { Pose, Vec3 } from '../geometry/vector.ts';

export const floats = (view: unknown): Float64Array => view as Float64Array;
export const integers = (view: unknown): Int32Array => view as Int32Array;

export function vectorAt(view: unknown, row: number): Vec3 {
  const all = floats(view);
  return [all[3 * row], all[3 * row + 1], all[3 * row + 2]];
}

export function bodyPose(data: MjData, body: number): Pose {
  const [w, x, y, z] = floats(data.xquat).subarray(4 * body, 4 * body + 4);
  return { position: vectorAt(data.xpos, body), rotation: [x, y, z, w] };
}
