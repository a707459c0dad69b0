import fc from 'fast-check';
import { expect, test } from 'vitest';
import { swayed, worm } from '../../tests/support/skinned.ts';
import { mirrorParts } from '../asset/edits-copy.ts';
import { groupParts } from '../asset/edits-group.ts';
import { addPart, deleteParts, makeRoot, setParent } from '../asset/edits-tree.ts';
import { moveBox, renamePart, resizeBox } from '../asset/edits.ts';
import type { Asset } from '../asset/schema.ts';
import { validAsset } from '../asset/validate.ts';
import { inertialOfGeometry } from '../geometry/inertia.ts';
import { rotationAbout, transform } from '../geometry/vector.ts';
import { renderAsset } from '../render/render-asset.ts';
import { deformedRest, poseSkin } from './blend.ts';
import { stanceAt } from './clip.ts';
import { clearanceOf, onFloor } from './floor.ts';
import { seamlessNormals } from './normals.ts';
import { rigidSkins } from './rigid.ts';
import { motionsOf, restStance, withStance } from './stance.ts';
import { denseWeights, influencesOf, limitInfluences, sparseWeights } from './weights.ts';

const near = (values: Iterable<number>, digits = 5) => [...values].map((value) => expect.closeTo(value, digits));
const posed = (asset: Asset) => poseSkin(asset.skins![0], motionsOf(asset), asset.stance);

test('a bone turns about its pivot, after its parent', () => {
  const quarter = Math.PI / 2;
  const rotations = { bone_2: rotationAbout([1, 0, 0], quarter), bone_4: rotationAbout([0, 1, 0], quarter) };
  const asset = withStance(worm(), { rotations, translation: [0, 0, 1] });
  // The top lies 0.6 beyond the fourth pivot, which lies 0.4 beyond the second, 0.2 up.
  expect([...posed(asset).positions.slice(-3)]).toEqual(near([0.6, -0.4, 1.2]));
  expect([...posed(asset).normals.slice(-3)]).toEqual(near([1, 0, 0]));
});

test('each vertex is the weighted mean of where its bones carry it, however many they are', () => {
  const asset = worm(4);
  const [skin, motions] = [asset.skins![0], motionsOf(asset)];
  const [rest, { positions }] = [deformedRest(skin, asset.stance!), posed(asset)];
  expect(influencesOf(skin.weights, 50)).toHaveLength(6);
  const carried = influencesOf(skin.weights, 50).map(([bone, weight]) =>
    transform(motions.get(skin.bones[bone])!, [rest[150], rest[151], rest[152]]).map((value) => weight * value),
  );
  expect([...positions.slice(150, 153)]).toEqual(near(carried.reduce((a, b) => a.map((value, k) => value + b[k]))));
});

test('a corrective follows its entry of the rotation matrix', () => {
  const skin = worm().skins![0];
  const rest = deformedRest(skin, { rotations: { bone_3: rotationAbout([1, 0, 0], 0.5) } });
  expect(rest.at(-1)).toBeCloseTo(1.2 - 0.12 * Math.sin(0.5), 5);
});

test('limited weights keep the strongest, in proportion, and sum to 1', () => {
  const row = fc.uniqueArray(fc.integer({ min: 0, max: 1000 }), { minLength: 9, maxLength: 9 });
  const holds = (dense: number[], most: number) => {
    const strongest = dense.toSorted((a, b) => b - a).slice(0, most);
    const sum = strongest.reduce((a, b) => a + b);
    const expected = dense.map((value) => (strongest.includes(value) ? value / sum : 0));
    expect([...denseWeights(limitInfluences(sparseWeights(dense, 9), most), 9)]).toEqual(near(expected));
  };
  fc.assert(fc.property(row, fc.integer({ min: 1, max: 9 }), holds), { seed: 1, numRuns: 50 });
});

test('a clip gives its frames back, and turns evenly between them', () => {
  const [clip] = worm().clips!;
  for (const [frame, angle] of [
    [1, 0.3],
    [1.25, 0.375],
    [99, 0.5],
  ]) {
    const [found, wanted] = [stanceAt(clip, frame), swayed(angle)];
    expect(found.rotations.bone_3).toEqual(near(wanted.rotations.bone_3));
    expect([...found.translation, ...found.shifts!.bone_5, found.morphs!.swell]).toEqual(
      near([...wanted.translation, ...wanted.shifts!.bone_5, angle]),
    );
  }
});

