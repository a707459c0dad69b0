import fc from 'fast-check';
import { expect, test } from 'vitest';
import { enclosedVolume, isClosedManifold, surfaceArea } from '../../tests/support/surfaces.ts';
import { cutFace } from './mesher-section.ts';
import { meshField, meshLabels } from './mesher.ts';
import { length, rotationAbout } from './vector.ts';
import { gridAround, voxelCentre, voxelCount } from './voxel-grid.ts';

const grid = gridAround([-1, -1, -1], [1, 1, 1], 0.08, 2);
const sampled = (field) => Float32Array.from({ length: voxelCount(grid) }, (_, at) => field(voxelCentre(grid, at)));
const ball = sampled((point) => length(point) - 1);

test('every set of corners of a cube gives a closed manifold, wound outwards', () => {
  for (let corners = 1; corners < 256; corners++)
    for (const joinsDiagonals of [true, false]) {
      const labels = Uint8Array.from({ length: 8 }, (_, corner) => (corners >> corner) & 1);
      const cube = { counts: [2, 2, 2], origin: [0, 0, 0], spacing: [1, 1, 1], labels };
      const mesh = meshLabels(cube, 1, { joinsDiagonals, smoothing: 0 });
      expect(isClosedManifold(mesh) && enclosedVolume(mesh) > 0, `corners ${corners}`).toBe(true);
    }
});

test('so does noise, in grids of any shape', () => {
  const side = fc.integer({ min: 1, max: 6 });
  const bits = fc.uint8Array({ minLength: 216, maxLength: 216 });
  fc.assert(
    fc.property(fc.tuple(side, side, side), bits, fc.boolean(), (counts, noise, joinsDiagonals) => {
      const labels = noise.slice(0, counts[0] * counts[1] * counts[2]).map((value) => value & 1);
      const mesh = meshLabels({ counts, origin: [0, 0, 0], spacing: [1, 2, 3], labels }, 1, { joinsDiagonals });
      return isClosedManifold(mesh) && mesh.indices.length > 0 === labels.includes(1);
    }),
    { seed: 1, numRuns: 150, endOnFailure: true },
  );
});

test('a ball has its volume and area, from a field and from labels', () => {
  const labels = Uint8Array.from(ball, (value) => (value < 0 ? 7 : 0));
  const above = meshField(
    grid,
    ball.map((value) => 0.5 - value),
    { level: 0.5, inside: 'above' },
  );
  for (const mesh of [meshField(grid, ball), above, meshLabels({ ...grid, labels }, [7, 9])]) {
    expect(enclosedVolume(mesh) / ((4 / 3) * Math.PI)).toBeCloseTo(1, 1.5);
    // Unsmoothed labels would have 9% too much.
    expect(surfaceArea(mesh) / (4 * Math.PI)).toBeCloseTo(1, 1.5);
  }
});

test('a rod that runs through the grid is capped on its faces', () => {
  const mesh = meshField(
    grid,
    sampled(([x, y]) => Math.hypot(x, y) - 0.8),
  );
  const height = grid.counts[2] * 0.08;
  expect(isClosedManifold(mesh)).toBe(true);
  expect(surfaceArea(mesh) / (2 * Math.PI * 0.8 * (0.8 + height))).toBeCloseTo(1, 2);
});

test('a sheet one voxel thick keeps its thickness, and a turned grid turns its mesh', () => {
  const labels = Uint8Array.from({ length: 20 * 20 * 3 }, (_, at) => Number(Math.floor(at / 400) === 1));
  const rotation = rotationAbout([0, 1, 0], Math.PI / 2);
  const mesh = meshLabels({ counts: [20, 20, 3], origin: [5, 0, 0], spacing: [1, 1, 2], rotation, labels }, 1);
  expect(enclosedVolume(mesh) / 800).toBeCloseTo(1, 1);
  const xs = mesh.positions.filter((_, at) => at % 3 === 0);
  expect([Math.min(...xs), Math.max(...xs)]).toEqual([expect.closeTo(6, 0), expect.closeTo(8, 0)]);
});

test('the cut face of a hollow ball with a core is a ring and a disc that face the cut', () => {
  const mesh = meshField(
    grid,
    ball.map((value) => Math.min(Math.abs(value + 0.15) - 0.15, value + 0.6)),
  );
  const face = cutFace(
    mesh,
    mesh.positions.filter((_, at) => at % 3 === 2).map((z) => z - 0.2),
    [0, 0, 1],
  );
  const triangles = { positions: face, indices: Uint32Array.from({ length: face.length / 3 }, (_, at) => at) };
  const area = Math.PI * (1 - 0.7 ** 2 + 0.4 ** 2 - 0.2 ** 2);
  expect(surfaceArea(triangles) / area).toBeCloseTo(1, 1.5);
  // The cone from the origin to a face that looks up has a positive volume.
  expect(enclosedVolume(triangles) / ((area * 0.2) / 3)).toBeCloseTo(1, 1.5);
});
