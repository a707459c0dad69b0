// Characters of our own, modelled as tapered rods that melt together. Z is up, and they face -Y.
import type { Asset } from '../../app/asset/schema.ts';
import type { TriangleMesh } from '../../app/formats/surface.ts';
import { boundsOfPoints } from '../../app/geometry/bounds.ts';
import { meshField } from '../../app/geometry/mesher.ts';
import { clamp, vec3, type Vec3 } from '../../app/geometry/vector.ts';
import { gridAround, voxelCentre, voxelCount } from '../../app/geometry/voxel-grid.ts';
import { characterMeshOf } from '../../app/rigs/character-mesh.ts';
import type { Skeleton } from '../../app/rigs/skeleton/skeleton.ts';

/** X, Y, Z and radius. */
export type Knot = [number, number, number, number];

export interface Rod {
  knots: Knot[];
  color?: Vec3;
}

/** With its mirror image. */
export const paired = (rod: Rod): Rod[] => [rod, { ...rod, knots: rod.knots.map(([x, y, z, r]) => [-x, y, z, r]) }];

function distanceTo({ knots }: Rod, x: number, y: number, z: number): number {
  let least = Infinity;
  for (let i = 0; i < Math.max(knots.length - 1, 1); i++) {
    const a = knots[i];
    const b = knots[i + 1] ?? a;
    const u = b[0] - a[0];
    const v = b[1] - a[1];
    const w = b[2] - a[2];
    const t = clamp(((x - a[0]) * u + (y - a[1]) * v + (z - a[2]) * w) / (u * u + v * v + w * w || 1), 0, 1);
    const squared = (x - a[0] - t * u) ** 2 + (y - a[1] - t * v) ** 2 + (z - a[2] - t * w) ** 2;
    least = Math.min(least, Math.sqrt(squared) - a[3] - t * (b[3] - a[3]));
  }
  return least;
}

/** One closed surface. Rods melt together over about `blend`. */
export function modelled(rods: Rod[], pitch: number, blend = 0.012): TriangleMesh {
  const knots = rods.flatMap((rod) => rod.knots);
  const { low, high } = boundsOfPoints(
    knots.flatMap((knot) => [-1, 1].map((sign) => vec3((k) => knot[k] + sign * (knot[3] + blend)))),
  );
  const grid = gridAround(low, high, pitch, 2);
  const field = new Float32Array(voxelCount(grid)).map((_, voxel) => {
    const [x, y, z] = voxelCentre(grid, voxel);
    let sum = 1e-300;
    for (const rod of rods) sum += Math.exp(-distanceTo(rod, x, y, z) / blend);
    return -blend * Math.log(sum);
  });
  const { positions, indices } = meshField(grid, field);
  if (!rods.some(({ color }) => color)) return { kind: 'mesh', positions, indices };
  const colors = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const shares = rods.map((rod) =>
      Math.exp(-distanceTo(rod, positions[at], positions[at + 1], positions[at + 2]) / (0.4 * blend)),
    );
    const total = shares.reduce((a, b) => a + b);
    colors.set(
      vec3((k) => rods.reduce((sum, { color = [1, 1, 1] }, i) => sum + (color[k] * shares[i]) / total, 0)),
      at,
    );
  }
  return { kind: 'mesh', positions, indices, colors };
}

export const bareAsset = (name: string, ...meshes: TriangleMesh[]): Asset =>
  characterMeshOf(
    name,
    meshes.map((mesh, object) => ({ mesh, name, object })),
    { up: 'y', metresPerUnit: 1 },
  );

/** A joint at each knot but a rod's last, with each later rod hung from the nearest joint of the first. */
export function skeletonOf(rods: Rod[]): Skeleton {
  const joints: Skeleton['joints'] = [];
  for (const { knots } of rods) {
    const gaps = joints
      .slice(0, rods[0].knots.length - 1)
      .map(({ position }) => Math.hypot(...position.map((value, k) => value - knots[0][k])));
    knots
      .slice(0, -1)
      .forEach(([x, y, z], i) =>
        joints.push({ position: [x, y, z], parent: i ? joints.length - 1 : gaps.indexOf(Math.min(...gaps)) }),
      );
  }
  return { joints, symmetry: { normal: [1, 0, 0], offset: 0 } };
}

/** 1.75 m tall, with its arms half raised. */
// prettier-ignore
export const MANNEQUIN: Rod[] = [
  { knots: [[0, 0, 0.98, 0.12], [0, 0, 1.14, 0.105], [0, 0, 1.33, 0.125], [0, 0, 1.5, 0.04], [0, 0, 1.56, 0.045], [0, -0.01, 1.65, 0.1]] },
  ...paired({ knots: [[0.16, 0, 1.41, 0.052], [0.4, 0.01, 1.26, 0.04], [0.62, -0.01, 1.11, 0.03], [0.72, -0.01, 1.04, 0.036]] }),
  ...paired({ knots: [[0.09, 0, 0.9, 0.08], [0.12, -0.02, 0.5, 0.055], [0.14, 0.02, 0.08, 0.04], [0.15, -0.13, 0.04, 0.036]] }),
];

