// The slow parts of the engine, each loaded on first use, so that files open and save without any model.
import { join } from 'node:path';
import type { JobControl, ObjectRequest } from '../../app/objects/request.ts';
import { offeredCategories, vocabularyOf, vocabularySchema } from '../../app/objects/vocabulary.ts';
import type { Checker } from '../../app/physics/check.ts';
import type { ProviderChoice } from '../../app/settings.ts';
import { validate } from '../../app/validate.ts';
import type { Candidate, EngineInfo } from './api.ts';
import { loadDrawingModel } from './drawing-model.ts';
import { loadModel, manifestPath, modelsFolder, ownOrBundled, type LoadedModel } from './models.ts';

export interface ObjectGenerator {
  /** What another process needs to load the same generator, and the checksums of its weights by model. */
  origin?: { models: string; provider?: ProviderChoice; checksums: Record<string, string> };
  info(): EngineInfo;
  draw(request: ObjectRequest, control: JobControl): Promise<Candidate>;
}

export interface Tools {
  objects(): Promise<ObjectGenerator>;
  checker(): Promise<Checker>;
  drawingModel(): Promise<LoadedModel>;
  /** The user's own folder of that name if there is one, and else the bundled one. */
  folderOf(model: string): Promise<string>;
  /** The network in that folder. Its user validates the manifest's encoding. */
  model(name: string): Promise<LoadedModel>;
  /** What another process needs to load the same models. */
  origin(): Promise<{ models: string; provider?: ProviderChoice }>;
}

/** A failure is not remembered, so the user can mend its cause and try again. */
function lazy<Value>(load: () => Promise<Value>): () => Promise<Value> {
  let loading: Promise<Value> | undefined;
  return () =>
    (loading ??= load().catch((error: unknown) => {
      loading = undefined;
      throw error;
    }));
}

async function loadObjectModel(models: string, name: string, provider?: ProviderChoice): Promise<LoadedModel> {
  const folder = join(models, name);
  const model = await loadModel(folder, provider);
  validate(vocabularySchema, model.manifest.encoding, `The encoding in ${manifestPath(folder)} is not valid`);
  return model;
}

async function loadObjects(
  models: string,
  checker: Tools['checker'],
  provider?: ProviderChoice,
): Promise<ObjectGenerator> {
  const [structure, shape] = [
    await loadObjectModel(models, 'object-structure', provider),
    await loadObjectModel(models, 'object-shape', provider),
  ];
  const { generateObject, NoDrawPassed } = await import('../../app/objects/generate.ts');
  const vocabulary = vocabularyOf(structure);
  const [categories, { labels }] = [offeredCategories(vocabulary), vocabulary];
  const checksums = { 'object-structure': structure.manifest.sha256, 'object-shape': shape.manifest.sha256 };
  return {
    origin: { models, provider, checksums },
    info() {
      const providers = [structure.network.provider, shape.network.provider];
      return {
        categories,
        labels,
        vocabulary,
        provider: providers.find((provider) => provider.reason) ?? providers[0],
      };
    },
    async draw(request, control) {
      const { seed } = request;
      try {
        return { seed, asset: await generateObject(request, { structure, shape, check: await checker() }, control) };
      } catch (error) {
        if (error instanceof NoDrawPassed) return { seed, error: error.message };
        throw error;
      }
    },
  };
}

export function createTools(models?: string, provider?: ProviderChoice): Tools {
  const folder = modelsFolder(models);
  const checker = lazy(async () => (await import('../../app/physics/check.ts')).loadChecker());
  const loaders = new Map<string, () => Promise<LoadedModel>>();
  return {
    checker,
    origin: async () => ({ models: folder, provider }),
    folderOf: async (name) => ownOrBundled(folder, name),
    model(name) {
      const load = loaders.get(name) ?? lazy(() => loadModel(ownOrBundled(folder, name), provider));
      loaders.set(name, load);
      return load();
    },
    drawingModel: lazy(() => loadDrawingModel(folder, provider)),
    objects: lazy(() => loadObjects(folder, checker, provider)),
  };
}
