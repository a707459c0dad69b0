// The fixtures are synthetic, and tests/peers/smplx_bodies.py wrote them with the vertices that `smplx` gives.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { readProject, writeProject } from '../../app/asset/project.ts';
import { bodyAsset, reshape } from '../../app/bodies/body-asset.ts';
import { ownModelOf } from '../../app/bodies/model-of.ts';
import { withMotion } from '../../app/bodies/motion.ts';
import { withPreset } from '../../app/bodies/presets.ts';
import { readBodyModel } from '../../app/bodies/smpl/read-model.ts';
import { takePoses } from '../../app/bodies/smpl/take-poses.ts';
import { UserError } from '../../app/errors.ts';
import { Random } from '../../app/random.ts';
import { shippedBody } from '../support/body.ts';
import { farthest, FIXTURES, posedVertices, smplBody, smplError } from './peers.ts';

const fixture = (name: string) => readFileSync(join(FIXTURES, name));
const json = (value: unknown) => strToU8(JSON.stringify(value));
const zeros = (length: number) => new Array<number>(length).fill(0);

test.each(['smpl', 'smplh', 'smplx'] as const)(
  '%s lies within 0.01 mm of the smplx package, and after saving',
  (kind) => {
    const body = smplBody(FIXTURES, kind);
    expect(body.body?.model.kind).toBe(kind);
    expect(smplError(FIXTURES, kind, body)).toBeLessThan(0.01);
    const blank = readProject(writeProject(reshape(body, ownModelOf(body)!, {})), 'body.arthron');
    const again = reshape(blank, ownModelOf(blank)!, body.body!.shape);
    expect(smplError(FIXTURES, kind, { ...again, clips: body.clips })).toBeLessThan(0.01);
  },
);

test('a stored project reopens with its sliders and correctives', () => {
  const body = readProject(fixture('smplh-1.arthron'), 'smplh-1.arthron');
  const model = ownModelOf(body)!;
  expect(model.sliders).toHaveLength(20);
  expect(smplError(FIXTURES, 'smplh', reshape(body, model, body.body!.shape))).toBeLessThan(0.01);
});

const TETRAHEDRON = {
  v_template: [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  f: [
    [0, 2, 1],
    [0, 1, 3],
    [0, 3, 2],
    [1, 2, 3],
  ],
  kintree_table: [
    [-1, 0],
    [0, 1],
  ],
  J_regressor: [
    [1, 0, 0, 0],
    [0.5, 0, 0.5, 0],
  ],
  weights: [
    [1, 0],
    [1, 0],
    [0, 1],
    [1, 0],
  ],
  joint_names: ['base', 'tip'],
};

test('another model in the same layout is read and posed', () => {
  const model = readBodyModel(json(TETRAHEDRON), 'thing.json');
  expect(model.bones.map(({ name }) => name)).toEqual(['base', 'tip']);
  const body = bodyAsset(model);
  const { clip } = takePoses(body, model, json({ poses: [0, 0, 0, 0, 0, Math.PI / 2] }), 'bend.json');
  expect(farthest(posedVertices(withMotion(body, clip!)), [0, 0, 0, 1, 0, 0, -0.5, 0, 0.5, 0, -1, 0])).toBeLessThan(
    0.001,
  );
});

test.each([
  [{ weights: undefined }, 'it lacks the array "weights"'],
  [{ weights: [[1, 0]] }, '"weights" is 1 × 2, and must be 4 × 2'],
  [{ f: [[1, 2, 4]] }, '"f" must hold vertex numbers from 0 to 3'],
  [
    {
      kintree_table: [
        [-1, 1],
        [0, 1],
      ],
    },
    'each joint must come after its parent',
  ],
  [{ v_template: TETRAHEDRON.v_template.map((row) => row.map((value) => 170 * value)) }, 'must be in metres'],
  [{ J_regressor: [[1, 0, 0, 0], [1]] }, '"J_regressor" is not a regular array'],
  [{ joint_names: ['a', 'a'] }, '2 different names'],
])('a model with %j is refused', (change, cause) => {
  const read = () => readBodyModel(json({ ...TETRAHEDRON, ...change }), 'thing.json');
  expect(read).toThrow(cause);
  expect(read).toThrow(/^thing\.json/);
});

test('a damaged file is read or refused by name', () => {
  const random = new Random(3);
  for (const name of ['smpl.pkl', 'smplh.pkl', 'smplx.npz']) {
    const whole = fixture(name);
    expect(() => readBodyModel(whole.subarray(0, whole.length / 2), name)).toThrow(`${name} cannot be read`);
    for (let round = 0; round < 20; round++) {
      const damaged = Uint8Array.from(whole);
      damaged[random.integer(0, 400)] = random.integer(0, 255);
      try {
        readBodyModel(damaged, name);
      } catch (error) {
        expect(error).toBeInstanceOf(UserError);
        expect(String(error)).toContain(name);
      }
    }
  }
});

const shipped = await shippedBody();
const mannequin = bodyAsset(shipped);
const take = (file: unknown) => takePoses(mannequin, shipped, json(file), 'pose.json');
const posedBy = (file: unknown) => posedVertices(withMotion(mannequin, take(file).clip!));

test("SMPL's zero pose is the shipped body's T-pose, in any layout and whichever way is up", () => {
  const tee = posedVertices(withPreset(mannequin, 't-pose'));
  const identities = [
    zeros(24).map(() => [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ]),
  ];
  for (const file of [
    zeros(72),
    { pose: identities },
    { body_pose: [zeros(21).map(() => zeros(3))], transl: [[3, 1, 20]] },
    { poses: [[Math.PI / 2, ...zeros(155)]], mocap_framerate: 120 },
    { global_orient: [Math.PI, 0, 0], body_pose: zeros(69) },
  ])
    expect(farthest(posedBy(file), tee)).toBeLessThan(0.01);
});

test('frames become a clip at their own rate, which travels from the origin', () => {
  const file = {
    poses: [zeros(165), zeros(165)],
    trans: [
      [5, 1, 5],
      [5, 1, 6],
    ],
    fps: 60,
    betas: [1],
  };
  const { clip, shape, warnings } = take(file);
  expect(clip).toMatchObject({ name: 'pose', framesPerSecond: 60 });
  expect(clip!.translations[1]).toBe(0);
  expect(clip!.translations[4]).toBeCloseTo(-1, 0);
  expect([shape, warnings]).toEqual([undefined, [expect.stringContaining('shape in the file is not used')]]);
});

test.each([
  [{ poses: zeros(70) }, '"poses" is 70, and a frame needs 66 or 72 or 156 or 165 numbers'],
  [
    { body_pose: [zeros(63), zeros(63)], transl: [zeros(3), zeros(3), zeros(3)] },
    'different numbers of frames: 2 and 3',
  ],
  [{ poses: ['0'] }, 'not a regular array of numbers'],
  [TETRAHEDRON, 'pose.json is not a pose file'],
])('poses %# are refused', (file, cause) => expect(() => take(file)).toThrow(cause));
