import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeProject } from '../app/asset/project.ts';
import type { Asset } from '../app/asset/schema.ts';
import { launchChromium } from '../tests/support/browser.ts';
import { bundleForPage } from './page-script.ts';

const PIXELS = 320;

export interface Sample {
  asset: Asset;
  /** What the thumbnail shows, if not the asset. */
  pictured?: Asset;
}

/** Writes a project and a thumbnail of each, once all are drawn, and gives the files' names. */
export async function writeSamples(folder: string, samples: Sample[]): Promise<string[]> {
  const files = new Map<string, Uint8Array>();
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: await bundleForPage(new URL('samples-page.ts', import.meta.url)) });
    for (const { asset, pictured = asset } of samples) {
      const picture = await page.evaluate(({ pictured, pixels }) => window.thumbnail(pictured, pixels), {
        pictured,
        pixels: PIXELS,
      });
      files.set(`${asset.name}.arthron`, writeProject(asset)).set(`${asset.name}.webp`, Buffer.from(picture, 'base64'));
    }
  } finally {
    await browser.close();
  }
  await mkdir(folder, { recursive: true });
  for (const [name, bytes] of files) await writeFile(join(folder, name), bytes);
  return [...files.keys()];
}
