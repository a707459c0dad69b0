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

/** Each teacher's share of the training data, larger where there is more to learn. */
export const SHARES: Record<string, number> = {
  cabinet: 5,
  dresser: 2.5,
  desk: 3.5,
  refrigerator: 3,
  oven: 3,
  microwave: 2,
  laptop: 1,
  bin: 2,
  bottle: 2,
};
