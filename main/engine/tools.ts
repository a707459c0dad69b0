// The slow parts of the engine, each loaded on first use, so that files open and save without any model.
import { join } from 'node:path';
import { ZodError } from 'zod';
import { messageOf, UserError } from '../../app/errors.ts';
import type { JobControl, ObjectRequest } from '../../app/objects/request.ts';
import type { Checker } from '../../app/physics/check.ts';
import type { Candidate, EngineInfo } from './api.ts';
import { loadModel, manifestPath, modelsFolder } from './models.ts';
import { firstIssueOf } from './validate.ts';

export interface ObjectGenerator {
  info(): EngineInfo;
  draw(request: ObjectRequest, control: JobControl): Promise<Candidate>;
}

export interface Tools {
  objects(): Promise<ObjectGenerator>;
  checker(): Promise<Checker>;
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

async function loadObjects(models: string, checker: Tools['checker']): Promise<ObjectGenerator> {
  const structureFolder = join(models, 'object-structure');
  const structure = await loadModel(structureFolder);
  const shape = await loadModel(join(models, 'object-shape'));
  const { generateObject, NoDrawPassed, vocabularyOf } = await import('../../app/objects/generate.ts');
  let vocabulary: ReturnType<typeof vocabularyOf>;
  try {
    vocabulary = vocabularyOf(structure);
  } catch (error) {
    const cause = error instanceof ZodError ? firstIssueOf(error) : messageOf(error);
    throw new UserError(`The encoding in ${manifestPath(structureFolder)} is not valid: ${cause}`, { cause: error });
  }
  return {
    info() {
      const providers = [structure.network.provider, shape.network.provider];
      return { ...vocabulary, provider: providers.find((provider) => provider.reason) ?? providers[0] };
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

export function createTools(models?: string): Tools {
  const folder = modelsFolder(models);
  const checker = lazy(async () => (await import('../../app/physics/check.ts')).loadChecker());
  return { checker, objects: lazy(() => loadObjects(folder, checker)) };
}
