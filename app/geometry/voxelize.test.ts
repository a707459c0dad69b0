import { Box3, BoxGeometry, CylinderGeometry, SphereGeometry, TorusGeometry, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { Random } from '../random.ts';
import { gridAround, voxelAt, voxelCentre } from './voxel-grid.ts';
import { INSIDE, SURFACE, voxelize } from './voxelize.ts';

const grid = gridAround([-1, -1, -1], [1, 1, 1], 1 / 16, 2);
const meshOf = (geometry) => ({
  positions: [...geometry.attributes.position.array],
  indices: [...geometry.index.array],
});
const volumeOf = (voxels) => voxels.filter((flags) => flags & INSIDE).length / 16 ** 3;
const joined = (a, b) => ({
  positions: [...a.positions, ...b.positions],
  indices: [...a.indices, ...b.indices.map((index) => index + a.positions.length / 3)],
});
const remade = (mesh, change) => ({
  ...mesh,
  indices: mesh.indices.flatMap((_, at) => (at % 3 ? [] : change(mesh.indices.slice(at, at + 3)))),
});
const ball = meshOf(new SphereGeometry(1, 48, 32));

test('closed shapes have their volumes, and a ring keeps its hole', () => {
  expect(volumeOf(voxelize(ball, grid))).toBeCloseTo((4 * Math.PI) / 3, 1);
  expect(volumeOf(voxelize(meshOf(new BoxGeometry(1, 2, 0.5)), grid))).toBe(1);
  const ring = voxelize(meshOf(new TorusGeometry(0.7, 0.3, 24, 48)), grid);
  expect(volumeOf(ring)).toBeCloseTo(2 * Math.PI ** 2 * 0.7 * 0.09, 1);
  expect(ring[voxelAt(grid, 0, 0, 0)]).toBe(0);
});

test('pieces that overlap unite', () => {
  const cross = joined(meshOf(new BoxGeometry(2, 0.5, 0.5)), meshOf(new BoxGeometry(1, 2, 1)));
  expect(volumeOf(voxelize(cross, grid))).toBe(0.5 + 2 - 0.25);
});

test.each([
  ['turned inside out', (corners) => corners.reverse()],
  ['wound at random', (corners, random) => (random.chance(0.5) ? corners.reverse() : corners)],
  ['double-sided', (corners) => [...corners, ...corners.toReversed()]],
  ['missing a twentieth of its triangles', (corners, random) => (random.chance(0.05) ? [] : corners)],
])('a ball is as solid when it is %s', (_, change) => {
  const random = new Random(1);
  const spoilt = remade(ball, (corners) => change(corners, random));
  expect(volumeOf(voxelize(spoilt, grid)) / volumeOf(voxelize(ball, grid))).toBeCloseTo(1, 1.7);
});

test('a tube with open ends is filled', () => {
  const tube = (open) => volumeOf(voxelize(meshOf(new CylinderGeometry(0.5, 0.5, 2, 48, 1, open)), grid));
  expect(tube(true)).toBe(tube(false));
  expect(tube(true)).toBeGreaterThan(1.5);
});

test('a mesh may reach beyond the grid', () => {
  expect(volumeOf(voxelize(meshOf(new BoxGeometry(9, 1, 9)), grid))).toBe(2.25 ** 2);
});

test('the surface is the voxels that a triangle touches, as three.js finds them', () => {
  const [random, coarse] = [new Random(2), gridAround([-1, -1, -1], [1, 1, 1], 0.25, 0)];
  for (let round = 0; round < 40; round++) {
    const positions = random.normals(9).map((value) => value * (round % 2 ? 0.2 : 0.8));
    const triangle = new Triangle(...[0, 3, 6].map((at) => new Vector3().fromArray(positions, at)));
    const touches = (at, size) =>
      new Box3()
        .setFromCenterAndSize(new Vector3(...voxelCentre(coarse, at)), new Vector3().setScalar(size))
        .intersectsTriangle(triangle);
    const voxels = [...voxelize({ positions, indices: [0, 1, 2] }, coarse)];
    expect(
      voxels.filter((flags, at) => (flags === SURFACE ? !touches(at, 0.251) : flags || touches(at, 0.249))),
    ).toEqual([]);
  }
});
