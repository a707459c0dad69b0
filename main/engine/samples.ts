// The projects in samples/, which build/samples.ts makes.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SAMPLES } from '../paths.ts';
import { unlessMissing } from './file-errors.ts';

export interface Sample {
  name: string;
  path: string;
  /** A data URL. */
  thumbnail?: string;
}

export async function listSamples(): Promise<Sample[]> {
  const files = (await readdir(SAMPLES).catch(unlessMissing)) ?? [];
  const stems = files.filter((file) => file.endsWith('.arthron')).map((file) => file.replace(/\.arthron$/, ''));
  return Promise.all(
    stems.sort().map(async (stem) => {
      const picture = await readFile(join(SAMPLES, `${stem}.webp`), 'base64').catch(unlessMissing);
      return {
        name: stem[0].toUpperCase() + stem.slice(1).replaceAll('-', ' '),
        path: join(SAMPLES, `${stem}.arthron`),
        thumbnail: picture && `data:image/webp;base64,${picture}`,
      };
    }),
  );
}
