import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { board, bottle, cabinet, oven, partOf, SAMPLES } from '../../tests/formats/assets.ts';
import { mujoco, saveExport } from '../../tests/formats/simulator.ts';
import { scratchFolder } from '../../tests/support/folders.ts';
import { hasJudge, judge } from '../../tests/support/judge.ts';
import type { Asset } from '../asset/schema.ts';
import { add } from '../geometry/vector.ts';
import { loadChecker } from './check.ts';

const check = await loadChecker();

function changed(asset: Asset, change: (parts: Asset['parts']) => unknown): Asset {
  change(asset.parts);
  return asset;
}

const BROKEN: [string, string, Asset][] = [
  [
    'moves',
    'dial_1',
    changed(oven(), (parts) => Object.assign(parts[2].joint, { type: 'revolute', range: [0, 0.05] })),
  ],
  ['moves', 'door_1', changed(oven(), (parts) => (parts[1].joint.friction = 90))],
  ['solid', 'dial_1', changed(oven(), (parts) => (parts[2].colliders = []))],
  ['solid', 'body', changed(oven(), (parts) => parts[0].visuals.push(board([0.1, 0.1, 0.1], [0, 0, 0.35])))],
  ['attached', 'button_1', changed(oven(), (parts) => (parts[3].box.position[1] += 0.004))],
  ['rests', 'cap_1', changed(bottle(), (parts) => (parts[1].box.position[2] -= 0.0025))],
  ['sweeps', 'door_1', changed(cabinet(), (parts) => (parts[1].joint.axis = [0, 0, 1]))],
  ['sweeps', 'drawer_1', changed(cabinet(), (parts) => (parts[2].joint.range = [-0.01, 0.3]))],
  ['opens', 'door_1', changed(cabinet(), (parts) => (parts[1].joint.range = [0, 1.5]))],
  ['opens', 'drawer_1', changed(cabinet(), (parts) => (parts[2].joint.range = [0, 0.25]))],
  ['opens', 'door_1', changed(oven(), (parts) => (parts[1].joint.range = [0, 1.9]))],
  ['stays', 'door_1', changed(oven(), (parts) => (parts[1].joint.friction = 0))],
  [
    'settles',
    'dial_1',
    changed(oven(), (parts) => Object.assign(parts[2].joint, { pivot: [0.19, -0.34, 0.45], friction: 0, damping: 0 })),
  ],
];

const rackBehindADoor = () =>
  changed(cabinet(), (parts) => {
    const rack = board([0.4, 0.3, 0.01], [0, 0, 0.124]);
    parts.push(partOf('rack_1', 'body', [rack], { type: 'prismatic', axis: [0, -1, 0], range: [0, 0.2] }));
  });
const coupled = () =>
  changed(cabinet(), (parts) => (parts[2].joint.mimic = { source: 'door_1', multiplier: 0.1, offset: 0 }));
const SOUND = Object.entries({ ...SAMPLES, rackBehindADoor, coupled });

test.each(SOUND)('%s is ready', (_, make) => {
  expect(check(make(), { generated: true })).toEqual([]);
});

test.each(BROKEN)('%s blames %s', (name, culprit, asset) => {
  expect(check(asset, { generated: true }).find((fault) => fault.check === name)?.parts[0]).toBe(culprit);
  expect(check(asset).some((fault) => fault.check === name)).toBe(name !== 'opens' && name !== 'stays');
});

test("checking leaves MuJoCo's memory as it was", () => {
  const model = mujoco.MjModel.from_xml_string('<mujoco/>');
  const heapSize = () => model.body_mass.buffer.byteLength;
  const round = () => [oven(), bottle()].map((asset) => check(asset));
  round();
  const before = heapSize();
  for (let i = 0; i < 20; i++) round();
  expect(heapSize()).toBe(before);
  model.delete();
});

describe.skipIf(!hasJudge)('beside the outside judge', () => {
  /** The checks that each asset's export fails. */
  function verdicts(assets: Asset[], ...flags: string[]): string[][] {
    const directory = scratchFolder();
    assets.forEach((asset, i) => saveExport({ ...asset, name: `asset${i}` }, directory));
    const { of, report } = judge(directory, '--generated', ...flags);
    expect(of).toBe(assets.length);
    return assets.map((_, i) =>
      Array.from(report.matchAll(new RegExp(`asset${i}\\.\\w+: (\\w+):`, 'g')), (match) => match[1]),
    );
  }

  test.each([[[]], [['--urdf']]])('sound assets pass it %j', (flags) => {
    expect(
      verdicts(
        SOUND.map(([, make]) => make()),
        ...flags,
      ).flat(),
    ).toEqual([]);
  });

  test('both find the same faults in broken and in jostled assets', () => {
    const nudge = fc.integer({ min: -40, max: 40 }).map((steps) => steps * 0.000097);
    const jostles = fc.tuple(fc.constantFrom(...Object.values(SAMPLES)), fc.tuple(nudge, nudge, nudge));
    const jostled = fc
      .sample(jostles, { seed: 7, numRuns: 24 })
      .map(([make, shift]) => changed(make(), ([, { box }]) => (box.position = add(box.position, shift))));
    const assets = [...BROKEN.map(([, , asset]) => asset), ...jostled];
    const comparable = (names: string[]) =>
      [...new Set(names)].filter((name) => !names.includes('rests') || !['settles', 'stays'].includes(name)).sort();
    const ours = assets.map((asset) => comparable(check(asset, { generated: true }).map((fault) => fault.check)));
    expect(ours).toEqual(verdicts(assets).map(comparable));
    expect(ours.filter((names) => !names.length).length).toBeGreaterThan(2);
  });
});
