import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../../../tests/support/folders.ts';
import { Pool, workersFor } from './pool.ts';
import type { WorkerSetup } from './worker.ts';

/** Seed 1 kills it once, seed 2 every time, and seed 3 never ends. */
const WORKER = `
const { existsSync, writeFileSync } = require('node:fs');
process.on('message', ({ item }) => {
  if (!item) return process.send({ ready: true });
  const mark = __filename + item.seed;
  if (item.seed === 2 || (item.seed === 1 && !existsSync(mark))) {
    writeFileSync(mark, '');
    process.kill(process.pid, 'SIGKILL');
  }
  if (item.seed !== 3) process.send({ error: 'made ' + item.seed });
});`;

function poolOf(script: string, lanes = 2) {
  const path = join(scratchFolder(), 'worker.cjs');
  writeFileSync(path, script);
  const [children, notes]: [ReturnType<typeof fork>[], string[]] = [[], []];
  const pool = new Pool({
    lanes,
    setup: {} as WorkerSetup,
    fallback: { lanes: 1, make: async ({ seed }) => ({ error: `here ${seed}` }), stop: async () => {} },
    onNote: (note) => notes.push(note),
    fork: () => children[children.push(fork(path, { execArgv: [], silent: true })) - 1],
  });
  onTestFinished(() => pool.stop());
  const make = (...seeds: number[]) => Promise.all(seeds.map((seed) => pool.make({ index: seed, seed })));
  return { pool, make, children, notes };
}

test('a worker that dies costs one retry, and an asset that kills two fails alone', async () => {
  const { make, children } = poolOf(WORKER, 1);
  expect(await make(0, 1, 2, 4)).toEqual([
    { error: 'made 0' },
    { error: 'made 1' },
    { error: expect.stringContaining('stopped twice') },
    { error: 'made 4' },
  ]);
  expect(children).toHaveLength(4);
});

test('a stop ends the workers, and answers for all that was asked', async () => {
  const { pool, make, children } = poolOf(WORKER);
  await make(0, 4, 5, 6);
  const stuck = make(3, 3, 3, 4);
  await pool.stop();
  expect(await stuck).toEqual([undefined, undefined, undefined, undefined]);
  expect(children.map((child) => child.signalCode)).toEqual(['SIGKILL', 'SIGKILL']);
});

test('where no worker starts, the assets are made here, and the reason is given once', async () => {
  const { make, notes } = poolOf('throw new Error("no such library")');
  expect(await make(0, 1, 2)).toEqual([0, 1, 2].map((seed) => ({ error: `here ${seed}` })));
  expect(notes).toEqual([expect.stringContaining('no such library')]);
});

test.each([
  [8, false, 2, 16, 1],
  [12, false, 2, 16, 2],
  [1000, false, 64, 256, 64],
  [1000, false, 64, 4, 4],
  [1000, true, 64, 256, 4],
  [0, false, 1, 0.5, 1],
])(
  '%i assets, accelerated %s, on %i cores and %f GB take %i at once',
  (assets, accelerated, cores, gigabytes, lanes) => {
    expect(workersFor(assets, accelerated, { cores, bytes: gigabytes * 1e9 })).toBe(lanes);
  },
);
