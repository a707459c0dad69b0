import { Quaternion } from 'three';
import type { Asset } from '../asset/schema.ts';
import type { Clip, Stance } from '../asset/skin-schema.ts';
import { clamp, vec3, type Quat, type Vec3 } from '../geometry/vector.ts';
import { rotationIn, shiftIn } from './stance.ts';

export const frameCountOf = ({ translations }: Clip): number => translations.length / 3;

/** From the first frame to the last. */
export const secondsOf = (clip: Clip): number => (frameCountOf(clip) - 1) / clip.framesPerSecond;

/** A frame that is not whole lies between its neighbours. */
export function stanceAt(clip: Clip, frame: number): Stance {
  const { bones, rotations, translations, shifts, morphs } = clip;
  const exact = clamp(frame, 0, frameCountOf(clip) - 1);
  const [before, after] = [Math.floor(exact), Math.ceil(exact)];
  const share = exact - before;
  const mixed = (values: Float32Array, width: number, at: number): number =>
    (1 - share) * values[before * width + at] + share * values[after * width + at];
  const [from, to] = [new Quaternion(), new Quaternion()];
  const rotationOf = (bone: number): Quat => {
    from.fromArray(rotations, 4 * (before * bones.length + bone));
    to.fromArray(rotations, 4 * (after * bones.length + bone));
    return from.slerp(to, share).normalize().toArray();
  };
  const shiftOf = (values: Float32Array, bone: number): Vec3 =>
    vec3((k) => mixed(values, 3 * bones.length, 3 * bone + k));
  return {
    rotations: Object.fromEntries(bones.map((id, bone) => [id, rotationOf(bone)])),
    translation: vec3((k) => mixed(translations, 3, k)),
    ...(shifts && { shifts: Object.fromEntries(bones.map((id, bone) => [id, shiftOf(shifts, bone)])) }),
    ...(morphs && {
      morphs: Object.fromEntries(morphs.names.map((name, k) => [name, mixed(morphs.weights, morphs.names.length, k)])),
    }),
  };
}

/** From at least one stance. */
export function clipOfStances(name: string, framesPerSecond: number, stances: readonly Stance[]): Clip {
  const keysOf = (pick: (stance: Stance) => object | undefined): string[] => {
    const keys = new Set<string>();
    for (const stance of stances) for (const key of Object.keys(pick(stance) ?? {})) keys.add(key);
    return [...keys];
  };
  const table = <Key>(keys: Key[], width: number, row: (stance: Stance, key: Key) => number[]): Float32Array => {
    const values = new Float32Array(stances.length * keys.length * width);
    stances.forEach((stance, frame) =>
      keys.forEach((key, k) => values.set(row(stance, key), width * (frame * keys.length + k))),
    );
    return values;
  };
  const [shifted, names] = [keysOf(({ shifts }) => shifts), keysOf(({ morphs }) => morphs)];
  const bones = [...new Set([...keysOf(({ rotations }) => rotations), ...shifted])];
  const weightOf = ({ morphs = {} }: Stance, morph: string): number[] => [
    Object.hasOwn(morphs, morph) ? morphs[morph] : 0,
  ];
  return {
    name,
    framesPerSecond,
    bones,
    rotations: table(bones, 4, rotationIn),
    translations: Float32Array.from(stances.flatMap(({ translation }) => translation)),
    ...(shifted.length > 0 && { shifts: table(bones, 3, shiftIn) }),
    ...(names.length > 0 && { morphs: { names, weights: table(names, 1, weightOf) } }),
  };
}

/** Adds the clip, in the place of any that has its name. */
export function withClip(asset: Asset, clip: Clip): Asset {
  const clips = asset.clips ?? [];
  const at = clips.findIndex(({ name }) => name === clip.name);
  return { ...asset, clips: at < 0 ? [...clips, clip] : clips.with(at, clip) };
}

export function withoutClip(asset: Asset, name: string): Asset {
  const { clips = [], ...rest } = asset;
  const kept = clips.filter((clip) => clip.name !== name);
  if (kept.length === clips.length) return asset;
  return kept.length ? { ...rest, clips: kept } : rest;
}
