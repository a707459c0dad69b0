import { existsSync, readFileSync } from 'node:fs';
import { strToU8 } from 'fflate';
import { BVHLoader } from 'three/addons/loaders/BVHLoader.js';
import { expect, test } from 'vitest';
import { shippedBody } from '../../tests/support/body.ts';
import { dataPath } from '../../tests/support/judge.ts';
import { personBvh, worm } from '../../tests/support/skinned.ts';
import type { Stance } from '../asset/skin-schema.ts';
import { bodyAsset } from '../bodies/body-asset.ts';
import { readBvh } from '../formats/bvh-reader.ts';
import { DEGREE, normalize, rotate, rotationAbout, subtract, transform, type Vec3 } from '../geometry/vector.ts';
import { frameCountOf, stanceAt } from './clip.ts';
import { clearanceOf } from './floor.ts';
import { humanoidOf } from './humanoid.ts';
import { retarget } from './retarget.ts';
import { motionsOf } from './stance.ts';

const near = (values: Iterable<number>, digits = 4) => [...values].map((value) => expect.closeTo(value, digits));
const read = (text: string) => readBvh(strToU8(text), 'moves/take.bvh');
const body = bodyAsset(await shippedBody());

const pivotIn = (stance: Stance, id: string) =>
  transform(motionsOf(body, stance).get(id)!, body.parts.find((part) => part.id === id)!.joint.pivot);
const directionIn = (stance: Stance, from: string, to: string) =>
  normalize(subtract(pivotIn(stance, to), pivotIn(stance, from)));

const TEXT = personBvh([{}, { at: [1.5, 90, 3], Hips: [10, 20.5, 30], LeftArm: [-40, 15, 70] }]);

test("rotations are those of three.js's reader", () => {
  const [take, { clip }] = [read(TEXT), new BVHLoader().parse(TEXT)];
  expect([take.name, take.framesPerSecond, take.warnings]).toEqual(['take', 30, []]);
  take.joints.forEach(({ name }, joint) => {
    const at = 4 * (take.joints.length + joint);
    const { values } = clip.tracks.find((track) => track.name === `${name}.quaternion`)!;
    expect([...take.rotations.slice(at, at + 4)]).toEqual(near(values.slice(4)));
  });
});

