import { existsSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratchFolder } from '../tests/support/folders.ts';
import { whileLocked } from './lock.ts';

test('work takes turns, and goes on after a failure', async () => {
  const [path, steps] = [join(scratchFolder(), 'lock'), [] as string[]];
  const work = async () => {
    steps.push('in');
    await setTimeout(30);
    if (steps.push('out') === 2) throw new Error('failed');
  };
  await Promise.allSettled([1, 2, 3].map(() => whileLocked(path, work)));
  expect([steps.join(' '), existsSync(path)]).toEqual(['in out in out in out', false]);
});

test('a lock that its owner left behind is taken over', async () => {
  const path = join(scratchFolder(), 'lock');
  writeFileSync(path, '');
  utimesSync(path, 0, 0);
  await whileLocked(path, async () => {});
  expect(existsSync(path)).toBe(false);
});
