import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inertialOf } from '../../app/asset/mass.ts';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { validAsset } from '../../app/asset/validate.ts';
import { add, DEGREE } from '../../app/geometry/vector.ts';
import { loadChecker } from '../../app/physics/check.ts';
import { pieceOf } from '../../app/repair/piece.ts';
import { repairAsset } from '../../app/repair/repair.ts';
import { createEngine } from '../../main/engine/engine.ts';
import { createTools } from '../../main/engine/tools.ts';
import { board, cabinet, oven } from '../formats/assets.ts';
import { saveExport } from '../formats/simulator.ts';
import { fitOf, rangesKept } from '../support/collider-fit.ts';
import { scratchFolder } from '../support/folders.ts';
import { dataPath, hasJudge, judge } from '../support/judge.ts';
import { chest, hollowCabinet, looseFaces, screwPress, solidBlock } from './fixtures.ts';

const check = await loadChecker();
const engine = createEngine(createTools(), { progress() {}, candidate() {} }).api;
const checksOf = (asset: Asset) => check(asset).map((fault) => fault.check);
const volumeOf = ({ colliders }: Part) => colliders.reduce((sum, each) => sum + pieceOf(each).shape.volume, 0);

function changed(asset: Asset, change: (parts: Part[]) => unknown): Asset {
  change(asset.parts);
  return asset;
}

/** Also holds repair to what it promises of every asset. */
async function mended(asset: Asset) {
  const original = structuredClone(asset);
  const result = await repairAsset(asset);
  expect(result.faults).toEqual([]);
  expect(asset).toEqual(original);
  expect(validAsset(result.asset).parts.map((part) => part.visuals)).toEqual(
    original.parts.map((part) => part.visuals),
  );
  expect((await repairAsset(result.asset)).changes).toEqual([]);
  return { ...result, kinds: [...new Set(result.changes.map((change) => change.kind))] };
}

describe('colliders', () => {
  test('a hollow mesh becomes its five walls, as boxes, the same every time', async () => {
    const { asset, kinds } = await mended(hollowCabinet());
    expect(kinds).toEqual(['colliders']);
    for (const part of asset.parts)
      expect(part.colliders.map(({ geometry }) => geometry.kind)).toEqual(Array(5).fill('box'));
    expect(volumeOf(asset.parts[0])).toBeCloseTo(0.4 * 0.4 * 0.3 - 0.36 * 0.38 * 0.26, 4);
    expect((await repairAsset(hollowCabinet())).asset).toEqual(asset);
  });

  test('flat, two-sided faces become a few solid pieces', async () => {
    const { asset } = await mended(looseFaces());
    expect(asset.parts.flatMap((part) => part.colliders).length).toBeLessThan(40);
    expect(fitOf(asset).covered).toBeGreaterThan(0.99);
    expect(fitOf(asset).stray).toBeLessThan(0.01);
    expect(rangesKept(looseFaces(), asset)).toEqual([1, 1]);
  });

  test('parts without colliders get them', async () => {
    const { asset } = await mended(changed(oven(), (parts) => parts.forEach((part) => (part.colliders = []))));
    expect(fitOf(asset).covered).toBeGreaterThan(0.99);
  });

  test('a solid block gives way to the drawer in it', async () => {
    const { asset } = await mended(solidBlock());
    expect(asset.parts[1]).toEqual(solidBlock().parts[1]);
    expect(volumeOf(asset.parts[0])).toBeCloseTo(0.4 * 0.4 * 0.3 - 0.3 * 0.34 * 0.1, 3);
  });

  test('a floating piece gets one bridge as long as the gap', async () => {
    const knob = board([0.02, 0.02, 0.02], [0, 0, 0.05]);
    const floating = changed(chest(90), ([, lid]) =>
      lid.colliders.push({ ...knob, geometry: { kind: 'sphere', radius: 0.01 } }),
    );
    const { asset, kinds } = await mended(floating);
    expect(kinds).toEqual(['bridge']);
    expect(asset.parts[1].colliders.slice(2)).toMatchObject([{ geometry: { size: { 2: expect.closeTo(0.03, 4) } } }]);
  });

  test('jostled parts are carved clear, and keep their ranges and their surfaces', async () => {
    const nudge = fc.integer({ min: -8, max: 8 }).map((steps) => steps * 0.00097);
    for (const [make, shift] of fc.sample(fc.tuple(fc.constantFrom(cabinet, oven), fc.tuple(nudge, nudge, nudge)), {
      seed: 3,
      numRuns: 5,
    })) {
      const broken = changed(make(), ([, { box }]) => (box.position = add(box.position, shift)));
      const { asset } = await mended(broken);
      expect(Math.min(...rangesKept(broken, asset))).toBe(1);
      expect(fitOf(asset).covered).toBeGreaterThan(0.93);
    }
  });
});

