// A small, known asset for tests that must not depend on the models: a door on the left, two drawers on the right.
import type { Asset, Joint, Part } from '../../app/asset/schema.ts';
import { centreOf, sizeOf, unionOf } from '../../app/geometry/bounds.ts';
import { collidersOf } from '../../app/geometry/solid-colliders.ts';
import { noRotation, subtract, vec3, type Vec3 } from '../../app/geometry/vector.ts';

/** Two corners in millimetres, and a material. */
type Slab = [Vec3, Vec3, string?];

function part(name: string, slabs: Slab[], joint?: Partial<Joint>): Part {
  const pieces = slabs.map(([low, high]) => ({ low: vec3((k) => low[k] / 1000), high: vec3((k) => high[k] / 1000) }));
  const [position, size] = [centreOf(unionOf(pieces)), sizeOf(unionOf(pieces))];
  const visuals = pieces.map((piece, i) => ({
    position: subtract(centreOf(piece), position),
    rotation: noRotation(),
    geometry: { kind: 'box' as const, size: sizeOf(piece), corner: 0, bevel: 0.001, taper: 1 },
    material: slabs[i][2] ?? 'oak',
  }));
  return {
    id: `id-${name}`,
    name,
    label: name.split('_')[0],
    parent: joint ? 'id-body_1' : null,
    box: { position, rotation: noRotation(), size },
    joint: {
      ...{ name, type: 'fixed', pivot: [0, 0, 0], rotation: noRotation(), axis: [0, 0, 1], range: [0, 0] },
      ...{ damping: null, friction: null, ...joint },
    },
    visuals,
    colliders: visuals.flatMap(collidersOf),
    inertial: null,
    locks: [],
  };
}

// prettier-ignore
export function sideboard(): Asset {
  const drawer = (name: string, z: number) => part(name, [
    [[2, -220, z], [398, -202, z + 296]],
    [[140, -245, z + 142], [260, -220, z + 154], 'steel'],
    [[12, -202, z + 22], [379, 170, z + 32]],
    [[12, -202, z + 32], [24, 170, z + 250]],
    [[367, -202, z + 32], [379, 170, z + 250]],
    [[24, 158, z + 32], [367, 170, z + 250]],
  ], { type: 'prismatic', pivot: [0.2, -0.21, (z + 148) / 1000], axis: [0, -1, 0], range: [0, 0.3] });
  return {
    name: 'sideboard',
    category: 'cabinet',
    materials: [
      { name: 'oak', color: [0.76, 0.6, 0.42], opacity: 1, metalness: 0, roughness: 0.6, density: 700, grain: 'wood' },
      { name: 'steel', color: [0.8, 0.8, 0.82], opacity: 1, metalness: 1, roughness: 0.35, density: 7800 },
    ],
    parts: [
      part('body_1', [
        [[-400, -200, 0], [400, 200, 98]],
        [[-400, -200, 702], [400, 200, 720]],
        [[-400, -200, 98], [-382, 200, 702]],
        [[382, -200, 98], [400, 200, 702]],
        [[-9, -200, 98], [9, 190, 702]],
        [[-382, 190, 98], [382, 200, 702]],
        [[-382, -180, 400], [-9, 190, 418]],
      ]),
      part('door_1', [
        [[-398, -220, 102], [-2, -202, 698]],
        [[-46, -245, 340], [-34, -220, 460], 'steel'],
      ], { type: 'revolute', pivot: [-0.398, -0.22, 0.4], axis: [0, 0, -1], range: [0, 1.9] }),
      drawer('drawer_1', 402),
      drawer('drawer_2', 102),
    ],
  };
}
