import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { ZodType } from 'zod';
import { manifestSchema, type Model } from '../../app/diffusion/network.ts';
import { messageOf, UserError } from '../../app/errors.ts';
import type { ProviderChoice } from '../../app/settings.ts';
import { validate } from '../../app/validate.ts';
import { BUNDLED_MODELS } from '../paths.ts';
import { readBytes } from './read-files.ts';
import { createNetwork, type OnnxNetwork } from './runtime.ts';
import { readStoredJson } from './stored-json.ts';

export interface LoadedModel extends Model {
  network: OnnxNetwork;
}

/** The folder that holds a folder for each model. */
export const modelsFolder = (chosen?: string): string =>
  resolve(chosen || process.env.ARTHRON_MODELS || BUNDLED_MODELS);

/** A user's models folder holds only the models that they have replaced. */
export const ownOrBundled = (models: string, name: string): string =>
  join(existsSync(join(models, name)) ? models : BUNDLED_MODELS, name);

export const manifestPath = (folder: string): string => join(folder, 'manifest.json');

export async function readManifest<Listed>(folder: string, schema: ZodType<Listed>): Promise<Listed> {
  const path = manifestPath(folder);
  return validate(schema, await readStoredJson(path, 'model manifest'), `The model manifest ${path} is not valid`);
}

export async function readWeights(path: string, sha256: string): Promise<Uint8Array> {
  const weights = await readBytes(path, `the model ${path}`);
  if (createHash('sha256').update(weights).digest('hex') !== sha256)
    throw new UserError(`The model ${path} is corrupt: its checksum differs from the one in manifest.json.`);
  return weights;
}

export async function loadModel(folder: string, provider?: ProviderChoice): Promise<LoadedModel> {
  const manifest = await readManifest(folder, manifestSchema);
  const path = join(folder, manifest.weights);
  const weights = await readWeights(path, manifest.sha256);
  const network = await createNetwork(weights, provider).catch((error: unknown) => {
    if (error instanceof UserError) throw error;
    throw new UserError(`ONNX Runtime cannot load the model ${path}: ${messageOf(error)}`, { cause: error });
  });
  for (const [side, actual] of [
    ['inputs', network.inputNames],
    ['outputs', network.outputNames],
  ] as const) {
    const [found, listed] = [actual, manifest[side].map((port) => port.name)].map((all) => all.toSorted().join(', '));
    if (found !== listed)
      throw new UserError(`The model ${path} has the ${side} ${found}, but manifest.json lists ${listed}.`);
  }
  return { manifest, network };
}
