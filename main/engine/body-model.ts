import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { BODY_MODEL, type BodyModel } from '../../app/bodies/model.ts';
import { bodyManifestSchema, shippedModel, type BodyModelFiles } from '../../app/bodies/shipped-model.ts';
import { messageOf, UserError } from '../../app/errors.ts';
import { decodeText } from '../../app/formats/text.ts';
import { validate } from '../../app/validate.ts';
import { readBytes } from './read-files.ts';
import type { Tools } from './tools.ts';

type Folders = Pick<Tools, 'folderOf'>;

export async function readBodyModelFiles(tools: Folders): Promise<BodyModelFiles> {
  const folder = await tools.folderOf(BODY_MODEL);
  const listing = join(folder, 'manifest.json');
  const { text } = decodeText(await readBytes(listing, `the model manifest ${listing}`));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new UserError(`The model manifest ${listing} is damaged: it is not JSON (${messageOf(error)}).`);
  }
  const manifest = validate(bodyManifestSchema, json, `The model manifest ${listing} is not valid`);
  const path = join(folder, manifest.arrays);
  const arrays = new Uint8Array(await readBytes(path, `the model ${path}`));
  if (createHash('sha256').update(arrays).digest('hex') !== manifest.sha256)
    throw new UserError(`The model ${path} is corrupt: its checksum differs from the one in manifest.json.`);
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
