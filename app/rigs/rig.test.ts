import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, strToU8 } from 'fflate';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../main/paths.ts';
import { bareAsset, MANNEQUIN, modelled, skeletonOf } from '../../tests/support/characters.ts';
import { setParent } from '../asset/edits-tree.ts';
import { renamePart } from '../asset/edits.ts';
import { readProject } from '../asset/project.ts';
import type { Asset } from '../asset/schema.ts';
import { validAsset } from '../asset/validate.ts';
import { exportAsset } from '../formats/export.ts';
import { DEGREE, rotationAbout } from '../geometry/vector.ts';
import { poseSkin } from '../skinning/blend.ts';
import { frameCountOf, stanceAt } from '../skinning/clip.ts';
import { motionsOf, withBoneRotation } from '../skinning/stance.ts';
import { weightsOfBone } from '../skinning/weights.ts';
import { needsRebinding, recordOf } from './bound-skeleton.ts';
import { mergedMeshOf } from './character-mesh.ts';
import { addJoint, deleteJoints, makeRootJoint, mirrorJoints, moveJoint, setPassive } from './edits.ts';
import { characterOf, rebind, rigWithSkeleton } from './rig.ts';
import { readJointsFor } from './skeleton-file.ts';
import { readSkeletonText } from './skeleton-text.ts';
import { withUpAxis } from './up-axis.ts';

const mesh = modelled(MANNEQUIN, 0.03);
const character = characterOf(bareAsset('doll', mesh));
const doll = rigWithSkeleton(character, skeletonOf(MANNEQUIN), 0.5);

const part = (asset: Asset, name: string) => asset.parts.find((each) => each.name === name)!;
const weightsOf = ({ skins }: Asset, id: string) => weightsOfBone(skins![0].weights, skins![0].bones.indexOf(id));
const sum = (values: Float32Array) => values.reduce((a, b) => a + b);
const farthest = (a: Float32Array, b: Float32Array) => Math.max(...a.map((value, at) => Math.abs(value - b[at])));

test('rigging leaves every vertex where it was', () => {
  expect(validAsset(doll).skins![0].mesh.positions).toEqual(mesh.positions);
  expect(needsRebinding(doll)).toBe(false);
});

test('the test animation starts and ends at rest, and strides with opposite legs', () => {
  const [[clip], [skin]] = [doll.clips!, doll.skins!];
  const at = (frame: number) => motionsOf(doll, stanceAt(clip, frame));
  for (const frame of [0, frameCountOf(clip) - 1])
    expect(farthest(poseSkin(skin, at(frame)).positions, mesh.positions)).toBeLessThan(1e-5);
  const swings = ['left_leg_1', 'right_leg_1'].map((id) => stanceAt(clip, 26).rotations[id][0]);
  expect(Math.abs(swings[0])).toBeGreaterThan(Math.sin(5 * DEGREE));
  expect(swings[1]).toBeCloseTo(-swings[0], 1);
});

test("another program's rig is rigged again as it stands, and our own as it rests", () => {
  const posed = withBoneRotation(doll, 'left_arm_1', rotationAbout([0, 1, 0], 1));
  expect(characterOf(posed).mesh.positions).toEqual(mesh.positions);
  expect(characterOf({ ...posed, rig: undefined }).mesh.positions).toEqual(
    poseSkin(doll.skins![0], motionsOf(posed)).positions,
  );
});

test('another up axis turns the mesh, and records how to turn it back', () => {
  const turned = withUpAxis(character, 'z');
  const [x, y, z] = mesh.positions;
  expect(farthest(turned.mesh.positions.slice(0, 3), Float32Array.of(x, z, -y))).toBeLessThan(1e-6);
  expect(turned.asset.fileFrame?.up).toBe('z');
  expect(farthest(withUpAxis(turned, 'y').mesh.positions, mesh.positions)).toBeLessThan(1e-6);
});

test('a rig that the first release stored opens, still bound', () => {
  const stored = readProject(readFileSync(join(ROOT, 'tests/stored/rig-1.arthron')), 'rig-1.arthron');
  expect(stored.rig).toMatchObject({ version: 1, granularity: 0.5, symmetry: { normal: [1, 0, 0] }, passive: [] });
  expect(needsRebinding(stored)).toBe(false);
});

