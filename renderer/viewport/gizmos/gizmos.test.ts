import fc from 'fast-check';
import { Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import type { Asset } from '../../../app/asset/schema.ts';
import { boundsOfBox } from '../../../app/geometry/bounds.ts';
import {
  add,
  cross,
  DEGREE,
  length,
  rotate,
  rotationAbout,
  scale,
  subtract,
  transform,
  unit,
  type Pose,
  type Vec3,
} from '../../../app/geometry/vector.ts';
import { motionOf, motionsOf, placeOf } from '../../../app/simulation/posture.ts';
import { cameraAt, HEIGHT, lensAt, WIDTH } from '../../../tests/support/lenses.ts';
import { mechanism } from '../../../tests/support/mechanism.ts';
import { postureOf, type Tool } from '../../store/view.ts';
import { pixelsBetween, type Point } from '../lens.ts';
import { handlesOf } from './gizmo.ts';
import type { Setting } from './handle.ts';
import { nudge } from './nudge.ts';
import { driverOf, poseDrag } from './pose-drag.ts';
import { gridStep } from './snapping.ts';

const BACK: Vec3 = [0.52, -1, 0.6];
const [FREE, SNAP] = [false, true].map((snap) => ({ snap, symmetric: false }));
const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));
const named = (asset: Asset, name: string) => asset.parts.find((part) => part.name === name)!;

function settingOf(names: string[], { size = 1, pose = {}, back = BACK, orthographic = false } = {}) {
  const asset = mechanism(size);
  const posture = postureOf(asset, { pose, loose: {} });
  const lens = lensAt([0, 0, 0.2 * size], back, 2.5 * size, orthographic);
  const parts = names.map((name) => named(asset, name));
  const placeIn = (edited: Asset, name: string) => placeOf(motionsOf(edited, posture), named(edited, name));
  return {
    asset,
    posture,
    lens,
    parts,
    placeIn,
    motions: motionsOf(asset, posture),
    unit: { symbol: 'mm', size: 0.001 },
  };
}

/** Drags a handle as the pointer would follow these places in the world. */
function drag(setting: Setting, tool: Tool, name: string, path: Vec3[], modifiers = FREE) {
  const [start, ...rest] = path.map((point) => setting.lens.project(point));
  const stepTo = handlesOf(tool, setting)
    .find((handle) => handle.name === name)!
    .begin(start);
  const step = rest.map((pointer) => stepTo(pointer, modifiers)).at(-1)!;
  return { ...step, edited: step.change(setting.asset) };
}

const arc = (centre: Vec3, axis: Vec3, arm: Vec3, angle: number): Vec3[] =>
  Array.from({ length: 13 }, (_, i) => add(centre, rotate(rotationAbout(axis, (angle * i) / 12), arm)));

test('a lens sees as three.js does, and its rays lead back to the point', () => {
  const coordinate = fc.integer({ min: -500, max: 500 }).map((value) => value / 1000);
  fc.assert(
    fc.property(fc.tuple(coordinate, coordinate, coordinate), fc.boolean(), (point, orthographic) => {
      const lens = lensAt([0, 0, 0.2], BACK, 3, orthographic);
      const { x, y } = new Vector3(...point).project(cameraAt([0, 0, 0.2], BACK, 3));
      if (!orthographic) expect(lens.project(point)).toEqual(near([((1 + x) * WIDTH) / 2, ((1 - y) * HEIGHT) / 2]));
      const { origin, direction } = lens.rayThrough(lens.project(point));
      expect(length(cross(subtract(point, origin), direction))).toBeLessThan(1e-9);
    }),
    { seed: 1 },
  );
});

test('the grid is round in the unit in use', () => {
  expect([1e-4, 1e-3, 2e-3].map((pixel) => gridStep(pixel, 0.001))).toEqual(near([5e-4, 5e-3, 1e-2], 9));
  expect(gridStep(1e-3, 0.0254)).toBeCloseTo(0.2 * 0.0254, 9);
});

