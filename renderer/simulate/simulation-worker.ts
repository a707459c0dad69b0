// Runs MuJoCo off the page's thread. main/web/page.ts knows this file by its name, and gives it its own content policy.
import { createBirpc } from 'birpc';
import type { Asset } from '../../app/asset/schema.ts';
import { loadMujoco } from '../../app/physics/mujoco.ts';
import type { Posture } from '../../app/simulation/posture.ts';
import { World, type Pull, type Snapshot } from '../../app/simulation/world.ts';

/** A model that cannot keep up runs in slow motion, and still answers the mouse. */
const BUDGET_MILLISECONDS = 40;

let world: World | undefined;

function loaded(): World {
  if (!world) throw new Error('No model is loaded.');
  return world;
}

const simulator = {
  async load(asset: Asset, posture: Posture): Promise<Snapshot> {
    const mujoco = await loadMujoco();
    world?.dispose();
    world = undefined;
    world = new World(mujoco, asset, posture);
    return world.snapshot();
  },
  reset(posture: Posture): Snapshot {
    loaded().reset(posture);
    return loaded().snapshot();
  },
  advance(seconds: number, pull?: Pull): Snapshot {
    const deadline = performance.now() + BUDGET_MILLISECONDS;
    loaded().advance(seconds, pull, () => performance.now() > deadline);
    return loaded().snapshot();
  },
};

export type Simulator = typeof simulator;

createBirpc(simulator, {
  post: (message) => self.postMessage(message),
  on: (listener) => self.addEventListener('message', (event) => listener(event.data)),
});
