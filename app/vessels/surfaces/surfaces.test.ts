import { expect, test } from 'vitest';
import { enclosedVolume, isClosedManifold } from '../../../tests/support/surfaces.ts';
import { TUBE, tubeVessel } from '../../../tests/support/volumes.ts';
import { exportAsset } from '../../formats/export.ts';
import { formatsOfAsset } from '../../formats/export-formats.ts';
import { countLabels } from '../../volumes/labels.ts';
import { qualityOf } from '../../volumes/tet-improve.ts';
import { determinant } from '../../volumes/tet-lattice.ts';
import { CALCIUM, LUMEN, MM, WALL } from '../grid.ts';
import { openingsOf } from './openings.ts';
import { outerSurface, shapeOf, tissueSurface } from './shape.ts';
import { boundariesOf, tetrahedraOf } from './solver-mesh.ts';
import { vesselAsset } from './vessel-asset.ts';

const shape = shapeOf(tubeVessel());
const disc = (radius) => Math.PI * (radius * MM) ** 2;

test('the tissues are closed, and together fill the vessel', () => {
  const surfaces = [LUMEN, CALCIUM, WALL].map((tissue) => tissueSurface(shape, tissue));
  expect(surfaces.map(isClosedManifold)).toEqual([true, true, true]);
  const sum = surfaces.map(enclosedVolume).reduce((a, b) => a + b);
  expect(sum / enclosedVolume(outerSurface(shape))).toBeCloseTo(1, 3);
});

test('a straight lumen is round to a third of a voxel', () => {
  const { positions } = tissueSurface(shapeOf(tubeVessel(false)), LUMEN);
  const errors = [];
  for (let at = 0; at < positions.length; at += 3)
    if (Math.abs(positions[at + 2] / MM - 2) < 1.95)
      errors.push(Math.hypot(positions[at] / MM - 0.03, positions[at + 1] / MM - 0.01) - TUBE.lumen);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.1 / 3);
});

test('the caps are named, with their areas and normals, even where blank slices follow', () => {
  const tube = tubeVessel();
  const padded = shapeOf({
    ...tube,
    counts: [44, 44, 25],
    labels: Uint8Array.from({ length: 44 * 44 * 25 }, (_, at) => tube.labels[at] ?? 0),
  });
  const openings = openingsOf(padded, tissueSurface(padded, LUMEN));
  expect(openings.map(({ name, normal }) => [name, normal.map((value) => Math.round(value) + 0)])).toEqual([
    ['inlet', [0, 0, -1]],
    ['outlet', [0, 0, 1]],
    ['branch_outlet_1', [1, 0, 0]],
  ]);
  for (const { area } of openings.slice(0, 2)) expect(area / disc(TUBE.lumen)).toBeCloseTo(1, 2);
  // The branch is only five slices wide, so it is held to its voxels, and more loosely.
  const voxels = tube.labels.filter((label, at) => label === LUMEN && at % 44 === 43).length;
  expect(Math.abs(openings[2].area / (voxels * 2e-8) - 1)).toBeLessThan(0.1);
  expect(openings[1].centre[2]).toBeCloseTo(TUBE.length * MM, 8);
});

test.each([
  ['a vessel', shape],
  [
    'a lumen with no wall',
    shapeOf({ ...tubeVessel(), labels: tubeVessel().labels.map((value) => Number(value === LUMEN)) }),
  ],
])('the tetrahedra of %s are well shaped, and their boundary is closed', (_, vessel) => {
  const cells = tetrahedraOf(vessel);
  const { positions, indices, labels } = cells;
  const [volumes, voxels] = [[0, 0, 0, 0], countLabels(vessel.volume.labels)];
  let worst = 1;
  labels.forEach((label, cell) => {
    worst = Math.min(worst, qualityOf(positions, indices, 4 * cell));
    volumes[label] += determinant(positions, ...indices.subarray(4 * cell, 4 * cell + 4)) / 6;
  });
  expect(worst).toBeGreaterThan(0.2);
  for (const tissue of [LUMEN, WALL])
    expect(Math.abs(volumes[tissue] / 2e-12 - voxels[tissue])).toBeLessThanOrEqual(0.05 * voxels[tissue]);

  const boundaries = boundariesOf(vessel, cells);
  const isOfLumen = (at) => /^lumen|let/.test(boundaries.names.get(boundaries.labels[Math.floor(at / 3)]));
  const lumen = { positions, indices: boundaries.indices.filter((_, at) => isOfLumen(at)) };
  expect([...boundaries.names.values()].slice(4)).toEqual(['inlet', 'outlet', 'branch_outlet_1']);
  expect(enclosedVolume(lumen) / volumes[LUMEN]).toBeCloseTo(1, 6);
});

test('a vessel is written in every format that it is offered in', () => {
  const asset = vesselAsset('tube', tubeVessel());
  const { files, entries } = exportAsset(asset, formatsOfAsset(asset));
  expect(entries).toEqual(
    expect.arrayContaining(['tube.xml', 'tube.glb', 'tube.nii.gz', 'tube.nrrd', 'tube.stl', 'tube.vtu']),
  );
  expect(entries.filter((entry) => !files.get(entry)?.length)).toEqual([]);
  const patches = Buffer.from(files.get('tube_lumen_patches.stl')).toString();
  expect(patches.match(/(?<=^solid ).*/gm)).toEqual(['lumen_surface', 'inlet', 'outlet', 'branch_outlet_1']);
});