test.each<[string, (text: string) => Uint8Array]>([
  ['with a mark and Windows line ends', (text) => strToU8(`\ufeff${text.replaceAll('\n', '\r\n')}\x1a`)],
  ['as UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['with decimal commas', (text) => strToU8(text.replaceAll('.', ','))],
  [
    'with its braces on the lines above',
    (text) => strToU8(text.replace(/\s+\{/g, '{').replace('End Site', 'End site')),
  ],
])('a file reads the same %s', (_, saved) => {
  expect(readBvh(saved(TEXT), 'take.bvh')).toEqual(read(TEXT));
});

test('position channels below the root may hold the offset or add to it', () => {
  const placeOf = (row: string) =>
    read(`HIERARCHY ROOT a { OFFSET 0 0 0 CHANNELS 0 JOINT b { OFFSET 0 5 0 CHANNELS 3 Xposition Yposition Zposition } }
      MOTION Frames: 1 Frame Time: 1 ${row}`).places.slice(3);
  for (const row of ['0.25 5 0', '0.25 0.0000001 0']) expect([...placeOf(row)]).toEqual(near([0.25, 5, 0]));
});

test.each([
  ['', 'it is empty'],
  ['solid cube', 'it is not a BVH file'],
  [TEXT.slice(0, 300), 'it has no MOTION section'],
  [TEXT.replace('20.5', 'NaN'), 'frame 2 has "NaN" for a number'],
  [TEXT.replace('Xrotation', 'Wrotation'), 'the joint "Hips" has the unknown channel "Wrotation"'],
  [TEXT.replace(/ 0$(?![^]*MOTION)/gm, ' 0 0'), 'its frames have 67 numbers each, for 66 channels'],
])('a bad file is refused with its cause (%#)', (text, cause) => {
  expect(() => read(text)).toThrow(`moves/take.bvh cannot be read: ${cause}`);
});

test('a file that was cut short gives its whole frames, and says so', () => {
  expect(read(TEXT.slice(0, -20)).warnings).toEqual(['The file announces 2 frames and holds 1.']);
});

test.each([
  ['mixamorig:$SUpLeg mixamorig:$SLeg mixamorig:$SFoot', 'mixamorig:$SArm mixamorig:$SForeArm mixamorig:$SHand'],
  ['thigh_$s calf_$s foot_$s', 'upperarm_$s lowerarm_$s hand_$s'],
  ['$SHip $SKnee $SAnkle', '$SShoulder $SElbow $SWrist'],
  ['DEF-thigh.$s DEF-shin.$s DEF-foot.$s', 'DEF-upper_arm.$s DEF-forearm.$s DEF-hand.$s'],
  ['$S_leg_1 $S_leg_2 $S_leg_3', '$S_arm_1 $S_arm_2 $S_arm_3'],
])('limbs are found among %s', (leg, arm) => {
  const chains = [leg, arm].flatMap((names) =>
    ['Left', 'Right'].map((side) => names.replaceAll('$S', side).replaceAll('$s', side[0].toLowerCase()).split(' ')),
  );
  const joints = chains.flatMap((chain, c) =>
    chain.map((name, k) => ({ name, parent: k ? 3 * c + k : 0, position: [c, 0, k] as Vec3 })),
  );
  expect(humanoidOf([{ name: 'hips', parent: -1, position: [0, 0, 0] }, ...joints])).toMatchObject({
    legs: [
      { upper: 1, lower: 2, end: 3 },
      { upper: 4, lower: 5, end: 6 },
    ],
    arms: [
      { upper: 7, lower: 8, end: 9 },
      { upper: 10, lower: 11, end: 12 },
    ],
  });
});

test("a T-pose's motion on a body that rests in an A: limbs point as they should, untwisted", () => {
  const { clip } = retarget(
    read(personBvh([{}, { LeftForeArm: [0, 0, -90], RightUpLeg: [0, -90, 0], RightLeg: [0, 90, 0] }])),
    body,
  );
  const [tee, bent] = [stanceAt(clip, 0), stanceAt(clip, 1)];
  expect(directionIn(tee, 'left_upper_arm', 'left_hand')).toEqual(near([1, 0, 0]));
  expect(directionIn(tee, 'right_thigh', 'right_foot')).toEqual(near([0, 0, -1]));
  // Palms down: the index finger is in front of the little one.
  expect(directionIn(tee, 'right_little_1', 'right_index_1')[1]).toBeLessThan(-0.9);
  expect(directionIn(bent, 'left_forearm', 'left_hand')).toEqual(near([0, -1, 0]));
  expect(directionIn(bent, 'right_thigh', 'right_shin')).toEqual(near([0, -1, 0]));
  // The kneecap faces up, and the sole stays level.
  expect(rotate(motionsOf(body, bent).get('right_thigh')!.rotation, [0, -1, 0])[2]).toBeGreaterThan(0.98);
  expect(rotate(motionsOf(body, bent).get('right_foot')!.rotation, [0, 0, 1])).toEqual(near([0, 0, 1], 2));
});

test('it starts on the spot facing the front, keeps to the floor, and still jumps', () => {
  const heights = [95, 96, 95, 135, 94];
  const { clip } = retarget(
    read(personBvh(heights.map((y, k) => ({ at: [300 + 50 * k, y, 70], Hips: [0, 0, 90] })))),
    body,
  );
  const stances = heights.map((_, frame) => stanceAt(clip, frame));
  const scale = (pivotIn(stances[0], 'left_thigh')[2] - pivotIn(stances[0], 'left_foot')[2]) / 84;
  expect(stances.map((stance) => clearanceOf(body, stance))).toEqual(near([0, 0, 0, 40 * scale, 0], 2));
  expect([stances[0], stances[4]].flatMap(({ translation }) => translation.slice(0, 2))).toEqual(
    near([0, 0, 0, -200 * scale], 2),
  );
  expect(directionIn(stances[0], 'right_thigh', 'left_thigh')).toEqual(near([1, 0, 0]));
});

test("any creature takes a motion that was made on its own skeleton, and no person's", () => {
  const joints = [2, 3, 4, 5, 6].map((k) => `JOINT bone_${k} { OFFSET 0 20 0 CHANNELS 1 Zrotation`).join(' ');
  const take = read(
    `HIERARCHY ROOT bone_1 { OFFSET 0 0 0 CHANNELS 0 ${joints} }}}}}} MOTION Frames: 1 Frame Time: 1 0 30 0 0 0`,
  );
  expect(stanceAt(retarget(take, worm()).clip, 0).rotations.bone_3).toEqual(
    near(rotationAbout([0, -1, 0], 30 * DEGREE)),
  );
  expect(() => retarget(read(TEXT), worm())).toThrow(/no bones of "worm" are named as a left leg/);
});

const WALK = dataPath('body/mocap/02_01.bvh');

test.skipIf(!existsSync(WALK))('a captured walk keeps a foot within a centimetre of the floor', () => {
  const { clip } = retarget(readBvh(readFileSync(WALK), WALK), body);
  expect([frameCountOf(clip), clip.framesPerSecond]).toEqual([343, 120]);
  for (let frame = 0; frame < 240; frame += 20)
    expect(Math.abs(clearanceOf(body, stanceAt(clip, frame)))).toBeLessThan(0.01);
});
