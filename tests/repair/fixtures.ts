// Broken assets with known shapes, as other people's files bring them.
import type { Asset, Joint, Part, Visual } from '../../app/asset/schema.ts';
import { boundsOfPoints, centreOf, sizeOf } from '../../app/geometry/bounds.ts';
import type { Triangle } from '../../app/geometry/polytope.ts';
import { collidersOf } from '../../app/geometry/solid-colliders.ts';
import { AXES, identityPose, noRotation, subtract, vec3, type Vec3 } from '../../app/geometry/vector.ts';
import { assetOf, board, hinge, partOf } from '../formats/assets.ts';

/** The faces, two triangles each, that part the filled cells of a lattice from the empty ones. */
export function facesOfCells(lines: number[][], isFilled: (cell: Vec3) => boolean): Triangle[][] {
  const filled = (cell: Vec3) => AXES.every((k) => cell[k] >= 0 && cell[k] < lines[k].length - 1) && isFilled(cell);
  const cells = lines[0].flatMap((_, x) => lines[1].flatMap((_, y) => lines[2].map((_, z): Vec3 => [x, y, z])));
  return cells.filter(filled).flatMap((cell) =>
    AXES.flatMap((axis) =>
      [0, 1].flatMap((side) => {
        if (filled(vec3((k) => cell[k] + (k === axis ? 2 * side - 1 : 0)))) return [];
        const corner = (u: number, v: number) => vec3((k) => lines[k][cell[k] + [side, u, v][(k - axis + 3) % 3]]);
        const loop = [corner(0, 0), corner(1, 0), corner(1, 1), corner(0, 1)];
        const [a, b, c, d] = side ? loop : loop.reverse();
        return [
          [
            [a, b, c],
            [a, c, d],
          ] as Triangle[],
        ];
      }),
    ),
  );
}

/** A box with walls all round, except on the side towards `open`. */
function bin(low: Vec3, high: Vec3, wall: number, open: Vec3): Triangle[][] {
  const lines = AXES.map((k) => [low[k], low[k] + wall, high[k] - wall, high[k]]);
  return facesOfCells(
    lines,
    (cell) => ![[1, 1, 1], open.map((step) => 1 + step)].some((hole) => `${hole}` === `${cell}`),
  );
}

/** Each mesh is a visual, and its hull a collider, as import leaves them. */
export function meshPart(name: string, parent: string | null, meshes: Triangle[][], joint: Partial<Joint> = {}): Part {
  const bounds = boundsOfPoints(meshes.flat(2));
  const visuals = meshes.map((triangles): Visual => {
    const positions = new Float32Array(triangles.flat().flatMap((point) => subtract(point, centreOf(bounds))));
    const indices = Uint32Array.from({ length: positions.length / 3 }, (_, i) => i);
    return { ...identityPose(), material: 'oak', geometry: { kind: 'mesh', positions, indices } };
  });
  return {
    ...partOf(name, parent, [board([1, 1, 1], [0, 0, 0])], joint),
    box: { position: centreOf(bounds), rotation: noRotation(), size: vec3((k) => Math.max(sizeOf(bounds)[k], 0.001)) },
    visuals,
    colliders: visuals.flatMap(collidersOf),
  };
}

const carcass = () => bin([-0.2, -0.2, 0], [0.2, 0.2, 0.3], 0.02, [0, -1, 0]);
const tray = () => bin([-0.179, -0.2, 0.021], [0.179, 0.17, 0.25], 0.012, [0, 0, 1]);
export const SLIDE: Partial<Joint> = { type: 'prismatic', axis: [0, -1, 0], range: [0, 0.3] };

/** Body and drawer are each one concave, watertight mesh. */
export const hollowCabinet = (): Asset =>
  assetOf('hollow', [meshPart('body', null, [carcass().flat()]), meshPart('drawer', 'body', [tray().flat()], SLIDE)]);

/** An empty base, every face a flat two-sided mesh of its own, a door of no thickness, and a range without zero. */
export function looseFaces(): Asset {
  const twoSided = (faces: Triangle[][]) =>
    faces.map((face) => [...face, ...face.map(([a, b, c]): Triangle => [c, b, a])]);
  const door = facesOfCells(
    [
      [-0.2, 0.2],
      [-0.202, 0],
      [0, 0.3],
    ],
    () => true,
  ).filter((face) => face.flat().every(([, y]) => y < -0.2));
  return assetOf('faces', [
    { ...partOf('base', null, [board([0.001, 0.001, 0.001], [0, 0, 0])]), visuals: [], colliders: [] },
    meshPart('body', 'base', twoSided(carcass())),
    meshPart('drawer', 'body', twoSided(tray()), SLIDE),
    meshPart('door', 'body', twoSided(door), { ...hinge([-0.2, -0.202, 0], [0, 0, -1], 100), range: [0.02, 1.7] }),
  ]);
}

/** A drawer of boards, in a body that is one solid block. */
export const solidBlock = (): Asset =>
  assetOf('block', [
    partOf('body', null, [board([0.4, 0.4, 0.3], [0, 0, 0.15])]),
    partOf('drawer', 'body', [board([0.3, 0.35, 0.1], [0, -0.035, 0.15])], SLIDE),
  ]);

/** A lid on a chest's back edge. Past 180° it turns into the chest. */
export const chest = (degrees: number, sunk = 0): Asset =>
  assetOf('chest', [
    partOf('body', null, [board([0.4, 0.3, 0.3], [0, 0, 0.15])]),
    partOf('lid', 'body', [board([0.38, 0.3, 0.02], [0, 0, 0.31 - sunk])], hinge([0, 0.15, 0.3], [-1, 0, 0], degrees)),
  ]);

/** A cap that rises 4 mm a turn, `headroom` below a beam. */
export const screwPress = (headroom: number): Asset =>
  assetOf('press', [
    partOf('body', null, [
      board([0.2, 0.1, 0.02], [0, 0, 0.01]),
      board([0.02, 0.1, 0.06 + headroom], [0.09, 0, 0.05 + headroom / 2]),
      board([0.2, 0.1, 0.02], [0, 0, 0.07 + headroom]),
    ]),
    partOf('cap', 'body', [board([0.04, 0.04, 0.04], [0, 0, 0.04])], {
      type: 'screw',
      pitch: 0.004,
      range: [0, 6 * Math.PI],
    }),
  ]);