test.each(['move', 'rotate', 'resize', 'joint'] as const)('the %s handles look the same at 5 cm and 3 m', (tool) => {
  const [small, large] = [0.05, 3].map((size) =>
    handlesOf(tool, settingOf(['door'], { size })).flatMap(({ shapes }) =>
      shapes.flatMap(({ points }) => points.flat()),
    ),
  );
  expect(small.length).toBeGreaterThan(10);
  expect(small).toEqual(near(large, 4));
});

describe.each([
  { size: 0.05, orthographic: false },
  { size: 3, orthographic: true },
])('on a part that is posed, below another, at $size m', ({ size, orthographic }) => {
  const setting = settingOf(['wheel'], { size, orthographic, pose: { door: 0.4, wheel: 0.5 } });
  const { asset, placeIn } = setting;
  const [place, above] = [placeIn(asset, 'wheel'), motionOf(setting.motions, 'door')];

  test('what is moved follows the pointer', () => {
    for (const [name, shift] of [
      ['Move X', [0.1, 0, 0]],
      ['Move XZ', [0.1, 0, -0.05]],
    ] as [string, Vec3][]) {
      const goal = add(place.position, rotate(above.rotation, scale(shift, size)));
      const { edited } = drag(setting, 'move', name, [place.position, goal]);
      expect(placeIn(edited, 'wheel').position).toEqual(near(goal, 5));
    }
  });

  test('a face follows the pointer, and the opposite one stays', () => {
    const [half, growth] = [0.04 * size, 0.03 * size];
    const { edited } = drag(
      setting,
      'resize',
      'Resize +X',
      [half, half + growth].map((x) => transform(place, [x, 0, 0])),
    );
    const { box } = named(edited, 'wheel');
    expect(box.size).toEqual(near([2 * half + growth, 0.01 * size, 2 * half], 5));
    expect(boundsOfBox(box, box.size).low[0]).toBeCloseTo(-0.46 * size, 8);
  });

  test('the pivot follows the pointer', () => {
    const goal = add(place.position, [0, 0, 0.02 * size]);
    const { edited } = drag(setting, 'joint', 'Pivot Z', [place.position, goal]);
    expect(transform(above, named(edited, 'wheel').joint.pivot)).toEqual(near(goal, 5));
  });
});

test('an open door turns about where it is seen, in steps of 5°, and carries its children once', () => {
  const setting = settingOf(['grip', 'door'], { pose: { door: Math.PI / 2 } });
  const { asset, placeIn } = setting;
  const centre: Vec3 = [-0.505, -0.25, 0.26];
  const { edited, reading } = drag(
    setting,
    'rotate',
    'Rotate Z',
    arc(centre, unit(2), [0.1, 0, 0], 212 * DEGREE),
    SNAP,
  );
  expect(reading).toBe('Z 210°');
  for (const name of ['door', 'grip', 'wheel']) {
    const arm = rotate(rotationAbout(unit(2), 210 * DEGREE), subtract(placeIn(asset, name).position, centre));
    expect(placeIn(edited, name).position).toEqual(near(add(centre, arm)));
  }
});

test('a free body that was set aside turns where it is, and a leaning ball follows an edit of its joint', () => {
  const { asset, posture, ...rest } = settingOf(['brick']);
  const lean: Pose = { position: [0, 0, 0], rotation: rotationAbout(unit(1), 0.5) };
  const aside = {
    ...posture,
    loose: { brick: { position: [0, 0, 0.3], rotation: [0, 0, 0, 1] } as Pose, stick: lean },
  };
  const turned = nudge('rotate', { ...rest, asset, motions: motionsOf(asset, aside) }, 1, 10)!.change(asset);
  expect(placeOf(motionsOf(turned, aside), named(turned, 'brick')).position).toEqual(near([0.4, 0, 0.425]));
  const edited = mechanism();
  const stick = named(edited, 'stick');
  Object.assign(stick.joint, { pivot: [0.22, 0, 0.135], range: [0, 0.2] });
  expect(placeOf(motionsOf(edited, aside), stick).position).toEqual(
    near([0.22 + 0.1 * Math.sin(0.2), 0, 0.135 + 0.1 * Math.cos(0.2)]),
  );
});

