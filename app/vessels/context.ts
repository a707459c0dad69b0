// What the denoiser is told about each slice. A field of zeros means that nothing was asked.
import { FieldTable, numbers } from '../diffusion/fields.ts';
import { MM, SLICE_PITCH } from './grid.ts';
import { featureOf, MEASURE_NAMES, type Curves } from './measures.ts';
import { MOST_BRANCHES, type Branch } from './request.ts';

/** Conditions slice by slice, on the networks' grid. NaN asks nothing. */
export interface Targets {
  slices: number;
  curves: Partial<Curves>;
  centres?: [number, number][];
  /** `at` is a share of all the slices. */
  branches?: Branch[];
}

const SLOTS = Array.from({ length: MOST_BRANCHES }, (_, slot) => `branch ${slot + 1}`);

/** Training drops the fields of one group together, and turns those that end in "xy" with the slice. */
export const CONTEXT = new FieldTable([
  ...MEASURE_NAMES.map((name) => numbers(name, 2)),
  numbers('centreline', 1),
  numbers('centreline xy', 2),
  numbers('branch', 1),
  ...SLOTS.flatMap((slot) => [numbers(slot, 4), numbers(`${slot} heading xy`, 2), numbers(`${slot} offset xy`, 2)]),
]);

/** Past this far from the centreline, a branch has left the slice. */
const FARTHEST = 9 * MM;

function branchFields(slot: string, branch: Branch, slice: number, slices: number): Record<string, number[]> {
  const { at, direction, angle, radius } = branch;
  const past = (slice + 0.5 - at * slices) * SLICE_PITCH;
  const reach = past * Math.tan(angle);
  if (past < -MM || reach > FARTHEST) return {};
  const heading = [Math.cos(direction), Math.sin(direction)];
  const out = reach / (2 * MM);
  return {
    [slot]: [1, out - 1.5, (radius / MM - 0.7) / 0.15, (angle - 0.9) / 0.15],
    [`${slot} heading xy`]: heading.map((each) => 2 * each),
    [`${slot} offset xy`]: heading.map((each) => each * out),
  };
}

export function contextOf({ slices, curves, centres, branches }: Targets): Float32Array[] {
  return Array.from({ length: slices }, (_, slice) => {
    const fields: Record<string, number[]> = {};
    for (const name of MEASURE_NAMES) {
      const value = curves[name]?.[slice] ?? NaN;
      if (!Number.isNaN(value)) fields[name] = [1, featureOf(name, value)];
    }
    const centre = centres?.[slice];
    if (centre && !Number.isNaN(centre[0]))
      Object.assign(fields, { centreline: [1], 'centreline xy': centre.map((each) => each / (0.4 * MM)) });
    if (branches) fields.branch = [1];
    branches?.forEach((branch, slot) => Object.assign(fields, branchFields(SLOTS[slot], branch, slice, slices)));
    return CONTEXT.row(fields);
  });
}
