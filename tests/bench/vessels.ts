// Seconds for a vessel, from the request to its surfaces. Exits 1 if a target is missed.
import { availableParallelism, cpus } from 'node:os';
import { PRESETS } from '../../app/vessels/presets.ts';
import { GUIDANCE_METHODS, type GuidanceMethod } from '../../app/vessels/request.ts';
import { createEngine } from '../../main/engine/engine.ts';
import { createTools } from '../../main/engine/tools.ts';
import { heading, quantile, row } from './statistics.ts';

const MOST_SECONDS: Partial<Record<GuidanceMethod, number>> = { none: 3, adaptive: 15 };
const RUNS = 3;

const { api } = createEngine(createTools(), { progress() {}, candidate() {} });

async function timed(method: GuidanceMethod, seed: number): Promise<{ wall: number; cpu: number }> {
  const [started, before] = [performance.now(), process.cpuUsage()];
  await api.drawVessel('bench', { seed, conditions: PRESETS['calcified-70'].conditions, guidance: { method } });
  const { user, system } = process.cpuUsage(before);
  return { wall: (performance.now() - started) / 1000, cpu: (user + system) / 1e6 };
}

console.log(`${availableParallelism()} cores of ${cpus()[0].model}`);
heading('Guidance', 'Seconds', 'Of CPU', 'Target');
const first = await timed('none', 0);
row('none, loading the models', first.wall.toFixed(2), first.cpu.toFixed(2), '');
for (const method of GUIDANCE_METHODS) {
  const runs = [];
  for (let seed = 1; seed <= RUNS; seed++) runs.push(await timed(method, seed));
  const [wall, cpu] = [runs.map((run) => run.wall), runs.map((run) => run.cpu)].map((all) => quantile(all, 0.5));
  row(method, wall.toFixed(2), cpu.toFixed(2), MOST_SECONDS[method] ?? '');
  if (wall > (MOST_SECONDS[method] ?? Infinity)) process.exitCode = 1;
}
