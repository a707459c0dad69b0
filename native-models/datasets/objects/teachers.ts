// Procedural grammars that make training data. Nothing here runs when an asset is generated.
import { bin } from './bin.ts';
import { bottle } from './bottle.ts';
import { desk } from './desk.ts';
import type { Teacher } from './draft.ts';
import { HANDHELD } from './handheld/teachers.ts';
import { HOUSEHOLD } from './household/teachers.ts';
import { laptop } from './laptop.ts';
import { microwave } from './microwave.ts';
import { oven } from './oven.ts';
import { refrigerator } from './refrigerator.ts';
import { cabinet, dresser } from './storage.ts';

export const TEACHERS: Record<string, Teacher> = {
  cabinet,
  dresser,
  desk,
  refrigerator,
  oven,
  microwave,
  laptop,
  bin,
  bottle,
  ...HOUSEHOLD,
  ...HANDHELD,
};

/** A teacher's share of the training data, larger where there is more to learn. */
const WEIGHTS: Record<string, number> = {
  cabinet: 5,
  desk: 2,
  laptop: 0.5,
  microwave: 1,
  bin: 1,
  jar: 0.8,
  lamp: 2.5,
  'office-chair': 2.5,
  'folding-chair': 2,
  box: 2.5,
  door: 2,
  window: 2,
  dresser: 1.3,
  bottle: 1.2,
};
const USUAL_WEIGHT = 1.5;

export const SHARES = Object.fromEntries(Object.keys(TEACHERS).map((name) => [name, WEIGHTS[name] ?? USUAL_WEIGHT]));
