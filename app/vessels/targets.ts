// From a request's conditions to what each slice is asked for.
import { UserError } from '../errors.ts';
import { formatQuantity } from '../units.ts';
import type { Targets } from './context.ts';
import { SLICE_PITCH } from './grid.ts';
import { isInBox, redraws } from './mask.ts';
import { FINE_MM, MEASURE_NAMES, MEASURES, type Curves, type MeasureName } from './measures.ts';
import { valueAt } from './profile.ts';
import type { Conditions, VesselEdit } from './request.ts';
import { FARTHEST_CENTRE, placeInVolume, type Window } from './window.ts';

export const canChange = (edit: VesselEdit, name: MeasureName): boolean =>
  MEASURES[name].tissues.some((tissue) => redraws(edit, tissue));

/** Nothing is asked of what the edit keeps, and a measure that is asked nowhere is left out. */
export function curvesAt(places: number[], conditions: Conditions, edit: VesselEdit): Partial<Curves> {
  const curves: Partial<Curves> = {};
  for (const name of MEASURE_NAMES) {
    const profile = conditions[name];
    if (!profile || !canChange(edit, name)) continue;
    const curve = places.map((at) => (isInBox(edit, 2, at) ? valueAt(profile, at) : NaN));
    if (!curve.every(Number.isNaN)) curves[name] = curve;
  }
  return curves;
}

export function targetsOf(conditions: Conditions, window: Window, edit: VesselEdit = {}): Targets {
  const { slices, offset, start, length } = window;
  const places = Array.from({ length: slices }, (_, slice) => placeInVolume(window, slice));
  const paths = (['x', 'y'] as const).map((name, axis) =>
    conditions.centreline?.map((point) => ({ at: point.at, value: point[name] - offset[axis] })),
  );
  const [xs, ys] = paths;
  if (paths.some((path) => path?.some(({ value }) => Math.abs(value) > 1.05 * FARTHEST_CENTRE)))
    throw new UserError(
      `The centreline must stay within ${formatQuantity(FARTHEST_CENTRE, FINE_MM)} of the vessel's axis.`,
    );
  return {
    slices,
    curves: curvesAt(places, conditions, edit),
    centres: xs && ys && places.map((at) => [valueAt(xs, at), valueAt(ys, at)]),
    branches: conditions.branches?.map((branch) => ({
      ...branch,
      at: (branch.at * length - start) / (slices * SLICE_PITCH),
    })),
  };
}
