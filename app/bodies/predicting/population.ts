// The people that a person is taken to be one of.
import { childrenAged } from './children.ts';
import type { Build, Region, Sex } from './choices.ts';
import { HEIGHT, type Population } from './estimate.ts';
import { extend, indexOf, type Gaussian } from './gaussian.ts';
import type { SexTables, Tables } from './tables.ts';

/** The ages, in years, of ANSUR II's soldiers. */
export const SURVEYED_AGES = { least: 17, most: 58 };

/** Assumed: NCD-RisC gives a region's height, and nothing of its proportions. */
const REGION_WIDENING = 1.1;

export interface Group {
  sex: Sex;
  build: Build;
  region: Region;
  /** In years. Without it they are adults, and their age may be an anchor. */
  childAge?: number;
}

const builds = new WeakMap<SexTables, Record<Build, Gaussian>>();

export function adultsOf(tables: SexTables, build: Build): Gaussian {
  let known = builds.get(tables);
  if (!known) {
    const { soldiers, civilians, overweight } = tables;
    known = { ATHLETIC: soldiers, CIVILIAN: extend(civilians, soldiers), OVERWEIGHT: extend(overweight, soldiers) };
    builds.set(tables, known);
  }
  return known[build];
}

/** Height changes by `ratio`, and every other dimension as it does with height. */
function taller(logs: Gaussian, ratio: number): Gaussian {
  const at = indexOf(logs, HEIGHT);
  const step = Math.log(ratio) / logs.covariance[at][at];
  return { ...logs, mean: logs.mean.map((value, i) => value + step * logs.covariance[at][i]) };
}

export function populationOf(tables: Tables, { sex, build, region, childAge }: Group): Population {
  const own = tables.sexes[sex];
  const children =
    childAge === undefined
      ? undefined
      : childrenAged(own, childAge, build === 'ATHLETIC' && childAge >= SURVEYED_AGES.least);
  return {
    logs: taller(children ?? adultsOf(own, build), own.regions[region]),
    surveyed: children ?? own.soldiers,
    widening: region === 'GLOBAL' ? 1 : REGION_WIDENING,
  };
}
