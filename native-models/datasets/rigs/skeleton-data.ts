// Writes characters in the layout that `training/rigs.py` reads.
import { closeSync, mkdirSync, openSync, rmSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { centreOf } from '../../../app/geometry/bounds.ts';
import { scale, subtract, vec3, type Vec3 } from '../../../app/geometry/vector.ts';
import { Random } from '../../../app/random.ts';
import {
  distinctVertices,
  featuresOf,
  pitchFor,
  SKELETON_ENCODING,
  WELD,
} from '../../../app/rigs/skeleton/features.ts';
import { LINKS, linksOf } from '../../../app/rigs/skeleton/hourglass.ts';
import { DEFAULT_GRANULARITY, extentOf } from '../../../app/rigs/skeleton/skeleton.ts';
import type { Dataset } from '../datasets.ts';
import { varied } from './augment.ts';
import type { Character } from './character.ts';
import { readCorpus, type Entry } from './corpus.ts';
import { CREATURES, withTail } from './creatures.ts';
import { atGranularity } from './granularity.ts';
import { readCharacter, type Poses } from './read-character.ts';

const PROCEDURAL_SHARE = 0.27;
/** What people rig most. */
const EMPHASIS: Record<string, number> = { biped: 2, quadruped: 1.6 };
/** Features are stored as whole numbers of this fraction. */
const FEATURE_STEPS = 2048;

/** A family of one body type counts as the cube root of its size, so that the large, repetitive ones do not swamp the rest. */
const balance = (entries: Entry[]): number[] =>
  entries.map(({ family, bodyType }) => {
    const alike = entries.filter((other) => other.family === family && other.bodyType === bodyType).length;
    return ((EMPHASIS[bodyType] ?? 1) * Math.cbrt(alike)) / alike;
  });

/** Draws the training characters, one for each seed. */
export function trainingCharacters(corpus: Entry[]): (random: Random) => Promise<Character> {
  const entries = corpus.filter(({ split }) => split === 'training');
  const [weights, read] = [balance(entries), new Map<Entry, Poses>()];
  return async (random) => {
    if (random.chance(PROCEDURAL_SHARE)) return varied(random.pick(Object.values(CREATURES))(random), random);
    const entry = entries[random.weighted(weights)];
    const poses = read.get(entry) ?? (await readCharacter(entry.path));
    read.set(entry, poses);
    const character = random.chance(0.7) ? poses.bound : poses.shown;
    return varied(entry.bodyType === 'biped' && random.chance(0.1) ? withTail(character, random) : character, random);
  };
}

export const skeletonData: Dataset<string> = {
  count: 5000,
  async open(folder) {
    const corpus = readCorpus();
    mkdirSync(folder, { recursive: true });
    // The description is written last, so that a run that was cut short is not mistaken for a dataset.
    rmSync(join(folder, 'dataset.json'), { force: true });
    const files = ['cells', 'links', 'bones'].map((name) => openSync(join(folder, `${name}.bin`), 'w'));
    const examples: { levels: number[]; rigs: { granularity: number; bones: number }[] }[] = [];

    const write = (character: Character, random: Random): void => {
      const extent = extentOf(character);
      const pitch = pitchFor(character) * random.between(0.95, 1.12);
      const shift = vec3(() => random.between(-1, 1));
      const features = featuresOf(character, distinctVertices(character, WELD * extent.longest), pitch, shift);
      const [levels, stored] = [linksOf(features), new Int16Array(features.values.length)];
      for (let at = 0; at < stored.length; at++) stored[at] = Math.round(FEATURE_STEPS * features.values[at]);
      writeSync(files[0], stored);
      for (const links of levels) writeSync(files[1], new Int16Array(links));
      const inCells = (point: Vec3): Vec3 => scale(subtract(point, centreOf(extent)), 1 / (2 * pitch));
      const rigs = [DEFAULT_GRANULARITY, random.between(0, 0.4), random.between(0.6, 1)].map((granularity) => {
        const joints = atGranularity(character.joints, granularity, extent.longest);
        // A bone is its end, its start, and whether it ends at a joint. The root's comes first.
        const bones = joints.flatMap(({ position, parent, tip }) => [
          [...inCells(position), ...inCells(joints[parent]?.position ?? position), 1],
          ...(tip ? [[...inCells(tip), ...inCells(position), 0]] : []),
        ]);
        writeSync(files[2], Float32Array.from(bones.flat()));
        return { granularity, bones: bones.length };
      });
      examples.push({ levels: levels.map((links) => links.length / LINKS), rigs });
    };

    const tuning = corpus.filter(({ split }) => split === 'tuning');
    for (const { path } of tuning) write((await readCharacter(path)).bound, new Random(0));
    const draw = trainingCharacters(corpus);
    return {
      async add(seed) {
        const random = new Random(seed);
        write(await draw(random), random);
      },
      finish() {
        for (const file of files) closeSync(file);
        const description = { encoding: SKELETON_ENCODING, steps: FEATURE_STEPS, heldOut: tuning.length, examples };
        writeFileSync(join(folder, 'dataset.json'), JSON.stringify(description));
      },
    };
  },
};
