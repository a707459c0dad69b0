import { TISSUE_MODEL } from '../../../app/tissues/tissues.ts';
import type { Dataset } from '../datasets.ts';
import { readShippedModel } from '../shipped-body.ts';

export const TISSUE_DATASETS: Record<string, Dataset<string>> = {
  [TISSUE_MODEL]: {
    count: 110,
    open: async (folder) => (await import('./tissue-data.ts')).openTissueData(readShippedModel(), folder),
  },
};
