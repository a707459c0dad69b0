// The confidence score: a rank of the anchors given, and a floor under the coverage of the intervals.
import type { Dimension } from './dimensions.ts';
import { HEIGHT, MASS } from './estimate.ts';
import type { Person } from './person.ts';

export const TIERS = {
  PRIMARY_RICH: { BONE: 87, FLESH: 80 },
  PRIMARY_BOTH: { BONE: 85, FLESH: 78 },
  PRIMARY_ONE: { BONE: 79, FLESH: 62 },
  SECONDARY: { BONE: 74, FLESH: 67 },
  TERTIARY: { BONE: 69, FLESH: 62 },
};
const SCALED_FROM_ADULTS = 60;

const GIRTHS = [
  ...['chest_circumference', 'waist_circumference_omphalion', 'waist_circumference_natural', 'hip_circumference'],
  ...['neck_circumference', 'wrist_circumference'],
];
const LENGTHS = [
  'foot_length',
  'hand_length',
  'knee_height',
  'sitting_height',
  'span',
  'trochanterion_height',
  'crotch_height',
];

function tierOf({ anchors }: Person): keyof typeof TIERS {
  const given = (key: string): boolean => key in anchors;
  if (given(HEIGHT) && given(MASS)) return GIRTHS.some(given) ? 'PRIMARY_RICH' : 'PRIMARY_BOTH';
  if (given(HEIGHT) || given(MASS)) return 'PRIMARY_ONE';
  return GIRTHS.some(given) || LENGTHS.some(given) ? 'SECONDARY' : 'TERTIARY';
}

export function confidenceFor(person: Person): (dimension: Dimension) => number {
  const [scores, { anchors, unscaled }] = [TIERS[tierOf(person)], person];
  return ({ key, type }) =>
    key in anchors ? 100 : unscaled && !unscaled.includes(key) ? SCALED_FROM_ADULTS : scores[type];
}
