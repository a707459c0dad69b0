import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { solids } from '../../tests/formats/arbitraries.ts';
import { colliderSchema, type Collider, type Solid } from '../asset/schema.ts';
import { boundsAround, boundsOfPoints, cornersOf } from './bounds.ts';
import { pointsOf } from './creased-mesh.ts';
import { GRAIN_TILE, grainTexture } from './grain.ts';
import { hullOf } from './hull.ts';
import { collidersOf } from './solid-colliders.ts';
import { meshOf, type Mesh } from './solid-mesh.ts';
import { AXES, cross, dot, identityPose, length, normalize, subtract, transform, type Vec3 } from './vector.ts';

const forAnySolid = (check: (solid: Solid) => void) => fc.assert(fc.property(solids, check), { seed: 1, numRuns: 200 });

function trianglesOf(mesh: Mesh) {
  const points = pointsOf(mesh.positions);
  return pointsOf(mesh.indices).map((corners) => corners.map((index) => points[index]));
}
const volumeOf = (mesh: Mesh) => trianglesOf(mesh).reduce((sum, [a, b, c]) => sum + dot(a, cross(b, c)) / 6, 0);
const piecesOf = (geometry: Solid) => collidersOf({ ...identityPose(), geometry, material: 'any' });

function outerPoints(collider: Collider): Vec3[] {
  const shape = collider.geometry;
  if (shape.kind === 'hull') return shape.points.map((point) => transform(collider, point));
  const width = shape.kind === 'box' ? 0 : 2 * shape.radius;
  const size: Vec3 = shape.kind === 'box' ? shape.size : [width, width, shape.kind === 'sphere' ? width : shape.length];
  return cornersOf(boundsAround(collider.position, size));
}

describe('meshes', () => {
  test('are closed, face outwards and fill their size', () => {
    forAnySolid((solid) => {
      const mesh = meshOf(solid);
      const edges = new Map<string, number>();
      for (const corners of trianglesOf(mesh)) {
        corners.forEach((from, i) => {
          const [a, b] = [from.join(), corners[(i + 1) % 3].join()];
          const key = [a, b].sort().join(' ');
          edges.set(key, (edges.get(key) ?? 0) + (a < b ? 1 : -1));
        });
      }
      expect([...edges.values()].filter(Boolean)).toEqual([]);
      expect(volumeOf(mesh)).toBeGreaterThan(0);
      const { low, high } = boundsOfPoints(pointsOf(mesh.positions));
      for (const k of AXES) for (const end of [-low[k], high[k]]) expect((2 * end) / solid.size[k]).toBeCloseTo(1, 4);
      expect(pointsOf(mesh.normals).every((normal) => Math.abs(length(normal) - 1) < 1e-5)).toBe(true);
      expect(mesh.indices.length / 3).toBeLessThan(10_000);
    });
  });

  const tube = { kind: 'tube', size: [0.2, 0.2, 0.3], corner: 0.1, wall: 0.01, bevel: 0, taper: 1 } as const;
  test.each([
    [{ kind: 'box', size: [1, 2, 3], corner: 0, bevel: 0, taper: 0 }, 2],
    [{ kind: 'box', size: [1, 1, 1], corner: 0, bevel: 9, taper: 1 }, Math.PI / 6],
    [{ kind: 'cylinder', size: [0.2, 0.4, 0.3], bevel: 0, taper: 0.5 }, (Math.PI * 0.02 * 0.3 * 1.75) / 3],
    [tube, Math.PI * (0.1 ** 2 - 0.09 ** 2) * 0.3],
    [{ ...tube, taper: 0.5 }, Math.PI * (0.075 ** 2 - 0.065 ** 2) * 0.3],
    [{ kind: 'ellipsoid', size: [0.1, 0.2, 0.3] }, Math.PI * 0.001],
    [{ kind: 'arc', size: [0.44, 0.04, 0.22] }, Math.PI * 0.02 ** 2 * Math.PI * 0.2],
  ] as [Solid, number][])('%j has the volume of its closed form, and normals that follow it', (solid, volume) => {
    const mesh = meshOf(solid);
    expect(Math.abs(volumeOf(mesh) / volume - 1)).toBeLessThan(0.02);
    const normals = pointsOf(mesh.normals);
    const agreement = trianglesOf(mesh).flatMap(([a, b, c], face) => {
      const facing = normalize(cross(subtract(b, a), subtract(c, a)));
      return AXES.map((k) => dot(facing, normals[mesh.indices[3 * face + k]]));
    });
    expect(Math.min(...agreement)).toBeGreaterThan(0.95);
  });

  test('the front of a bevelled frame shades flat, with its grain along each member at full scale', () => {
    const mesh = meshOf({ kind: 'tube', size: [0.4, 0.7, 0.02], corner: 0, wall: 0.06, bevel: 0.002, taper: 1 });
    const points = pointsOf(mesh.positions);
    const front = pointsOf(mesh.indices).filter((corners) => corners.every((i) => points[i][2] > 0.00999));
    expect(front).toHaveLength(8);
    for (const corners of front) {
      expect(corners.map((i) => mesh.normals[3 * i + 2])).toEqual([1, 1, 1]);
      const { low, high } = boundsOfPoints(corners.map((i) => points[i]));
      const us = corners.map((i) => mesh.uvs[2 * i] * GRAIN_TILE.along);
      expect(Math.max(...us) - Math.min(...us)).toBeCloseTo(Math.max(...subtract(high, low)), 5);
    }
  });

  test('a bare cube keeps its sharp edges', () => {
    const { points, indices } = hullOf(cornersOf(boundsAround([0, 0, 0], [1, 1, 1])));
    const mesh = meshOf({
      kind: 'mesh',
      positions: new Float32Array(points.flat()),
      indices: new Uint32Array(indices),
    });
    expect(volumeOf(mesh)).toBeCloseTo(1);
    expect(new Set(mesh.normals.map(Math.abs))).toEqual(new Set([0, 1]));
  });
});

