import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { Files } from '../../app/formats/files.ts';
import { importAsset } from '../../app/formats/import.ts';
import { writeNifti } from '../../app/formats/nifti-writer.ts';
import { writeNrrd } from '../../app/formats/nrrd-writer.ts';
import { readImage, readLabelVolume } from '../../app/formats/volume-reader.ts';
import { multiply, rotationAbout } from '../../app/geometry/vector.ts';
import { pointOfPlace } from '../../app/geometry/voxel-grid.ts';
import { countLabels } from '../../app/volumes/labels.ts';
import { resample, respaced } from '../../app/volumes/resample.ts';
import { summaryOf } from '../../app/volumes/summary.ts';
import { dataPath } from '../support/judge.ts';
import { awkwardMap, tubeVessel } from '../support/volumes.ts';

const bytesOf = (...pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece)));
const close = (values) => values.map((value) => expect.closeTo(value, 6));
const open = (files, options?) => importAsset(Object.keys(files)[0], async (path) => files[path], options);
const nrrd = (lines, data = '') => bytesOf(`NRRD0004\ndimension: 3\nsizes: 2 1 2\n${lines.join('\n')}\n\n`, data);

function image(files, warnings = []) {
  const [path] = Object.keys(files);
  const reading = { files: new Files(async (wanted) => files[wanted]), warn: (text) => warnings.push(text) };
  return readImage({ path, bytes: files[path] }, reading);
}

test.each([
  ['map.nii.gz', writeNifti],
  ['map.nrrd', writeNrrd],
])('%s keeps the voxels, their places, and their names and numbers', async (path, write) => {
  const volume = awkwardMap();
  const read = await readLabelVolume({ path, bytes: write(volume) });
  expect(read).toMatchObject({ name: 'map', counts: volume.counts, mirrored: true, legend: volume.legend });
  expect(Buffer.compare(read.labels, volume.labels)).toBe(0);
  for (const place of [
    [0, 0, 0],
    [23, 0, 0],
    [0, 19, 15],
  ])
    expect(pointOfPlace(read, place)).toEqual(close(pointOfPlace(volume, place)));
});

test('a NIfTI file with a qform alone, uncompressed or in two gzip members, is placed as by its sform', async () => {
  const plain = gunzipSync(writeNifti(awkwardMap()));
  const wanted = await image({ 'a.nii': plain });
  const qformOnly = Buffer.from(plain).fill(0, 254, 256);
  const read = await image({
    'a.nii.gz': bytesOf(gzipSync(qformOnly.subarray(0, 900)), gzipSync(qformOnly.subarray(900))),
  });
  expect([read.origin, ...read.steps]).toEqual([wanted.origin, ...wanted.steps].map(close));
  expect(summaryOf(read)).toEqual(summaryOf(wanted));
});

test.each([
  ['UTF-16', { 'a.nrrd': Buffer.from(`\ufeff${nrrd(['type: int', 'encoding: text'], '0 1 2 300')}`, 'utf16le') }],
  ['text', { 'a.nrrd': nrrd(['type: float', 'encoding: ASCII'], '0 1\r\n2 300') }],
  ['hex', { 'a.nrrd': nrrd(['type: unsigned short int', 'endian: big', 'encoding: hex'], '00000001\n0002012C') }],
  [
    '64 bits',
    { 'a.nrrd': nrrd(['type: int64_t', 'endian: little', 'encoding: raw'], BigInt64Array.of(0n, 1n, 2n, 300n).buffer) },
  ],
  [
    'numbered files',
    {
      'd/a.nhdr': nrrd(['type: int', 'encoding: txt', 'data file: s%02d.txt 9 10 1']),
      'd/s09.txt': bytesOf('0 1'),
      'd/s10.txt': bytesOf('2 300'),
    },
  ],
  [
    'a header from Notepad',
    {
      'a.nhdr': Buffer.from(
        `\ufeff${nrrd(['type: int', 'encoding: text', 'data file: é.txt']).toString().replaceAll('\n', '\r\n')}`,
        'utf16le',
      ),
      'é.txt': bytesOf('0 1 2 300'),
    },
  ],
])('NRRD is read as %s', async (_, files) => {
  const warnings = [];
  expect([...(await image(files, warnings)).values]).toEqual([0, 1, 2, 300]);
  expect(warnings).toEqual([expect.stringContaining('1 mm was assumed')]);
});

test("NRRD's space and unit become the asset's", async () => {
  const place = ['space: right-anterior-superior', 'space units: "cm" "cm" "cm"', 'space origin: (1, 2, 3)'];
  const read = await image({
    'a.nrrd': nrrd(['type: uchar', 'encoding: raw', 'space directions: (1,0,0) (0,2,0) (0,0,3)', ...place], 'abcd'),
  });
  expect([read.origin, ...read.steps]).toEqual(
    [
      [-0.01, -0.02, 0.03],
      [-0.01, 0, 0],
      [0, -0.02, 0],
      [0, 0, 0.03],
    ].map(close),
  );
});

