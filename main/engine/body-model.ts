import { join } from 'node:path';
import { BODY_MODEL, type BodyModel } from '../../app/bodies/model.ts';
import { bodyManifestSchema, shippedModel, type BodyModelFiles } from '../../app/bodies/shipped-model.ts';
import { readManifest, readWeights } from './models.ts';
import type { Tools } from './tools.ts';

type Folders = Pick<Tools, 'folderOf'>;

export async function readBodyModelFiles(tools: Folders): Promise<BodyModelFiles> {
  const folder = await tools.folderOf(BODY_MODEL);
  const manifest = await readManifest(folder, bodyManifestSchema);
  const arrays = new Uint8Array(await readWeights(join(folder, manifest.arrays), manifest.sha256));
  return { manifest, arrays };
}

const loaded = new Map<string, BodyModel>();

/** The body model that Arthron ships, read once for each folder. */
export async function loadBodyModel(tools: Folders): Promise<BodyModel> {
  const folder = await tools.folderOf(BODY_MODEL);
  const model = loaded.get(folder) ?? shippedModel(await readBodyModelFiles(tools));
  loaded.set(folder, model);
  return model;
}
