import fc from 'fast-check';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import type { Solid } from '../../app/asset/schema.ts';
import { pointsOf } from '../../app/geometry/creased-mesh.ts';
import { meshOf } from '../../app/geometry/solid-mesh.ts';
import { normalize, rotate, rotationAbout, transform, type Pose, type Vec3 } from '../../app/geometry/vector.ts';
import { solidGeometry } from './solid-geometry.ts';

const millimetres = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 1000);
const extent = millimetres(2, 900);
const pose: Pose = { position: [0.1, -0.2, 0.3], rotation: rotationAbout(normalize([1, 2, 3]), 1) };

test('a board that is drawn from a pattern has the exported mesh’s corners, normals and grain', () => {
  fc.assert(
    fc.property(fc.tuple(extent, extent, extent), millimetres(0, 3), millimetres(0, 12), (size, bevel, corner) => {
      const geometry: Solid = { kind: 'box', size, bevel, corner, taper: 1 };
      const [drawn, truth] = [solidGeometry([{ ...pose, geometry }]), meshOf(geometry)];
      const [positions, normals] = ['position', 'normal'].map((name) => pointsOf(drawn.getAttribute(name).array));
      const [truePositions, trueNormals] = [truth.positions, truth.normals].map(pointsOf);
      const [indices, uvs] = [drawn.index!.array, drawn.getAttribute('uv').array];
      const gap = (a: Vec3, b: Vec3) => Math.hypot(...a.map((value, k) => value - b[k]));
      expect(indices).toHaveLength(truth.indices.length);
      const errors = [...truth.indices].flatMap((index, i) => {
        const corners = [0, 1, 2].map((k) => new Vector3(...truePositions[truth.indices[i - (i % 3) + k]]));
        // On a bevel, a tie may be broken either way between two projections of the grain.
        const flat = new Triangle(...corners)
          .getNormal(new Vector3())
          .toArray()
          .some((value) => Math.abs(value) > 0.99);
        return [
          gap(positions[indices[i]], transform(pose, truePositions[index])),
          gap(normals[indices[i]], rotate(pose.rotation, trueNormals[index])),
          ...(flat ? [0, 1].map((k) => Math.abs(uvs[2 * indices[i] + k] - truth.uvs[2 * index + k])) : []),
        ];
      });
      expect(Math.max(...errors)).toBeLessThan(1e-5);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('a geometry is written over only where the triangles are the same, and then equals a fresh one', () => {
  const board = (size: Vec3, bevel = 0.002) => [
    { ...pose, geometry: { kind: 'box' as const, size, bevel, corner: 0, taper: 1 } },
  ];
  const spare = solidGeometry(board([0.5, 0.02, 0.3]));
  const resized = board([0.4, 0.03, 0.1]);
  const fresh = solidGeometry(resized);
  expect(solidGeometry(resized, spare)).toBe(spare);
  for (const name of ['position', 'normal', 'uv']) {
    expect(spare.getAttribute(name).array).toEqual(fresh.getAttribute(name).array);
    expect(spare.getAttribute(name)).toHaveProperty('version', 2);
  }
  expect(spare.boundingBox).toEqual(fresh.clone().boundingBox?.setFromArray(fresh.getAttribute('position').array));
  expect(solidGeometry(board([0.4, 0.03, 0.1], 0), spare)).not.toBe(spare);
});
