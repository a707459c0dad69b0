import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

async function rulesBrokenBy(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.map((message) => message.ruleId);
}

test.each([
  ['app/asset/a.ts', `import '../../main/engine/engine.ts';`],
  ['app/asset/a.ts', `export type { EngineApi } from '../../main/engine/api.ts';`],
  ['app/asset/a.ts', `export type T = import('../../main/engine/api.ts').EngineApi;`],
  ['app/asset/a.ts', `export * from '../geometry/../../renderer/host/index.ts';`],
  ['app/asset/a.ts', `await import('node:fs');`],
  ['app/asset/a.ts', `import 'fs/promises';`],
  ['app/asset/a.ts', `import 'react';`],
  ['app/objects/a.ts', `import '../../native-models/datasets/cabinet.ts';`],
  ['main/cli/a.ts', `import '../../native-models/datasets/cabinet.ts';`],
  ['main/engine/a.ts', `import 'electron/main';`],
  ['main/web/a.ts', `import '../../renderer/host/index.ts';`],
  ['renderer/shell/a.tsx', `import '../../main/engine/api.ts';`],
  ['renderer/shell/a.tsx', `export type { Engine } from '../../main/engine/engine.ts';`],
  ['renderer/shell/a.tsx', `import 'electron';`],
  ['native-models/datasets/a.ts', `import '../../main/engine/engine.ts';`],
])('%s may not say %s', async (file, code) => {
  expect(await rulesBrokenBy(file, code)).toEqual(['arthron/layers']);
});

test.each([
  ['app/asset/a.ts', `import '../errors.ts'; import 'three';`],
  ['app/asset/a.test.ts', `import 'node:fs';`],
  ['renderer/shell/a.tsx', `export type { EngineApi } from '../../main/engine/api.ts'; import '../../app/errors.ts';`],
  ['main/desktop/a.ts', `import 'electron'; import '../engine/engine.ts';`],
  ['native-models/datasets/a.ts', `import 'node:fs'; import '../../app/errors.ts';`],
])('%s may say %s', async (file, code) => {
  expect(await rulesBrokenBy(file, code)).toEqual([]);
});

test('app/ may not reach for the DOM or the process, and tests may not use any', async () => {
  expect(await rulesBrokenBy('app/a.ts', 'document.title = process.title;')).toEqual([
    'no-restricted-globals',
    'no-restricted-globals',
  ]);
  expect(await rulesBrokenBy('tests/a.test.ts', 'export const a: any = 1;')).toEqual([
    '@typescript-eslint/no-explicit-any',
  ]);
});
