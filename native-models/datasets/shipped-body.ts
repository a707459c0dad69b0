import { readFileSync } from 'node:fs';
import type { BodyModel } from '../../app/bodies/model.ts';
import { bodyManifestSchema, shippedModel } from '../../app/bodies/shipped-model.ts';

export function readShippedModel(): BodyModel {
  const read = (name: string): Buffer => readFileSync(new URL(`../body/${name}`, import.meta.url));
  const manifest = bodyManifestSchema.parse(JSON.parse(read('manifest.json').toString()));
  return shippedModel({ manifest, arrays: new Uint8Array(read(manifest.arrays)) });
}
