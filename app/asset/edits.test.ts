import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sideboard } from '../../tests/e2e/sideboard.ts';
import { boundsOfBox, sizeOf, unionOf } from '../geometry/bounds.ts';
import { noRotation, normalize, rotate, rotationAbout, transform, type Vec3 } from '../geometry/vector.ts';
import { loadChecker } from '../physics/check.ts';
import { hingeSideOf, hingeSidesOf } from './edits-hinge.ts';
import * as edits from './edits.ts';
import { forwardKinematics } from './kinematics.ts';
import type { Asset, Solid, Visual } from './schema.ts';

const [BODY, DOOR, DRAWER] = sideboard().parts.map((part) => part.id);
const partOf = (asset: Asset, id: string) => asset.parts.find((part) => part.id === id)!;
const boundsOf = (visual: Visual) => boundsOfBox(visual, (visual.geometry as Solid).size);
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 6));
const SETTINGS = { seed: 1, numRuns: 150 };

const millimetres = (min: number, max: number) => fc.integer({ min, max }).map((value) => value / 1000);
const vector = (min: number, max: number) =>
  fc.tuple(millimetres(min, max), millimetres(min, max), millimetres(min, max));
const rotation = fc
  .tuple(vector(1, 1000), millimetres(-3141, 3141))
  .map(([axis, angle]) => rotationAbout(normalize(axis), angle));
const anyId = fc.constantFrom(...sideboard().parts.map((part) => part.id));

test('an edit that changes nothing gives back the same document', () => {
  const asset = sideboard();
  const { box, joint } = partOf(asset, DOOR);
  expect(edits.moveBox(asset, DOOR, [...box.position])).toBe(asset);
  expect(edits.resizeBox(asset, DOOR, [...box.size])).toBe(asset);
  expect(edits.setRange(asset, DOOR, [...joint.range])).toBe(asset);
  expect(edits.setParent(asset, DOOR, BODY)).toBe(asset);
  expect(edits.renamePart(asset, DOOR, ' door_1 ')).toBe(asset);
});

test('refusals say why', () => {
  const asset = sideboard();
  expect(() => edits.renamePart(asset, DOOR, 'drawer_1')).toThrow('already named drawer_1');
  expect(() => edits.setParent(asset, BODY, DOOR)).toThrow('loop');
  expect(() => edits.setJointType(asset, BODY, 'revolute')).toThrow('root');
  expect(() => edits.setRange(asset, DOOR, [1, 0])).toThrow('end before it starts');
  expect(() => edits.setAxis(asset, DOOR, [0, 0, 0])).toThrow('direction');
  expect(() => edits.resizeBox(asset, DOOR, [0, 1, 1])).toThrow('at least');
});

test('moving a box carries its pivot and its children, and nothing else', () => {
  const before = edits.setParent(sideboard(), DRAWER, DOOR);
  const [x, y, z] = partOf(before, DOOR).box.position;
  const after = edits.moveBox(before, DOOR, [x, y, z + 0.1]);
  expect(partOf(after, DOOR).joint.pivot).toEqual(near([-0.398, -0.22, 0.5]));
  expect(partOf(after, DRAWER).box.position[2]).toBeCloseTo(0.65);
  expect(partOf(after, BODY)).toBe(partOf(before, BODY));
});

test('a turned asset opens as it did before it was turned', () => {
  fc.assert(
    fc.property(rotation, (turn) => {
      const reach = (asset: Asset): Vec3 => {
        const centre = transform(forwardKinematics(asset, { [DOOR]: 1 }).get(DOOR)!, partOf(asset, DOOR).box.position);
        return centre.map((value, k) => value - partOf(asset, BODY).box.position[k]) as Vec3;
      };
      expect(reach(edits.rotateBox(sideboard(), BODY, turn))).toEqual(near(rotate(turn, reach(sideboard()))));
    }),
    SETTINGS,
  );
});

