// Time and memory for an asset from request to files on disk, through the engine: `speed.ts [SEEDS]`.
// Exits 1 if a target is missed.
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createEngine } from '../../main/engine/engine.ts';
import { createTools } from '../../main/engine/tools.ts';
import { heading, quantile, row } from './statistics.ts';

const SEEDS = Number(process.argv[2] ?? 20);
const MOST_SECONDS = 0.5;
const MOST_MEGABYTES = 1000;

const folder = mkdtempSync(join(tmpdir(), 'arthron-bench-'));
const { api } = createEngine(createTools(), {
  progress() {},
  async candidate(_job, candidate) {
    if ('error' in candidate) console.error(candidate.error);
    else await api.export(candidate.asset, ['mjcf', 'urdf'], folder);
  },
});

async function seconds(category: string, seed: number): Promise<number> {
  const start = performance.now();
  await api.generate('bench', { category, seed }, 1);
  return (performance.now() - start) / 1000;
}

const report = (name: string, times: number[]): void =>
  row(name, ...[0.5, 0.95].map((share) => `${quantile(times, share).toFixed(2)} s`));

const cold = await seconds('cabinet', 0);
const { categories, provider } = await api.info();
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, ${provider.name}, Node ${process.versions.node}`);
heading('Category', 'Median', '95th percentile');
const all: number[] = [];
for (const category of categories) {
  const times: number[] = [];
  for (let seed = 1; seed <= SEEDS; seed++) times.push(await seconds(category, seed));
  report(category, times);
  all.push(...times);
}
report('all', all);
rmSync(folder, { recursive: true });

const megabytes = process.resourceUsage().maxRSS / 1000;
console.log(`\nFirst asset, with loading: ${cold.toFixed(2)} s. Peak memory: ${megabytes.toFixed(0)} MB.`);
if (quantile(all, 0.5) > MOST_SECONDS || megabytes >= MOST_MEGABYTES) {
  console.error(`The targets are a median of ${MOST_SECONDS} s and under ${MOST_MEGABYTES} MB.`);
  process.exitCode = 1;
}
