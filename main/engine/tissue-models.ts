import { join } from 'node:path';
import { z } from 'zod';
import type { TissueModels } from '../../app/tissues/interior.ts';
import { templateSchema } from '../../app/tissues/template.ts';
import { CLASSES, FEATURES, TISSUE_MODEL } from '../../app/tissues/tissues.ts';
import { validate } from '../../app/validate.ts';
import { loadBodyModel } from './body-model.ts';
import { manifestPath } from './models.ts';
import { readStoredJson } from './stored-json.ts';
import type { Tools } from './tools.ts';

const exactly = (names: string[]): z.ZodType =>
  z.array(z.string()).refine((found) => found.join() === names.join(), `must be ${names.join(', ')}`);
const encodingSchema = z.object({ features: exactly(FEATURES), classes: exactly(CLASSES) });

export async function loadTissueModels(tools: Tools): Promise<TissueModels> {
  const [folder, { manifest, network }] = [await tools.folderOf(TISSUE_MODEL), await tools.model(TISSUE_MODEL)];
  validate(encodingSchema, manifest.encoding, `The encoding in ${manifestPath(folder)} is not valid`);
  const path = join(folder, 'template.json');
  const json = await readStoredJson(path, 'template');
  return {
    body: await loadBodyModel(tools),
    network,
    template: validate(templateSchema, json, `The template ${path} is not valid`),
  };
}
