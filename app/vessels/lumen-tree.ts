// The lumen as patches within slices: the chain of them that is the main vessel, and those that leave it.
import { LUMEN, type Labels } from './grid.ts';

/** A connected piece of lumen in one slice. Its centre is in metres from the first voxel's. */
export interface Patch {
  slice: number;
  /** Indices into the volume. */
  voxels: number[];
  centre: [number, number];
  /** Those that it overlaps in the slices on either side. */
  touching: Set<Patch>;
}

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

function findPatches({ counts: [nx, ny, nz], spacing, labels }: Labels): Patch[][] {
  const area = nx * ny;
  let [owners, below] = [new Int32Array(area), new Int32Array(area)];
  const slices: Patch[][] = [];
  for (let slice = 0; slice < nz; slice++) {
    const [first, patches] = [slice * area, [] as Patch[]];
    [owners, below] = [below.fill(0), owners];
    const row = labels.subarray(first, first + area);
    for (let seed = row.indexOf(LUMEN); seed >= 0; seed = row.indexOf(LUMEN, seed + 1)) {
      if (owners[seed]) continue;
      const patch: Patch = { slice, voxels: [first + seed], centre: [0, 0], touching: new Set() };
      const owner = (owners[seed] = patches.push(patch));
      const visit = (at: number): void => {
        if (row[at] !== LUMEN || owners[at]) return;
        owners[at] = owner;
        patch.voxels.push(first + at);
      };
      let [sumX, sumY, last] = [0, 0, 0];
      for (const voxel of patch.voxels) {
        const at = voxel - first;
        const x = at % nx;
        sumX += x;
        sumY += (at - x) / nx;
        if (x > 0) visit(at - 1);
        if (x < nx - 1) visit(at + 1);
        if (at >= nx) visit(at - nx);
        if (at < area - nx) visit(at + nx);
        if (!below[at] || below[at] === last) continue;
        last = below[at];
        patch.touching.add(slices[slice - 1][last - 1]);
        slices[slice - 1][last - 1].touching.add(patch);
      }
      patch.centre = [(spacing[0] * sumX) / patch.voxels.length, (spacing[1] * sumY) / patch.voxels.length];
    }
    slices.push(patches);
  }
  return slices;
}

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
    const largest = patches.toSorted((a, b) => b.voxels.length - a.voxels.length).slice(0, MOST_CANDIDATES);
    steps = largest.map((patch) => {
      const reward = 0.01 * voxelWidth * Math.sqrt(patch.voxels.length);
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
  const slices = findPatches(volume);
  const [dx, dy, dz] = volume.spacing;
  const main = mainChain(slices, dx);
  const isMain = (patch: Patch): boolean => main[patch.slice] === patch;
  const left = new Set(slices.flat().filter((patch) => !isMain(patch)));
  const offshoots: Offshoot[] = [];
  for (const seed of left) {
    const patches = [seed];
    left.delete(seed);
    for (const patch of patches) for (const other of patch.touching) if (left.delete(other)) patches.push(other);
    patches.sort((a, b) => a.slice - b.slice);
    const root = patches.find((patch) => [...patch.touching].some(isMain));
    const size = patches.reduce((sum, { voxels }) => sum + voxels.length, 0) * dx * dy * dz;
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
