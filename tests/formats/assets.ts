// Small assets built by hand, with known sizes, for the tests of formats and physics.
import type { Asset, Joint, Material, Part, Solid, Visual } from '../../app/asset/schema.ts';
import { boundsOfBox, centreOf, sizeOf, unionOf } from '../../app/geometry/bounds.ts';
import { collidersOf } from '../../app/geometry/solid-colliders.ts';
import { DEGREE, noRotation, rotationAbout, subtract, type Quat, type Vec3 } from '../../app/geometry/vector.ts';

const MATERIALS: Material[] = [
  { name: 'oak', color: [0.76, 0.58, 0.38], opacity: 1, metalness: 0, roughness: 0.6, density: 700, grain: 'wood' },
  { name: 'steel', color: [0.8, 0.8, 0.82], opacity: 1, metalness: 1, roughness: 0.3, density: 2000, grain: 'brushed' },
  { name: 'glass', color: [0.5, 0.7, 0.6], opacity: 0.5, metalness: 0, roughness: 0.1, density: 1000 },
];

/** Turns a solid's Z towards the front. */
const FORWARD = rotationAbout([1, 0, 0], 90 * DEGREE);

export function placed(geometry: Solid, position: Vec3, material = 'oak', rotation: Quat = noRotation()): Visual {
  return { position, rotation, geometry, material };
}

export const board = (size: Vec3, position: Vec3, material = 'oak', bevel = 0.001): Visual =>
  placed({ kind: 'box', size, corner: 0, bevel, taper: 1 }, position, material);

const pipe = (width: number, height: number, z: number, taper = 1): Visual =>
  placed(
    { kind: 'tube', size: [width, width, height], corner: width, wall: 0.002, bevel: 0.0005, taper },
    [0, 0, z],
    'glass',
  );

const disc = (width: number, height: number, z: number): Visual =>
  placed({ kind: 'cylinder', size: [width, width, height], bevel: 0.0005, taper: 1 }, [0, 0, z], 'glass');

const handle = (x: number, z: number): Visual =>
  placed({ kind: 'arc', size: [0.12, 0.01, 0.03] }, [x, -0.2345, z], 'steel', FORWARD);

/** A part whose id is its name, from visuals in the asset's frame. */
export function partOf(name: string, parent: string | null, solids: Visual[], joint: Partial<Joint> = {}): Part {
  const bounds = unionOf(solids.map((each) => boundsOfBox(each, (each.geometry as Solid).size)));
  const visuals = solids.map((each) => ({ ...each, position: subtract(each.position, centreOf(bounds)) }));
  return {
    id: name,
    name,
    label: name.replace(/_\d+$/, ''),
    parent,
    box: { position: centreOf(bounds), rotation: noRotation(), size: sizeOf(bounds) },
    joint: {
      name,
      type: 'fixed',
      pivot: [0, 0, 0],
      rotation: noRotation(),
      axis: [0, 0, 1],
      range: [0, 0],
      damping: null,
      friction: null,
      ...joint,
    },
    visuals,
    colliders: visuals.flatMap(collidersOf),
    inertial: null,
    locks: [],
  };
}

export const assetOf = (name: string, parts: Part[]): Asset => ({
  name,
  category: '',
  parts,
  materials: structuredClone(MATERIALS),
});

export function hinge(pivot: Vec3, axis: Vec3, degrees: number): Partial<Joint> {
  return { type: 'revolute', pivot, axis, range: [0, degrees * DEGREE] };
}

