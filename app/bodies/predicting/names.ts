// Finds a dimension by what people call it.
import { plainName } from '../../formats/table.ts';
import { DIMENSIONS, type Dimension } from './dimensions.ts';

export const ALIASES: Record<string, string[]> = {
  body_height: ['height', 'stature'],
  body_mass: ['mass', 'weight', 'body_weight'],
  head_circumference: ['head'],
  face_length: ['menton_sellion_length'],
  neck_circumference: ['neck'],
  chest_circumference: ['chest', 'bust', 'bust_circumference'],
  underbust_circumference: ['underbust'],
  waist_circumference_natural: ['natural_waist'],
  waist_circumference_omphalion: ['waist', 'waist_circumference'],
  hip_circumference: ['hip', 'hips', 'buttock_circumference'],
  shoulder_height: ['acromial_height'],
  shoulder_breadth: ['bideltoid_breadth'],
  span: ['arm_span'],
  sleeve_outseam: ['arm_length_total'],
  wrist_circumference: ['wrist'],
  crotch_height: ['inseam', 'inseam_length'],
  thigh_circumference: ['thigh'],
  calf_circumference: ['calf'],
  ankle_circumference: ['ankle'],
};

const BY_NAME = new Map(
  DIMENSIONS.flatMap((dimension) =>
    [dimension.key, dimension.label, ...(ALIASES[dimension.key] ?? [])].map((name) => [plainName(name), dimension]),
  ),
);

/** By key, label or alias, in any letter case and spacing. */
export const dimensionNamed = (name: string): Dimension | undefined =>
  BY_NAME.get(
    plainName(name)
      .replace(/girth$/, 'circumference')
      .replace(/width$/, 'breadth'),
  );

const pairsOf = (name: string): Set<string> => new Set([...name].slice(1).map((letter, i) => name[i] + letter));

/** The key that a misspelt name was probably meant for, by the pairs of letters that they share. */
export function similarKey(name: string): string | undefined {
  const given = pairsOf(plainName(name));
  let best = { key: undefined as string | undefined, score: 0.6 };
  for (const [known, { key }] of BY_NAME) {
    const pairs = pairsOf(known);
    const score = (2 * [...pairs].filter((pair) => given.has(pair)).length) / (pairs.size + given.size);
    if (score > best.score) best = { key, score };
  }
  return best.key;
}
