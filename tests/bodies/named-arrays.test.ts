// NumPy and SciPy wrote these fixtures: one small matrix, stored in each way that they have.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { readNamedArrays } from '../../app/formats/named-arrays.ts';
import { scratchFolder } from '../support/folders.ts';
import { FIXTURES } from './peers.ts';

test.each(['protocol-0.pkl', 'protocol-2.pkl', 'protocol-5.pkl', 'arrays.npz', 'dictionary.npy'])('%s', (file) => {
  const arrays = readNamedArrays(readFileSync(join(FIXTURES, file)), file);
  for (const name of ['big', 'half', 'long', 'fortran', 'rows', 'csr', 'coo']) {
    const { shape, data } = arrays.numbers(name)!;
    expect([shape, [...data]], name).toEqual([
      [2, 3],
      [1, 0, -2, 0, 130, 0],
    ]);
  }
  expect([...arrays.numbers('scalar')!.data]).toEqual([1.5]);
  expect(arrays.texts('names')).toEqual(['é', 'hip']);
  expect(arrays.numbers('missing')).toBeUndefined();
});

test('a function that a pickle names is not run', () => {
  const path = join(scratchFolder(), 'made').replaceAll('\\', '/');
  const arrays = readNamedArrays(strToU8(`(dS'f'\ncos\nmkdir\n(S'${path}'\ntRs.`), 'model.pkl');
  expect(() => arrays.numbers('f')).toThrow('model.pkl cannot be read: "f" is not a regular array of numbers.');
  expect(existsSync(path)).toBe(false);
});

test.each([
  ['', 'it is empty'],
  ['version https://git-lfs.github.com/spec/v1\n', 'Git LFS pointer'],
  ['<html>Sign in</html>', 'it is not a whole .npz, .npy, .pkl or JSON file'],
])('%j is refused', (text, cause) => expect(() => readNamedArrays(strToU8(text), 'a.pkl')).toThrow(cause));
