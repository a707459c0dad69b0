import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sizeOf } from '../../../app/geometry/bounds.ts';
import { gridAround, voxelAt } from '../../../app/geometry/voxel-grid.ts';
import { voxelize } from '../../../app/geometry/voxelize.ts';
import { Random } from '../../../app/random.ts';
import { extentOf } from '../../../app/rigs/skeleton/skeleton.ts';
import { dataPath } from '../../../tests/support/judge.ts';
import { varied } from './augment.ts';
import { readCorpus } from './corpus.ts';
import { CREATURES } from './creatures.ts';
import { atGranularity } from './granularity.ts';
import { readCharacter } from './read-character.ts';

const withData = test.skipIf(!existsSync(dataPath('rigs/SOURCES.md')));

function expectTreeInside(character, joints = character.joints) {
  const { low, high, longest } = extentOf(character);
  const grid = gridAround(low, high, longest / 24);
  const voxels = voxelize(character, grid);
  expect(joints.filter(({ position }) => !voxels[voxelAt(grid, ...position)])).toEqual([]);
  expect(joints.filter(({ parent }, joint) => parent >= joint || (parent < 0 && joint > 0))).toEqual([]);
}

test.each(Object.keys(CREATURES))('a varied %s keeps its joints inside it', (kind) => {
  for (let seed = 0; seed < 3; seed++) expectTreeInside(varied(CREATURES[kind](new Random(seed)), new Random(seed)));
});

test('a rig gains joints with granularity', () => {
  const bird = CREATURES.bird(new Random(0));
  const [few, usual, many] = [0, 0.5, 1].map((granularity) =>
    atGranularity(bird.joints, granularity, extentOf(bird).longest),
  );
  expect(usual).toBe(bird.joints);
  expect([few.length < usual.length, usual.length < many.length]).toEqual([true, true]);
  expectTreeInside(bird, few);
});

withData('no family is on two sides of the split', () => {
  const corpus = readCorpus();
  expect(corpus).toHaveLength(218);
  const distinct = (of) => new Set(corpus.map(of)).size;
  expect(distinct(({ family, split }) => family + split)).toBe(distinct(({ family }) => family));
  expect(distinct(({ split }) => split)).toBe(3);
});

withData('a person with a scale above the skeleton and feet on the root stands upright, on legs', async () => {
  const { bound, shown } = await readCharacter(dataPath('rigs/q-people-2019/Male_Casual.glb'));
  for (const character of [bound, shown]) expectTreeInside(character);
  const extent = extentOf(bound);
  expect(sizeOf(extent)[2]).toBeGreaterThan(3 * sizeOf(extent)[1]);
  const heightOf = (joint) => (joint.position[2] - extent.low[2]) / sizeOf(extent)[2];
  const feet = bound.joints.filter((joint) => heightOf(joint) < 0.1);
  expect(feet).toHaveLength(2);
  for (const { parent } of feet) expect(heightOf(bound.joints[parent])).toBeLessThan(0.35);
});
