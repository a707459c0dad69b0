// Time from a mesh to its skeleton and weights, through the engine: `rig.ts [RUNS]`. Exits 1 if a target is missed.
import { availableParallelism, cpus } from 'node:os';
import { createEngine } from '../../main/engine/engine.ts';
import { createTools } from '../../main/engine/tools.ts';
import { bareAsset, DINOSAUR, MANNEQUIN, modelled, type Rod } from '../support/characters.ts';
import { heading, quantile, row } from './statistics.ts';

const RUNS = Number(process.argv[2] ?? 3);
const [TRIANGLES, MOST_SECONDS, MOST_GROWTH] = [20_000, 3, 3];
const TRIAL_PITCH = 0.03;

const { api } = createEngine(createTools(), { progress() {}, candidate() {} });

const cpuSeconds = (): number => Object.values(process.cpuUsage()).reduce((a, b) => a + b) / 1e6;

/** Medians, by the clock and of the processor's time. */
async function time(name: string, rods: Rod[], triangles: number): Promise<number> {
  const plain = rods.map(({ knots }) => ({ knots }));
  const mesh = modelled(plain, TRIAL_PITCH * Math.sqrt(modelled(plain, TRIAL_PITCH).indices.length / 3 / triangles));
  const [asset, clock, cpu] = [bareAsset(name, mesh), [] as number[], [] as number[]];
  for (let run = 0; run < RUNS; run++) {
    const [start, used] = [performance.now(), cpuSeconds()];
    await api.rig('bench', asset);
    clock.push((performance.now() - start) / 1000);
    cpu.push(cpuSeconds() - used);
  }
  const seconds = [clock[0], quantile(clock, 0.5), quantile(cpu, 0.5)].map((each) => `${each.toFixed(2)} s`);
  row(name, String(mesh.indices.length / 3), ...seconds);
  return quantile(clock, 0.5);
}

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}`);
heading('Character', 'Triangles', 'First', 'Median', 'Median CPU time');
const [person, dinosaur] = [await time('person', MANNEQUIN, TRIANGLES), await time('dinosaur', DINOSAUR, TRIANGLES)];
const growth = (await time('person', MANNEQUIN, 10 * TRIANGLES)) / person;
console.log(`\nTen times the triangles take ${growth.toFixed(2)} times as long.`);
if (Math.max(person, dinosaur) > MOST_SECONDS || growth > MOST_GROWTH) {
  console.error(`The targets are ${MOST_SECONDS} s, and ${MOST_GROWTH} times as long.`);
  process.exitCode = 1;
}