const [RUST, CREAM, SOOT]: Vec3[] = [
  [0.89, 0.45, 0.16],
  [0.97, 0.93, 0.86],
  [0.2, 0.16, 0.15],
];

// prettier-ignore
export const FOX: Rod[] = [
  { color: RUST, knots: [[0, 0.2, 0.36, 0.075], [0, 0.03, 0.355, 0.068], [0, -0.15, 0.35, 0.088], [0, -0.25, 0.43, 0.055], [0, -0.31, 0.5, 0.068], [0, -0.35, 0.495, 0.05]] },
  { color: RUST, knots: [[0, 0.28, 0.38, 0.02], [0, 0.38, 0.37, 0.042], [0, 0.49, 0.345, 0.058], [0, 0.56, 0.34, 0.046]] },
  ...paired({ color: RUST, knots: [[0.055, -0.16, 0.31, 0.036], [0.062, -0.145, 0.19, 0.022], [0.062, -0.155, 0.12, 0.015]] }),
  ...paired({ color: RUST, knots: [[0.05, 0.2, 0.33, 0.05], [0.066, 0.17, 0.21, 0.028], [0.066, 0.25, 0.125, 0.014]] }),
  ...paired({ color: SOOT, knots: [[0.062, -0.155, 0.11, 0.014], [0.062, -0.16, 0.025, 0.015], [0.062, -0.19, 0.018, 0.018]] }),
  ...paired({ color: SOOT, knots: [[0.066, 0.25, 0.115, 0.014], [0.066, 0.24, 0.025, 0.015], [0.066, 0.21, 0.018, 0.018]] }),
  ...paired({ color: RUST, knots: [[0.042, -0.295, 0.555, 0.026], [0.056, -0.292, 0.6, 0.016]] }),
  ...paired({ color: SOOT, knots: [[0.059, -0.292, 0.61, 0.012], [0.066, -0.292, 0.635, 0.004]] }),
  { color: CREAM, knots: [[0, 0.59, 0.342, 0.042], [0, 0.67, 0.36, 0.01]] },
  { color: CREAM, knots: [[0, -0.205, 0.335, 0.055], [0, -0.28, 0.42, 0.038], [0, -0.36, 0.472, 0.034], [0, -0.44, 0.472, 0.015]] },
];

const [MOSS, STRAW]: Vec3[] = [
  [0.33, 0.62, 0.42],
  [0.93, 0.85, 0.56],
];

// prettier-ignore
export const DINOSAUR: Rod[] = [
  { color: MOSS, knots: [[0, 0.05, 0.62, 0.17], [0, -0.14, 0.72, 0.165], [0, -0.3, 0.88, 0.095], [0, -0.38, 1.06, 0.085], [0, -0.45, 1.14, 0.125], [0, -0.66, 1.1, 0.085]] },
  { color: MOSS, knots: [[0, 0.2, 0.6, 0.12], [0, 0.45, 0.55, 0.08], [0, 0.7, 0.54, 0.048], [0, 0.98, 0.6, 0.014]] },
  { color: STRAW, knots: [[0, -0.04, 0.57, 0.135], [0, -0.2, 0.675, 0.125], [0, -0.335, 0.86, 0.07]] },
  ...paired({ color: MOSS, knots: [[0.13, 0.06, 0.56, 0.1], [0.18, -0.05, 0.35, 0.06], [0.18, 0.08, 0.17, 0.038], [0.18, 0.02, 0.045, 0.04], [0.19, -0.12, 0.038, 0.038]] }),
  ...paired({ color: MOSS, knots: [[0.13, -0.24, 0.78, 0.04], [0.23, -0.31, 0.68, 0.028], [0.24, -0.44, 0.67, 0.024]] }),
  ...[[-0.27, 1.0], [-0.13, 0.89], [0.03, 0.8], [0.2, 0.735], [0.37, 0.665], [0.53, 0.62]].map(([y, z]): Rod => ({ color: STRAW, knots: [[0, y, z - 0.015, 0.026], [0, y + 0.02, z + 0.035, 0.008]] })),
];

/** Eyes and noses are loose pieces, as they are in most characters. */
export const bead = (knot: Knot): TriangleMesh =>
  modelled([{ knots: [knot], color: SOOT }], knot[3] / 2.5, knot[3] / 4);

export function objOf({ positions, indices }: Pick<TriangleMesh, 'positions' | 'indices'>): string {
  const rows = (keyword: string, values: Float32Array | Uint32Array): string[] =>
    Array.from({ length: values.length / 3 }, (_, i) => `${keyword} ${values.subarray(3 * i, 3 * i + 3).join(' ')}\n`);
  return [
    ...rows('v', positions),
    ...rows(
      'f',
      indices.map((index) => index + 1),
    ),
  ].join('');
}

/** As a file with Y up would hold it. */
export const withYUp = (mesh: TriangleMesh): TriangleMesh => ({
  ...mesh,
  positions: mesh.positions.map((value, at, all) => [value, all[at + 1], -all[at - 1]][at % 3]),
});
