// `tsx build/body-samples.ts`: makes samples/body with the current model, and draws a thumbnail of each.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeProject } from '../app/asset/project.ts';
import { bodyAsset } from '../app/bodies/body-asset.ts';
import { fitBody } from '../app/bodies/measuring/fit.ts';
import { withPreset } from '../app/bodies/presets.ts';
import { loadBodyModel } from '../main/engine/body-model.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { launchChromium } from '../tests/support/browser.ts';
import { bundleForPage } from './page-script.ts';

const PIXELS = 320;
const PEOPLE = [
  { name: 'runner', start: { sex: 1, age: 26, muscle: 0.6 }, size: { height: 1.82, mass: 76 }, pose: 'running' },
  {
    name: 'fit-model',
    start: { sex: 0 },
    size: { height: 1.68, chest: 0.9, waist: 0.76, hip: 0.98 },
    pose: 'standing',
  },
] as const;

const model = await loadBodyModel(createTools());
const folder = join(SAMPLES, 'body');
await mkdir(folder, { recursive: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundleForPage(new URL('samples-page.ts', import.meta.url)) });
  for (const { name, start, size, pose } of PEOPLE) {
    const asset = withPreset(bodyAsset(model, fitBody(model, start, size).shape, name), pose);
    const picture = await page.evaluate(({ asset, pixels }) => window.thumbnail(asset, pixels), {
      asset,
      pixels: PIXELS,
    });
    await writeFile(join(folder, `${name}.arthron`), writeProject(asset));
    await writeFile(join(folder, `${name}.webp`), Buffer.from(picture, 'base64'));
  }
} finally {
  await browser.close();
}
