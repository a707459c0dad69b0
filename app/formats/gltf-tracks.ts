// A glTF animation's keys, read at any time.
import type { Animation, AnimationSampler, Node } from '@gltf-transform/core';
import { clamp, type Quat } from '../geometry/vector.ts';
import { slerp } from '../skinning/rotations.ts';
import { floatsOf } from './gltf-geometry.ts';

export type Path = 'translation' | 'rotation' | 'scale' | 'weights';

export interface Track {
  times: Float32Array;
  at(time: number): number[];
}

/** By node and path. */
export type Tracks = Map<Node, Partial<Record<Path, Track>>>;

function keyBefore(times: Float32Array, time: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (times[middle] <= time + 1e-6) low = middle;
    else high = middle - 1;
  }
  return low;
}

function trackOf(sampler: AnimationSampler | null, isRotation: boolean): Track | undefined {
  const [input, output, kind] = [sampler?.getInput(), sampler?.getOutput(), sampler?.getInterpolation()];
  if (!input?.getCount() || !output) return undefined;
  const [times, values] = [floatsOf(input, 1), floatsOf(output, output.getElementSize())];
  // A spline's key is a tangent, a value and a tangent.
  const slots = kind === 'CUBICSPLINE' ? 3 : 1;
  const width = values.length / (slots * times.length);
  if (!Number.isInteger(width) || !values.every(Number.isFinite) || !times.every(Number.isFinite)) return undefined;
  const row = (key: number, slot = slots >> 1): number[] => [
    ...values.subarray((slots * key + slot) * width, (slots * key + slot + 1) * width),
  ];
  const at = (time: number): number[] => {
    const key = keyBefore(times, time);
    const span = times[key + 1] - times[key];
    if (kind === 'STEP' || !(span > 0)) return row(key);
    const [t, from, to] = [clamp((time - times[key]) / span, 0, 1), row(key), row(key + 1)];
    if (slots === 1)
      return isRotation ? slerp(from as Quat, to as Quat, t) : from.map((value, k) => value + t * (to[k] - value));
    const [leaving, arriving] = [row(key, 2), row(key + 1, 0)];
    return from.map(
      (value, k) =>
        value + t * t * (3 - 2 * t) * (to[k] - value) + span * t * (1 - t) * ((1 - t) * leaving[k] - t * arriving[k]),
    );
  };
  return { times, at };
}

export function tracksOf(animation: Animation): Tracks {
  const tracks: Tracks = new Map();
  for (const channel of animation.listChannels()) {
    const [node, path] = [channel.getTargetNode(), channel.getTargetPath()];
    const track = trackOf(channel.getSampler(), path === 'rotation');
    if (node && path && track) tracks.set(node, { ...tracks.get(node), [path]: track });
  }
  return tracks;
}

const [USUAL_RATE, SLOWEST, FASTEST] = [30, 12, 240];

/** The rate of the keys, where they come evenly and often enough to stand for the curves between them. */
export function timingOf(tracks: Tracks, isOurs: boolean): { framesPerSecond: number; frames: number } {
  const all = [...tracks.values()].flatMap((paths) => Object.values(paths).map(({ times }) => times));
  const seconds = all.reduce((most, times) => Math.max(most, times[times.length - 1]), 0);
  const densest = all.reduce((best, times) => (times.length > best.length ? times : best));
  const exact = (densest.length - 1) / (densest[densest.length - 1] - densest[0]);
  const rate = Math.abs(exact - Math.round(exact)) < 1e-4 * exact ? Math.round(exact) : exact;
  const isEven = densest.every((time, key) => Math.abs((time - densest[0]) * rate - key) < 0.05);
  const framesPerSecond = isEven && (isOurs || (rate >= SLOWEST && rate <= FASTEST)) ? rate : USUAL_RATE;
  return { framesPerSecond, frames: Math.ceil(seconds * framesPerSecond - 0.05) + 1 };
}
