// The generator with the real models.
import { describe, expect, test } from 'vitest';
import { assetSchema, LOCKS, type Asset, type Lock, type Part } from '../../app/asset/schema.ts';
import type { Model } from '../../app/diffusion/network.ts';
import { draw } from '../../app/objects/draw.ts';
import { generateObject, MAX_DRAWS, NoDrawPassed } from '../../app/objects/generate.ts';
import { offeredCategories, vocabularyOf } from '../../app/objects/vocabulary.ts';
import { Random } from '../../app/random.ts';
import { measured } from '../bench/prompts.ts';
import { loadObjectTools } from '../support/object-tools.ts';

const tools = await loadObjectTools();
const categories = offeredCategories(vocabularyOf(tools.structure));

/** Metres: from the least to the greatest height that such a thing has in a shop, with any mirror or shelf on top. */
const HEIGHTS: Record<string, [number, number]> = {
  cabinet: [0.45, 2.3],
  dresser: [0.45, 1.9],
  desk: [0.68, 1.3],
  refrigerator: [0.55, 2.15],
  oven: [0.22, 1.45],
  microwave: [0.2, 0.45],
  laptop: [0.006, 0.035],
  bin: [0.22, 1.2],
  bottle: [0.08, 0.45],
  dishwasher: [0.38, 0.95],
  'washing-machine': [0.6, 1.25],
  safe: [0.15, 1.9],
  box: [0.06, 0.8],
  door: [1.9, 2.6],
  window: [0.4, 2],
  toilet: [0.6, 2.5],
  'folding-chair': [0.7, 1],
  'office-chair': [0.75, 1.6],
  scissors: [0.004, 0.03],
  pliers: [0.006, 0.035],
  eyeglasses: [0.025, 0.07],
  'usb-stick': [0.005, 0.02],
  stapler: [0.025, 0.2],
  faucet: [0.09, 0.55],
  lamp: [0.25, 2.1],
  kettle: [0.12, 0.35],
  jar: [0.03, 0.3],
};

// .ci/run takes every category through the judge and the other simulators.
test.each(categories)('a %s is life-size, and varies', async (category) => {
  const heights = new Set<number>();
  for (const seed of [11, 12]) {
    const asset = await generateObject({ category, seed }, tools);
    const height = measured(asset)[2];
    heights.add(height);
    expect(height).toBeGreaterThan(HEIGHTS[category][0]);
    expect(height).toBeLessThan(HEIGHTS[category][1]);
    for (const { name, label, joint, visuals } of asset.parts) {
      expect([name, joint.name]).toEqual([expect.stringMatching(`^${label}_\\d+$`), name]);
      expect(visuals.length).toBeGreaterThan(0);
    }
  }
  expect(heights.size).toBe(2);
});

test('the same request gives the same asset', async () => {
  const request = { category: 'oven', seed: 5 };
  expect(await generateObject(request, tools)).toEqual(await generateObject(request, tools));
});

test('a category that the model picks gives what asking for it gives', async () => {
  const picked = await generateObject({ seed: 5 }, tools);
  expect(await generateObject({ seed: 5, category: picked.category }, tools)).toEqual(picked);
});

test.each(['structure', 'shape'] as const)('the %s network decides the result', async (which) => {
  const { manifest, network } = tools[which];
  const shrinking: Model = {
    manifest,
    network: {
      async run(inputs) {
        const { clean } = await network.run(inputs);
        return { clean: { ...clean, data: clean.data.map((value) => 0.9 * value) } };
      },
    },
  };
  const bodyOf = async (models: typeof tools) =>
    (await draw(models, { category: 'dresser', parts: [{}] }, { seed: 1, attempt: 0 })).asset.parts[0];
  const [usual, altered] = [await bodyOf(tools), await bodyOf({ ...tools, [which]: shrinking })];
  expect(altered.visuals).not.toEqual(usual.visuals);
  if (which === 'shape') expect(altered.box).toEqual(usual.box);
  else expect(altered.box).not.toEqual(usual.box);
});

test('when no draw passes, the error says why and nothing is returned', async () => {
  let checked = 0;
  const check = () => [{ check: 'rests', parts: [], message: `fault ${++checked}` }];
  const failure = await generateObject({ category: 'laptop', seed: 8 }, { ...tools, check }).catch(
    (error: unknown) => error,
  );
  expect(failure).toBeInstanceOf(NoDrawPassed);
  expect(String(failure)).toMatch(new RegExp(`${MAX_DRAWS} draws for seed 8.*fault ${checked}\\.`));
});

test('progress rises, and a cancel ends the work', async () => {
  const [fractions, cancel] = [[] as number[], new AbortController()];
  const onProgress = ({ fraction }: { fraction: number }) => void (fractions.push(fraction) === 12 && cancel.abort());
  await expect(
    generateObject({ category: 'bin', seed: 1 }, tools, { signal: cancel.signal, onProgress }),
  ).rejects.toThrow('abort');
  expect(fractions).toHaveLength(12);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
});

describe('completion', () => {
  const FIELDS: Record<Lock, (part: Part) => unknown> = {
    label: (part) => part.label,
    position: (part) => part.box.position,
    size: (part) => part.box.size,
    parent: (part) => part.parent,
    type: (part) => part.joint.type,
    axis: (part) => part.joint.axis,
    pivot: (part) => part.joint.pivot,
    range: (part) => part.joint.range,
    shape: (part) => [part.visuals, part.colliders],
  };
  const locked = (asset: Asset, locksFor: (index: number) => Lock[]): Asset => ({
    ...asset,
    parts: asset.parts.map((part, index) => ({ ...part, locks: locksFor(index) })),
  });

  test.each([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12])(
    'any locks hold exactly, and the rest works (seed %i)',
    async (seed) => {
      const random = new Random(seed);
      const category = random.pick(categories);
      const from = locked(await generateObject({ category, seed }, tools), () =>
        random.chance(0.6) ? LOCKS.filter(() => random.chance(0.4)) : [],
      );
      const result = await generateObject({ from, keep: 'locks', seed: seed + 100 }, tools);
      expect(assetSchema.safeParse(result).error).toBeUndefined();
      expect([result.category, tools.check(result)]).toEqual([category, []]);
      for (const part of from.parts.filter(({ locks }) => locks.length)) {
        const kept = result.parts.find(({ id }) => id === part.id)!;
        expect([kept.name, kept.locks]).toEqual([part.name, part.locks]);
        for (const lock of part.locks) expect(FIELDS[lock](kept)).toEqual(FIELDS[lock](part));
      }
    },
  );

  test('a locked body is filled in more than one way', async () => {
    const from = locked(await generateObject({ category: 'cabinet', seed: 2 }, tools), (index) =>
      index ? [] : ['position', 'size'],
    );
    const layouts = new Set<string>();
    for (let seed = 0; seed < 6; seed++) {
      const { parts } = await generateObject({ from, keep: 'locks', seed }, tools);
      layouts.add(parts.map((part) => part.label).join());
    }
    expect(layouts.size).toBeGreaterThan(1);
  });

  test('new shapes bring a new style, unless it is kept', async () => {
    const from = await generateObject({ category: 'dresser', seed: 3 }, tools);
    expect((await generateObject({ from, seed: 9 }, tools)).origin?.style).not.toEqual(from.origin?.style);
    expect((await generateObject({ from, seed: 9, keepStyle: true }, tools)).origin?.style).toEqual(from.origin?.style);
  });
});
