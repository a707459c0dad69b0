// Prompts, drawings and work on single parts, with the real models.
import { describe, expect, test } from 'vitest';
import type { Asset } from '../../app/asset/schema.ts';
import { length, subtract } from '../../app/geometry/vector.ts';
import { generateObject } from '../../app/objects/generate.ts';
import type { Drawing } from '../../app/objects/request.ts';
import { sampleShapes } from '../../app/objects/sample-shapes.ts';
import { likeness, SILHOUETTE_CELLS, silhouetteOf } from '../../app/objects/silhouette.ts';
import { Random } from '../../app/random.ts';
import { example } from '../../native-models/datasets/objects/examples.ts';
import { measured } from '../bench/prompts.ts';
import { loadObjectTools } from '../support/object-tools.ts';

const tools = await loadObjectTools();
const FIRST_UNSEEN = 50_000_000;
const labelled = ({ parts }: Asset, label: string) => parts.filter((part) => part.label === label);

describe('a prompt', () => {
  test.each([1, 2])('gives exactly its counts, width and material (seed %i)', async (seed) => {
    const asset = await generateObject({ prompt: 'tall oak cabinet, 2 doors, no drawers, 90 cm wide', seed }, tools);
    expect([asset.category, labelled(asset, 'door').length, labelled(asset, 'drawer').length]).toEqual([
      'cabinet',
      2,
      0,
    ]);
    expect(measured(asset)[0]).toBeCloseTo(0.9, 4);
    expect(measured(asset)[2]).toBeGreaterThan(1.4);
    for (const { visuals } of asset.parts) expect(visuals.map(({ material }) => material)).toContain('oak');
    expect(tools.check(asset, { generated: true })).toEqual([]);
  });

  test.each([
    ['dresser with seven drawers, 130 x 48 x 95 cm', [1.3, 0.48, 0.95]],
    ['desk lamp 40 cm tall', [undefined, undefined, 0.4]],
    ['jar 10 cm wide', [0.1, 0.1]],
  ])('"%s" has its sizes', async (prompt, sides) => {
    const size = measured(await generateObject({ prompt, seed: 1 }, tools));
    sides.forEach((side, k) => side && expect(size[k]).toBeCloseTo(side, 3));
  });

  test.each([
    ['a purple dragon', 'Nothing in "a purple dragon" was understood'],
    ['cabinet with 40 doors', '1 to 6 doors, not 40'],
  ])('"%s" is refused', (prompt, cause) => expect(generateObject({ prompt, seed: 1 }, tools)).rejects.toThrow(cause));
});

test.each([0, 1])('a drawing decides which side the drawers are on (%i)', async (side) => {
  const [doorX, drawerX] = [0.02 + 0.49 * (1 - side), 0.02 + 0.49 * side];
  const fronts: Drawing['fronts'] = [
    { label: 'door', front: [doorX, doorX + 0.47, 0.12, 0.96] },
    ...[0.12, 0.405, 0.69].map((z): Drawing['fronts'][0] => ({
      label: 'drawer',
      front: [drawerX, drawerX + 0.47, z, z + 0.27],
    })),
  ];
  const asset = await generateObject({ drawing: { aspect: 1.15, fronts }, seed: 1 }, tools);
  const sides = (label: string) => labelled(asset, label).map(({ box }) => Number(box.position[0] > 0));
  expect([asset.category, sides('door'), sides('drawer')]).toEqual(['cabinet', [1 - side], [side, side, side]]);
});

