// Edits of the tree, against forward kinematics and MuJoCo.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sideboard } from '../../tests/e2e/sideboard.ts';
import { trees } from '../../tests/formats/arbitraries.ts';
import { poseError, simulate } from '../../tests/formats/simulator.ts';
import { importedSideboard } from '../../tests/support/imported-sideboard.ts';
import { boundsOfPoints } from '../geometry/bounds.ts';
import { applyTensor, placeInertial, sumInertials } from '../geometry/inertia.ts';
import { eachTriangle, surfacePoints } from '../geometry/solid-mesh.ts';
import { add, AXES, compose, cross, dot, invert, length, subtract, transform, type Vec3 } from '../geometry/vector.ts';
import { loadChecker } from '../physics/check.ts';
import { partOf } from './edits-common.ts';
import { duplicateParts, flipParts, mirrorParts } from './edits-copy.ts';
import { simpleFixOf } from './edits-fixes.ts';
import { groupParts, splitPart } from './edits-group.ts';
import { follow, setDrive, setJointType, setMimic } from './edits-joint.ts';
import { setFinish, setMass, setMaterial } from './edits-material.ts';
import { addPart, deleteParts, makeRoot, startAsset } from './edits-tree.ts';
import { moveBox, setParent, setRange } from './edits.ts';
import { forwardKinematics, type JointValues } from './kinematics.ts';
import { inertialOf } from './mass.ts';
import type { Asset, Part } from './schema.ts';

const [BODY, DOOR, UPPER, LOWER] = sideboard().parts.map((part) => part.id);
const SETTINGS = { seed: 1, numRuns: 40 };
const near = (values: readonly number[]) => values.map((value) => expect.closeTo(value, 6));
const massOf = (asset: Asset) =>
  sumInertials(asset.parts.map((part) => placeInertial(part.box, inertialOf(asset, part))));

/** Where a part's vertices are, in the asset's frame. */
function pointsOf(asset: Asset, part: Part, values: JointValues = {}): Vec3[] {
  const place = compose(forwardKinematics(asset, values).get(part.id)!, part.box);
  return part.visuals.flatMap((visual) =>
    surfacePoints(visual.geometry).map((point) => transform(compose(place, visual), point)),
  );
}

/** How far the farthest of some of these points is from all of those. */
const gap = (these: Vec3[], those: Vec3[]) =>
  Math.max(
    ...these
      .filter((_, i) => i % Math.ceil(these.length / 24) === 0)
      .map((point) => those.reduce((least, other) => Math.min(least, length(subtract(point, other))), Infinity)),
  );

/** Random trees in which the continuous joints have become screws. */
const screwTrees = trees.map(({ asset, values }) => {
  const screwed = (part: Part): Part => ({ ...part, joint: { ...part.joint, type: 'screw', pitch: 0.3 } });
  const parts = asset.parts.map((part) => (part.joint.type === 'continuous' ? screwed(part) : part));
  return { asset: { ...asset, parts }, values };
});

describe('re-rooting', () => {
  test('keeps every relative pose in MuJoCo, for the same values of the same joints', () => {
    fc.assert(
      fc.property(trees, fc.nat(), ({ asset, values }, pick) => {
        const rerooted = makeRoot(asset, asset.parts[pick % asset.parts.length].id);
        const [before, after] = [asset, rerooted].map((each) =>
          simulate(each, 'mjcf').with((simulation) => {
            const poses = () => asset.parts.map(({ name }) => simulation.poseOf(name));
            simulation.set(Object.fromEntries(Object.keys(values).map((joint) => [joint, 0])));
            const zero = poses();
            simulation.set(values);
            const motions = poses().map((pose, i) => compose(pose, invert(zero[i])));
            return motions.map((motion) => compose(invert(motions[0]), motion));
          }),
        );
        before.forEach((pose, i) => expect(poseError(pose, after[i])).toBeLessThan(1e-5));
      }),
      { ...SETTINGS, numRuns: 15 },
    );
  });

  test('keeps screws and couplings working', () => {
    const asset = follow(setJointType(sideboard(), UPPER, 'screw'), LOWER, UPPER);
    const rerooted = makeRoot(asset, UPPER);
    const [before, after] = [forwardKinematics(asset, { [UPPER]: 2 }), forwardKinematics(rerooted, { [BODY]: 2 })];
    expect(rerooted.parts[0].id).toBe(UPPER);
    for (const id of [BODY, DOOR, LOWER])
      expect(poseError(compose(invert(before.get(UPPER)!), before.get(id)!), after.get(id)!)).toBeLessThan(1e-9);
  });
});

