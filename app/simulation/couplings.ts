import type { MjModel } from '@mujoco/mujoco';
import type { Mujoco } from '../physics/mujoco.ts';
import { floats, integers } from './arrays.ts';

/** Joints by MuJoCo's numbers. Without a leader, which is then -1, the follower is held still. */
export interface Coupling {
  follower: number;
  leader: number;
  offset: number;
  ratio: number;
}

/** Mimics and the advance of screws, which the file gives as joint equalities. */
export function couplingsOf(mujoco: Mujoco, model: MjModel): Coupling[] {
  const [types, followers, leaders] = [model.eq_type, model.eq_obj1id, model.eq_obj2id].map(integers);
  const terms = floats(model.eq_data);
  return [...types.keys()]
    .filter((i) => types[i] === mujoco.mjtEq.mjEQ_JOINT.value)
    .map((i) => {
      const [offset, ratio] = terms.subarray((i * terms.length) / types.length);
      return { follower: followers[i], leader: leaders[i], offset, ratio };
    });
}
