// The lumen as patches within slices: the chain of them that is the main vessel, and those that leave it.
import { LUMEN, type Labels } from './grid.ts';

/** Neighbouring voxels in a row, up to but not including `to`. */
interface Run {
  y: number;
  from: number;
  to: number;
}

/** A connected piece of lumen in one slice. Its centre is in metres from the first voxel's. */
export interface Patch {
  slice: number;
  runs: Run[];
  /** How many voxels it has. */
  size: number;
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

const overlap = (a: Run, b: Run): boolean => a.from < b.to && b.from < a.to;

/** Row by row. */
function runsIn(slice: Uint8Array, width: number): Run[][] {
  const rows: Run[][] = [];
  for (let at = slice.indexOf(LUMEN); at >= 0; at = slice.indexOf(LUMEN, at)) {
    const [y, from] = [Math.floor(at / width), at % width];
    while (at < (y + 1) * width && slice[at] === LUMEN) at++;
    (rows[y] ??= []).push({ y, from, to: at - y * width });
  }
  return rows;
}

function findPatches({ counts: [nx, ny, nz], spacing, labels }: Labels): Patch[][] {
  let below = { rows: [] as Run[][], owners: new Map<Run, Patch>() };
  return Array.from({ length: nz }, (_, slice) => {
    const rows = runsIn(labels.subarray(slice * nx * ny, (slice + 1) * nx * ny), nx);
    const [owners, patches] = [new Map<Run, Patch>(), [] as Patch[]];
    for (const seed of rows.flat()) {
      if (owners.has(seed)) continue;
      const patch: Patch = { slice, runs: [seed], size: 0, centre: [0, 0], touching: new Set() };
      owners.set(seed, patch);
      let [sumX, sumY] = [0, 0];
      for (const run of patch.runs) {
        patch.size += run.to - run.from;
        sumX += ((run.to - run.from) * (run.from + run.to - 1)) / 2;
        sumY += (run.to - run.from) * run.y;
        for (let y = Math.abs(run.y - 1); y <= run.y + 1; y += 2)
          for (const other of rows[y] ?? [])
            if (overlap(run, other) && !owners.has(other)) {
              owners.set(other, patch);
              patch.runs.push(other);
            }
        for (const other of below.rows[run.y] ?? []) {
          const owner = overlap(run, other) && below.owners.get(other);
          if (owner) patch.touching.add(owner);
        }
      }
      for (const other of patch.touching) other.touching.add(patch);
      patch.centre = [(spacing[0] * sumX) / patch.size, (spacing[1] * sumY) / patch.size];
      patches.push(patch);
    }
    below = { rows, owners };
    return patches;
  });
}

/** Visits each of a patch's voxels, in metres from `centre`. */
export function eachVoxel(
  { runs }: Patch,
  [dx, dy]: number[],
  centre: [number, number],
  visit: (x: number, y: number) => void,
): void {
  for (const { y, from, to } of runs) for (let x = from; x < to; x++) visit(x * dx - centre[0], y * dy - centre[1]);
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
    const size = patches.reduce((sum, patch) => sum + patch.size, 0) * dx * dy * dz;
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
