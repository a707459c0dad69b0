import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TISSUE_MODEL } from '../../../app/tissues/tissues.ts';
import type { Dataset } from '../datasets.ts';

export const TISSUE_DATASETS: Record<string, Dataset<string>> = {
  [TISSUE_MODEL]: {
    count: 110,
    async open(folder) {
      const { loadBodyModel } = await import('../../../main/engine/body-model.ts');
      const models = fileURLToPath(new URL('../..', import.meta.url));
      const model = await loadBodyModel({ folderOf: async (name) => join(models, name) });
      return (await import('./tissue-data.ts')).openTissueData(model, folder);
    },
  },
};
