// `npm run samples`: makes samples/ afresh with Arthron's own models, and draws a thumbnail of each.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Asset } from '../app/asset/schema.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { writeSamples } from './write-samples.ts';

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

const assets = await drawSamples();
const names = await writeSamples(
  SAMPLES,
  assets.map((asset) => ({ asset })),
);
for (const old of await readdir(SAMPLES))
  if (/\.(arthron|webp)$/.test(old) && !names.includes(old)) await rm(join(SAMPLES, old));
console.log(names.join('\n'));
