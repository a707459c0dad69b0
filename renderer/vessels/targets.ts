// The handles that a target starts with, when the user first takes hold of it.
import { MEASURES, type MeasureName } from '../../app/vessels/measures.ts';
import { PRESETS } from '../../app/vessels/presets.ts';
import { profileOf, valueAt } from '../../app/vessels/profile.ts';
import { MOST_OFFSET, type Profile, type Skeleton } from '../../app/vessels/request.ts';
import { sliceAt, type Vessel } from './shown.ts';

const [EVEN_HANDLES, MOST_HANDLES, CENTRELINE_HANDLES] = [7, 15, 8];
/** Shares of the measure's range, and of the vessel's length. */
const [CLOSE_ENOUGH, LEAST_GAP] = [0.015, 0.03];

/** Even handles, and more where the curve strays most from them, so that moving one asks for no other change. */
function fitted(name: MeasureName, curve: number[]): Profile {
  const [all, [low, high]] = [profileOf(name, curve), MEASURES[name].range];
  const handles = profileOf(name, curve, EVEN_HANDLES);
  const missOf = ({ at, value }: Profile[number]): number =>
    handles.some((handle) => Math.abs(handle.at - at) < LEAST_GAP) ? 0 : Math.abs(valueAt(handles, at) - value);
  while (handles.length < MOST_HANDLES) {
    const misses = all.map(missOf);
    const worst = Math.max(...misses);
    if (worst < CLOSE_ENOUGH * (high - low)) break;
    handles.push(all[misses.indexOf(worst)]);
    handles.sort((a, b) => a.at - b.at);
  }
  return handles;
}

export function startingProfile(name: MeasureName, vessel?: Vessel): Profile {
  if (vessel) return fitted(name, vessel.anatomy.curves[name]);
  const healthy: Partial<Record<MeasureName, Profile>> = PRESETS.healthy.conditions;
  return healthy[name] ?? [0, 1].map((at) => ({ at, value: MEASURES[name].range[0] }));
}

/** An imported vessel may wander further than a generated one. */
export const reachOf = (vessel?: Vessel): number =>
  (vessel?.path.flat() ?? []).reduce((most, offset) => Math.max(most, Math.abs(offset)), MOST_OFFSET);

export function startingCentreline(vessel?: Vessel): Skeleton['centreline'] {
  return Array.from({ length: CENTRELINE_HANDLES }, (_, handle) => {
    const at = handle / (CENTRELINE_HANDLES - 1);
    const [x, y] = vessel?.path[sliceAt(vessel, at)] ?? [0, 0];
    return { at, x, y };
  });
}
