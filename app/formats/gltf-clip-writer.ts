import type { GLTF } from '@gltf-transform/core';
import type { Clip, Morph } from '../asset/skin-schema.ts';
import { morphWeight } from '../skinning/blend.ts';
import { frameCountOf, stanceAt } from '../skinning/clip.ts';
import { indexIn, type GlbBuilder } from './glb-builder.ts';
import type { Armature } from './gltf-armature.ts';

const TYPES = { translation: 'VEC3', rotation: 'VEC4', weights: 'SCALAR' } as const;

/** Of a quaternion and its negative, each key takes the one nearer the last, for players that do not. */
function keepContinuous(keys: Float32Array): Float32Array {
  for (let at = 4; at < keys.length; at += 4) {
    let agreement = 0;
    for (let k = 0; k < 4; k++) agreement += keys[at + k] * keys[at + k - 4];
    for (let k = 0; k < 4 && agreement < 0; k++) keys[at + k] *= -1;
  }
  return keys;
}

/** Every joint is keyed, if only once, since a joint without keys would keep the stance of its node. */
export function animationOfClip(
  clip: Clip,
  armature: Armature,
  skins: { node: number; morphs?: Morph[] }[],
  builder: GlbBuilder,
): GLTF.IAnimation {
  const stances = Array.from({ length: frameCountOf(clip) }, (_, frame) => stanceAt(clip, frame));
  const times = Float32Array.from(stances, (_, frame) => frame / clip.framesPerSecond);
  const [always, once] = [times, times.slice(0, 1)].map((keys) => builder.floats(keys, 'SCALAR', { bounded: true }));
  const animation: GLTF.IAnimation = { name: clip.name, samplers: [], channels: [] };
  const animate = (node: number, path: keyof typeof TYPES, keys: Float32Array): void => {
    const width = keys.length / stances.length;
    // The root's keys give the clip its length.
    const isStill = node > 0 && keys.every((value, i) => value === keys[i % width]);
    const output = builder.floats(isStill ? keys.slice(0, width) : keys, TYPES[path]);
    const sampler = indexIn(animation.samplers, { input: isStill ? once : always, output });
    animation.channels.push({ sampler, target: { node, path } });
  };
  for (const node of armature.parts.keys()) {
    const [translations, rotations] = [3, 4].map((width) => new Float32Array(width * stances.length));
    stances.forEach((stance, frame) => {
      const { translation, rotation } = armature.placeOf(node, stance);
      translations.set(translation, 3 * frame);
      rotations.set(rotation, 4 * frame);
    });
    animate(node, 'translation', translations);
    animate(node, 'rotation', keepContinuous(rotations));
  }
  for (const { node, morphs } of skins)
    if (morphs)
      animate(
        node,
        'weights',
        Float32Array.from(stances.flatMap((stance) => morphs.map((morph) => morphWeight(morph, stance)))),
      );
  return animation;
}
