import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeProject } from '../../app/asset/project.ts';
import { writeNifti } from '../../app/formats/nifti-writer.ts';
import { findColumn, readTable } from '../../app/formats/table.ts';
import { PRESETS } from '../../app/vessels/presets.ts';
import { sampleProfile } from '../../app/vessels/profile.ts';
import { vesselRecordSchema } from '../../app/vessels/record.ts';
import { conditionsSchema } from '../../app/vessels/request.ts';
import { recordOf, requestOf } from '../../app/vessels/stored-request.ts';
import { crate } from '../../tests/support/crate.ts';
import { foldersIn, scratchFolder } from '../../tests/support/folders.ts';
import { areasOf, tube, volumeOf } from '../../tests/vessels/support.ts';
import { openAsset } from '../engine/read-files.ts';
import { createTools } from '../engine/tools.ts';
import { evaluateVessels } from './evaluate-vessels.ts';
import { UsageError } from './exit-codes.ts';
import { requestOfFlags, vessel } from './vessel.ts';

const tools = createTools();
const source = volumeOf([40, 40, 20], [0.1, 0.1, 0.5], (x, y) => tube(x, y, 1.2, 1.6));

function captureResults() {
  vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  return () => String(write.mock.lastCall?.[0]);
}

afterEach(() => vi.restoreAllMocks());

test('a cohort of edits comes with a table of its measures, and is scored against its own targets', async () => {
  const [out, lastResult] = [scratchFolder(), captureResults()];
  const from = join(scratchFolder(), 'patient.nii.gz');
  writeFileSync(from, writeNifti(volumeOf([28, 28, 10], [0.15, 0.15, 0.4], (x, y) => tube(x, y, 1.2, 1.6))));
  const flags = { from, lumenArea: '3', guidance: 'loss', workers: 1 } as const;
  await vessel({ ...flags, seed: 7, count: 2, format: ['nifti', 'arthron'], out }, tools);
  expect(foldersIn(out)).toEqual(['patient-7', 'patient-8']);
  const { asset } = await openAsset(join(out, 'patient-8', 'patient-8.nii.gz'));
  const table = readTable(readFileSync(join(out, 'manifest.csv')), 'manifest.csv');
  const narrowest = Number(table.rows[1].cells[findColumn(table, 'lumen_area_min_mm2')]);
  expect(narrowest).toBeCloseTo(Math.min(...areasOf(asset.volumes[0], 1)), 2);

  await evaluateVessels(out, { json: true }, tools);
  const { samples, against } = JSON.parse(lastResult());
  expect(against).toBe('synthetic anatomy');
  expect(samples).toMatchObject({ vessels: 2, precision: null, lumen_violations_percent: 0 });
  expect(samples.lumen_area_error_percent).toBeLessThan(5);
});

test('a file that is no vessel is refused by name', async () => {
  const from = join(scratchFolder(), 'crate.arthron');
  writeFileSync(from, writeProject(crate('crate')));
  await expect(vessel({ from, count: 1, format: ['nifti'], out: scratchFolder() }, tools)).rejects.toThrow(
    `${from} is not a vessel`,
  );
});

test('places are read in millimetres of the vessel that is edited, and values in any unit', () => {
  const flags = {
    lumenArea: '2mm=4mm2, 50%=2.5',
    wallThickness: '0.05cm',
    centreline: '0=0:0,100%=0.5:-1',
    branch: ['4mm,90,45'],
    box: 'z=2mm..8mm,x=50%..100%',
  };
  const { conditions, edit } = requestOfFlags(flags, source);
  const near = (value: number) => expect.closeTo(value, 9);
  expect(conditions).toMatchObject({
    lumenArea: [
      { at: near(0.2), value: near(4e-6) },
      { at: near(0.5), value: near(2.5e-6) },
    ],
    wallThickness: [0, 1].map((at) => ({ at, value: near(5e-4) })),
    centreline: [{ at: 0 }, { at: 1, x: near(5e-4), y: near(-1e-3) }],
    branches: [{ at: near(0.4), direction: near(Math.PI / 2), angle: near(Math.PI / 4) }],
  });
  expect(edit?.box).toEqual({ low: [0.5, 0, near(0.2)], high: [1, 1, near(0.8)] });
});

test("a stenosis in a box meets the vessel's own area at both its ends", () => {
  const { conditions } = requestOfFlags({ stenosis: '75%', box: 'z=20%..70%' }, source);
  const shares = sampleProfile(conditions.lumenArea, 20).map((area) => (area * 1e6) / areasOf(source, 1)[0]);
  expect([3, 4, 9, 13, 14].map((slice) => Number(shares[slice].toFixed(2)))).toEqual([NaN, 1, 0.25, 1, NaN]);
});

test.each([
  [{ lumenArea: '40' }, '--lumen-area needs a value from 0.4 mm² to 12 mm², not "40".'],
  [{ calciumArc: '0.5=90,1=0' }, '--calcium-arc needs a place with its unit'],
  [{ calciumArc: '10mm=90,30mm=0' }, 'needs a place from 0 mm to 25.6 mm'],
  [{ calciumArea: '50%=1' }, 'needs two points or more'],
  [{ stenosis: '0.7' }, 'needs a percentage'],
  [{ branch: ['20%', '40%', '60%'] }, 'at most 2 times'],
  [{ branch: ['20%,0,90'] }, 'needs an angle from 38° to 68°'],
  [{ strength: 0 }, '--strength needs --from.'],
])('%j is a wrong call', (flags, message) => {
  expect(() => requestOfFlags(flags)).toThrow(message);
  expect(() => requestOfFlags(flags)).toThrow(UsageError);
});

test('every preset may be asked for', () => {
  for (const { conditions } of Object.values(PRESETS)) expect(conditionsSchema.parse(conditions)).toEqual(conditions);
});

test('the first stored record gives back its whole request', () => {
  const stored = JSON.parse(readFileSync('tests/stored/vessel-record-1.json', 'utf8'));
  const request = requestOf(vesselRecordSchema.parse(stored));
  expect(request).toMatchObject({ seed: 7, guidance: { method: 'adaptive' }, edit: { strength: 0.8 } });
  expect(recordOf(request)).toEqual(stored);
});
