// The lumen's patches: the chain of them that is the main vessel, and those that leave it.
import { LUMEN, type Labels } from './grid.ts';
import { patchesOf, piecesOf, voxelsIn, type Patch } from './patches.ts';

export interface Offshoot {
  /** In the order of their slices. */
  patches: Patch[];
  /** Whether it leaves towards the outlet. */
  forward: boolean;
  /** The slice in which it first stands apart from the main vessel. */
  fork: number;
  /** About z, from +x towards +y. */
  direction: number;
}

export interface LumenTree {
  /** Undefined where a slice has no lumen. */
  main: (Patch | undefined)[];
  offshoots: Offshoot[];
}

const MOST_CANDIDATES = 8;
/** Metres. A jump between patches that do not touch costs more than any detour. */
const JUMP_COST = 1;
const SMALLEST_OFFSHOOT = 0.05e-9;

/** The unbroken chain, if there is one, that moves sideways least. */
function mainChain(slices: Patch[][], voxelWidth: number): (Patch | undefined)[] {
  interface Step {
    patch: Patch;
    cost: number;
    from?: Step;
  }
  const cheapest = (steps: Step[]): Step => steps.reduce((a, b) => (b.cost < a.cost ? b : a));
  let steps: Step[] = [];
  for (const patches of slices.filter((each) => each.length)) {
    const before = steps;
    const largest = patches.toSorted((a, b) => b.size - a.size).slice(0, MOST_CANDIDATES);
    steps = largest.map((patch) => {
      const reward = 0.01 * voxelWidth * Math.sqrt(patch.size);
      const ways = before.map((from) => {
        const shift = Math.hypot(patch.centre[0] - from.patch.centre[0], patch.centre[1] - from.patch.centre[1]);
        return { patch, from, cost: from.cost + shift - reward + (patch.touching.has(from.patch) ? 0 : JUMP_COST) };
      });
      return ways.length ? cheapest(ways) : { patch, cost: -reward };
    });
  }
  const main: (Patch | undefined)[] = slices.map(() => undefined);
  for (let step = steps.length ? cheapest(steps) : undefined; step; step = step.from)
    main[step.patch.slice] = step.patch;
  return main;
}

export function lumenTree(volume: Labels): LumenTree {
  const slices = patchesOf(volume, LUMEN);
  const [dx, dy, dz] = volume.spacing;
  const main = mainChain(slices, dx);
  const isMain = (patch: Patch): boolean => main[patch.slice] === patch;
  const offshoots: Offshoot[] = [];
  for (const patches of piecesOf(slices.flat().filter((patch) => !isMain(patch)))) {
    patches.sort((a, b) => a.slice - b.slice);
    const root = patches.find((patch) => [...patch.touching].some(isMain));
    const size = voxelsIn(patches) * dx * dy * dz;
    if (!root || size < SMALLEST_OFFSHOOT) continue;
    const [x, y] = (main[root.slice] ?? root).centre;
    offshoots.push({
      patches,
      forward: [...root.touching].some((other) => isMain(other) && other.slice < root.slice),
      fork: root.slice,
      direction: Math.atan2(root.centre[1] - y, root.centre[0] - x),
    });
  }
  return { main, offshoots };
}
