// The one table of per-slice measures. An entry here is a condition, a guidance target, a flag, a curve in the studio,
// a column of a cohort and a score. The denoiser and the regressor must be trained again to follow a new one.
import { DEGREES, type Unit } from '../units.ts';
import { MM, type Tissue } from './grid.ts';
import type { Section } from './sections.ts';

export const SQUARE_MM: Unit = { symbol: 'mm²', size: MM * MM, decimals: 2, step: 0.1 };
export const FINE_MM: Unit = { symbol: 'mm', size: MM, kind: 'a length', decimals: 2, step: 0.05 };

export interface Measure {
  label: string;
  unit: Unit;
  /** What may be asked for, in metres and radians like every value. */
  range: [number, number];
  /** A change of this much is as important as one of any other measure's. */
  scale: number;
  /** The networks see the square root, which spreads out small areas. */
  isArea?: boolean;
  /** An edit can change it only by drawing one of these again. */
  tissues: Tissue[];
  of(section: Section): number;
}

const TABLE = {
  lumenArea: {
    label: 'Lumen area',
    unit: SQUARE_MM,
    range: [0.4e-6, 12e-6],
    scale: 0.3e-6,
    isArea: true,
    tissues: ['lumen'],
    of: ({ lumenArea }) => lumenArea,
  },
  wallThickness: {
    label: 'Wall thickness',
    unit: FINE_MM,
    range: [0.2e-3, 1.5e-3],
    scale: 0.3e-3,
    tissues: ['lumen', 'wall'],
    of({ rays }) {
      const clear = rays.filter((ray) => !ray.nearBranch);
      return clear.reduce((sum, ray) => sum + ray.outer - ray.lumen, 0) / Math.max(clear.length, 1);
    },
  },
  calciumArea: {
    label: 'Calcium area',
    unit: SQUARE_MM,
    range: [0, 7e-6],
    scale: 0.5e-6,
    isArea: true,
    tissues: ['calcium'],
    of: ({ calciumArea }) => calciumArea,
  },
  calciumArc: {
    label: 'Calcium arc',
    unit: { ...DEGREES, decimals: 0, step: 5 },
    range: [0, 2 * Math.PI],
    scale: 2,
    tissues: ['calcium'],
    of: ({ rays }) => 2 * Math.PI * (rays.filter((ray) => ray.calcium).length / Math.max(rays.length, 1)),
  },
} satisfies Record<string, Measure>;

export type MeasureName = keyof typeof TABLE;
export const MEASURES: Record<MeasureName, Measure> = TABLE;
export const MEASURE_NAMES = Object.keys(TABLE) as MeasureName[];

export const wordsOf = (name: MeasureName): string[] => name.split(/(?=[A-Z])/).map((word) => word.toLowerCase());

/** A value for every slice. */
export type Curves = Record<MeasureName, number[]>;

export const byMeasure = <Value>(valueOf: (name: MeasureName) => Value): Record<MeasureName, Value> =>
  Object.fromEntries(MEASURE_NAMES.map((name) => [name, valueOf(name)])) as Record<MeasureName, Value>;

export const curvesOf = (sections: Section[]): Curves => byMeasure((name) => sections.map(MEASURES[name].of));

/** As the networks see it: the middle of the range is 0, and `scale` is about 1. */
export function featureOf(name: MeasureName, value: number): number {
  const { range, scale, isArea } = MEASURES[name];
  const spread = (each: number): number => (isArea ? Math.sqrt(each / scale) : each / scale);
  return spread(value) - (spread(range[0]) + spread(range[1])) / 2;
}
