import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import { linearModel } from '../../app/bodies/linear-model.ts';
import { STANDARD_IDS } from '../../app/bodies/measuring/definitions.ts';
import { figureOf, figureOfShape } from '../../app/bodies/measuring/figure.ts';
import { fitBody } from '../../app/bodies/measuring/fit.ts';
import { LANDMARKS, mirrorOf } from '../../app/bodies/measuring/landmarks.ts';
import { measureShape, standardValues } from '../../app/bodies/measuring/measure.ts';
import { readDefinitions, storedDefinitions } from '../../app/bodies/measuring/own-definitions.ts';
import { landmarkPoser } from '../../app/bodies/measuring/posed.ts';
import { atHeight, measureFigure } from '../../app/bodies/measuring/sets.ts';
import { parseTarget } from '../../app/bodies/measuring/targets.ts';
import { shippedBody } from '../support/body.ts';

const model = await shippedBody();

test('the landmarks mirror each other, and stand at the heights of the mean man of ANSUR II', () => {
  const figure = figureOfShape(model, { sex: 1 });
  const points = landmarkPoser(figure)();
  expect(new Set(points.map(String)).size).toBe(70);
  points.forEach(([x, y, z], i) => {
    [-x, y, z].forEach((value, k) => expect(points[mirrorOf(i)][k]).toBeCloseTo(value, 3));
    if (LANDMARKS[i].startsWith('Left')) expect(x).toBeGreaterThan(0.01);
  });
  const heights = {
    Cervicale: 1517,
    Suprasternale: 1439,
    Crotch: 846,
    'Right Acromion': 1441,
    'Right Thelion': 1291,
    'Right Iliocristale': 1062,
    'Right Trochanterion': 901,
    'Right Femoral Lateral Epicondyle': 492,
    'Right Lateral Malleolus': 73,
  };
  const scale = 1756 / standardValues(figure).height;
  for (const [name, height] of Object.entries(heights))
    expect(Math.abs(points[LANDMARKS.indexOf(name)][2] * scale - height), name).toBeLessThan(20);
});

test.each([
  [
    { sex: 1, age: 41 },
    { height: 1.776, mass: 81.5, chest: 1.074, waist: 0.933, hip: 1.021 },
  ],
  [
    { sex: 0, age: 8 },
    { height: 1.3, mass: 27 },
  ],
])('a fit to %o meets its numbers, and keeps sex and age', (start, targets) => {
  const { shape, unmet } = fitBody(model, start, targets);
  const values = standardValues(figureOf(bodyAsset(model, shape)));
  expect(unmet).toEqual([]);
  expect(shape).toMatchObject(start);
  for (const [id, wanted] of Object.entries(targets))
    expect(Math.abs(values[id] - wanted), id).toBeLessThan(id === 'mass' ? 0.5 : 0.002);
});

test('one girth changes without the rest, and a target that is out of reach is named while the others are met', () => {
  const before = measureShape(model, { sex: 1 });
  const { values, unmet } = fitBody(model, { sex: 1 }, { waist: 0.9, wrist: 0.34 });
  expect(unmet.map(({ id }) => id)).toEqual(['wrist']);
  expect(unmet[0].message).toMatch(/^Wrist circumference could not be made 340 mm: it is \d+/);
  expect(values.waist).toBeCloseTo(0.9, 2);
  for (const id of ['height', 'head', 'calf']) expect(Math.abs(values[id] - before[id])).toBeLessThan(0.002);
});

test('targets are read in any unit, and a slip of the unit is caught', () => {
  expect(parseTarget('Waist girth=90cm')).toEqual(['waist', 0.9]);
  expect(parseTarget('stature=5\'10"')[1]).toBeCloseTo(1.778);
  expect(() => parseTarget('height=178')).toThrow('Did you mean 178 cm?');
  expect(() => parseTarget('arm circumference=30cm')).toThrow('There is no measurement');
  expect(() => fitBody(model, {}, { mass: NaN })).toThrow('Mass must be');
});

test("on a user's model the landmarks are guessed near ours, and its betas are fitted", () => {
  const points = (shape) => Object.values(model.evaluate(shape)).flatMap((array) => [...array]);
  const template = Float32Array.from(points({ sex: 1 }));
  const directions = Float32Array.from(
    [{ height: 0.2 }, { weight: 0.3 }].flatMap((shape) => points({ sex: 1, ...shape }).map((v, i) => v - template[i])),
  );
  // With its triangles in another order, the mesh is not known for ours.
  const indices = Uint32Array.of(...model.indices.subarray(-3), ...model.indices.subarray(0, -3));
  const own = linearModel(
    { kind: 'custom', name: 'own.npz', template, directions },
    model.bones,
    indices,
    model.weights,
  );
  expect(() => landmarkPoser(figureOfShape(own, {}))).toThrow("Arthron's own");
  const [guessed, known] = [measureShape(own, {}), measureShape(model, { sex: 1 })];
  for (const id of STANDARD_IDS) expect(Math.abs(guessed[id] / known[id] - 1), id).toBeLessThan(0.04);
  expect(fitBody(own, {}, { height: 1.85, waist: 0.95 }).unmet).toEqual([]);
});

test('stored definitions are taken, and scaling to a height equals scaling the body', () => {
  const stored = JSON.parse(readFileSync(new URL('../stored/measurements-1.json', import.meta.url), 'utf8'));
  const own = readDefinitions(stored, 'own.json');
  const figure = figureOfShape(model, { sex: 0 });
  const set = measureFigure(figure, 'her', own);
  const value = (name) => set.lengths.find((each) => each.name === name).value;
  expect(value('Knee height')).toBeCloseTo(landmarkPoser(figure)()[LANDMARKS.indexOf('Right Knee Crease')][2], 6);
  expect(value('Underbust')).toBeLessThan(value('Chest circumference') - 0.05);

  const [positions, joints] = [figure.positions, figure.joints].map((all) => all.map((each) => 1.25 * each));
  const larger = measureFigure({ ...figure, positions, joints }, 'her');
  const scaled = atHeight(set, 1.25 * value('Height'));
  larger.lengths.forEach((each, i) => expect(scaled.lengths[i].value).toBeCloseTo(each.value, 5));
  expect(scaled.mass).toBeCloseTo(larger.mass, 2);

  const read = (change) => () => readDefinitions(storedDefinitions([{ ...own[1], ...change }]), 'own.json');
  expect(read({ name: 'Stature' })).toThrow('already');
  expect(read({ through: ['Cervicale', 'Tail'] })).toThrow('"Tail", which is no landmark');
  expect(measureFigure(figure, 'her', [{ ...own[0], offset: 1.5 }]).warnings).toEqual([
    'The plane of "Underbust" does not cut the trunk.',
  ]);
});
