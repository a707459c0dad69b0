// The values that a request's fields may take.

export const SEXES = ['male', 'female'] as const;
export const REGIONS = ['GLOBAL', 'EUROPE', 'ASIA_PACIFIC', 'LATAM', 'INDIA', 'AFRICA', 'MIDDLE_EAST'] as const;
export const BUILDS = ['CIVILIAN', 'ATHLETIC', 'OVERWEIGHT'] as const;
export const BUNDLES = ['FULL_BODY', 'HEAD_FACE', 'HAND_ARM', 'TORSO', 'LEGS_FEET'] as const;
export const AGE_CATEGORIES = ['INFANT', 'TODDLER', 'CHILD', 'PRE_TEEN', 'TEEN', 'ADULT'] as const;
export const CALCULATION_MODELS = ['AUTO', 'ADULT', 'PEDIATRIC'] as const;
export const UNIT_SYSTEMS = ['metric', 'imperial'] as const;

export type Sex = (typeof SEXES)[number];
export type Region = (typeof REGIONS)[number];
export type Build = (typeof BUILDS)[number];
export type Bundle = (typeof BUNDLES)[number];
export type AgeCategory = (typeof AGE_CATEGORIES)[number];
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

const letters = (text: string): string => text.toLowerCase().replace(/[\s_-]/g, '');

/** The choice that this text spells, in any letter case and spacing. */
export const choiceNamed = <Choice extends string>(choices: readonly Choice[], text: string): Choice | undefined =>
  choices.find((choice) => choice === text) ?? choices.find((choice) => letters(choice) === letters(text));
