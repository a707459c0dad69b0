// Pose files as the SMPL family's tools write them: one long vector a frame, or an array for each part of the body.
import { Matrix4, Quaternion } from 'three';
import { UserError } from '../../errors.ts';
import { readNamedArrays, SOLE_ARRAY } from '../../formats/named-arrays.ts';
import type { NumberArray } from '../../formats/numpy.ts';
import { rotationOfVector } from '../../geometry/frames.ts';
import { vec3, type Quat, type Vec3 } from '../../geometry/vector.ts';
import type { BodyModel, Shape } from '../model.ts';
import { SIDES } from '../skeleton.ts';
import { BODY_JOINTS, handJoints, SMPL_JOINTS } from './joints.ts';
import { HAND_NUMBERS } from './read-model.ts';

/** In the file's axes, from SMPL's T-pose. */
export interface PoseFrame {
  rotations: Record<string, Quat>;
  translation: Vec3;
}

export interface PoseFile {
  /** Empty if the file gives only a shape. */
  frames: PoseFrame[];
  framesPerSecond?: number;
  /** Whether the frames have translations. */
  travels: boolean;
  /** AMASS and others that give a capture rate have Z up. */
  isCapture: boolean;
  warnings: string[];
}

export interface ShapeValues {
  betas: number[];
  expressions: number[];
}

const NAMES = {
  whole: ['poses', 'pose', 'fullpose', 'full_pose', 'smpl_poses', 'thetas', SOLE_ARRAY],
  root: ['global_orient', 'root_orient', 'root_pose'],
  body: ['body_pose', 'pose_body'],
  translation: ['transl', 'trans', 'smpl_trans', 'translation'],
  captureRate: ['mocap_framerate', 'mocap_frame_rate'],
};
const FACE: [names: string[], joints: string[]][] = [
  [['jaw_pose', 'pose_jaw'], ['jaw']],
  [['leye_pose'], ['left_eye']],
  [['reye_pose'], ['right_eye']],
  [['pose_eye'], ['left_eye', 'right_eye']],
];

type Named = NumberArray & { name: string };
type Finder = (names: string[]) => Named | undefined;

function finderOf(bytes: Uint8Array, fileName: string): Finder {
  const arrays = readNamedArrays(bytes, fileName);
  return (names) => {
    const name = names.find((each) => arrays.names.includes(each));
    const array = name === undefined ? undefined : arrays.numbers(name);
    return name !== undefined && array?.data.length ? { ...array, name } : undefined;
  };
}

/** The first frame's, where a file gives them for each. */
export function readShapeValues(bytes: Uint8Array, fileName: string): ShapeValues {
  const find = finderOf(bytes, fileName);
  const first = (array?: Named): number[] => (array ? Array.from(array.data.subarray(0, array.shape.at(-1))) : []);
  return { betas: first(find(['betas', 'shape', 'shapes', 'smpl_betas'])), expressions: first(find(['expression'])) };
}

export const shapeOfValues = ({ betas, expressions }: ShapeValues): Shape =>
  Object.fromEntries([
    ...betas.map((value, k): [string, number] => [`beta_${k}`, value]),
    ...expressions.map((value, k): [string, number] => [`expression_${k}`, value]),
  ]);

/** Axis-angle vectors, or matrices where the last two lengths are 3 and 3. The count says how many make a frame. */
function rotationsOf({ shape, data }: NumberArray, counts: number[]): { count: number; all: Quat[] } | undefined {
  const isMatrix = shape.length > 2 && shape.slice(-2).join() === '3,3';
  const count = isMatrix || (shape.length > 1 && shape.at(-1) === 3) ? shape.at(isMatrix ? -3 : -2) : shape.at(-1)! / 3;
  const single = counts[0] === 1 && shape.at(-1) === 3;
  if (!single && !counts.includes(count ?? 0)) return undefined;
  const all = Array.from({ length: data.length / (isMatrix ? 9 : 3) }, (_, i): Quat => {
    if (!isMatrix) return rotationOfVector(vec3((k) => data[3 * i + k]));
    const [a, b, c, d, e, f, g, h, j] = data.subarray(9 * i, 9 * i + 9);
    const matrix = new Matrix4().set(a, b, c, 0, d, e, f, 0, g, h, j, 0, 0, 0, 0, 1);
    return new Quaternion().setFromRotationMatrix(matrix).normalize().toArray();
  });
  return { count: single ? 1 : (count ?? 0), all };
}

