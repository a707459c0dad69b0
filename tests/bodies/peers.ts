// How far our bodies lie from the `anny` and `smplx` packages', for the tests and the benchmark.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Asset } from '../../app/asset/schema.ts';
import type { Stance } from '../../app/asset/skin-schema.ts';
import { bodyAsset } from '../../app/bodies/body-asset.ts';
import type { BodyModel, Shape } from '../../app/bodies/model.ts';
import { readBodyModel } from '../../app/bodies/smpl/read-model.ts';
import { takePoses, takeShape } from '../../app/bodies/smpl/take-poses.ts';
import { readShapeValues } from '../../app/bodies/smpl/read-poses.ts';
import { readNamedArrays } from '../../app/formats/named-arrays.ts';
import type { Quat } from '../../app/geometry/vector.ts';
import { poseSkin } from '../../app/skinning/blend.ts';
import { frameCountOf, stanceAt } from '../../app/skinning/clip.ts';
import { motionsOf } from '../../app/skinning/stance.ts';
import { ROOT } from '../../main/paths.ts';

export const FIXTURES = join(ROOT, 'tests', 'bodies', 'fixtures');

export const SMPL_FILES = {
  smpl: ['smpl.pkl', 'smpl-poses.json'],
  smplh: ['smplh.pkl', 'smplh-poses.pkl'],
  smplx: ['smplx.npz', 'smplx-poses.npz'],
};

export const posedVertices = (asset: Asset, stance: Stance | undefined = asset.stance): Float32Array =>
  poseSkin(asset.skins![0], motionsOf(asset, stance), stance).positions;

/** The greatest distance between two lists of points, in millimetres. */
export function farthest(ours: ArrayLike<number>, theirs: ArrayLike<number>): number {
  if (!ours.length || ours.length !== theirs.length) throw new Error('The lists do not pair up.');
  let most = 0;
  for (let at = 0; at < ours.length; at += 3)
    most = Math.max(
      most,
      Math.hypot(ours[at] - theirs[at], ours[at + 1] - theirs[at + 1], ours[at + 2] - theirs[at + 2]),
    );
  return 1000 * most;
}

/** The body of one of the files that tests/peers/smplx_bodies.py writes, with its poses as a clip. */
export function smplBody(folder: string, kind: keyof typeof SMPL_FILES): Asset {
  const [modelFile, poseFile] = SMPL_FILES[kind];
  const poses = readFileSync(join(folder, poseFile));
  const betas = readShapeValues(poses, poseFile).betas.length;
  const model = readBodyModel(readFileSync(join(folder, modelFile)), modelFile, { betas });
  const asset = bodyAsset(model, takeShape({}, model, poses, poseFile).shape);
  return { ...asset, clips: [takePoses(asset, model, poses, poseFile, { up: 'y', keepPosition: true }).clip!] };
}

export function smplError(folder: string, kind: keyof typeof SMPL_FILES, asset: Asset): number {
  const { data } = readNamedArrays(readFileSync(join(folder, 'smplx-vertices.npz')), 'vertices').numbers(kind)!;
  const theirs = Float64Array.from(data, (value, at) => [value, -data[at + 1], data[at - 1]][at % 3]);
  const [clip] = asset.clips!;
  const frames = Array.from({ length: frameCountOf(clip) }, (_, frame) => [
    ...posedVertices(asset, stanceAt(clip, frame)),
  ]);
  return farthest(frames.flat(), theirs);
}

/** What `anny` gives for a shape, in its own frame. */
export interface AnnyCase {
  shape: Shape;
  rotations: Record<string, Quat>;
  /** The height of its lowest vertex, which we put at 0. */
  floor: number;
  rest: number[];
  joints: number[];
  posed: number[];
}

/** `vertices` are those of ours that the case lists. */
export function annyErrors(
  model: BodyModel,
  vertices: number[],
  theirs: AnnyCase,
): Record<'rest' | 'joints' | 'posed', number> {
  const asset = bodyAsset(model, theirs.shape);
  const lowered = (point: ArrayLike<number>): number[] => [point[0], point[1], point[2] + theirs.floor];
  const picked = (all: Float32Array): number[] => vertices.flatMap((vertex) => lowered(all.subarray(3 * vertex)));
  return {
    rest: farthest(picked(asset.skins![0].mesh.positions), theirs.rest),
    joints: farthest(
      model.bones.flatMap(({ name }) => lowered(asset.parts.find(({ id }) => id === name)!.joint.pivot)),
      theirs.joints,
    ),
    posed: farthest(
      picked(posedVertices(asset, { rotations: theirs.rotations, translation: [0, 0, 0] })),
      theirs.posed,
    ),
  };
}
