// The projects in samples/, which build/samples.ts makes. Objects lie in it, and each other subject in a folder of its name.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SUBJECTS, type Subject } from '../../app/asset/subject.ts';
import { SAMPLES } from '../paths.ts';
import { unlessMissing } from './file-errors.ts';

export interface Sample {
  name: string;
  subject: Subject;
  path: string;
  /** A data URL. */
  thumbnail?: string;
}

async function samplesOf(subject: Subject): Promise<Sample[]> {
  const folder = subject === 'object' ? SAMPLES : join(SAMPLES, subject);
  const files = (await readdir(folder).catch(unlessMissing)) ?? [];
  const stems = files.filter((file) => file.endsWith('.arthron')).map((file) => file.replace(/\.arthron$/, ''));
  return Promise.all(
    stems.sort().map(async (stem) => {
      const picture = await readFile(join(folder, `${stem}.webp`), 'base64').catch(unlessMissing);
      return {
        name: stem[0].toUpperCase() + stem.slice(1).replaceAll('-', ' '),
        subject,
        path: join(folder, `${stem}.arthron`),
        thumbnail: picture && `data:image/webp;base64,${picture}`,
      };
    }),
  );
}

export const listSamples = async (): Promise<Sample[]> => (await Promise.all(SUBJECTS.map(samplesOf))).flat();