describe('resizing', () => {
  test('fills the new box exactly, whatever its size', () => {
    fc.assert(
      fc.property(anyId, vector(1, 3000), (id, size) => {
        const { visuals } = partOf(edits.resizeBox(sideboard(), id, size), id);
        expect(unionOf(visuals.map(boundsOf))).toEqual({
          low: near(size.map((extent) => -extent / 2)),
          high: near(size.map((extent) => extent / 2)),
        });
      }),
      SETTINGS,
    );
  });

  test('keeps panels as thick as they were, and touching', () => {
    const body = partOf(edits.resizeBox(sideboard(), BODY, [1.6, 0.3, 1]), BODY);
    const [, top, left, , , back] = body.visuals.map(boundsOf);
    expect([sizeOf(top)[2], sizeOf(left)[0], sizeOf(back)[1]]).toEqual(near([0.018, 0.018, 0.01]));
    expect(left.high[2]).toBeCloseTo(top.low[2], 9);
    expect(back.low[0]).toBeCloseTo(left.high[0], 9);
    expect(body.colliders[1].geometry).toEqual({ kind: 'box', size: near([1.6, 0.3, 0.018]) });
  });

  test('keeps a hinge on its edge, and a handle as thick as it was', () => {
    const door = partOf(edits.resizeBox(sideboard(), DOOR, [0.3, 0.043, 0.5]), DOOR);
    expect(door.joint.pivot).toEqual(near([-0.35, -0.22, 0.4]));
    expect(sizeOf(boundsOf(door.visuals[1]))[0]).toBeCloseTo(0.012, 9);
  });

  test('keeps a handle as long as it was', () => {
    const [, depth, height] = partOf(sideboard(), DRAWER).box.size;
    const { visuals } = partOf(edits.resizeBox(sideboard(), DRAWER, [0.7, depth, height]), DRAWER);
    expect(sizeOf(boundsOf(visuals[1]))).toEqual(near([0.12, 0.025, 0.012]));
  });

  test('holds the anchored face still, however the box is turned', () => {
    fc.assert(
      fc.property(anyId, rotation, vector(10, 2000), (id, turn, size) => {
        const before = edits.rotateBox(sideboard(), id, turn);
        const corner = ({ box }: Asset['parts'][0]) => transform(box, [-box.size[0] / 2, 0, box.size[2] / 2]);
        const after = edits.resizeBox(before, id, size, [-1, 0, 1]);
        expect(corner(partOf(after, id))).toEqual(near(corner(partOf(before, id))));
      }),
      { ...SETTINGS, numRuns: 30 },
    );
  });

  test('stretches a capsule from tip to tip', () => {
    const asset = sideboard();
    const door = partOf(asset, DOOR);
    door.visuals = [];
    door.colliders = [
      { position: [0, 0, 0], rotation: noRotation(), geometry: { kind: 'capsule', radius: 0.02, length: 0.2 } },
    ];
    const [width, depth, height] = door.box.size;
    const [{ geometry }] = partOf(edits.resizeBox(asset, DOOR, [width, depth, 2 * height]), DOOR).colliders;
    expect(geometry).toEqual({ kind: 'capsule', radius: expect.closeTo(0.02, 9), length: expect.closeTo(0.44, 9) });
  });

  test('a carcass takes its doors and drawers along, and they still work in MuJoCo', async () => {
    const check = await loadChecker();
    fc.assert(
      fc.property(fc.tuple(millimetres(500, 1600), millimetres(300, 700), millimetres(500, 1600)), (size) => {
        const asset = edits.resizeBox(sideboard(), BODY, size);
        expect(partOf(asset, DOOR).joint.pivot[0]).toBeCloseTo(0.002 - size[0] / 2, 6);
        expect(boundsOfBox(asset.parts[0].box, size).low[2]).toBeCloseTo(0, 9);
        expect(check(asset, { generated: true })).toEqual([]);
      }),
      { ...SETTINGS, numRuns: 8 },
    );
  });

  test('stretches an imported mesh and its own colliders', () => {
    const asset = sideboard();
    const pose = { position: [0, 0, 0] as Vec3, rotation: noRotation() };
    const positions = new Float32Array([0, 0, 0, 0.1, 0, 0, 0, 0, 0.1]);
    const door = partOf(asset, DOOR);
    door.visuals = [
      { ...pose, material: 'oak', geometry: { kind: 'mesh', positions, indices: Uint32Array.of(0, 1, 2) } },
    ];
    door.colliders = [{ ...pose, geometry: { kind: 'cylinder', radius: 0.01, length: 0.2 } }];
    const [width, depth, height] = door.box.size;
    const { visuals, colliders } = partOf(edits.resizeBox(asset, DOOR, [width, depth, 2 * height]), DOOR);
    expect(visuals[0].geometry).toMatchObject({ positions: new Float32Array([0, 0, 0, 0.1, 0, 0, 0, 0, 0.2]) });
    expect(positions[8]).toBeCloseTo(0.1);
    expect(colliders.map(({ geometry }) => geometry)).toEqual([
      { kind: 'cylinder', radius: expect.closeTo(0.01), length: expect.closeTo(0.4) },
    ]);
  });
});

describe('moving a hinge', () => {
  test.each([
    ['left', [-0.398, -0.22, 0.4], [0, 0, -1]],
    ['right', [-0.002, -0.22, 0.4], [0, 0, 1]],
    ['bottom', [-0.2, -0.22, 0.102], [1, 0, 0]],
    ['top', [-0.2, -0.22, 0.698], [-1, 0, 0]],
  ] as const)('to the %s edge', (side, pivot, axis) => {
    const door = partOf(edits.moveHinge(sideboard(), DOOR, side), DOOR);
    expect(door.joint).toMatchObject({ pivot: near(pivot), axis: near(axis), range: [0, 1.9] });
    expect(hingeSideOf(door)).toBe(side);
  });

  test('opens outwards on every edge, however the asset is turned and whichever way the range ran', () => {
    fc.assert(
      fc.property(rotation, fc.nat(3), (turn, edge) => {
        const turned = edits.setRange(edits.rotateBox(sideboard(), BODY, turn), DOOR, [-1.5, 0]);
        const asset = edits.moveHinge(turned, DOOR, hingeSidesOf(partOf(turned, DOOR))[edge]);
        const { box, joint } = partOf(asset, DOOR);
        const open = transform(forwardKinematics(asset, { [DOOR]: joint.range[1] }).get(DOOR)!, box.position);
        const front = rotate(turn, [0, -1, 0]);
        expect(front.reduce((sum, along, k) => sum + along * (open[k] - box.position[k]), 0)).toBeGreaterThan(0.15);
      }),
      SETTINGS,
    );
  });
});
