// A real ONNX file of a few dozen bytes, y = x + x, written field by field from onnx.proto.
import { createHash } from 'node:crypto';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

// Every number and length here is under 128, so each takes one byte.
const integer = (field: number, value: number): number[] => [field << 3, value];
const message = (field: number, ...parts: number[][]): number[] => [
  (field << 3) | 2,
  parts.flat().length,
  ...parts.flat(),
];
const text = (field: number, value: string): number[] => message(field, [...Buffer.from(value)]);

const floatVector = (field: number, name: string): number[] =>
  message(field, text(1, name), message(2, message(1, integer(1, 1), message(2, message(1, text(2, 'n'))))));
const add = message(1, text(1, 'x'), text(1, 'x'), text(2, 'y'), text(4, 'Add'));
const graph = message(7, add, text(2, 'double'), floatVector(11, 'x'), floatVector(12, 'y'));
const DOUBLER = Uint8Array.from([...integer(1, 8), ...graph, ...message(8, integer(2, 17))]);

export function writeTinyModel(folder: string, changes: object = {}, weights: Uint8Array = DOUBLER): string {
  const manifest = {
    name: 'double',
    weights: 'model.onnx',
    sha256: createHash('sha256').update(weights).digest('hex'),
    inputs: [{ name: 'x', shape: ['n'] }],
    outputs: [{ name: 'y', shape: ['n'] }],
    encoding: {},
    ...changes,
  };
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'model.onnx'), weights);
  writeFileSync(join(folder, 'manifest.json'), JSON.stringify(manifest));
  return folder;
}
