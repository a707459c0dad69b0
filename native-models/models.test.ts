import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { loadModel } from '../main/engine/models.ts';
import { MODELS_FOLDER } from './datasets/datasets.ts';
import { collectVocabulary } from './datasets/objects/vocabulary.ts';

const names = readdirSync(MODELS_FOLDER).filter((name) => existsSync(join(MODELS_FOLDER, name, 'model.onnx')));

const largest = (values: Float32Array) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

test.each(names)('%s gives in ONNX Runtime what it gave in PyTorch', async (name) => {
  const { network } = await loadModel(join(MODELS_FOLDER, name));
  const { inputs, outputs } = JSON.parse(readFileSync(join(MODELS_FOLDER, name, 'reference.json'), 'utf8'));
  const tensors = Object.keys(inputs).map((port) => [
    port,
    { ...inputs[port], data: Float32Array.from(inputs[port].data) },
  ]);
  const results = await network.run(Object.fromEntries(tensors));
  expect(Object.keys(results)).toEqual(Object.keys(outputs));
  for (const [port, { shape, data }] of Object.entries(results)) {
    expect(shape).toEqual(outputs[port].shape);
    // Chances cannot pass 1, and an untrained network's stay near a third.
    const trained = port === 'chances' ? 0.99 : name.startsWith('object-') ? 1 : 0.1;
    expect(largest(data)).toBeGreaterThan(trained);
    expect(largest(data.map((value, i) => value - outputs[port].data[i]))).toBeLessThan(1e-3);
  }
});

test('the shipped models were trained on the vocabulary of these teachers', async () => {
  const vocabulary = collectVocabulary();
  for (const name of ['object-structure', 'object-shape'])
    expect((await loadModel(join(MODELS_FOLDER, name))).manifest.encoding).toEqual(vocabulary);
});