/** A framed door below a stack of drawers. */
export function cabinet(drawers = 1): Asset {
  const height = 0.6 + 0.12 * drawers;
  const leg: Solid = { kind: 'cylinder', size: [0.04, 0.04, 0.1], bevel: 0.002, taper: 0.6 };
  const carcass = [
    placed(
      { kind: 'tube', size: [0.5, height, 0.4], corner: 0, wall: 0.018, bevel: 0.001, taper: 1 },
      [0, 0, 0.1 + height / 2],
      'oak',
      FORWARD,
    ),
    board([0.464, 0.006, height - 0.036], [0, 0.197, 0.1 + height / 2]),
    ...[-0.2, 0.2].flatMap((x) => [-0.15, 0.15].map((y) => placed(leg, [x, y, 0.05], 'steel', [1, 0, 0, 0]))),
  ];
  const door = [
    placed(
      { kind: 'tube', size: [0.5, 0.58, 0.018], corner: 0, wall: 0.06, bevel: 0.002, taper: 1 },
      [0, -0.2105, 0.39],
      'oak',
      FORWARD,
    ),
    board([0.38, 0.006, 0.46], [0, -0.2105, 0.39], 'glass'),
    handle(0.1, 0.65),
  ];
  const drawer = (i: number): Part => {
    const z = 0.742 + 0.12 * i;
    const solids = [
      board([0.5, 0.018, 0.117], [0, -0.2105, z]),
      placed({ kind: 'tube', size: [0.461, 0.38, 0.08], corner: 0, wall: 0.01, bevel: 0.001, taper: 1 }, [
        0,
        -0.0115,
        z,
      ]),
      board([0.441, 0.36, 0.005], [0, -0.0115, z - 0.0375]),
      handle(0, z),
    ];
    return partOf(`drawer_${i + 1}`, 'body', solids, {
      type: 'prismatic',
      pivot: [0, -0.2, z],
      axis: [0, -1, 0],
      range: [0, 0.3],
    });
  };
  return assetOf('cabinet', [
    partOf('body', null, carcass),
    partOf('door_1', 'body', door, hinge([-0.25, -0.2015, 0.39], [0, 0, -1], 100)),
    ...Array.from({ length: drawers }, (_, i) => drawer(i)),
  ]);
}

/** A 13 kg drop-down door with a dial on it, and a 2 g button that is pressed downwards. */
export function oven(): Asset {
  const dial = placed(
    { kind: 'cylinder', size: [0.03, 0.03, 0.02], bevel: 0.002, taper: 0.8 },
    [0.2, -0.3425, 0.45],
    'steel',
    FORWARD,
  );
  return assetOf('oven', [
    partOf('body', null, [board([0.6, 0.6, 0.6], [0, 0, 0.3], 'steel')]),
    partOf(
      'door_1',
      'body',
      [board([0.54, 0.03, 0.4], [0, -0.3165, 0.3], 'steel')],
      hinge([0, -0.3015, 0.1], [1, 0, 0], 90),
    ),
    partOf('dial_1', 'door_1', [dial], { type: 'continuous', pivot: dial.position, axis: [0, -1, 0] }),
    partOf('button_1', 'body', [board([0.02, 0.01, 0.01], [0, 0.3065, 0.55], 'glass')], {
      type: 'prismatic',
      pivot: [0, 0.3, 0.55],
      axis: [0, 0, -1],
      range: [0, 0.004],
    }),
  ]);
}

export function laptop(): Asset {
  const slab = (height: number, z: number): Visual =>
    placed({ kind: 'box', size: [0.32, 0.22, height], corner: 0.012, bevel: 0.002, taper: 1 }, [0, 0, z], 'steel');
  return assetOf('laptop', [
    partOf('base', null, [slab(0.012, 0.006)]),
    partOf('screen_1', 'base', [slab(0.005, 0.0155)], hinge([0, 0.11, 0.013], [-1, 0, 0], 135)),
  ]);
}

export function bottle(): Asset {
  const body = [
    disc(0.07, 0.003, 0.0015),
    pipe(0.07, 0.15, 0.078),
    pipe(0.07, 0.04, 0.173, 0.4),
    pipe(0.028, 0.03, 0.208),
  ];
  const cap = [pipe(0.034, 0.014, 0.217), disc(0.034, 0.002, 0.225)];
  return assetOf('bottle', [
    partOf('body', null, body),
    partOf('cap_1', 'body', cap, { type: 'continuous', pivot: [0, 0, 0.22] }),
  ]);
}

export const SAMPLES = { cabinet, oven, laptop, bottle };
