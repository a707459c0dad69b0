import { isDeepStrictEqual } from 'node:util';
import { UserError } from '../../app/errors.ts';
import { DRAWING_ENCODING } from '../../app/objects/picture/read-drawing.ts';
import type { ProviderChoice } from '../../app/settings.ts';
import { loadModel, manifestPath, ownOrBundled, type LoadedModel } from './models.ts';

const NAME = 'object-drawing';

/** A user's models folder need not have one: it depends on no vocabulary, so the bundled one suits any generator. */
export async function loadDrawingModel(models: string, provider?: ProviderChoice): Promise<LoadedModel> {
  const folder = ownOrBundled(models, NAME);
  const model = await loadModel(folder, provider);
  if (!isDeepStrictEqual(model.manifest.encoding, DRAWING_ENCODING))
    throw new UserError(`The encoding in ${manifestPath(folder)} is not that of a drawing model for this release.`);
  return model;
}
