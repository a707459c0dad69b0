// A subject's measurements as a whole: taken, scaled to a height, and compared.
import { UserError } from '../../errors.ts';
import { keyOf, letterOf, STANDARD, STANDARD_IDS, type Definition } from './definitions.ts';
import type { Figure } from './figure.ts';
import { massOf, takeMeasurement, type Tape } from './measure.ts';
import { checkTarget, targetNamed } from './targets.ts';

export interface Measurement {
  name: string;
  /** Of a standard measurement, A to P. */
  letter?: string;
  /** Metres. */
  value: number;
}

export interface MeasurementSet {
  name: string;
  /** Taken on a mesh, estimated by the landmark network, or read as numbers. */
  method: 'tape' | 'landmarks' | 'table';
  lengths: Measurement[];
  /** Kilograms. */
  mass?: number;
  warnings: string[];
}

export interface TapedSet extends MeasurementSet {
  /** By the measurement's name. */
  tapes: Map<string, Tape>;
}

/** A measurement that cannot be taken on this body is left out, with a warning. */
export function measureFigure(figure: Figure, name: string, own: Definition[] = []): TapedSet {
  const set: TapedSet = { name, method: 'tape', lengths: [], mass: massOf(figure), warnings: [], tapes: new Map() };
  [...Object.values(STANDARD), ...own].forEach((definition, i) => {
    try {
      const tape = takeMeasurement(figure, definition);
      set.tapes.set(definition.name, tape);
      set.lengths.push({
        name: definition.name,
        letter: STANDARD_IDS[i] && letterOf(STANDARD_IDS[i]),
        value: tape.value,
      });
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      set.warnings.push(error.message);
    }
  });
  return set;
}

/** "Stature" and "Height" are one measurement. */
export const identityOf = (name: string): string => targetNamed(name) ?? keyOf(name);

/** As if the whole subject were scaled to that height: lengths in proportion, and mass by the cube. */
export function atHeight<Set extends MeasurementSet>(set: Set, height: number): Set {
  checkTarget('height', height);
  const own = set.lengths.find(({ name }) => identityOf(name) === 'height');
  if (!own?.value) throw new UserError(`${set.name} has no height to scale by.`);
  const factor = height / own.value;
  const lengths = set.lengths.map((each) => ({ ...each, value: each.value * factor }));
  return { ...set, lengths, mass: set.mass && set.mass * factor ** 3 };
}

export interface Comparison {
  other: MeasurementSet;
  /** The other set's value, by the name in the first, of what both have. */
  values: Map<string, number>;
  /** The mean absolute difference, in metres. */
  meanDifference: number;
}

export function compareSets(set: MeasurementSet, other: MeasurementSet): Comparison {
  const theirs = new Map(other.lengths.map(({ name, value }) => [identityOf(name), value]));
  const values = new Map<string, number>();
  let total = 0;
  for (const { name, value } of set.lengths) {
    const found = theirs.get(identityOf(name));
    if (found === undefined) continue;
    values.set(name, found);
    total += Math.abs(value - found);
  }
  if (!values.size) throw new UserError(`${set.name} and ${other.name} have no measurement in common.`);
  return { other, values, meanDifference: total / values.size };
}