describe('colliders', () => {
  test('are few and valid, and span the size without leaving it', () => {
    forAnySolid((solid) => {
      const pieces = piecesOf(solid).map((piece) => colliderSchema.parse(piece));
      expect(pieces.length).toBeLessThanOrEqual(16);
      const { low, high } = boundsOfPoints(pieces.flatMap(outerPoints));
      for (const k of AXES) {
        for (const end of [-low[k], high[k]]) {
          expect((2 * end) / solid.size[k]).toBeLessThan(1 + 1e-9);
          expect((2 * end) / solid.size[k]).toBeGreaterThan(0.95);
        }
      }
    });
  });

  test.each([
    [{ kind: 'box', size: [0.5, 0.4, 0.018], corner: 0, bevel: 0.002, taper: 1 }, 'box', 1],
    [{ kind: 'box', size: [0.5, 0.4, 0.018], corner: 0.05, bevel: 0.002, taper: 1 }, 'hull', 1],
    [{ kind: 'cylinder', size: [0.03, 0.03, 0.2], bevel: 0.001, taper: 1 }, 'cylinder', 1],
    [{ kind: 'tube', size: [0.5, 0.4, 0.1], corner: 0, wall: 0.01, bevel: 0.001, taper: 1 }, 'box', 4],
    [{ kind: 'tube', size: [0.5, 0.4, 0.1], corner: 0, wall: 0.01, bevel: 0.001, taper: 0.8 }, 'hull', 4],
    [{ kind: 'arc', size: [0.12, 0.01, 0.03] }, 'hull', 5],
  ] as [Solid, string, number][])('%j is a %s, %i times', (solid, kind, count) => {
    expect(piecesOf(solid).map((piece) => piece.geometry.kind)).toEqual(Array(count).fill(kind));
  });

  test('the segments of a cap stay out of its bore', () => {
    const pieces = piecesOf({ kind: 'tube', size: [0.06, 0.06, 0.02], corner: 0.03, wall: 0.002, bevel: 0, taper: 1 });
    expect(pieces).toHaveLength(16);
    for (const points of pieces.map(outerPoints)) {
      const outwards = normalize([0, 1, 2].map((k) => points.reduce((sum, point) => sum + point[k], 0)) as Vec3);
      expect(Math.min(...points.map((point) => dot(point, outwards)))).toBeGreaterThan(0.028 - 1e-9);
    }
  });
});

test.each(['wood', 'brushed'] as const)('%s grain is bright, runs along its rows and has no seam', (grain) => {
  const { size, grey } = grainTexture(grain);
  const step = (at: (i: number) => number, next: (i: number) => number) =>
    Array.from({ length: size }, (_, i) => Math.abs(grey[at(i)] - grey[next(i)])).reduce((a, b) => a + b) / size;
  const columns = (a: number) =>
    step(
      (i) => i * size + a,
      (i) => i * size + ((a + 1) % size),
    );
  const rows = (a: number) =>
    step(
      (i) => a * size + i,
      (i) => ((a + 1) % size) * size + i,
    );
  const inside = Array.from({ length: size - 1 }, (_, i) => i);
  expect(grey.reduce((a, b) => a + b) / grey.length).toBeGreaterThan(225);
  expect(columns(size - 1)).toBeLessThanOrEqual(Math.max(...inside.map(columns)));
  expect(rows(size - 1)).toBeLessThanOrEqual(Math.max(...inside.map(rows)));
  expect(Math.max(...inside.map(rows))).toBeGreaterThan(3 * Math.max(...inside.map(columns)));
});