test('normals are smooth across a seam, and sharp across an edge', () => {
  const roof = (rise: number) => Float32Array.of(0, 0, 0, 0, 1, 0, -1, 0, -rise, 0, 1, 0, 0, 0, 0, 1, 0, -rise);
  const indices = Uint32Array.of(0, 1, 2, 3, 4, 5);
  expect([...seamlessNormals(roof(0.2), indices).slice(0, 3)]).toEqual(near([0, 0, 1]));
  expect([...seamlessNormals(roof(1), indices).slice(0, 3)]).toEqual(near([-Math.SQRT1_2, 0, Math.SQRT1_2]));
});

test('a worm that is laid down rests on its side', () => {
  const stance = onFloor(worm(), { ...restStance(), rotations: { bone_1: rotationAbout([1, 0, 0], Math.PI / 2) } });
  expect([stance.translation[2], clearanceOf(worm(), stance)]).toEqual(near([0.08, 0]));
});

test('the rigid pieces are closed, and together hold the volume of the skin', () => {
  const { parts, skins } = validAsset(rigidSkins(withStance(worm(), undefined)));
  const volumes = parts.map(({ visuals: [{ geometry }] }) => inertialOfGeometry(geometry, 1).mass);
  expect(skins).toBeUndefined();
  expect(volumes.reduce((a, b) => a + b)).toBeCloseTo(1.2 * 2 * Math.SQRT2 * 0.08 ** 2, 5);
});

test('a picture shows the skin in its stance', () => {
  const widthOf = (asset: Asset) => {
    const { data } = renderAsset(asset, { width: 32, samples: 1, direction: [0, -1, 0.05] });
    return Array.from({ length: 32 }, (_, x) => x).filter((x) =>
      data.some((value, i) => i % 128 === 4 * x + 3 && value > 250),
    ).length;
  };
  const lying = { ...restStance(), rotations: { bone_1: rotationAbout([0, 1, 0], Math.PI / 2) } };
  expect(widthOf(withStance(worm(), lying))).toBeGreaterThan(3 * widthOf(withStance(worm(), undefined)));
});

test('deleting, grouping, renaming and re-parenting bones leave the skin whole', () => {
  const before = worm();
  const edits = [
    deleteParts(before, ['bone_3']),
    groupParts(before, ['bone_2', 'bone_3']),
    renamePart(before, 'bone_3', 'waist'),
    setParent(before, 'bone_5', 'bone_1'),
  ];
  for (const after of edits)
    expect([...posed(withStance(validAsset(after), undefined)).positions]).toEqual(
      near(before.skins![0].mesh.positions),
    );
  const [cut] = edits;
  expect(influencesOf(cut.skins![0].weights, 105)).toEqual([[cut.skins![0].bones.indexOf('bone_2'), 1]]);
  expect([Object.keys(cut.stance!.rotations), cut.clips![0].bones]).toEqual([['bone_1'], ['bone_1']]);
  expect(stanceAt(cut.clips![0], 3).rotations.bone_1).toEqual(near(swayed(0.9).rotations.bone_1));
});

test('an edit that would leave a skin or a volume behind is refused, and a prop can still be moved', () => {
  const asset = addPart(worm(), 'bone_6', 'box');
  expect(() => moveBox(asset, 'bone_4', [1, 0, 0])).toThrow(/bone_4 is a bone of a skin.*Rig workspace/);
  expect(() => resizeBox(asset, 'bone_1', [1, 1, 1])).toThrow(/resized/);
  expect(() => mirrorParts(asset, ['bone_2'], 0)).toThrow(/copied/);
  expect(() => makeRoot(asset, 'bone_2')).toThrow(/Rig workspace/);
  expect(moveBox(asset, asset.parts[6].id, [1, 0, 0]).parts[6].box.position).toEqual([1, 0, 0]);
  const volumes: Asset['volumes'] = [
    { name: 'map', counts: [1, 1, 1], origin: [0, 0, 0], spacing: [1, 1, 1], labels: Uint8Array.of(1), legend: [] },
  ];
  expect(() => moveBox({ ...rigidSkins(asset), volumes }, 'bone_1', [1, 0, 0])).toThrow(/label volume/);
});

test('weights that do not sum to 1 are refused', () => {
  const asset = worm();
  asset.skins![0].weights.values[7] += 0.5;
  expect(() => validAsset(asset)).toThrow(/sum to 1/);
});
