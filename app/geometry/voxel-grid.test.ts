import fc from 'fast-check';
import { expect, test } from 'vitest';
import { distanceTransform } from './distance-transform.ts';
import { gridAround, sampleGrid, voxelAt, voxelCentre, voxelCount, type Grid } from './voxel-grid.ts';

const grid: Grid = { counts: [5, 4, 6], origin: [1, -2, 0.5], spacing: [0.2, 0.5, 0.3] };
const centres = Array.from({ length: voxelCount(grid) }, (_, index) => voxelCentre(grid, index));

test('the distance transform gives what trying every source gives', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(centres.length - 1), { minLength: 1, maxLength: 12 }), (sources) => {
      const found = distanceTransform(grid, (index) => sources.includes(index));
      const nearest = (point: number[]) =>
        Math.min(...sources.map((source) => Math.hypot(...centres[source].map((value, axis) => value - point[axis]))));
      expect(Math.max(...centres.map((point, index) => Math.abs(found[index] - nearest(point))))).toBeLessThan(1e-5);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a linear field is sampled exactly, and holds its value beyond the grid', () => {
  const field = (x: number, y: number, z: number) => 3 * x - y + 2 * z;
  const values = centres.map((point) => field(...point));
  expect(sampleGrid(grid, values, 1.33, -0.7, 1.9)).toBeCloseTo(field(1.33, -0.7, 1.9));
  expect(sampleGrid(grid, values, 9, 9, 9)).toBeCloseTo(values.at(-1)!);
});

test('a grid holds the corners of its box inside its margin', () => {
  const around = gridAround([0, 0, 0], [1, 0.45, 0], 0.1, 2);
  expect(around.counts).toEqual([14, 9, 5]);
  expect(voxelAt(around, ...voxelCentre(around, 321))).toBe(321);
  expect(voxelAt(around, 1.25, 0, 0)).toBe(-1);
});