describe('edits', () => {
  test('a moved joint takes its twin along, and rebinding follows it', () => {
    const moved = moveJoint(doll, 'left_leg_2', [0.11, -0.01, 0.65], true);
    expect(part(moved, 'right_leg_2').joint.pivot).toEqual([-0.11, -0.01, 0.65]);
    expect(needsRebinding(moved)).toBe(true);
    const rebound = rebind(setPassive(moved, 'neck', true));
    expect(needsRebinding(validAsset(rebound))).toBe(false);
    expect(sum(weightsOf(rebound, 'right_leg_2'))).toBeGreaterThan(1.25 * sum(weightsOf(doll, 'right_leg_2')));
    expect(sum(weightsOf(rebound, 'neck'))).toBe(0);
  });

  test('a twin that stands otherwise stays where it is', () => {
    const lopsided = moveJoint(doll, 'right_arm_3', [-0.4, 0, 1.6]);
    expect(part(moveJoint(lopsided, 'left_arm_3', [0.6, 0, 1], true), 'right_arm_3').joint.pivot).toEqual([
      -0.4, 0, 1.6,
    ]);
  });

  test('renaming needs no rebinding, and re-parenting does', () => {
    expect(needsRebinding(renamePart(doll, 'head', 'skull'))).toBe(false);
    expect(needsRebinding(setParent(doll, 'head', 'chest'))).toBe(true);
  });

  test('a new joint splits its bone', () => {
    const added = validAsset(addJoint(doll, 'left_leg_1'));
    const joint = added.parts.find(({ id }) => id === part(added, 'left_leg_2').parent)!;
    expect([joint.name, joint.parent]).toEqual(['left_leg_4', 'left_leg_1']);
    expect(joint.joint.pivot[2]).toBeCloseTo(0.7);
  });

  test("a deleted joint's children and weights pass to its parent", () => {
    const deleted = validAsset(deleteJoints(doll, ['left_arm_2']));
    expect(part(deleted, 'left_arm_3').parent).toBe('left_arm_1');
    expect(sum(weightsOf(deleted, 'left_arm_1'))).toBeCloseTo(
      sum(weightsOf(doll, 'left_arm_1')) + sum(weightsOf(doll, 'left_arm_2')),
      1,
    );
    expect(() => deleteJoints(doll, ['hips'])).toThrow('hips is the root');
  });

  test('mirroring brings back a limb', () => {
    const names = ['right_arm_1', 'right_arm_2', 'right_arm_3'];
    const mirrored = validAsset(mirrorJoints(deleteJoints(doll, names), ['left_arm_1']));
    for (const name of names) expect(part(mirrored, name).joint.pivot).toEqual(part(doll, name).joint.pivot);
    expect(names.map((name) => part(mirrored, name).parent)).toEqual([
      'chest',
      ...names.slice(0, 2).map((name) => part(mirrored, name).id),
    ]);
    expect(() => mirrorJoints(doll, ['head'])).toThrow('plane of symmetry');
    expect(() => mirrorJoints(doll, ['chest'])).toThrow('Select one side');
  });

  test('a new root moves no joint', () => {
    const rooted = validAsset(makeRootJoint(doll, 'chest'));
    expect([rooted.parts[0].name, part(rooted, 'hips').parent, part(rooted, 'hips').joint.type]).toEqual([
      'chest',
      'spine',
      'ball',
    ]);
    for (const { name, joint } of doll.parts) expect(part(rooted, name).joint.pivot).toEqual(joint.pivot);
  });

  test("in another program's rig, joints without weights are controls", () => {
    const foreign = { ...addJoint(doll, 'head'), rig: undefined };
    expect(recordOf(foreign).passive).toEqual([foreign.parts.at(-1)!.id]);
    expect(needsRebinding(moveJoint(foreign, 'head', [0, 0, 1.6]))).toBe(true);
  });
});

describe('skeleton text', () => {
  const { files } = exportAsset(renamePart(doll, 'neck', 'long neck'), ['skel', 'rignet'], { influences: 4 });
  const linesOf = (name: string) => strFromU8(files.get(name)!).trimEnd().split('\n');

  test('levels count from the root, in the Y-up coordinates of the mesh', () => {
    const lines = linesOf('doll.skel.txt');
    expect(lines[0]).toBe('1 hips 0.00000000 0.98000000 0.00000000 None');
    expect(lines).toContain('3 left_leg_2 0.12000000 0.50000000 0.02000000 left_leg_1');
    expect(lines).toContain('5 head 0.00000000 1.56000000 0.00000000 long_neck');
  });

  test("RigNet's skin lines go with the vertices of the OBJ beside them", () => {
    const [lines, vertices] = [
      linesOf('doll.rig.txt'),
      linesOf('doll.rig.obj').filter((line) => line.startsWith('v ')),
    ];
    expect([...new Set(lines.map((line) => line.split(' ')[0]))]).toEqual(['joints', 'root', 'skin', 'hier']);
    expect(lines).toEqual(expect.arrayContaining(['root hips', 'hier hips spine']));
    const heights = vertices.map((line) => Number(line.split(' ')[2]));
    expect(lines).toContain(`skin ${heights.indexOf(Math.max(...heights))} head 1.000000`);
    const { joints, weights } = readSkeletonText(lines.join('\r\n'), 'doll.rig.txt');
    const shin = weightsOfBone(
      weights!,
      joints.findIndex(({ name }) => name === 'left_leg_2'),
    );
    expect(farthest(shin, weightsOf(doll, 'left_leg_2'))).toBeLessThan(1e-5);
    expect(vertices.length).toBe(mergedMeshOf(doll).positions.length / 3);
  });

  test.each(['doll.skel.txt', 'doll.rig.txt'])('%s gives its joints back', (name) => {
    const joints = readJointsFor(character, files.get(name)!, name);
    const knee = joints.find((joint) => joint.name === 'right_leg_2')!;
    expect(joints[knee.parent].name).toBe('right_leg_1');
    expect(farthest(Float32Array.from(knee.position), Float32Array.of(-0.12, -0.02, 0.5))).toBeLessThan(1e-6);
  });

  test.each([
    ['', 'it has no joints'],
    ['1 a 0 0 0 None\n2 b 0 1,5 0 a', 'on line 2, "1,5" is not a number'],
    ['1 a 0 0 None', 'on line 1, it must have the form'],
    ['1 a 0 0 0 None\n2 b 0 1 0 c', 'names the joint "c"'],
    ['1 a 0 0 0 None\n1 b 0 1 0 None', '2 roots'],
    ['1 a 0 0 0 None\n2 b 0 1 0 c\n3 c 0 2 0 b', 'loop'],
    ['1 a 0 0 0 None\n2 a 0 1 0 a', 'twice'],
    ['1 a 0 100 0 None\n2 b 0 150 0 a', 'does not lie in "doll"'],
  ])('%j is refused', (text, cause) => expect(() => readJointsFor(character, strToU8(text), 'bad.txt')).toThrow(cause));
});
