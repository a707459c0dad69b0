import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import { landmarkCsv } from '../../app/bodies/measuring/landmark-files.ts';
import { landmarkNamed, LANDMARKS } from '../../app/bodies/measuring/landmarks.ts';
import { figureOfShape } from '../../app/bodies/measuring/figure.ts';
import { setCsv } from '../../app/bodies/measuring/set-files.ts';
import { measureFigure } from '../../app/bodies/measuring/sets.ts';
import { rotationAbout } from '../../app/geometry/vector.ts';
import { Random } from '../../app/random.ts';
import { LENGTHS } from '../../app/units.ts';
import { measure } from '../../main/cli/measure.ts';
import { terminalEngine } from '../../main/cli/terminal-engine.ts';
import { createTools } from '../../main/engine/tools.ts';
import { poseDrawer } from '../../native-models/datasets/landmarks/poses.ts';
import { drawShape, marked, subjectOf } from '../../native-models/datasets/landmarks/subjects.ts';
import { shippedBody } from '../support/body.ts';
import { scratchFolder } from '../support/folders.ts';

const [model, engine] = [await shippedBody(), terminalEngine(createTools())];
const drawPose = poseDrawer(model);
const SHAPE = { sex: 0, age: 45, weight: 0.5, height: 0.1, waist_girth: 0.4, thigh_length: -0.5 };
const POINTS = subjectOf(model, SHAPE).landmarks(drawPose(new Random(1)));

function saved(name, contents) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}
const measured = (name, contents, options) => engine.measureFile(saved(name, contents), options);
const largestDifference = (a, b) => Math.max(...a.lengths.map(({ value }, i) => Math.abs(value - b.lengths[i].value)));

test('a posed body measures as it does at rest, from a project, a GLB or a bare mesh', async () => {
  const rotations = {
    pelvis: rotationAbout([0, 0, 1], 2),
    middle_spine: rotationAbout([1, 0, 0], 0.4),
    left_thigh: rotationAbout([1, 0, 0], -1.3),
    left_shin: rotationAbout([1, 0, 0], 1.4),
    right_upper_arm: rotationAbout([0, 1, 0], 1),
  };
  const asset = { ...bodyAsset(model, SHAPE), stance: { rotations, translation: [1, 2, 0] } };
  const folder = scratchFolder();
  await engine.export(asset, ['arthron', 'glb', 'obj'], folder);
  const rest = measureFigure(figureOfShape(model, SHAPE), 'rest');
  for (const [extension, allowed] of Object.entries({ arthron: 1e-6, glb: 1e-4, obj: 0.002 })) {
    const set = await engine.measureFile(join(folder, 'body', `body.${extension}`));
    expect(set.lengths).toHaveLength(16);
    expect(largestDifference(set, rest), extension).toBeLessThan(allowed);
  }
  await expect(measured('flat.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n')).rejects.toThrow('flat.obj holds no body');
  await expect(measured('fit.json', '{"betas": [1, 2]}')).rejects.toThrow('--model');
});

test('the network is within 12 mm on unseen bodies with 5 mm of noise', async () => {
  const errors = [];
  for (let seed = 9_000_000; seed < 9_000_025; seed++) {
    const random = new Random(seed);
    const { landmarks, measurements } = subjectOf(model, drawShape(random));
    const { lengths, warnings } = await measured(
      's.csv',
      landmarkCsv(marked(landmarks(drawPose(random)), random, 0.005)),
    );
    expect(warnings).toEqual([]);
    errors.push(...lengths.map(({ value }, i) => Math.abs(value - measurements[i])));
  }
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(0.012);
});

const caesar = (name) =>
  name
    .replace(/^Left/, 'Lt.')
    .replace(/^Right/, 'Rt.')
    .replace('Epicondyle', 'Epicn')
    .replace('Phalangeal', 'Phal.')
    .replace(' Anterior', ', Ant')
    .replace(' Posterior', ', Post.')
    .replace('Thelion', 'Thelion/Bustpoint');
const lines = (factor, write) =>
  POINTS.map((point, i) =>
    write(
      LANDMARKS[i],
      point.map((v) => (v * factor).toFixed(5)),
      i,
    ),
  ).join('\r\n');

