// The handles that a target starts with, when the user first takes hold of it.
import { MEASURES, type MeasureName } from '../../app/vessels/measures.ts';
import { PRESETS } from '../../app/vessels/presets.ts';
import { profileOf } from '../../app/vessels/profile.ts';
import { MOST_OFFSET, type Profile, type Skeleton } from '../../app/vessels/request.ts';
import { sliceAt, type Vessel } from './shown.ts';

const [PROFILE_HANDLES, CENTRELINE_HANDLES] = [11, 6];

export function startingProfile(name: MeasureName, vessel?: Vessel): Profile {
  if (vessel) return profileOf(name, vessel.anatomy.curves[name], PROFILE_HANDLES);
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
