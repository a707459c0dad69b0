import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadModel } from '../main/engine/models.ts';
import { DATASETS, MODELS_FOLDER } from './datasets/datasets.ts';
import { collectVocabulary } from './datasets/objects/examples.ts';

const names = Object.keys(DATASETS);

test.each(names)('%s gives in ONNX Runtime what it gave in PyTorch', async (name) => {
  const { network } = await loadModel(join(MODELS_FOLDER, name));
  const { inputs, outputs } = JSON.parse(readFileSync(join(MODELS_FOLDER, name, 'reference.json'), 'utf8'));
  const tensors = Object.keys(inputs).map((port) => [
    port,
    { ...inputs[port], data: Float32Array.from(inputs[port].data) },
  ]);
  const { clean } = await network.run(Object.fromEntries(tensors));
  expect(clean.shape).toEqual(outputs.clean.shape);
  expect(Math.max(...clean.data.map(Math.abs))).toBeGreaterThan(1);
  expect(Math.max(...clean.data.map((value, i) => Math.abs(value - outputs.clean.data[i])))).toBeLessThan(1e-3);
});

test('the shipped models were trained on the vocabulary of these teachers', async () => {
  const vocabulary = collectVocabulary();
  for (const name of names) expect((await loadModel(join(MODELS_FOLDER, name))).manifest.encoding).toEqual(vocabulary);
});