describe('mirroring', () => {
  test('mirrors every shape and every motion, across any axis', () => {
    fc.assert(
      fc.property(screwTrees, fc.constantFrom(...AXES), ({ asset, values }, across) => {
        const flipped = flipParts(asset, [asset.parts[0].id], across);
        const plane = asset.parts[0].box.position[across];
        asset.parts.forEach((part, i) => {
          const expected = pointsOf(asset, part, values).map(
            (point) => point.with(across, 2 * plane - point[across]) as Vec3,
          );
          expect(gap(expected, pointsOf(flipped, flipped.parts[i], values))).toBeLessThan(1e-6);
        });
      }),
      SETTINGS,
    );
  });

  test.each(AXES)(
    'across axis %i keeps a mesh facing out, with its texture, and mirrors a stated inertia',
    (across) => {
      const asset = importedSideboard();
      const flipped = flipParts(asset, [DOOR], across);
      const [door, twin] = [partOf(asset, DOOR), partOf(flipped, DOOR)];
      const mirrored = (point: Vec3, plane = 0) => point.with(across, 2 * plane - point[across]) as Vec3;
      const { positions: _positions, indices: _indices, ...rest } = door.visuals[2].geometry as Record<string, unknown>;
      expect(twin.visuals[2].geometry).toMatchObject(rest);
      let volume = 0;
      eachTriangle(twin.visuals[2].geometry, (a, b, c) => (volume += dot(a, cross(b, c)) / 6));
      expect(volume).toBeCloseTo((0.03 * 0.01 * 0.02) / 6, 10);
      const hullOf = ({ colliders }: Part) => {
        const hull = colliders.at(-1)!;
        return (hull.geometry as { points: Vec3[] }).points.map((point) => transform(hull, point));
      };
      expect(hullOf(twin)).toEqual(hullOf(door).map((point) => near(mirrored(point))));
      const spin: Vec3 = [1, 2, 3];
      expect(applyTensor(twin.inertial!.inertia, mirrored(spin))).toEqual(
        near(mirrored(applyTensor(door.inertial!.inertia, spin))),
      );
      expect(twin.inertial!.centre).toEqual(near(mirrored(door.inertial!.centre)));
    },
  );

  test('a door copied to the other side opens there in MuJoCo', async () => {
    const asset = mirrorParts(deleteParts(sideboard(), [UPPER, LOWER]), [DOOR], 0);
    expect(asset.parts[2]).toMatchObject({
      name: 'door_2',
      joint: { name: 'door_2', pivot: near([0.398, -0.22, 0.4]) },
    });
    expect((await loadChecker())(asset, { generated: true })).toEqual([]);
  });
});

test('a duplicate takes the free place, and its couplings stay among the copies', () => {
  const refilled = duplicateParts(deleteParts(sideboard(), [LOWER]), [UPPER]);
  expect(refilled.parts[3].box.position).toEqual(near(partOf(sideboard(), LOWER).box.position));
  const { parts } = duplicateParts(follow(setParent(sideboard(), LOWER, UPPER), LOWER, UPPER), [LOWER, UPPER]);
  expect(parts.slice(4)).toMatchObject([
    { name: 'drawer_3', parent: BODY },
    { name: 'drawer_4', parent: parts[4].id, joint: { mimic: { source: parts[4].id } } },
  ]);
});