describe('in the loop', async () => {
  const from = await generateObject({ prompt: 'cabinet, 2 doors, 1 drawer', seed: 3 }, tools);
  const [drawer] = labelled(from, 'drawer');
  const others = ({ parts }: Asset) => parts.filter(({ id }) => id !== drawer.id);
  const drawerOf = ({ parts }: Asset) => parts.find(({ id }) => id === drawer.id)!;

  test('a new shape for one part leaves all else exactly as it was', async () => {
    const result = await generateObject({ from, only: [drawer.id], seed: 4 }, tools);
    expect([others(result), result.origin]).toEqual([others(from), from.origin]);
    expect([drawerOf(result).box, drawerOf(result).joint]).toEqual([drawer.box, drawer.joint]);
    expect(drawerOf(result).visuals).not.toEqual(drawer.visuals);
  });

  test('a blank part is put where the missing drawer was', async () => {
    const blank = {
      ...drawer,
      label: '',
      visuals: [],
      colliders: [],
      joint: { ...drawer.joint, type: 'fixed' as const },
      box: { ...drawer.box, position: [0, 0, 3] as Asset['parts'][0]['box']['position'] },
    };
    const result = await generateObject(
      { from: { ...from, parts: [...others(from), blank] }, keep: 'locks', only: [drawer.id], seed: 4 },
      tools,
    );
    expect(others(result)).toEqual(others(from));
    expect([drawerOf(result).label, drawerOf(result).joint.type, tools.check(result)]).toEqual([
      'drawer',
      'prismatic',
      [],
    ]);
    expect(length(subtract(drawerOf(result).box.position, drawer.box.position))).toBeLessThan(0.06);
  });

  test('more like this strays further as its strength rises', async () => {
    const strayAt = async (strength: number) => {
      let sum = 0;
      for (const seed of [1, 2, 3])
        sum += length(
          subtract(measured(await generateObject({ from, keep: 'locks', strength, seed }, tools)), measured(from)),
        );
      return sum / 3;
    };
    const [slight, strong] = [await strayAt(0.1), await strayAt(0.95)];
    expect(slight).toBeGreaterThan(0);
    expect(slight).toBeLessThan(Math.min(0.12, strong / 2));
  });

  test("a lamp's shade comes nearer another's silhouette when given that one than when given its own", async () => {
    const shadeOf = (seed: number) => {
      const { draft, layout } = example(FIRST_UNSEEN + seed, { category: 'lamp' });
      const index = layout.parts.findIndex(({ label }) => label === 'shade');
      const { bounds } = layout.parts[index];
      return { layout, index, bounds, silhouette: silhouetteOf(draft.piecesOf(index), bounds) };
    };
    let gain = 0;
    for (let seed = 0; seed < 12; seed++) {
      const [own, other] = [shadeOf(seed), shadeOf(seed + 50)];
      const likenessGiven = async (silhouette: number[]) => {
        const shapes = await sampleShapes(tools.shape, own.layout, {
          wanted: [own.index],
          random: new Random(seed),
          silhouette,
        });
        return likeness(other.silhouette, silhouetteOf(shapes[own.index], own.bounds));
      };
      gain += ((await likenessGiven(other.silhouette)) - (await likenessGiven(own.silhouette))) / 12;
    }
    expect(gain).toBeGreaterThan(0.03);
  });

  test('a shape from a silhouette leaves the other parts alone', async () => {
    const silhouette = new Array(SILHOUETTE_CELLS ** 2).fill(1);
    expect(others(await generateObject({ from, only: [drawer.id], silhouette, seed: 1 }, tools))).toEqual(others(from));
  });
});

test('a lamp has a chain of rotated boxes, and a jar a screw', async () => {
  const lamp = await generateObject({ prompt: 'architect lamp', seed: 1 }, tools);
  const depthOf = (id: string | null): number =>
    id === null ? -1 : 1 + depthOf(lamp.parts.find((part) => part.id === id)!.parent);
  expect(depthOf(labelled(lamp, 'shade')[0].id)).toBeGreaterThanOrEqual(4);
  expect(labelled(lamp, 'arm').some(({ box }) => Math.abs(box.rotation[3]) < 0.99)).toBe(true);
  const [{ joint }] = labelled(await generateObject({ category: 'jar', seed: 1 }, tools), 'lid');
  expect([joint.type, joint.pitch! > 0.002]).toEqual(['screw', true]);
});