/** As `smplx` reads a hand: fewer than 45 numbers are principal components, and the mean pose is added. */
function wholeHand(hand: Named, tables: Float32Array | undefined, flat: boolean): Named | undefined {
  const given = hand.shape.length > 1 && hand.shape.slice(-2).join() === '15,3' ? HAND_NUMBERS : hand.shape.at(-1)!;
  if (hand.shape.slice(-2).join() === '3,3' || given > HAND_NUMBERS) return hand;
  if (!tables) return given === HAND_NUMBERS ? hand : undefined;
  if (given < HAND_NUMBERS && HAND_NUMBERS * (given + 1) > tables.length) return undefined;
  const frames = hand.data.length / given;
  const data = Float64Array.from({ length: frames * HAND_NUMBERS }, (_, at) => {
    const [frame, k] = [Math.floor(at / HAND_NUMBERS), at % HAND_NUMBERS];
    const mean = flat ? 0 : tables[k];
    if (given === HAND_NUMBERS) return mean + hand.data[at];
    const amounts = Array.from(hand.data.subarray(frame * given, (frame + 1) * given));
    return amounts.reduce((sum, amount, component) => sum + amount * tables[HAND_NUMBERS * (component + 1) + k], mean);
  });
  return { name: hand.name, shape: [frames, HAND_NUMBERS], data };
}

export function readPoses(bytes: Uint8Array, fileName: string, { source, bones }: BodyModel): PoseFile {
  const find = finderOf(bytes, fileName);
  const warnings: string[] = [];
  const tracks = new Map<string, Quat[]>();
  const refuse = (cause: string): never => {
    throw new UserError(`${fileName} is not a usable pose file: ${cause}.`);
  };
  function addTracks(array: Named | undefined, ...layouts: string[][]): void {
    if (!array) return;
    const counts = layouts.map(({ length }) => length);
    const what = `${array.name === SOLE_ARRAY ? 'its array' : `"${array.name}"`} is ${array.shape.join(' × ') || 'one number'}`;
    const { count, all } =
      rotationsOf(array, counts) ??
      refuse(`${what}, and a frame needs ${counts.map((each) => 3 * each).join(' or ')} numbers`);
    for (const [joint, name] of layouts[counts.indexOf(count)].entries())
      tracks.set(
        name,
        Array.from({ length: all.length / count }, (_, frame) => all[frame * count + joint]),
      );
  }

  const own = bones.map(({ name }) => name);
  addTracks(find(NAMES.whole), ...(source.kind === 'custom' ? [own] : [BODY_JOINTS, ...Object.values(SMPL_JOINTS)]));
  if (!tracks.size) {
    const custom = source.kind === 'custom';
    addTracks(find(NAMES.root), [own[0]]);
    addTracks(find(NAMES.body), ...(custom ? [own] : [BODY_JOINTS, SMPL_JOINTS.smpl]).map((names) => names.slice(1)));
    addTracks(find(['pose_hand']), SIDES.flatMap(handJoints));
    for (const [names, joints] of FACE) addTracks(find(names), joints);
    const hands = source.kind === 'arthron' ? undefined : source.hands;
    for (const [k, side] of SIDES.entries()) {
      const hand = find([`${side}_hand_pose`, `${side[0]}hand_pose`]);
      const tables = hands?.subarray((k * hands.length) / 2, ((k + 1) * hands.length) / 2);
      const whole = hand && wholeHand(hand, tables, Boolean(find(['flat_hand_mean'])?.data[0]));
      if (hand && !whole) warnings.push(`The ${side} hand is left flat: its pose needs the SMPL-H or SMPL-X file.`);
      addTracks(whole, handJoints(side));
    }
  }

  const travel = find(NAMES.translation);
  if (travel && travel.shape.at(-1) !== 3) refuse(`"${travel.name}" needs 3 numbers a frame`);
  const lengths = [...[...tracks.values()].map(({ length }) => length), ...(travel ? [travel.data.length / 3] : [])];
  const length = tracks.size ? Math.max(...lengths) : 0;
  if (tracks.size && lengths.some((each) => each !== 1 && each !== length))
    refuse(`its arrays have different numbers of frames: ${[...new Set(lengths)].join(' and ')}`);
  const rate = find([...NAMES.captureRate, 'fps', 'frame_rate', 'framerate']);
  if (rate && !(rate.data[0] > 0)) refuse(`"${rate.name}" must be more than 0`);
  const frames = Array.from({ length }, (_, frame) => ({
    rotations: Object.fromEntries([...tracks].map(([name, track]) => [name, track[frame] ?? track[0]])),
    translation: vec3((k) => travel?.data[3 * frame + k] ?? travel?.data[k] ?? 0),
  }));
  const isCapture = NAMES.captureRate.includes(rate?.name ?? '');
  return { frames, framesPerSecond: rate?.data[0], travels: travel !== undefined, isCapture, warnings };
}
