// `tsx build/vessel-samples.ts`: generates two arteries with the current networks, and draws a thumbnail of each.
import { join } from 'node:path';
import type { Asset } from '../app/asset/schema.ts';
import { DEGREE, rotationAbout } from '../app/geometry/vector.ts';
import { voxelCentre } from '../app/geometry/voxel-grid.ts';
import { PRESETS, type PresetName } from '../app/vessels/presets.ts';
import type { Skeleton } from '../app/vessels/request.ts';
import { vesselAsset } from '../app/vessels/surfaces/vessel-asset.ts';
import { createEngine } from '../main/engine/engine.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { writeSamples, type Sample } from './write-samples.ts';

const WANTED: [name: string, preset: PresetName, seed: number][] = [
  ['calcified-stenosis', 'calcified-70', 1],
  ['bifurcation', 'bifurcation', 1],
];

/** For the picture: the far half, leaning across the frame. */
function cutOpen({ name, volumes: [volume] = [] }: Asset, { centreline }: Skeleton): Asset {
  const area = volume.counts[0] * volume.counts[1];
  const labels = volume.labels.map((label, at) =>
    voxelCentre(volume, at)[1] < centreline[Math.floor(at / area)].y ? 0 : label,
  );
  return vesselAsset(name, { ...volume, labels, rotation: rotationAbout([0, 1, 0], 50 * DEGREE) });
}

const { api } = createEngine(createTools(), { progress() {}, candidate() {} });
const samples: Sample[] = [];
for (const [name, preset, seed] of WANTED) {
  const drawn = await api.drawVessel('sample', { seed, conditions: PRESETS[preset].conditions });
  if (!drawn) throw new Error(`${name} was not drawn.`);
  const asset = { ...drawn.asset, name };
  samples.push({ asset, pictured: cutOpen(asset, drawn.report.anatomy.skeleton) });
  console.log(name, drawn.report.misses, drawn.report.warnings);
}

await writeSamples(join(SAMPLES, 'vessel'), samples);
