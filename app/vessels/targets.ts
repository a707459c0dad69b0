// From a request's conditions to what each slice is asked for.
import { UserError } from '../errors.ts';
import { formatQuantity } from '../units.ts';
import type { Targets } from './context.ts';
import { placeOf, SLICE_PITCH } from './grid.ts';
import { isInBox, redraws } from './mask.ts';
import { FINE_MM, MEASURE_NAMES, MEASURES, type Curves, type MeasureName } from './measures.ts';
import { valueAt } from './profile.ts';
import { missOf, type VesselReport } from './report.ts';
import type { Conditions, VesselEdit, VesselRequest } from './request.ts';
import { FARTHEST_CENTRE, placeInVolume, type Window } from './window.ts';

export const canChange = (edit: VesselEdit, name: MeasureName): boolean =>
  MEASURES[name].tissues.some((tissue) => redraws(edit, tissue));

/** Nothing is asked of what the edit keeps, and a measure that is asked nowhere is left out. */
function curvesAt(places: number[], conditions: Conditions, edit: VesselEdit): Partial<Curves> {
  const curves: Partial<Curves> = {};
  for (const name of MEASURE_NAMES) {
    const profile = conditions[name];
    if (!profile || !canChange(edit, name)) continue;
    const curve = places.map((at) => (at >= 0 && isInBox(edit, 2, at) ? valueAt(profile, at) : NaN));
    if (!curve.every(Number.isNaN)) curves[name] = curve;
  }
  return curves;
}

/** Over the slices that have lumen, and that the request drew. */
export function missesOf(
  { conditions = {}, edit = {} }: Partial<VesselRequest>,
  curves: Curves,
): VesselReport['misses'] {
  const places = curves.lumenArea.map((area, slice, all) => (area ? placeOf(slice, all.length) : NaN));
  const targets = curvesAt(places, conditions, edit);
  return Object.fromEntries(
    MEASURE_NAMES.flatMap((name) => (targets[name] ? [[name, missOf(name, targets[name], curves[name])]] : [])),
  );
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