describe('joints and masses', () => {
  test('what works is left alone', async () => {
    const asset = cabinet();
    expect(await repairAsset(asset)).toEqual({ asset, changes: [], faults: [] });
  });

  test('a range is trimmed only where carving would ruin a part', async () => {
    expect((await mended(chest(90, 0.005))).kinds).toEqual(['carve']);
    const { asset, kinds } = await mended(chest(330));
    expect(kinds).toContain('limits');
    expect(asset.parts[1].joint.range[1] / DEGREE).toBeGreaterThanOrEqual(180);
    expect(asset.parts[1].joint.range[1] / DEGREE).toBeLessThan(200);
    expect(fitOf(asset).covered).toBeGreaterThan(0.9);
  });

  test.each([
    ['moves', { friction: 500, damping: 5000 }],
    ['moves', { range: [0, 0] }],
    ['settles', { friction: 0, damping: 0, spring: { stiffness: 10, rest: 1.5 }, range: [0, 4] }],
  ])('%s is mended for a joint with %j', async (fault, fields) => {
    const broken = changed(chest(90), ([, lid]) => Object.assign(lid.joint, fields));
    expect(checksOf(broken)).toContain(fault);
    await mended(broken);
  });

  test.each([
    [
      [1, 1, 5],
      [0, 0, 0],
    ],
    [
      [40, 40, 40],
      [0, 0, 0],
    ],
    [
      [1e-9, 1e-9, 1e-9],
      [0, 0, 0],
    ],
    [
      [0.02, 0.02, 0.03],
      [5, 0, 0],
    ],
  ])('the inertia %j at %j gives way to that of the shape', async (moments, centre) => {
    const broken = changed(chest(90), ([, lid]) =>
      Object.assign(lid, { inertial: { mass: 2, centre, inertia: [...moments, 0, 0, 0] } }),
    );
    expect(checksOf(broken)).toContain('inertia');
    const { asset } = await mended(broken);
    const { mass, inertia } = inertialOf(asset, asset.parts[1]);
    expect([mass, inertia[2]]).toEqual([2, expect.closeTo((2 * (0.38 ** 2 + 0.3 ** 2)) / 12, 3)]);
  });

  test('a screw is checked along its advance', () => {
    expect([checksOf(screwPress(0.013)), checksOf(screwPress(0.009))]).toEqual([[], ['sweeps']]);
  });

  test.each(['ball', 'free'] as const)('a %s joint does not upset the check of the joints after it', (type) => {
    const withKnob = (asset: Asset) =>
      changed(asset, (parts) => {
        const box = { ...parts[1].box, position: [0, 0, -0.0105] as [number, number, number] };
        parts.splice(1, 0, {
          ...parts[1],
          id: 'foot',
          name: 'foot',
          box,
          joint: { ...parts[1].joint, name: 'foot', type, range: [0, 0] },
        });
      });
    expect(checksOf(withKnob(chest(90)))).toEqual([]);
    expect(checksOf(withKnob(chest(330)))).toEqual(['sweeps']);
  });
});

describe('the engine', () => {
  test('limits from collisions reach past the present ones', async () => {
    expect((await engine.freeRange(chest(30), 'lid')).map((end) => end / DEGREE)).toEqual([
      expect.closeTo(0, 0),
      expect.closeTo(180.3, 0),
    ]);
    const { asset } = await repairAsset(hollowCabinet());
    expect(await engine.freeRange(asset, 'drawer')).toEqual([expect.closeTo(-0.01, 3), expect.closeTo(0.85 * 0.37, 3)]);
    expect((await engine.freeRange(screwPress(0.008), 'cap'))[1] / (2 * Math.PI)).toBeCloseTo(2.05, 1);
    await expect(engine.freeRange(asset, 'body')).rejects.toThrow('has no hinge, slide or screw');
  });

  test('only the named parts change', async () => {
    const result = await engine.repair('job', chest(90, 0.005), { parts: ['lid'] });
    expect(result?.faults).toEqual([]);
    expect(result?.asset.parts[0]).toEqual(chest(90).parts[0]);
    await expect(engine.repair('job', chest(90), { parts: ['hat'] })).rejects.toThrow('no part with the id "hat"');
  });

  test('a repair shows progress, and can be cancelled', async () => {
    const seen: number[] = [];
    const { api } = createEngine(createTools(), {
      progress: (job, { fraction }) => void (seen.push(fraction) === 2 && api.cancel(job)),
      candidate() {},
    });
    expect(await api.repair('job', hollowCabinet())).toBeUndefined();
    expect(seen).toEqual([0, 0.1]);
  });
});

test.skipIf(!hasJudge)('the judge passes what was repaired, in both formats', async () => {
  const opened = async (path: string) => (await engine.open(dataPath(`articulated/objects/${path}`))).asset;
  const assets = [
    hollowCabinet(),
    looseFaces(),
    solidBlock(),
    screwPress(0.009),
    await opened('articraft/usb_drive_with_swivel_cover_2d0afc7b/model.urdf'),
    await opened('furniture_sim/microwave/furniture_sim/microwave.xml'),
  ];
  const folder = scratchFolder();
  for (const asset of assets) saveExport((await repairAsset(asset)).asset, folder);
  for (const flags of [[], ['--urdf']]) expect(judge(folder, ...flags).report).toMatch(/^6 of 6 ready/);
});
