// A vessel in a few numbers: a cohort's columns, and the morphological space that sets are compared in.
import type { Anatomy } from './anatomy.ts';
import { MEASURE_NAMES, MEASURES, wordsOf, type MeasureName } from './measures.ts';
import { mean, stenosisOf } from './report.ts';

export interface Figure {
  /** With its unit, such as "lumen_area_min_mm2". */
  name: string;
  /** In that unit. */
  value: number;
  /** A difference that is too small to matter. */
  resolution: number;
}

export const columnOf = (name: MeasureName, statistic: string): string =>
  [...wordsOf(name), statistic, MEASURES[name].unit.symbol.replace('²', '2').replace('°', 'deg')].join('_');

export function deviationOf(values: number[]): number {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

/** Over the slices that have lumen. */
export function figuresOf({ curves, branchCount }: Pick<Anatomy, 'curves' | 'branchCount'>): Figure[] {
  const figures = MEASURE_NAMES.flatMap((name) => {
    const { unit, range } = MEASURES[name];
    const values = curves[name].filter((_, slice) => curves.lumenArea[slice]).map((value) => value / unit.size);
    const statistics = {
      mean: mean(values),
      sd: deviationOf(values),
      // Of a measure that may be zero, the least nearly always is.
      ...(range[0] > 0 && { min: values.reduce((a, b) => Math.min(a, b), values[0] ?? 0) }),
      max: values.reduce((a, b) => Math.max(a, b), 0),
    };
    const resolution = range[1] / unit.size / 200;
    return Object.entries(statistics).map(([statistic, value]) => ({
      name: columnOf(name, statistic),
      value,
      resolution,
    }));
  });
  return [...figures, { name: 'branches', value: branchCount, resolution: 0.5 }];
}

export function factsOf(anatomy: Anatomy): Record<string, number> {
  const figures = [{ name: 'area_stenosis_percent', value: 100 * stenosisOf(anatomy.curves) }, ...figuresOf(anatomy)];
  return Object.fromEntries(figures.map(({ name, value }) => [name, Number(value.toPrecision(4))]));
}
