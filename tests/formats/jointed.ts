// Assets with the joints, drives and paint that those of assets.ts lack.
import { encode } from 'fast-png';
import jpeg from 'jpeg-js';
import type { Asset, Part, Visual } from '../../app/asset/schema.ts';
import { identityPose, normalize, rotationAbout, type Vec3 } from '../../app/geometry/vector.ts';
import { assetOf, board, bottle, hinge, partOf, placed } from './assets.ts';

/** A bottle whose 5 g cap rises 6 mm in two turns. */
export function jar(): Asset {
  const asset = { ...bottle(), name: 'jar' };
  Object.assign(asset.parts[1].joint, { type: 'screw', range: [0, 4 * Math.PI], pitch: 0.003 });
  return asset;
}

/** A shade that sticks out sideways from a ball on a post. */
export const lamp = (): Asset =>
  assetOf('lamp', [
    partOf('post', null, [board([0.02, 0.02, 0.4], [0, 0, 0.2], 'steel')]),
    partOf(
      'shade',
      'post',
      [
        placed({ kind: 'ellipsoid', size: [0.04, 0.04, 0.04] }, [0, 0, 0.421], 'steel'),
        board([0.2, 0.02, 0.02], [0.115, 0, 0.421], 'steel'),
      ],
      { type: 'ball', pivot: [0, 0, 0.421], axis: [0, 1, 0], range: [0, 0.5] },
    ),
  ]);

/** Red and green along the top row, blue and white below, each `side` pixels square. */
export function quadrants(format: 'png' | 'jpeg', side = 16): Uint8Array {
  const colors = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
    [255, 255, 255],
  ];
  const width = 2 * side;
  const pixels = Array.from({ length: width * width }, (_, i) => [
    ...colors[2 * Math.floor(i / width / side) + Math.floor((i % width) / side)],
    255,
  ]);
  const image = { width, height: width, data: new Uint8Array(pixels.flat()) };
  return new Uint8Array(format === 'png' ? encode(image) : jpeg.encode(image, 95).data);
}

/** An upright square that faces the front, with the whole picture on it. */
export const poster = (material: string): Visual => ({
  ...identityPose(),
  material,
  geometry: {
    kind: 'mesh',
    positions: new Float32Array([-1, 0, 1, -1, 0, -1, 1, 0, -1, 1, 0, 1]).map((value) => value / 16),
    uvs: new Float32Array([0, 0, 0, 1, 1, 1, 1, 0]),
    indices: new Uint32Array([0, 1, 2, 0, 2, 3]),
  },
});

/** A tetrahedron with a black, a red, a green and a blue corner. */
export const gem = (material: string): Visual => ({
  ...identityPose(),
  material,
  geometry: {
    kind: 'mesh',
    positions: new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]).map((value) => value / 8),
    colors: new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1]),
    indices: new Uint32Array([0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3]),
  },
});

/** Every kind of joint, drive, collider and paint, along one bench. */
export function showcase(): Asset {
  const block = (name: string, parent: string, x: number, joint: Partial<Part['joint']>, z = 0.2): Part => {
    const pivot: Vec3 = [x, 0, z - 0.06];
    return partOf(name, parent, [board([0.1, 0.06, 0.1], [x, 0, z], 'steel')], { pivot, ...joint });
  };
  const asset = assetOf('showcase', [
    partOf('bench', null, [board([2, 0.3, 0.1], [0.8, 0, 0.05])]),
    block('flap', 'bench', 0, {
      ...hinge([0, 0, 0.14], [1, 0, 0], 60),
      spring: { stiffness: 2, rest: 0.25 },
      armature: 0.001,
    }),
    block('follower', 'bench', 0.2, {
      type: 'prismatic',
      range: [0, 0.2],
      mimic: { source: 'flap', multiplier: 0.1, offset: 0.02 },
    }),
    block('wheel', 'bench', 0.4, {
      type: 'continuous',
      axis: [0, 0, -1],
      actuator: { kind: 'velocity', gain: 5 },
      velocity: 4,
    }),
    block('nut', 'bench', 0.6, {
      type: 'screw',
      range: [1, 12],
      pitch: -0.01,
      axis: [0, 0, -1],
      actuator: { kind: 'motor', gain: 2 },
      effort: 3,
    }),
    block('head', 'bench', 0.8, {
      type: 'ball',
      range: [0, 0.5],
      axis: normalize([1, 2, 2]),
      rotation: rotationAbout(normalize([1, 1, 0]), 0.7),
    }),
    block('lift', 'bench', 1, {
      type: 'prismatic',
      range: [0.05, 0.25],
      actuator: { kind: 'position', gain: 4000 },
      effort: 80,
    }),
    block('load', 'lift', 1, { type: 'free' }, 0.301),
    block('toy', 'bench', 1.2, { type: 'free' }),
    block('toy_lid', 'toy', 1.2, hinge([1.2, 0.03, 0.251], [-1, 0, 0], 90), 0.301),
    { ...block('sign', 'bench', 1.4, {}), visuals: [poster('photo')] },
    { ...block('plate', 'bench', 1.55, {}), visuals: [poster('print')], mass: 0.25 },
    { ...block('jewel', 'bench', 1.7, {}), visuals: [gem('white')] },
  ]);
  const white = { color: [1, 1, 1] as Vec3, opacity: 1, metalness: 0, roughness: 0.5, density: 900 };
  asset.materials.push(
    { name: 'photo', ...white, texture: { format: 'jpeg', bytes: quadrants('jpeg') } },
    { name: 'print', ...white, texture: { format: 'png', bytes: quadrants('png') } },
    { name: 'white', ...white },
  );
  asset.parts[3].colliders = [{ ...identityPose(), geometry: { kind: 'capsule', radius: 0.03, length: 0.04 } }];
  return asset;
}

export const AWKWARD_NAMES = ['<a href="x">&amp;', "it's/a\\b", '@tex@ """', 'two\nlines', 'Tür ]]>', '3 扉', 'Looks'];

/** A row of doors whose parts, joints and materials have names that would break a careless writer. */
export function awkward(): Asset {
  const parts = AWKWARD_NAMES.map((name, i) =>
    partOf(
      name,
      i ? AWKWARD_NAMES[0] : null,
      [board([0.1, 0.1, 0.1], [0.2 * i, 0, 0], name)],
      i ? hinge([0.2 * i, 0, 0], [0, 0, 1], 90) : {},
    ),
  );
  const { materials, ...asset } = assetOf('9 "lives" <&> \\@\n', parts);
  return { ...asset, materials: AWKWARD_NAMES.map((name) => ({ ...materials[2], name })) };
}