test('couplings open together, refuse loops, and end with their source', () => {
  const asset = follow(follow(sideboard(), UPPER, DOOR), LOWER, UPPER);
  expect(forwardKinematics(asset, { [DOOR]: 1.9 }).get(LOWER)!.position).toEqual(near([0, -0.3, 0]));
  expect(() => follow(asset, DOOR, LOWER)).toThrow('makes a loop');
  expect(() => follow(asset, DOOR, BODY)).toThrow('fixed joint');
  expect(partOf(setMimic(asset, LOWER, { source: UPPER, multiplier: -1, offset: 0 }), LOWER).joint.range).toEqual([
    -0.3, 0.3,
  ]);
  for (const edited of [deleteParts(asset, [DOOR]), setJointType(asset, DOOR, 'ball'), groupParts(asset, [DOOR, BODY])])
    expect(partOf(edited, UPPER).joint).not.toHaveProperty('mimic');
});

describe('grouping and splitting', () => {
  const allPoints = (asset: Asset) => asset.parts.flatMap((part) => pointsOf(asset, part));

  test('move nothing, keep the mass, and give boxes that fit', () => {
    fc.assert(
      fc.property(trees, fc.boolean(), ({ asset: plain }, weighed) => {
        const still = {
          ...plain,
          parts: plain.parts.map((part): Part => ({ ...part, joint: { ...part.joint, type: 'fixed' } })),
        };
        const asset = weighed ? setMass(still, 'p1', 2) : still;
        const grouped = groupParts(asset, ['p1', asset.parts.at(-1)!.id, 'p0']);
        for (const edited of [grouped, splitPart(grouped, 'p0')]) {
          expect(gap(allPoints(asset), allPoints(edited))).toBeLessThan(1e-9);
          expect(massOf(edited).mass / massOf(asset).mass).toBeCloseTo(1, 6);
          const [root] = edited.parts;
          const { low, high } = boundsOfPoints(
            pointsOf(edited, root).map((point) => transform(invert(root.box), point)),
          );
          for (const k of AXES) expect(Math.abs(high[k] - low[k] - root.box.size[k])).toBeLessThan(2e-4);
        }
        expect(massOf(grouped).centre).toEqual(near(massOf(asset).centre));
      }),
      { ...SETTINGS, numRuns: 20 },
    );
  });

  test('a split drawer keeps each collider with its piece, and still slides', async () => {
    const split = splitPart(sideboard(), UPPER);
    const pieces = split.parts.filter((part) => part.id === UPPER || part.parent === UPPER);
    expect(pieces.map(({ colliders }) => colliders.map(({ geometry }) => geometry))).toEqual(
      pieces.map(({ box }) => [{ kind: 'box', size: near(box.size) }]),
    );
    expect((await loadChecker())(split, { generated: true })).toEqual([]);
    const { box, joint } = partOf(groupParts(split, pieces.map(({ id }) => id).reverse()), UPPER);
    expect([box.size, joint]).toEqual([near(partOf(sideboard(), UPPER).box.size), partOf(sideboard(), UPPER).joint]);
  });
});

test('an asset built from plain solids passes the check, and weighs what its materials do', async () => {
  const stacked = addPart(startAsset('box'), 'root', 'cylinder');
  const { id } = stacked.parts[1];
  const asset = setFinish(setMaterial(setJointType(stacked, id, 'continuous'), id, 'steel'), 'steel', {
    density: 8000,
  });
  expect((await loadChecker())(asset)).toEqual([]);
  const mass = simulate(asset, 'mjcf').with((simulation) => simulation.model.body_mass[simulation.body('cylinder_1')]);
  expect(mass / (8000 * Math.PI * 0.04 ** 2 * 0.08)).toBeCloseTo(1, 1);
});

test.each<[string, (asset: Asset) => Asset]>([
  ['Move into contact', (asset) => moveBox(asset, DOOR, add(partOf(asset, DOOR).box.position, [0, -0.1, 0]))],
  ['Reset range', (asset) => setRange(asset, DOOR, [0, 0])],
  ['Use automatic friction', (asset) => setDrive(asset, UPPER, { friction: 5000 })],
])('the fix "%s" clears its fault', async (label, spoil) => {
  const [check, asset] = [await loadChecker(), spoil(sideboard())];
  const fix = simpleFixOf(asset, check(asset)[0])!;
  expect(fix.label).toBe(label);
  expect(check(fix.apply(asset))).toEqual([]);
});