test('a move catches on a neighbour’s face, or else on the grid, and a tremble changes nothing', () => {
  const setting = settingOf(['cap']);
  const from = setting.parts[0].box.position;
  const by = (x: number, modifiers = SNAP) => drag(setting, 'move', 'Move X', [from, add(from, [x, 0, 0])], modifiers);
  const caught = by(0.091);
  expect(named(caught.edited, 'cap').box.position).toEqual([0.155, 0, 0.125]);
  expect(caught.faces).toMatchObject([
    { name: 'stick', corners: Array(4).fill([expect.closeTo(0.205, 9), expect.anything(), expect.anything()]) },
  ]);
  expect(by(0.091, FREE).reading).toBe('X 151 mm');
  expect(by(0.043)).toMatchObject({ reading: 'X 100 mm', faces: [] });
  expect(by(0.001).edited).toBe(setting.asset);
});

test('a resize catches on a neighbour, works both ways with Alt, and cannot turn a box inside out', () => {
  const setting = settingOf(['cap']);
  const to = (x: number, modifiers = SNAP) =>
    named(
      drag(
        setting,
        'resize',
        'Resize +X',
        [
          [0.11, 0, 0.125],
          [x, 0, 0.125],
        ],
        modifiers,
      ).edited,
      'cap',
    ).box;
  expect(to(0.2).size[0]).toBe(0.195);
  expect(to(0.131, { snap: true, symmetric: true })).toMatchObject({
    size: near([0.14, 0.1, 0.04]),
    position: near([0.06, 0, 0.125]),
  });
  expect(to(-0.3).size[0]).toBe(0.01);
});

test('limits follow the pointer, count whole turns, and stop at each other', () => {
  const rangeAfter = (name: string, handle: string, path: Vec3[]) =>
    named(drag(settingOf([name]), 'joint', handle, path, SNAP).edited, name).joint.range;
  const swing = (angle: number) => arc([-0.5, -0.15, 0.26], [0, 0, -1], [0.1, 0, 0], angle * DEGREE);
  expect(rangeAfter('door', 'Lower limit', swing(-31))).toEqual(near([-30 * DEGREE, 2]));
  expect(rangeAfter('door', 'Upper limit', swing(-170))).toEqual([0, 0]);
  expect(rangeAfter('cap', 'Upper limit', arc([0.06, 0, 0.125], unit(2), [0.1, 0, 0], 2 * Math.PI))).toEqual(
    near([0, 6 * Math.PI]),
  );
  expect(
    rangeAfter('slider', 'Upper limit', [
      [-0.2, -0.25, 0.155],
      [-0.2, -0.352, 0.155],
    ]),
  ).toEqual([0, 0.3]);
  expect(rangeAfter('stick', 'Lower limit', arc([0.22, 0, 0.11], unit(2), [0.1, 0, 0], -10 * DEGREE))).toEqual(
    near([0, 45 * DEGREE]),
  );
});

test('the axis goes where its tip is dragged, and catches on the asset’s axes', () => {
  const setting = settingOf(['cap']);
  const { pivot } = setting.parts[0].joint;
  const tip = (direction: Vec3) => add(pivot, scale(direction, 120 * setting.lens.pixelAt(pivot)));
  const { edited } = drag(setting, 'joint', 'Axis', [tip([0, 0, 1]), tip([0.05, -1, 0])], SNAP);
  expect(named(edited, 'cap').joint.axis).toEqual([0, -1, 0]);
});

