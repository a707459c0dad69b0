// Speed and memory over one long batch of every category: `batch.ts [ASSETS] [WORKERS]`. Exits 1 if a target is missed.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { bundleIfStale } from '../../build/bundle.ts';
import { runCli, startCli } from '../support/cli.ts';
import { heading, quantile, row } from './statistics.ts';

const LEAST_PER_SECOND = 4;
/** From the second fifth of the run to the last. The first is for heaps to reach their working size. */
const MOST_GROWTH = 0.1;
const [FIFTHS, SAMPLE_MS] = [5, 1000];

const [assets = 1000, workers] = process.argv.slice(2).map(Number);

/** Of a process and its children. */
async function residentMegabytes(root?: number): Promise<number> {
  const { stdout } = await promisify(execFile)('ps', ['-A', '-o', 'pid=,ppid=,rss=']);
  const processes = stdout.split('\n').map((line) => line.trim().split(/\s+/).map(Number));
  const ours = processes.filter(([pid, parent]) => pid === root || parent === root);
  return ours.reduce((sum, [, , kibibytes]) => sum + (kibibytes * 1024) / 1e6, 0);
}

const fifths = Array.from({ length: FIFTHS }, () => ({ assets: 0, endedAt: 0, megabytes: [] as number[] }));
await bundleIfStale('programs');
const categories = (await runCli(['categories'])).stdout.trim().split('\n');
const count = Math.ceil(assets / categories.length);
const folder = mkdtempSync(join(tmpdir(), 'arthron-bench-'));
const start = performance.now();
const { child, outcome } = startCli([
  ...['generate', '--category', categories.join(), '--count', String(count), '--seed', '1'],
  ...['--format', 'mjcf,urdf', '--out', folder, ...(workers ? ['--workers', String(workers)] : [])],
]);
let [current, written] = [fifths[0], 0];
createInterface(child.stdout).on('line', (path) => {
  if (!path.endsWith('.urdf')) return;
  current = fifths[Math.floor((FIFTHS * written++) / (count * categories.length))];
  current.assets++;
  current.endedAt = performance.now();
});
const sample = (): void => void residentMegabytes(child.pid).then((size) => current.megabytes.push(size));
const sampler = setInterval(sample, SAMPLE_MS);
await outcome;
const seconds = (performance.now() - start) / 1000;
clearInterval(sampler);
rmSync(folder, { recursive: true });

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
heading('Fifth of the run', 'Assets a second', 'Median memory, all processes');
const medians = fifths.map(({ megabytes }) => quantile(megabytes, 0.5));
fifths.forEach(({ assets, endedAt }, i) => {
  const pace = (1000 * assets) / (endedAt - (fifths[i - 1]?.endedAt ?? start));
  row(String(i + 1), pace.toFixed(2), `${Math.round(medians[i])} MB`);
});
const [perSecond, growth] = [written / seconds, medians[FIFTHS - 1] / medians[1] - 1];
console.log(`\n${written} of ${count * categories.length} written in ${seconds.toFixed(1)} s.`);
console.log(`${perSecond.toFixed(2)} a second, with loading. Memory grew by ${(100 * growth).toFixed(1)}%.`);
if (!(perSecond >= LEAST_PER_SECOND && growth <= MOST_GROWTH)) {
  console.error(`The targets are ${LEAST_PER_SECOND} a second, and growth of at most ${100 * MOST_GROWTH}%.`);
  process.exitCode = 1;
}