const whole = writeNifti(awkwardMap());
test.each([
  ['a.nii', bytesOf(''), 'a.nii cannot be read: it is empty'],
  ['a.nii', bytesOf('a photograph'), 'it is not NIfTI'],
  ['a.nii', gunzipSync(whole).subarray(0, 2000), 'it is cut short'],
  ['a.nii.gz', whole.subarray(0, whole.length / 2), 'cut short'],
  ['a.nii.gz', Buffer.from(whole).fill(0, whole.length - 8, whole.length - 4), 'fails its checksum'],
  ['a.nii', gunzipSync(whole).fill(0x7f, 42, 48), 'at most 268,435,456 are read'],
  ['a.nhdr', nrrd(['type: int', 'encoding: raw', 'data file: gone.raw']), 'gone.raw, is missing'],
  ['a.nrrd', nrrd(['type: int', 'encoding: bzip2']), 'bzip2'],
  ['a.nrrd', nrrd(['type: float', 'encoding: text'], '0 0.5 1 2'), 'a.nrrd is a grey-level image (2 × 1 × 2)'],
  ['a.nrrd', nrrd(['type: int', 'encoding: text'], '0 0 0 0'), 'nothing but background'],
  [
    'a.nrrd',
    nrrd(['type: int', 'encoding: text', 'space directions: (1,0,0) (1,0,0) (0,0,1)'], '0 1 1 0'),
    'its voxels have no size',
  ],
])('%s is refused by name (%#)', (path, bytes, message) => expect(open({ [path]: bytes })).rejects.toThrow(message));

test('resampling keeps volumes, and a quarter turn keeps every voxel', () => {
  const volume = awkwardMap();
  const finer = resample(volume, respaced(volume, [0.0005, 0.0005, 0.0005]));
  for (const value of [1, 7])
    expect(countLabels(finer.labels)[value] / 24 / countLabels(volume.labels)[value]).toBeCloseTo(1, 1);
  const rotation = multiply(volume.rotation, rotationAbout([0, 0, 1], Math.PI / 2));
  const turned = resample(volume, {
    counts: [20, 24, 16],
    spacing: [0.0015, 0.001, 0.002],
    origin: pointOfPlace(volume, [23, 0, 0]),
    rotation,
  });
  expect(Buffer.compare(resample(turned, volume).labels, volume.labels)).toBe(0);
});

test('a vessel with other numbers opens as a label map, and as a vessel once they are mapped', async () => {
  const tube = tubeVessel();
  const files = {
    'theirs.nrrd': writeNrrd({ ...tube, labels: tube.labels.map((value) => [0, 5, 9, 1][value]), legend: [] }),
  };
  const plain = (await open(files)).asset;
  expect([plain.vessel, plain.parts.map(({ name }) => name)]).toEqual([undefined, ['label_1', 'label_5', 'label_9']]);
  const { asset, warnings } = await open(files, { labels: '5=Lumen, 9=2, 1=wall' });
  expect([asset.parts.map(({ name }) => name), warnings]).toEqual([['wall', 'lumen', 'calcium'], []]);
  expect(Buffer.compare(asset.volumes[0].labels, tube.labels)).toBe(0);
  await expect(open(files, { labels: '4=lumen' })).rejects.toThrow('has no label "4". It has "1", "5", "9".');
  await expect(open(files, { labels: '5=fat' })).rejects.toThrow('"5=fat" maps no label');
  expect((await open({ 'ours.nii.gz': writeNifti(tube) })).asset.vessel).toEqual({ version: 1 });
});

test('a vessel that runs along x is numbered again to run along z, where it lay', async () => {
  const labels = Uint8Array.from({ length: 30 * 7 * 7 }, (_, at) => {
    const radius = Math.hypot((Math.floor(at / 30) % 7) - 3, Math.floor(at / 210) - 3);
    return radius < 1.5 ? 1 : radius < 3 ? 3 : 0;
  });
  const volume = { ...tubeVessel(), counts: [30, 7, 7], labels };
  const [read] = (await open({ 'x.nrrd': writeNrrd(volume) })).asset.volumes;
  expect(read.counts).toEqual([7, 7, 30]);
  expect(Buffer.compare(resample(read, volume).labels, labels)).toBe(0);
});

const INDEX = dataPath('anatomy/volumes/index.tsv');
describe.skipIf(!process.env.ARTHRON_DATA || !existsSync(INDEX))('the public files', () => {
  /** As nibabel's `aff2axcodes` gives them. */
  const ORIENTATIONS = {
    anatomical: 'LAS',
    example_nifti2: 'LAS',
    standard: 'RAS',
    air2: 'AIR',
    big: 'LAS',
    little: 'LAS',
    with_extension: 'LPI',
    CT_pitch: 'RAS',
    example_seg_dicom: 'LAS',
    example_seg_mr: 'LPS',
  };
  const rows = existsSync(INDEX)
    ? readFileSync(INDEX, 'utf8')
        .trim()
        .split('\n')
        .slice(1)
        .map((row) => row.split('\t'))
    : [];
  const files = new Files(async (path) => (existsSync(path) ? readFileSync(path) : undefined));

  test.each(rows)('%s', async (name, unusual, dims, _type, sum) => {
    const path = dataPath(`anatomy/volumes/${name}`);
    const read = readImage({ path, bytes: readFileSync(path) }, { files, warn: expect.unreachable });
    if (unusual.includes('bzip2')) return expect(read).rejects.toThrow(/_bz2.nrrd .*bzip2/);
    const { size, voxelSum, kind, orientation } = summaryOf(await read);
    expect(size.join('x')).toBe(dims.replace(/x1$/, ''));
    expect(Math.abs(voxelSum - Number(sum))).toBeLessThan(0.05);
    // The index does not say so, but the file with an extension is a region drawn in Mango, all zeros and ones.
    expect(kind).toBe(/label map|mask|with_extension/.test(unusual + name) ? 'labels' : 'grey levels');
    expect(orientation).toBe(ORIENTATIONS[name.split(/[/.]/)[1]] ?? 'LPS');
  });
});