test('arrow keys go the way that they point, from whichever side the asset is seen', () => {
  for (const back of [BACK, [-1, 0.2, 0.1], [0.1, 1, -0.3], [0, -1e-4, 1]] as Vec3[]) {
    const setting = settingOf(['cap'], { back });
    const [before, right, up, away] = [
      setting.asset,
      ...([0, 1, 2] as const).map((way) => nudge('move', setting, way, 1)!.change(setting.asset)),
    ].map((asset) => named(asset, 'cap').box.position);
    const { lens } = setting;
    expect(length(subtract(right, before))).toBeCloseTo(0.01, 9);
    expect(lens.project(right)[0] - lens.project(before)[0]).toBeGreaterThan(3);
    expect(lens.project(up)[1] - lens.project(before)[1]).toBeLessThan(-3);
    expect(lens.depthOf(away)).toBeGreaterThan(lens.depthOf(before));
  }
});

describe('dragging a part', () => {
  /** Holds a corner of `name`, and leads the pointer along that corner's path as the driver goes to `goal`. */
  function lead(name: string, goal: number, options = {}) {
    const { asset, posture, lens } = settingOf([], options);
    const [part, driver] = [named(asset, name), driverOf(asset, name)!];
    const cornerAt = (value: number) =>
      transform(
        placeOf(motionsOf(asset, { values: { ...posture.values, [driver.id]: value }, loose: {} }), part),
        scale(part.box.size, 0.5),
      );
    const valueAt = poseDrag(asset, posture, lens, driver, name, cornerAt(0));
    return [
      driver.name,
      Array.from({ length: 20 }, (_, i) => valueAt(lens.project(cornerAt((goal * (i + 1)) / 20)))).at(-1),
    ];
  }

  test.each([
    ['door', 1.5, 'door', 1.5],
    ['door', 2.4, 'door', 2],
    ['grip', 1, 'door', 1],
    ['slider', 0.12, 'slider', 0.12],
    ['follower', 0.15, 'slider', 0.15],
    ['cap', 9, 'cap', 9],
    ['wheel', 5, 'wheel', 5 - 2 * Math.PI],
  ])('%s, led to %s, sets %s to %s', (name, goal, driver, value) => {
    for (const size of [0.05, 3]) {
      const factor = driver === 'slider' ? size : 1;
      expect(lead(name, goal * factor, { size })).toEqual([driver, expect.closeTo(value * factor, 2)]);
    }
  });

  test('the root is not dragged, and nor are mimics that follow each other round', () => {
    const asset = mechanism();
    named(asset, 'slider').joint.mimic = { source: 'follower', multiplier: 1, offset: 0 };
    expect([driverOf(asset, 'base'), driverOf(asset, 'slider')]).toEqual([undefined, undefined]);
  });

  test('seen from the front, a door still opens and a drawer comes out as the pointer goes down', () => {
    const front = { back: [0, -1, 0], orthographic: true };
    expect(lead('door', 1.2, front)[1]).toBeCloseTo(1.2, 2);
    const { asset, posture, lens, parts } = settingOf(['slider'], front);
    const [x, y] = lens.project(parts[0].box.position);
    expect(poseDrag(asset, posture, lens, parts[0], 'slider', parts[0].box.position)([x, y + 100])).toBeCloseTo(0.1, 6);
  });

  test('a free body keeps under the pointer, and a ball leans no further than its limit', () => {
    const { asset, posture, lens } = settingOf([]);
    const pull = (name: string, pointer: Point) => {
      const part = named(asset, name);
      return poseDrag(asset, posture, lens, part, name, part.box.position)(pointer) as Pose;
    };
    expect(
      pixelsBetween(lens.project(transform(pull('brick', [100, 80]), named(asset, 'brick').box.position)), [100, 80]),
    ).toBeLessThan(1e-6);
    const lean = pull('stick', [WIDTH, HEIGHT / 2]);
    expect(2 * Math.acos(lean.rotation[3])).toBeCloseTo(0.6, 6);
    expect(transform(lean, [0.22, 0, 0.11])).toEqual(near([0.22, 0, 0.11]));
    expect(lens.project(transform(lean, [0.22, 0, 0.235]))[0]).toBeGreaterThan(lens.project([0.22, 0, 0.235])[0] + 20);
  });
});
