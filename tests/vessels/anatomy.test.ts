import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../app/random.ts';
import { anatomyOf } from '../../app/vessels/anatomy.ts';
import { cleanUp } from '../../app/vessels/clean-up.ts';
import { valueAt } from '../../app/vessels/profile.ts';
import { stenosisOf } from '../../app/vessels/report.ts';
import { violationsOf } from '../../app/vessels/topology.ts';
import { teacherVessel } from '../../native-models/datasets/vessels/teacher.ts';
import { changes, flowsThrough, leakingSlices, tube, volumeOf } from './support.ts';

const share = (value: number, of: number) => Math.abs(value / of - 1);

test('a tube with a quarter ring of calcium measures as its closed form says, on uneven voxels', () => {
  const volume = volumeOf([120, 90, 3], [0.05, 0.07, 0.5], (x, y) => {
    const [u, v] = [x - 0.4, y + 0.3];
    const radius = Math.hypot(u, v);
    return u > 0 && v > 0 && radius > 1.4 && radius < 1.8 ? 2 : tube(u, v, 1.2, 2);
  });
  const { curves, skeleton, branchCount } = anatomyOf(volume);
  expect(share(curves.lumenArea[1], Math.PI * 1.44e-6)).toBeLessThan(0.01);
  expect(share(curves.wallThickness[1], 0.8e-3)).toBeLessThan(0.02);
  expect(share(curves.calciumArea[1], (Math.PI / 4) * (1.8 ** 2 - 1.4 ** 2) * 1e-6)).toBeLessThan(0.05);
  expect(share(curves.calciumArc[1], Math.PI / 2)).toBeLessThan(0.05);
  expect(skeleton.centreline[1].x).toBeCloseTo(0.4e-3, 4);
  expect(skeleton.centreline[1].y).toBeCloseTo(-0.3e-3, 4);
  expect(branchCount).toBe(0);
});

test('a branch is found where it leaves, and is no part of the lumen area', () => {
  const [sin, cos] = [Math.sin(0.9), Math.cos(0.9)];
  const volume = volumeOf([80, 80, 60], [0.1, 0.1, 0.2], (x, y, z) => {
    const along = Math.max(0, -y * sin + (z - 3) * cos);
    const off = Math.sqrt(x * x + y * y + (z - 3) ** 2 - along * along);
    const main = tube(x, y, 1.4, 1.8);
    return off < 0.7 ? 1 : main || (off < 1 ? 3 : 0);
  });
  const { curves, skeleton } = anatomyOf(volume);
  expect(skeleton.branches).toHaveLength(1);
  const [{ at, direction, angle, radius }] = skeleton.branches;
  expect(Math.abs(at * 12 - 3)).toBeLessThan(0.25);
  expect(direction).toBeCloseTo(-Math.PI / 2, 1);
  expect(angle).toBeCloseTo(0.9, 1);
  expect(share(radius, 0.7e-3)).toBeLessThan(0.1);
  for (const area of curves.lumenArea) expect(share(area, Math.PI * 1.96e-6)).toBeLessThan(0.04);
  for (const thickness of curves.wallThickness) expect(share(thickness, 0.4e-3)).toBeLessThan(0.1);
});

test('stenosis is by area, and empty slices at the ends do not count', () => {
  const volume = volumeOf([50, 50, 20], [0.08, 0.08, 1], (x, y, z) =>
    z < 2 ? 0 : tube(x, y, z > 9 && z < 12 ? 0.75 : 1.5, 1.9),
  );
  expect(stenosisOf(anatomyOf(volume).curves)).toBeCloseTo(0.75, 1);
});

test("the teacher's vessels are sound, and have the branches that it says", () => {
  for (const seed of [0, 5]) {
    const { volume, skeleton } = teacherVessel(seed);
    expect([leakingSlices(volume, 1), leakingSlices(volume, 2), flowsThrough(volume)]).toEqual([0, 0, true]);
    const found = anatomyOf(volume).skeleton.branches;
    expect(found).toHaveLength(skeleton.branches.length);
    found.forEach(({ at }, index) => expect(Math.abs(at - skeleton.branches[index].at)).toBeLessThan(0.03));
  }
});

/** A winding tube with a block in it, and blobs of any label thrown at it. */
function damaged(seed: number) {
  const random = new Random(seed);
  const blobs = Array.from({ length: 14 }, () => ({
    centre: [random.between(-2, 2), random.between(-2, 2), random.between(0, 8)],
    radius: random.between(0.1, 0.8),
    label: random.integer(0, 3),
  }));
  const block = random.between(-1, 8);
  return volumeOf([24, 22, 20], [0.2, 0.2, 0.4], (x, y, z) => {
    const blob = blobs.find(
      ({ centre: [a, b, c], radius }) => (x - a) ** 2 + (y - b) ** 2 + (z - c) ** 2 < radius ** 2,
    );
    return blob?.label ?? tube(x - 0.5 * Math.sin(z), y, z > block && z < block + 1 ? 0 : 0.8, 1.2);
  });
}

test('violations are counted as a plain search counts them, and the clean-up leaves none and one lumen', () => {
  fc.assert(
    fc.property(fc.nat(), (seed) => {
      const volume = damaged(seed);
      expect(violationsOf(volume)).toEqual({ lumen: leakingSlices(volume, 1), calcium: leakingSlices(volume, 2) });
      cleanUp(volume);
      expect([leakingSlices(volume, 1), leakingSlices(volume, 2), flowsThrough(volume)]).toEqual([0, 0, true]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('the clean-up keeps to its mask, and leaves a sound vessel alone', () => {
  const [before, after] = [damaged(3), damaged(3)];
  const mask = before.labels.map((_, at) => Number(at % 24 < 12));
  expect(cleanUp(after, mask)).toBeGreaterThan(0);
  expect(changes(before, after).filter((at) => !mask[at])).toEqual([]);
  expect(cleanUp(volumeOf([30, 30, 6], [0.1, 0.1, 0.2], (x, y) => tube(x, y, 0.8, 1.2)))).toBe(0);
});

test('a profile passes through its points, never overshoots them, and asks nothing beyond them', () => {
  const values = fc.array(fc.integer({ min: 0, max: 100 }), { minLength: 2, maxLength: 6 });
  fc.assert(
    fc.property(values, fc.double({ min: 0, max: 1, noNaN: true }), (heights, along) => {
      const points = heights.map((value, i) => ({ at: 0.1 + 0.02 * i * (i + 1), value }));
      for (const { at, value } of points) expect(valueAt(points, at)).toBeCloseTo(value, 9);
      const between = valueAt(points, 0.1 + 0.039 * along);
      expect((between - heights[0]) * (between - heights[1])).toBeLessThanOrEqual(0);
      expect([valueAt(points, 0.05), valueAt(points, 0.9)]).toEqual([NaN, NaN]);
    }),
    { seed: 1, numRuns: 50 },
  );
});
