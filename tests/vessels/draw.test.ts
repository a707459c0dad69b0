// The shipped networks. Areas are counted in voxels here, not by the product's measures.
import { existsSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { Random } from '../../app/random.ts';
import { editVessel, generateVessel } from '../../app/vessels/draw.ts';
import { MEASURE_NAMES } from '../../app/vessels/measures.ts';
import { decode, encode, LATENT, loadVesselModels, type VesselModels } from '../../app/vessels/networks.ts';
import { PRESETS } from '../../app/vessels/presets.ts';
import { sampleProfile } from '../../app/vessels/profile.ts';
import { mean } from '../../app/vessels/report.ts';
import { createTools } from '../../main/engine/tools.ts';
import { narcoVessel } from '../../native-models/datasets/vessels/narco.ts';
import { dataPath } from '../support/judge.ts';
import { areasOf, changes, dice, flowsThrough, leakingSlices, tube, volumeOf } from './support.ts';

const tools = createTools();
let models: VesselModels;
beforeAll(async () => void (models = await loadVesselModels(tools.model)));

const [UNGUIDED, QUICK] = [{ method: 'none' }, { method: 'loss' }] as const;
const isSound = (volume) => !leakingSlices(volume, 1) && !leakingSlices(volume, 2) && flowsThrough(volume);
const hump = (ends: number, middle: number, from = 0, to = 1) =>
  [ends, middle, middle, ends].map((value, i) => ({ at: from + (to - from) * [0, 0.4, 0.6, 1][i], value }));

/** 9.6 mm of a thick-walled artery, off the middle of a grid that is not the networks'. */
const plain = () => volumeOf([70, 61, 32], [0.12, 0.11, 0.3], (x, y) => tube(x - 1.5, y + 0.5, 1.1, 2));

test.each(['adaptive', 'loss'] as const)('%s guidance meets a preset within 5%', async (method) => {
  const { conditions } = PRESETS['calcified-70'];
  const { volume, report } = await generateVessel(models, { seed: 1, conditions, guidance: { method } });
  const target = sampleProfile(conditions.lumenArea, 128);
  const error = mean(areasOf(volume, 1).map((area, slice) => Math.abs(area / 1e6 / target[slice] - 1)));
  expect(error).toBeLessThan(0.05);
  expect(report.misses.lumenArea?.relative).toBeCloseTo(error, 3);
  expect(Math.abs(areasOf(volume, 2)[64] - 3)).toBeLessThan(0.6);
  expect([isSound(volume), report.warnings]).toEqual([true, []]);
});

test('the skeleton is followed', async () => {
  const centreline = [-0.6e-3, 0.6e-3].map((x, at) => ({ at, x, y: 0 }));
  const request = { seed: 4, conditions: { ...PRESETS['two-branches'].conditions, centreline }, guidance: UNGUIDED };
  const { volume, report } = await generateVessel(models, request);
  const { skeleton } = report.anatomy;
  expect(skeleton.branches.map(({ direction }) => Math.round(Math.cos(direction)))).toEqual([1, -1]);
  expect(mean(skeleton.centreline.map(({ at, x, y }) => Math.hypot(x - (at - 0.5) * 1.2e-3, y)))).toBeLessThan(1.5e-4);
  expect(isSound(volume)).toBe(true);
});

test("the regressor's exported gradient is that of its loss", async () => {
  const slice = volumeOf([80, 80, 1], [0.1, 0.1, 0.2], (x, y) => tube(x, y, 1.1, 1.9));
  const [latent, way] = [await encode(models.autoencoder, slice.labels), new Random(1).normals(LATENT.width)];
  const shape = [1, MEASURE_NAMES.length];
  const [target, asked] = [(i) => 1 - i, (i) => i % 2].map((of) => Float32Array.from(MEASURE_NAMES.keys(), of));
  const run = async (step: number) => {
    const { measures, gradient } = await models.regressor.network.run({
      latent: { shape: [1, LATENT.width], data: latent.map((value, i) => value + step * way[i]) },
      target: { shape, data: target },
      asked: { shape, data: asked },
    });
    return {
      loss: measures.data.reduce((sum, value, i) => sum + (asked[i] * (value - target[i]) ** 2) / 2, 0),
      slope: gradient.data.reduce((sum, value, i) => sum + value * way[i], 0),
    };
  };
  const difference = ((await run(2e-3)).loss - (await run(-2e-3)).loss) / 4e-3;
  expect((await run(0)).slope / difference).toBeCloseTo(1, 1);
});

test('an edit of calcium adds it, and leaves the lumen and the outside voxel for voxel', async () => {
  const source = plain();
  const conditions = { calciumArc: hump(0, 3.5), lumenArea: hump(2e-6, 2e-6) };
  const { volume, report } = await editVessel(models, source, {
    seed: 1,
    conditions,
    edit: { tissues: ['calcium'] },
  });
  expect({ ...volume, labels: 0 }).toEqual({ ...source, labels: 0 });
  expect(new Set(changes(source, volume).map((at) => `${source.labels[at]} to ${volume.labels[at]}`))).toEqual(
    new Set(['3 to 2']),
  );
  expect(Math.abs(report.anatomy.curves.calciumArc[16] - 3.5)).toBeLessThan(0.6);
  expect(report.warnings).toEqual(['Lumen area was not asked for, since the edit keeps that tissue.']);
  expect(isSound(volume)).toBe(true);
});

test.each([
  ['along the vessel', 0, 1.6],
  ['that cuts through slices', 0.62, 2.6],
])('an edit in a box %s narrows the lumen there and nowhere else', async (_, left, area) => {
  const source = plain();
  const box = { low: [left, 0, 0.2], high: [1, 1, 0.8] };
  const conditions = { lumenArea: hump(3.8e-6, area * 1e-6, 0.2, 0.8) };
  const { volume } = await editVessel(models, source, { seed: 2, conditions, guidance: QUICK, edit: { box } });
  const isOutside = (at: number) =>
    ((at % 70) + 0.5) / 70 < left || Math.abs((Math.floor(at / 70 / 61) + 0.5) / 32 - 0.5) > 0.3;
  expect(changes(source, volume).filter(isOutside)).toEqual([]);
  expect(Math.abs(areasOf(volume, 1)[16] / area - 1)).toBeLessThan(0.15);
  expect(isSound(volume)).toBe(true);
});

test('more strength changes more, none changes nothing, and a seed decides the rest', async () => {
  const source = plain();
  const varied = async (strength: number, seed = 3) =>
    (await editVessel(models, source, { seed, guidance: UNGUIDED, edit: { strength } })).volume;
  const slightly = await varied(0.15);
  expect(changes(source, await varied(0))).toEqual([]);
  expect(changes(source, await varied(1)).length).toBeGreaterThan(2 * changes(source, slightly).length);
  expect(changes(slightly, await varied(0.15))).toEqual([]);
  expect(changes(slightly, await varied(0.15, 4))).not.toEqual([]);
});

test('an edit of calcium does not open a blocked lumen, and says that it is blocked', async () => {
  const source = volumeOf([40, 40, 12], [0.1, 0.1, 0.4], (x, y, z) => tube(x, y, z > 2 && z < 3 ? 0 : 1, 1.6));
  const { volume, report } = await editVessel(models, source, { seed: 1, edit: { tissues: ['calcium'], strength: 0 } });
  expect(changes(source, volume)).toEqual([]);
  expect(report.warnings).toEqual([expect.stringContaining('not one piece')]);
});

test('empty slices beyond the ends of a vessel stay empty, and its ends stay open', async () => {
  const source = volumeOf([50, 50, 24], [0.1, 0.1, 0.4], (x, y, z) => (z < 1.2 || z > 8 ? 0 : tube(x, y, 1.2, 1.6)));
  const { volume, report } = await editVessel(models, source, { seed: 1, guidance: UNGUIDED, edit: { strength: 0.3 } });
  expect(areasOf(volume, 1).map(Boolean)).toEqual(areasOf(source, 1).map(Boolean));
  expect(areasOf(volume, 3).map(Boolean)).toEqual(areasOf(source, 3).map(Boolean));
  expect(report.warnings).toEqual([]);
});

test.each([
  ['no lumen', volumeOf([9, 9, 9], [1, 1, 1], () => 3), {}],
  ['the label 7', volumeOf([9, 9, 9], [1, 1, 1], (x) => (x < 0 ? 1 : 7)), {}],
  ['Check its spacing', volumeOf([40, 40, 9], [1, 1, 1], (x, y) => tube(x, y, 12, 15)), {}],
  ['winds by', volumeOf([60, 20, 20], [0.2, 0.2, 0.5], (x, y, z) => tube(x - 0.8 * z + 4, y, 1, 1.5)), {}],
  ['holds no voxel', plain(), { tissues: ['calcium'], box: { low: [0, 0, 0], high: [0.1, 0.1, 1] } }],
])('an edit is refused with "%s"', async (cause, volume, edit) => {
  await expect(editVessel(models, volume, { seed: 1, edit })).rejects.toThrow(cause);
});

test('a cancel stops the sampling', async () => {
  const [controller, fractions] = [new AbortController(), [] as number[]];
  const onProgress = ({ fraction }) => fractions.push(fraction) === 2 && controller.abort();
  await expect(generateVessel(models, { seed: 1 }, { signal: controller.signal, onProgress })).rejects.toThrow('abort');
  expect(fractions).toHaveLength(2);
});

test("a denoiser that learned another autoencoder's latents is refused", async () => {
  const swapped = async (name: string) => {
    const { manifest, network } = await tools.model(name);
    return { network, manifest: { ...manifest, sha256: '0'.repeat(64) } };
  };
  await expect(loadVesselModels(swapped)).rejects.toThrow(/vessel-denoiser.*checksum of "vessel-autoencoder"/);
});

test.skipIf(!existsSync(dataPath('anatomy/coronary/narco')))(
  'the real NARCO pullback survives the autoencoder, and its lesion can be opened',
  async () => {
    const source = narcoVessel(dataPath(''), 'diastolic');
    const decoded = await decode(models.autoencoder, await encode(models.autoencoder, source.labels));
    expect(dice(source.labels, decoded, 1)).toBeGreaterThan(0.9);
    const box = { low: [0, 0, 0.3], high: [1, 1, 0.93] };
    const conditions = { lumenArea: [{ at: 0, value: 4.8e-6 }] };
    const { volume } = await editVessel(models, source, { seed: 1, conditions, guidance: QUICK, edit: { box } });
    expect(areasOf(source, 1)[70]).toBeLessThan(2.2);
    expect(Math.abs(areasOf(volume, 1)[70] / 4.8 - 1)).toBeLessThan(0.05);
    expect(changes(source, volume).filter((at) => at < 32 * 6400 || at >= 100 * 6400)).toEqual([]);
    expect(flowsThrough(volume)).toBe(true);
  },
);
