// `npm run samples`: makes samples/ afresh with Arthron's own models, and draws a thumbnail of each.
import { mkdir, readdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeProject } from '../app/asset/project.ts';
import type { Asset } from '../app/asset/schema.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { launchChromium } from '../tests/support/browser.ts';
import { bundleForPage } from './page-script.ts';

/** The first screen has room for six. They are the first of these that the models know. */
const COUNT = 6;
const WANTED: [category: string, seed: number][] = [
  ['cabinet', 1],
  ['lamp', 1],
  ['office-chair', 1],
  ['laptop', 1],
  ['oven', 1],
  ['refrigerator', 1],
  ['desk', 1],
  ['microwave', 1],
];
const PIXELS = 320;

async function drawSamples(): Promise<Asset[]> {
  const objects = await createTools().objects();
  const known = WANTED.filter(([category]) => objects.info().categories.includes(category));
  const assets: Asset[] = [];
  for (const [category, seed] of known.slice(0, COUNT)) {
    const candidate = await objects.draw({ category, seed }, {});
    if ('error' in candidate) throw new Error(`Seed ${seed} gives no ${category}: ${candidate.error}`);
    assets.push({ ...candidate.asset, name: category });
  }
  return assets;
}

const files = new Map<string, Uint8Array>();
const assets = await drawSamples();
const browser = await launchChromium();
try {
  const page = await browser.newPage();
  await page.addScriptTag({ content: await bundleForPage(new URL('samples-page.ts', import.meta.url)) });
  for (const asset of assets) {
    const picture = await page.evaluate(({ asset, pixels }) => window.thumbnail(asset, pixels), {
      asset,
      pixels: PIXELS,
    });
    files.set(`${asset.name}.arthron`, writeProject(asset)).set(`${asset.name}.webp`, Buffer.from(picture, 'base64'));
  }
} finally {
  await browser.close();
}

await mkdir(SAMPLES, { recursive: true });
for (const old of await readdir(SAMPLES)) if (/\.(arthron|webp)$/.test(old)) await rm(join(SAMPLES, old));
for (const [name, bytes] of files) await writeFile(join(SAMPLES, name), bytes);
console.log([...files.keys()].join('\n'));
