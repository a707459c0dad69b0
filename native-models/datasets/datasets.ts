import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { drawingData } from './drawings/drawing-data.ts';
import { LANDMARK_DATASETS } from './landmarks/datasets.ts';
import type { LibraryObject } from './objects/library/library-object.ts';
import { shapeData } from './objects/shape-data.ts';
import { structureData } from './objects/structure-data.ts';
import { RIG_DATASETS } from './rigs/datasets.ts';
import { TISSUE_DATASETS } from './tissues/datasets.ts';
import { TokenWriter } from './token-writer.ts';
import { VESSEL_DATASETS } from './vessels/datasets.ts';

interface Writer {
  add(seed: number): void | Promise<void>;
  finish(): void | Promise<void>;
}

/** `Target` is what it writes to: token sets, or a folder's path. */
export interface Dataset<Target = TokenWriter> {
  /** How many examples the shipped model was trained on. */
  count: number;
  /** `library` is the user's own objects, for fine-tuning. */
  open(target: Target, library?: LibraryObject[]): Writer | Promise<Writer>;
}

const asTokens = (dataset: Dataset): Dataset<string> => ({
  count: dataset.count,
  open: (folder, library) => dataset.open(new TokenWriter(folder), library),
});

/** By the name of the model that each one trains. */
export const DATASETS: Record<string, Dataset<string>> = {
  'object-structure': asTokens(structureData),
  'object-shape': asTokens(shapeData),
  'object-drawing': drawingData,
  ...LANDMARK_DATASETS,
  ...TISSUE_DATASETS,
  ...RIG_DATASETS,
  ...VESSEL_DATASETS,
};

export const MODELS_FOLDER = fileURLToPath(new URL('..', import.meta.url));

/** Datasets, checkpoints and the Python environment, all outside git. */
export const WORK_FOLDER = process.env.ARTHRON_WORK ?? join(MODELS_FOLDER, '..', '.cache', 'training');

/** The name, in both commands, for the user's own objects and the two models that learn from them. */
export const LIBRARY = 'objects';
export const LIBRARY_FOLDER = join(WORK_FOLDER, LIBRARY);

export const datasetFolder = (name: string): string => join(WORK_FOLDER, name, 'data');

export async function writeDataset(
  name: string,
  { count = DATASETS[name].count, seed = 0, out = datasetFolder(name) } = {},
  library?: LibraryObject[],
): Promise<void> {
  const dataset = await DATASETS[name].open(out, library);
  for (let index = 0; index < count; index++) {
    if (index % Math.ceil(count / 10) === 0) console.error(`${name}: ${index} of ${count} examples`);
    await dataset.add(seed + index);
  }
  await dataset.finish();
}
