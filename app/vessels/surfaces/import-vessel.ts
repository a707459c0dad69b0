// A label map as a vessel: its labels mapped, and its grid turned and resampled.
import type { LabelVolume } from '../../asset/volume-schema.ts';
import { UserError } from '../../errors.ts';
import { rotationOfAxes } from '../../geometry/frames.ts';
import { multiply, noRotation, unit, type Axis } from '../../geometry/vector.ts';
import { mapLabels, resample, respaced } from '../../volumes/resample.ts';
import { LUMEN, TISSUES, VESSEL_LEGEND } from '../grid.ts';
import type { LabelMapping } from './label-mapping.ts';
import { extentOfVessel } from './shape.ts';

/** The same voxels in the same places, numbered so that the vessel runs along z, as measuring and editing need. */
function alongZ(volume: LabelVolume): LabelVolume {
  const z = extentOfVessel(volume).axis;
  if (z === 2) return volume;
  const [x, y] = [(z + 1) % 3, (z + 2) % 3] as Axis[];
  const { counts, origin, spacing, rotation = noRotation() } = volume;
  const grid = {
    counts: [counts[x], counts[y], counts[z]],
    spacing: [spacing[x], spacing[y], spacing[z]],
  } satisfies Partial<LabelVolume>;
  return resample(
    { ...volume, mirrored: false },
    { ...grid, origin, rotation: multiply(rotation, rotationOfAxes(unit(x), unit(y))) },
  );
}

/** Without a `spacing` it keeps its voxels. */
export function asVessel(volume: LabelVolume, mapping: LabelMapping, spacing?: number): LabelVolume {
  const tissueOf = (value: number): number => TISSUES.findIndex((each) => each === mapping[value]) + 1;
  const mapped = mapLabels(volume, new Map(volume.legend.map(({ value }) => [value, tissueOf(value)])), VESSEL_LEGEND);
  const vessel = spacing ? resample(mapped, respaced(mapped, [spacing, spacing, spacing])) : mapped;
  if (!vessel.labels.includes(LUMEN))
    throw new UserError(
      `"${volume.name}" has no lumen${vessel === mapped ? ': map one of its labels to it' : ' at that spacing'}.`,
    );
  return alongZ(vessel);
}
