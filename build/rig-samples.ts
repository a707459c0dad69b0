// `tsx build/rig-samples.ts`: rigs our own characters with the current model, and draws a thumbnail of each.
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeProject } from '../app/asset/project.ts';
import { createEngine } from '../main/engine/engine.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { launchChromium } from '../tests/support/browser.ts';
import { bareAsset, bead, DINOSAUR, FOX, modelled } from '../tests/support/characters.ts';
import { bundleForPage } from './page-script.ts';

const PIXELS = 320;
const SIDES = [-1, 1];

const CHARACTERS = [
  bareAsset(
    'fox',
    modelled(FOX, 0.011, 0.007),
    bead([0, -0.455, 0.478, 0.012]),
    ...SIDES.map((side) => bead([side * 0.036, -0.376, 0.522, 0.009])),
  ),
  bareAsset('dinosaur', modelled(DINOSAUR, 0.022), ...SIDES.map((side) => bead([side * 0.092, -0.52, 1.195, 0.02]))),
];

const { api } = createEngine(createTools(), { progress() {}, candidate() {} });
const folder = join(SAMPLES, 'rig');
await mkdir(folder, { recursive: true });
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundleForPage(new URL('samples-page.ts', import.meta.url)) });
  for (const character of CHARACTERS) {
    const asset = await api.rig('sample', character);
    if (!asset) throw new Error(`${character.name} was not rigged.`);
    const picture = await page.evaluate(({ asset, pixels }) => window.thumbnail(asset, pixels), {
      asset,
      pixels: PIXELS,
    });
    await writeFile(join(folder, `${asset.name}.arthron`), writeProject(asset));
    await writeFile(join(folder, `${asset.name}.webp`), Buffer.from(picture, 'base64'));
    console.log(`${asset.name}: ${asset.parts.map(({ name }) => name).join(' ')}`);
  }
} finally {
  await browser.close();
}
