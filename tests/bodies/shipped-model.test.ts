import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readProject, writeProject } from '../../app/asset/project.ts';
import type { Asset } from '../../app/asset/schema.ts';
import { bodyAsset, reshape } from '../../app/bodies/body-asset.ts';
import { figureOfShape } from '../../app/bodies/measuring/figure.ts';
import { massOf } from '../../app/bodies/measuring/measure.ts';
import type { Shape } from '../../app/bodies/model.ts';
import { PRESET_NAMES } from '../../app/bodies/preset-names.ts';
import { withPreset } from '../../app/bodies/presets.ts';
import { LOCAL_SLIDERS } from '../../app/bodies/sliders.ts';
import { transform } from '../../app/geometry/vector.ts';
import { surfaceBounds } from '../../app/skinning/floor.ts';
import { motionsOf } from '../../app/skinning/stance.ts';
import { loadBodyModel } from '../../main/engine/body-model.ts';
import { BUNDLED_MODELS } from '../../main/paths.ts';
import { shippedBody } from '../support/body.ts';
import { scratchFolder } from '../support/folders.ts';
import { annyErrors, farthest, FIXTURES, type AnnyCase } from './peers.ts';

const model = await shippedBody();

const massFor = (shape: Shape) => massOf(figureOfShape(model, shape));

function placeOf(asset: Asset, bone: string) {
  return transform(motionsOf(asset).get(bone)!, asset.parts.find(({ id }) => id === bone)!.joint.pivot);
}

test('vertices and joints lie within 1 mm of the anny package, at rest and posed', () => {
  const stored: { vertices: number[]; cases: AnnyCase[] } = JSON.parse(
    readFileSync(join(FIXTURES, 'anny.json'), 'utf8'),
  );
  expect(stored.cases.length).toBeGreaterThan(4);
  for (const each of stored.cases)
    for (const error of Object.values(annyErrors(model, stored.vertices, each))) expect(error).toBeLessThan(1);
});

test('the skin is one closed surface without handles', () => {
  const { indices, weights } = model;
  const vertices = weights.starts.length - 1;
  const edges = new Set(Array.from(indices, (from, at) => from * vertices + indices[at % 3 === 2 ? at - 2 : at + 1]));
  expect(edges.size).toBe(indices.length);
  expect([...edges].every((edge) => edges.has((edge % vertices) * vertices + Math.floor(edge / vertices)))).toBe(true);
  expect(vertices - edges.size / 2 + indices.length / 3).toBe(2);
});

test.each([
  [{ sex: 1, age: 20 }, 1.768, 70.6],
  [{ sex: 0, age: 20 }, 1.633, 58.2],
  [{ sex: 0, age: 8 }, 1.276, 25.6],
])('%o has the height and mass of the CDC median', (shape, height, mass) => {
  const { low, high } = surfaceBounds(bodyAsset(model, shape));
  expect(low[2]).toBe(0);
  expect(high[2]).toBeCloseTo(height, 2);
  expect(massFor(shape)).toBeCloseTo(mass, 0);
});

test('it faces -Y with its left towards +X', () => {
  const body = bodyAsset(model);
  expect(placeOf(body, 'left_toes')[1]).toBeLessThan(placeOf(body, 'left_foot')[1] - 0.05);
  expect(placeOf(body, 'left_hand')[0]).toBeGreaterThan(0.3);
});

test('more weight, and more of any girth or length, makes a larger body', () => {
  for (const sex of [0, 1]) {
    const masses = [-1, -0.5, 0, 0.5, 1, 2].map((weight) => massFor({ sex, weight }));
    expect(masses).toEqual(masses.toSorted((a, b) => a - b));
  }
  for (const { name } of LOCAL_SLIDERS.filter(({ group }) => group === 'Girths' || group === 'Lengths'))
    expect(massFor({ [name]: 1 }), name).toBeGreaterThan(massFor({ [name]: -1 }));
});

test('an evaluation does not depend on those before it, and holds values to their ranges', () => {
  const first = model.evaluate({ weight: 2, waist_girth: 1 });
  model.evaluate({ weight: 2, hip_girth: -1 }).positions.fill(0);
  expect(farthest(model.evaluate({ weight: 9, waist_girth: 1, tail: 3 }).positions, first.positions)).toBe(0);
});

test.each([
  { sex: 1, weight: 1 },
  { sex: 0, age: 6 },
])('each preset stands %o on the floor', (shape) => {
  const body = bodyAsset(model, shape);
  for (const name of PRESET_NAMES) {
    const posed = withPreset(body, name);
    expect(surfaceBounds(posed, motionsOf(posed)).low[2], name).toBeCloseTo(0, 5);
  }
  const [tee, seated] = [withPreset(body, 't-pose'), withPreset(body, 'sitting')];
  for (const side of ['left', 'right']) {
    expect(placeOf(tee, `${side}_hand`)[2]).toBeCloseTo(placeOf(tee, `${side}_upper_arm`)[2], 5);
    expect(placeOf(seated, `${side}_shin`)[2]).toBeCloseTo(placeOf(seated, `${side}_thigh`)[2], 1);
  }
});

test('reshaping keeps the name, look and pose, and the body stays on the floor', () => {
  const seated = withPreset(bodyAsset(model, { sex: 0 }, 'Ada'), 'sitting');
  const taller = reshape({ ...seated, materials: [{ ...seated.materials[0], color: [1, 0, 0] }] }, model, {
    height: 0.5,
  });
  expect(taller).toMatchObject({ name: 'Ada', materials: [{ color: [1, 0, 0] }], body: { shape: { height: 0.5 } } });
  expect(taller.stance?.rotations).toBe(seated.stance?.rotations);
  expect(Math.abs(surfaceBounds(taller, motionsOf(taller)).low[2])).toBeLessThan(1e-5);
  expect(readProject(writeProject(taller), 'ada.arthron').body).toEqual(taller.body);
});

test('a damaged model is named', async () => {
  const folder = scratchFolder();
  copyFileSync(join(BUNDLED_MODELS, 'body', 'manifest.json'), join(folder, 'manifest.json'));
  writeFileSync(join(folder, 'body.npz'), 'PK');
  await expect(loadBodyModel({ folderOf: async () => folder })).rejects.toThrow(/body\.npz is corrupt/);
});
