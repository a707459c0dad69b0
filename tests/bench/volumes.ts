// How long meshing takes: node --import tsx tests/bench/volumes.ts. The body needs ARTHRON_DATA.
import { readFile } from 'node:fs/promises';
import { exportAsset } from '../../app/formats/export.ts';
import { readLabelVolume } from '../../app/formats/volume-reader.ts';
import { meshLabels } from '../../app/geometry/mesher.ts';
import { vesselAsset } from '../../app/vessels/surfaces/vessel-asset.ts';
import { resample, respaced } from '../../app/volumes/resample.ts';
import { teacherVessel } from '../../native-models/datasets/vessels/teacher.ts';
import { dataPath } from '../support/judge.ts';

function timed<Result>(what: string, work: () => Result): Result {
  const [start, cpu] = [performance.now(), process.cpuUsage()];
  const result = work();
  const { user, system } = process.cpuUsage(cpu);
  console.log(`${what}: ${Math.round(performance.now() - start)} ms (${Math.round((user + system) / 1000)} ms of CPU)`);
  return result;
}

const { volume } = teacherVessel(8);
const asset = timed("a vessel's surfaces", () => vesselAsset('vessel', volume));
for (const format of ['stl', 'vtu'] as const) timed(`its ${format} files`, () => exportAsset(asset, [format]));

if (process.env.ARTHRON_DATA) {
  const path = dataPath('anatomy/atlas/z-anatomy/tissues_2p5mm.nii.gz');
  const atlas = await readLabelVolume({ path, bytes: await readFile(path) });
  // In a box as wide as a body with its arms out.
  const body = resample(atlas, { ...respaced(atlas, [0.005, 0.005, 0.005]), counts: [360, 80, 360] });
  for (const { value } of body.legend) {
    const { indices } = timed(`label ${value} of ${body.labels.length} voxels`, () => meshLabels(body, value));
    console.log(`  ${indices.length / 3} triangles`);
  }
}
