import type { Anatomy } from './anatomy.ts';
import { MEASURES, type Curves, type MeasureName } from './measures.ts';
import type { Violations } from './topology.ts';

export interface VesselReport {
  anatomy: Anatomy;
  /** For each measure that had a target: see `missOf`. */
  misses: Partial<Record<MeasureName, Miss>>;
  /** Of what the networks drew, before the clean-up. */
  violations: Violations;
  /** How many voxels the clean-up changed. */
  cleaned: number;
  /** Sentences for the user. */
  warnings: string[];
}

export interface Miss {
  /** The mean absolute error over the slices that have a target. */
  absolute: number;
  /** The mean of each slice's error as a share of its target, for measures that are never zero. */
  relative?: number;
}

export const mean = (values: number[]): number => values.reduce((a, b) => a + b, 0) / Math.max(values.length, 1);

/** `target` is NaN where nothing was asked. */
export function missOf(name: MeasureName, target: number[], achieved: number[]): Miss {
  const asked = [...target.keys()].filter((slice) => !Number.isNaN(target[slice]));
  const errors = asked.map((slice) => Math.abs(achieved[slice] - target[slice]));
  const shares = errors.map((error, i) => error / target[asked[i]]);
  return { absolute: mean(errors), ...(MEASURES[name].range[0] > 0 && { relative: mean(shares) }) };
}

/** The mean of the widest quarter of the lumen. */
export function referenceAreaOf({ lumenArea }: Curves): number {
  const areas = lumenArea.filter(Boolean).sort((a, b) => b - a);
  return mean(areas.slice(0, Math.ceil(areas.length / 4)));
}

/** The share of the reference area that is lost where the lumen is narrowest. */
export function stenosisOf(curves: Curves): number {
  const reference = referenceAreaOf(curves);
  return (
    reference &&
    1 - curves.lumenArea.reduce((least, area) => (area ? Math.min(least, area) : least), reference) / reference
  );
}
