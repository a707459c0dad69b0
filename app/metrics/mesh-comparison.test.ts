import { BoxGeometry, ConeGeometry, SphereGeometry } from 'three';
import { mergeGeometries } from 'three/addons/utils/BufferGeometryUtils.js';
import { expect, test } from 'vitest';
import { PointIndex } from '../geometry/point-index.ts';
import { Random } from '../random.ts';
import { ANIMODEL, compareMeshes, vertexDistances } from './mesh-comparison.ts';

const QUICK = { ...ANIMODEL, voxels: 40, alignmentPoints: 800, scorePoints: 15_000 };
const meshOf = (geometry) => ({ positions: geometry.attributes.position.array, indices: geometry.index.array });
/** It differs front from back, and has no buried faces to speak of. */
const animal = () =>
  mergeGeometries([
    new BoxGeometry(0.8, 2, 0.6),
    new ConeGeometry(0.2, 0.6).rotateX(Math.PI / 2).translate(0, -0.7, 0.6),
  ]);

test('the index finds the nearest point, also among points that coincide', () => {
  const random = new Random(0);
  const points = Float64Array.from(random.normals(900), (value, at) => (at % 2 ? value : Math.round(value)));
  const index = new PointIndex(points);
  for (let round = 0; round < 200; round++) {
    const query = random.normals(3);
    const gap = (point) => Math.hypot(...query.map((value, k) => value - points[3 * point + k]));
    expect(gap(index.nearest(...query))).toBe(Math.min(...Array.from({ length: 300 }, (_, point) => gap(point))));
  }
});

test.each([20, 165])('a scaled, moved copy that is turned by %d° scores near zero', async (degrees) => {
  const copy = animal()
    .scale(7, 7, 7)
    .rotateZ((degrees * Math.PI) / 180)
    .rotateX(0.1)
    .translate(30, -4, 9);
  const { scaled, metres, transform, aligned } = await compareMeshes(meshOf(copy), meshOf(animal()), {}, QUICK);
  expect(scaled.bidirectional).toBeLessThan(0.009);
  expect(metres.bidirectional).toBeCloseTo(2 * scaled.bidirectional, 9);
  expect(7 * transform.scale).toBeCloseTo(1, 1.5);
  expect(Math.max(...vertexDistances(aligned.positions, meshOf(animal())))).toBeLessThan(0.06);
});

test('a ball scores against a cube of its volume what calculus gives', async () => {
  const [radius, steps] = [Math.cbrt(6 / Math.PI), 200];
  let expected = 0;
  for (let i = 0.5; i < steps; i++)
    for (let j = 0.5; j < steps; j++) expected += Math.abs(Math.hypot(i / steps, j / steps, 1) - radius) / steps ** 2;
  const { metres } = await compareMeshes(
    meshOf(new SphereGeometry(5, 48, 32)),
    meshOf(new BoxGeometry(2, 2, 2)),
    {},
    QUICK,
  );
  expect(Math.abs(metres.targetToReconstruction - expected)).toBeLessThan(0.008);
  expect(metres.bidirectional).toBeCloseTo((metres.targetToReconstruction + metres.reconstructionToTarget) / 2, 9);
});

test('a surface that is offset by a known distance has it at every vertex', () => {
  const distances = vertexDistances(
    meshOf(new SphereGeometry(1.25, 8, 6)).positions,
    meshOf(new SphereGeometry(1, 96, 64)),
  );
  for (const distance of distances) expect(distance).toBeCloseTo(0.25, 2);
});

test('a flat mesh is refused', async () => {
  await expect(compareMeshes(meshOf(new BoxGeometry(1, 1, 0)), meshOf(animal()), {}, QUICK)).rejects.toThrow(
    /reconstruction is flat/,
  );
});
