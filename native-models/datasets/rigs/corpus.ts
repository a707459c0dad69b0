// The public characters, as the table in their SOURCES.md lists them, and their split by family.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../../app/errors.ts';

export type Split = 'training' | 'tuning' | 'test';

export interface Entry {
  name: string;
  path: string;
  family: string;
  bodyType: string;
  split: Split;
}

/** The decoder's thresholds were chosen on these. */
const TUNING = ['gdquest', 'khronos-fox', 'q-easy-enemies', 'q-fruit', 'q-robot-2018'];
/** The reported scores come from these. */
const TEST = ['kenney', 'khronos-cesiumman', 'luanti', 'm2m-kaiju', 'q-farm', 'q-monsters-2018', 'q-people-2017'];

export function readCorpus(data = process.env.ARTHRON_DATA ?? ''): Entry[] {
  const sources = join(data, 'rigs', 'SOURCES.md');
  if (!existsSync(sources))
    throw new UserError(`Set ARTHRON_DATA to the folder that holds ${join('rigs', 'SOURCES.md')}.`);
  return readFileSync(sources, 'utf8')
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()))
    .filter((cells) => cells[1]?.endsWith('.glb') && cells[11]?.startsWith('yes'))
    .map(([, name, , , , , bodyType, family]) => ({
      name,
      path: join(data, 'rigs', name),
      family,
      bodyType,
      split: TEST.includes(family) ? 'test' : TUNING.includes(family) ? 'tuning' : 'training',
    }));
}