test('landmarks read alike in every layout, unit and encoding', async () => {
  const clean = await measured('clean.csv', landmarkCsv(POINTS));
  const lnd = lines(1000, (name, xyz, i) => `  ${i + 1}   0   1   43.22 ${xyz.join('  ')} ${caesar(name)}`);
  const european = lines(100, (name, [x, y, z]) => [z, name.toUpperCase(), x, y].join(';').replaceAll('.', ','));
  const files = {
    'scan.lnd': `SUBJECT_ID = 1\r\nAUX =\r\n${lnd}\r\n 74 0 0 0.00 0.00 0.00 0.00 Butt Block\r\nEND =\r\n`,
    'excel.csv': Buffer.from(`\ufeffSubject 7\r\n\r\nZ (cm);Name;X (cm);Y (cm)\r\n${european}`, 'utf16le'),
    'bare.csv': lines(1 / 0.0254, (name, xyz) => `"${caesar(name)}",${xyz}`),
    'named.json': JSON.stringify(Object.fromEntries(POINTS.map((point, i) => [caesar(LANDMARKS[i]), point]))),
    'list.json': JSON.stringify({
      Unit: 'metres',
      Landmarks: POINTS.map(([x, y, z], i) => ({ name: LANDMARKS[i], x, y, z })),
    }),
  };
  for (const [name, contents] of Object.entries(files))
    expect(largestDifference(await measured(name, contents), clean), name).toBeLessThan(5e-4);
  const names = [
    'Rt. Knee Creas',
    'Lt. Thelion/Bustpoin',
    'acromion_L',
    'RASIS',
    'Lt. Metatarsal-Phal. I',
    'Lt. Radial',
  ];
  expect(names.map((name) => LANDMARKS[landmarkNamed(name)])).toEqual([
    'Right Knee Crease',
    'Left Thelion',
    'Left Acromion',
    'Right ASIS',
    'Left Metatarsal-Phalangeal I',
    undefined,
  ]);
});

test('a few missing or misplaced landmarks are named and coped with, and worse files are refused', async () => {
  const csv = landmarkCsv(POINTS);
  const damaged = POINTS.with(2, undefined)
    .with(13, undefined)
    .with(41, [0, 0, 0])
    .with(50, [0, 0, 0])
    .with(3, POINTS[1]);
  const set = await measured('damaged.csv', landmarkCsv(damaged));
  expect(set.warnings).toEqual([
    expect.stringContaining('without Nuchale'),
    expect.stringMatching(/belong: Sellion\.$/),
  ]);
  expect(set.lengths).toEqual((await measured('blank.csv', landmarkCsv(damaged.with(3, undefined)))).lengths);
  const errors = subjectOf(model, SHAPE).measurements.map((value, i) => Math.abs(value - set.lengths[i].value));
  expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(0.012);

  const python = JSON.stringify(
    Object.fromEntries(LANDMARKS.map((name, i) => [name, i ? POINTS[i] : [NaN, NaN, NaN]])),
  );
  const { warnings } = await measured('python.json', python.replaceAll('null', 'NaN'), { unit: 'm' });
  expect(warnings).toEqual([expect.stringContaining('without Cervicale')]);

  const refusals = [
    [landmarkCsv(POINTS.slice(0, 55)), 'lacks 15 of the 70'],
    [csv.replaceAll('(mm)', '(cm)'), 'Did you mean mm?'],
    [`${csv}Sellion,1,2,3`, 'has Sellion twice, in row 5 and row 72'],
    [csv.replace(/^Crotch,[^,]*/m, 'Crotch,abc'), 'cell B3'],
    ['a,b\n1,2', 'names no CAESAR landmark'],
  ];
  for (const [contents, message] of refusals) await expect(measured('bad.csv', contents)).rejects.toThrow(message);
});

test('exported measurements hold no formula and read back, and the command compares with them', async () => {
  const set = measureFigure(figureOfShape(model, SHAPE), 'her', [
    { name: '=1+1', kind: 'height', through: ['Sellion', 'Floor'] },
  ]);
  const csv = setCsv(set, LENGTHS.in);
  expect(csv).toContain(",'=1+1,");
  const read = await measured('her.csv', csv);
  expect(largestDifference(read, set)).toBeLessThan(2e-5);
  expect(read.mass).toBeCloseTo(set.mass, 0);
  await expect(measured('t.csv', 'measurement,value\nheight,178')).rejects.toThrow('Did you mean 178 cm?');

  const [file, compare] = [
    saved('her.csv', csv),
    saved('tailor.csv', 'Measurement;Value (cm)\nStature;160\nWaist;80,5'),
  ];
  const out = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  await measure(file, { json: true, compare, height: '2 m' });
  const report = JSON.parse(out.mock.calls[0][0]);
  out.mockRestore();
  const waist = (2000 * set.lengths[4].value) / set.lengths[15].value;
  expect(report.measurements.height).toBe(2000);
  expect(report.comparison.differences.waist_circumference).toBeCloseTo(waist - 805 * 1.25, 0);
  expect(report.comparison.mean_absolute_difference).toBeCloseTo(Math.abs(waist - 805 * 1.25) / 2, 0);
  await expect(measure(file, { csv: file })).rejects.toThrow('written over');
  expect(readFileSync(file, 'utf8')).toBe(csv);
});
