// tests/cli/launch.test.ts packs the app and runs it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { decode } from 'fast-png';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { ROOT } from '../main/paths.ts';

const require = createRequire(import.meta.url);
const config = parse(readFileSync(join(ROOT, 'electron-builder.yml'), 'utf8'));
const icon = (name: string) => readFileSync(join(ROOT, config.directories.buildResources, name));

test("electron-builder's own schema accepts the configuration, and would refuse a misspelling", async () => {
  const { validateConfiguration } = require('app-builder-lib/out/util/config/config.js');
  const quiet = { isEnabled: false };
  await validateConfiguration(config, quiet);
  await expect(validateConfiguration({ ...config, nsis: { perMachin: true } }, quiet)).rejects.toThrow(
    'configuration.nsis',
  );
});

test('each icon that it names holds pictures of the sizes that its system asks for', () => {
  const widthOf = (png: Buffer) => decode(png).width;
  const [association] = config.fileAssociations;
  expect(widthOf(icon(config.linux.icon))).toBe(512);
  for (const file of [config.win.icon, association.icon].map(icon)) {
    const entries = Array.from({ length: file.readUInt16LE(4) }, (_, i) => file.subarray(6 + 16 * i));
    const widths = entries.map((entry) =>
      widthOf(file.subarray(entry.readUInt32LE(12)).subarray(0, entry.readUInt32LE(8))),
    );
    expect(widths).toEqual(entries.map((entry) => entry[0] || 256));
    expect(widths).toEqual(expect.arrayContaining([16, 32, 48, 256]));
  }
  for (const file of [config.mac.icon, association.icon.replace('.ico', '.icns')].map(icon)) {
    const widths: Record<string, number> = {};
    for (let at = 8; at < file.length; at += file.readUInt32BE(at + 4))
      widths[file.toString('ascii', at, at + 4)] = widthOf(file.subarray(at + 8, at + file.readUInt32BE(at + 4)));
    expect([file.toString('ascii', 0, 4), file.readUInt32BE(4)]).toEqual(['icns', file.length]);
    expect(widths).toMatchObject({ ic07: 128, ic08: 256, ic09: 512, ic10: 1024 });
  }
});
