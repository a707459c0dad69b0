// What adults of a given sex, age, height and mass usually measure. datasets/landmarks/write-typical.ts writes the table.
import { clamp } from '../../geometry/vector.ts';
import type { StandardId } from './definitions.ts';
import table from './typical.json';

export interface Person {
  /** 0 is female and 1 male. */
  sex: number;
  age: number;
  height: number;
  mass: number;
}

export interface Typical {
  id: StandardId;
  /** The median and the standard deviation among such people, in metres. */
  value: number;
  spread: number;
}

const YOUNGEST = 16;

/** What the logarithm of a measurement is linear in. The surveys have few people older than 55. */
export const predictorsOf = ({ age, height, mass }: Omit<Person, 'sex'>): number[] => [
  1,
  Math.log(height / 1.7),
  Math.log(mass / 75),
  (clamp(age, 18, 55) - 30) / 10,
];

/** Empty for a child. */
export function typicalValues(person: Person): Typical[] {
  if (person.age < YOUNGEST) return [];
  const predictors = predictorsOf(person);
  return Object.entries(table).map(([id, { female, male }]) => {
    // A row is the coefficients, and then the deviation of the logarithm.
    const row = female.map((entry, i) => entry + person.sex * (male[i] - entry));
    const value = Math.exp(predictors.reduce((sum, predictor, i) => sum + predictor * row[i], 0));
    return { id: id as StandardId, value, spread: value * row[predictors.length] };
  });
}
