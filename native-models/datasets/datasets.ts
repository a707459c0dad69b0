import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { shapeData } from './objects/shape-data.ts';
import { structureData } from './objects/structure-data.ts';
import { TokenWriter } from './token-writer.ts';

export interface Dataset {
  /** How many examples the shipped model was trained on. */
  count: number;
  open(writer: TokenWriter): { add(seed: number): void; finish(): void };
}

/** By the name of the model that each one trains. */
export const DATASETS: Record<string, Dataset> = { 'object-structure': structureData, 'object-shape': shapeData };

export const MODELS_FOLDER = fileURLToPath(new URL('..', import.meta.url));

/** Datasets, checkpoints and the Python environment, all outside git. */
export const WORK_FOLDER = process.env.ARTHRON_WORK ?? join(MODELS_FOLDER, '..', '.cache', 'training');

export const datasetFolder = (name: string): string => join(WORK_FOLDER, name, 'data');

export function writeDataset(
  name: string,
  { count = DATASETS[name].count, seed = 0, out = datasetFolder(name) } = {},
): void {
  const dataset = DATASETS[name].open(new TokenWriter(out));
  for (let index = 0; index < count; index++) {
    if (index % 50_000 === 0) console.error(`${name}: ${index} of ${count} examples`);
    dataset.add(seed + index);
  }
  dataset.finish();
}
