// Every public model opens, and its MJCF export has its joints where MuJoCo puts those of the source.
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Files } from '../../app/formats/files.ts';
import { expandXacro } from '../../app/formats/xacro.ts';
import { parseXml, type XmlNode } from '../../app/formats/xml-reader.ts';
import { element, formatXml, type XmlElement } from '../../app/formats/xml-writer.ts';
import { openAsset } from '../../main/engine/read-files.ts';
import { readFromDisk, simulate, Simulation } from '../formats/simulator.ts';
import { dataPath } from '../support/judge.ts';
import { jointError } from './support.ts';

const corpus = dataPath('articulated');
const sources = existsSync(corpus) ? readFileSync(join(corpus, 'SOURCES.md'), 'utf8') : '';
const models = Array.from(
  sources.matchAll(/^\| ((?:objects|robots)\/\S+) \| `(.+?)`(.*)/gm),
  ([, folder, entry, notes]) => ({
    folder,
    entry,
    args: Object.fromEntries(Array.from(notes.matchAll(/(\w+):=(\w+)/g), ([, name, value]) => [name, value])),
  }),
);

const MASSES = '<mujoco><compiler fusestatic="false" boundmass="1" boundinertia="1"/></mujoco>';
const written = (node: XmlNode): XmlElement =>
  element(node.tag, Object.fromEntries(node.attributes), node.nodes.map(written));

/** MuJoCo's own reading. Of a URDF it gets the joints alone, since it cannot find or read most of the meshes. */
async function sourceModel(folder: string, entry: string, args: Record<string, string>): Promise<Simulation> {
  const path = join(folder, entry);
  if (entry.endsWith('.xml')) {
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name));
    const plain = files.filter((file) => statSync(file).isFile());
    return new Simulation(new Map(plain.map((file) => [relative(folder, file), readFileSync(file)])), entry);
  }
  const reading = { files: new Files(readFromDisk), options: { args }, warn: () => {} };
  const text = entry.endsWith('.xacro')
    ? formatXml(written(await expandXacro(parseXml(readFileSync(path), path, reading.warn), reading)))
    : readFileSync(path, 'utf8');
  const skeleton = text
    .replace(/<!--.*?-->/gs, '')
    .replace(/<(visual|collision|inertial|gazebo|material)\b[^>]*(?<!\/)>.*?<\/\1>/gs, '')
    .replace(/<robot.*?>/s, `$&${MASSES}`);
  return new Simulation(new Map([['a.urdf', skeleton]]), 'a.urdf');
}

describe.skipIf(!models.length)('the public models', () => {
  test.each(models)('$folder', async ({ folder, entry, args }) => {
    const top = join(corpus, folder);
    const source = await sourceModel(top, entry, args).catch((error: unknown) => String(error));
    if (typeof source === 'string') {
      expect(source).toContain('global coordinates');
      return expect(openAsset(join(top, entry))).rejects.toThrow(/hopper\.xml.*MuJoCo refuses.*global coordinates/);
    }
    const { asset, warnings } = await openAsset(top, { args });
    expect(warnings[0]).toContain(`Opened ${entry} in`);
    expect(warnings.filter((warning) => /^The (mesh|included file) .* left out/.test(warning))).toEqual([]);
    expect(source.with(() => simulate(asset, 'mjcf').with((exported) => jointError(source, exported)))).toBeLessThan(
      1e-5,
    );
  });
});
