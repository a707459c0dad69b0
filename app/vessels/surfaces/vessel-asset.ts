import type { Asset } from '../../asset/schema.ts';
import type { LabelVolume } from '../../asset/volume-schema.ts';
import { assetOfSurfaces, type LabelSurface } from '../../volumes/volume-asset.ts';
import { CALCIUM, LUMEN, VESSEL_LEGEND, WALL } from '../grid.ts';
import type { VesselRecord } from '../record.ts';
import { shapeOf, tissueSurface, type VesselShape } from './shape.ts';

/** Nominal, in kg/m³. The wall comes first, as the part that holds the others. */
const DENSITIES = [
  [WALL, 1100],
  [LUMEN, 1060],
  [CALCIUM, 2000],
];

/** Of the tissues that occur. */
export function vesselSurfaces(shape: VesselShape): LabelSurface[] {
  return DENSITIES.flatMap(([tissue, density]) =>
    VESSEL_LEGEND.filter(({ value }) => value === tissue && shape.volume.labels.includes(tissue)).map((entry) => ({
      ...entry,
      density,
      surface: tissueSurface(shape, tissue),
    })),
  );
}

/** A part for each tissue. The volume is kept as it is, as `volumes[0]`. */
export function vesselAsset(name: string, volume: LabelVolume, vessel: VesselRecord = { version: 1 }): Asset {
  return { ...assetOfSurfaces(name, volume, vesselSurfaces(shapeOf(volume))), vessel };
}
