// `tsx build/vessel-samples.ts`: generates two arteries with the current networks, and draws a thumbnail of each.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeProject } from '../app/asset/project.ts';
import type { Asset } from '../app/asset/schema.ts';
import { DEGREE, rotationAbout } from '../app/geometry/vector.ts';
import { voxelCentre } from '../app/geometry/voxel-grid.ts';
import { PRESETS, type PresetName } from '../app/vessels/presets.ts';
import type { Skeleton } from '../app/vessels/request.ts';
import { vesselAsset } from '../app/vessels/surfaces/vessel-asset.ts';
import { createEngine } from '../main/engine/engine.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { launchChromium } from '../tests/support/browser.ts';
import { bundleForPage } from './page-script.ts';

const PIXELS = 320;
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
const samples: { asset: Asset; pictured: Asset }[] = [];
for (const [name, preset, seed] of WANTED) {
  const drawn = await api.drawVessel('sample', { seed, conditions: PRESETS[preset].conditions });
  if (!drawn) throw new Error(`${name} was not drawn.`);
  const asset = { ...drawn.asset, name };
  samples.push({ asset, pictured: cutOpen(asset, drawn.report.anatomy.skeleton) });
  console.log(name, drawn.report.misses, drawn.report.warnings);
}

const folder = join(SAMPLES, 'vessel');
await mkdir(folder, { recursive: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundleForPage(new URL('samples-page.ts', import.meta.url)) });
  for (const { asset, pictured } of samples) {
    const picture = await page.evaluate(({ pictured, pixels }) => window.thumbnail(pictured, pixels), {
      pictured,
      pixels: PIXELS,
    });
    await writeFile(join(folder, `${asset.name}.arthron`), writeProject(asset));
    await writeFile(join(folder, `${asset.name}.webp`), Buffer.from(picture, 'base64'));
  }
} finally {
  await browser.close();
}
