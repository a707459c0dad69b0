// Cabinets beside scene-synthesizer's, and our networks beside the same ones in eager PyTorch: `rivals.ts PYTHON [COUNT]`.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Model } from '../../app/diffusion/network.ts';
import { exportAsset } from '../../app/formats/export.ts';
import { generateObject } from '../../app/objects/generate.ts';
import { modelsFolder } from '../../main/engine/models.ts';
import { writeFolder } from '../../main/engine/write-folder.ts';
import { ROOT } from '../../main/paths.ts';
import { judge } from '../support/judge.ts';
import { loadObjectTools } from '../support/object-tools.ts';
import { heading, quantile, row } from './statistics.ts';

const [python, count = '20'] = process.argv.slice(2);
const runPython = (args: string[], input?: string): string =>
  execFileSync(python, args, { cwd: join(ROOT, 'native-models'), encoding: 'utf8', input })
    .trim()
    .split('\n')
    .at(-1) ?? '';

function timed({ manifest, network }: Model): Model & { seconds: number; tokenCounts: number[] } {
  const model = {
    manifest,
    seconds: 0,
    tokenCounts: [] as number[],
    network: {
      async run(inputs: Parameters<typeof network.run>[0]) {
        const start = performance.now();
        const outputs = await network.run(inputs);
        model.seconds += (performance.now() - start) / 1000;
        model.tokenCounts.push(inputs.noisy.shape[1]);
        return outputs;
      },
    },
  };
  return model;
}

const loaded = await loadObjectTools();
await generateObject({ category: 'cabinet', seed: 0 }, loaded);
const tools = { ...loaded, structure: timed(loaded.structure), shape: timed(loaded.shape) };
const folder = mkdtempSync(join(tmpdir(), 'arthron-bench-'));
const ours: number[] = [];
for (let seed = 1; seed <= Number(count); seed++) {
  const start = performance.now();
  const { files } = exportAsset(await generateObject({ category: 'cabinet', seed }, tools), ['urdf']);
  await writeFolder(join(folder, 'ours', String(seed)), files, []);
  ours.push((performance.now() - start) / 1000);
}
const theirs = JSON.parse(
  runPython([join(ROOT, 'tests/peers/synthesize_cabinets.py'), join(folder, 'theirs'), count]),
) as number[];

heading('A cabinet, to URDF on disk', 'Median', 'Times ours', 'Pass the judge');
for (const [name, times, place] of [
  ['Arthron', ours, 'ours'],
  ['scene-synthesizer', theirs, 'theirs'],
] as const) {
  const { ready, of } = judge(join(folder, place), '--urdf');
  row(
    name,
    `${quantile(times, 0.5).toFixed(3)} s`,
    (quantile(times, 0.5) / quantile(ours, 0.5)).toFixed(2),
    `${ready} of ${of}`,
  );
}
rmSync(folder, { recursive: true });

heading('Network runs for a cabinet', 'ONNX Runtime', 'Eager PyTorch', 'Times ours');
for (const { manifest, seconds, tokenCounts } of [tools.structure, tools.shape]) {
  const eager = Number(
    runPython(['-m', 'training.eager', join(modelsFolder(), manifest.name)], JSON.stringify(tokenCounts)),
  );
  row(
    manifest.name,
    ...[seconds, eager].map((total) => `${((1000 * total) / Number(count)).toFixed(0)} ms`),
    (eager / seconds).toFixed(2),
  );
}
