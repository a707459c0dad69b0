// Poses of the shipped skeleton, as each bone's rotation in the world.
import { readFileSync } from 'node:fs';
import { bodyAsset } from '../../../app/bodies/body-asset.ts';
import type { BodyModel } from '../../../app/bodies/model.ts';
import { readBvh } from '../../../app/formats/bvh-reader.ts';
import { rotationOfVector } from '../../../app/geometry/frames.ts';
import { add, cross, multiply, noRotation, normalize, scale, subtract, vec3 } from '../../../app/geometry/vector.ts';
import type { Quat, Vec3 } from '../../../app/geometry/vector.ts';
import type { Random } from '../../../app/random.ts';
import { frameCountOf, stanceAt } from '../../../app/skinning/clip.ts';
import { retarget } from '../../../app/skinning/retarget.ts';
import { motionsOf } from '../../../app/skinning/stance.ts';
import { bodyData } from './surveys.ts';

export const TRAINING_CLIPS = ['mocap/01_01', 'mocap/02_01', 'mocap/94_01', 'mocap/131_01'];
/** Another dancer, a hop, and sitting and running as an artist posed them. */
export const TESTING_CLIPS = [
  'mocap/05_06',
  'mocap/05_20-mb',
  'mocap/131_03',
  'poses/makehuman_sit01',
  'poses/makehuman_run01',
];

const STRIDE = 8;

/** For each clip, every eighth frame. */
export function capturedPoses(model: BodyModel, clips: string[]): Quat[][][] {
  const asset = bodyAsset(model);
  return clips.map((name) => {
    const take = readBvh(readFileSync(bodyData(`${name}.bvh`)), name);
    const thinned = (values: Float32Array, width: number): Float32Array =>
      values.filter((_, i) => Math.floor(i / (width * take.joints.length)) % STRIDE === 0);
    const { clip } = retarget(
      { ...take, rotations: thinned(take.rotations, 4), places: thinned(take.places, 3) },
      asset,
    );
    return Array.from({ length: frameCountOf(clip) }, (_, frame) => {
      const motions = motionsOf(asset, stanceAt(clip, frame));
      return model.bones.map((bone) => motions.get(bone.name)?.rotation ?? noRotation());
    });
  });
}

/** By the end of a bone's name: its deviation in radians, and for a hinge, its range. */
const FREEDOM: [RegExp, number, [number, number]?][] = [
  [/spine|chest/, 0.14],
  [/neck|head/, 0.2],
  [/thigh/, 0.25, [-1.7, 0.4]],
  [/shin/, 0.06, [0, 2.1]],
  [/foot/, 0.22],
  [/toes/, 0.03, [-0.6, 0.1]],
  [/clavicle/, 0.13],
  [/upper_arm/, 0.65],
  [/forearm/, 0.1, [-0.8, 1.5]],
  [/hand/, 0.35],
  [/_\d$/, 0.2],
];

/** Draws poses in which every joint is anywhere in its range. A few are close to the rest pose, as scans are. */
export function poseDrawer(model: BodyModel): (random: Random) => Quat[] {
  const { joints } = model.evaluate({});
  const pivot = (bone: number): Vec3 => vec3((k) => joints[3 * bone + k]);
  const hinges = model.bones.map(({ name, parent }, bone): Vec3 => {
    if (!name.endsWith('forearm')) return [1, 0, 0];
    return normalize(cross(subtract(pivot(bone), pivot(parent)), subtract(pivot(bone + 1), pivot(bone))));
  });
  return (random) => {
    const strength = random.chance(0.2) ? random.between(0, 0.4) : 1;
    const turns: Quat[] = [];
    model.bones.forEach(({ name, parent }, bone) => {
      const [, deviation = 0, range] = FREEDOM.find(([pattern]) => pattern.test(name)) ?? [];
      const bend = scale(
        hinges[bone],
        range ? random.between(...range) * (name.endsWith('forearm') ? 1 : strength) : 0,
      );
      const own = rotationOfVector(
        add(
          bend,
          vec3(() => strength * deviation * random.normal()),
        ),
      );
      turns.push(parent < 0 ? own : multiply(turns[parent], own));
    });
    return turns;
  };
}
