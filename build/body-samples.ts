// `tsx build/body-samples.ts`: makes samples/body with the current model, and draws a thumbnail of each.
import { join } from 'node:path';
import { bodyAsset } from '../app/bodies/body-asset.ts';
import { fitBody } from '../app/bodies/measuring/fit.ts';
import { withPreset } from '../app/bodies/presets.ts';
import { loadBodyModel } from '../main/engine/body-model.ts';
import { createTools } from '../main/engine/tools.ts';
import { SAMPLES } from '../main/paths.ts';
import { writeSamples } from './write-samples.ts';

const PEOPLE = [
  { name: 'runner', start: { sex: 1, age: 26, muscle: 0.6 }, size: { height: 1.82, mass: 76 }, pose: 'running' },
  {
    name: 'fit-model',
    start: { sex: 0 },
    size: { height: 1.68, chest: 0.9, waist: 0.76, hip: 0.98 },
    pose: 'standing',
  },
] as const;

const model = await loadBodyModel(createTools());
const samples = PEOPLE.map(({ name, start, size, pose }) => ({
  asset: withPreset(bodyAsset(model, fitBody(model, start, size).shape, name), pose),
}));
await writeSamples(join(SAMPLES, 'body'), samples);
