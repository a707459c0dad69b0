// Runs the structure model.
import type { Model } from '../diffusion/network.ts';
import { evenSchedule, sample } from '../diffusion/sampler.ts';
import type { Random } from '../random.ts';
import { MAX_PARTS } from './layout.ts';
import { readLayout, type RoughLayout } from './read-layout.ts';
import type { Sketch } from './sketch.ts';
import { structureTokens, surveyTokens } from './structure-features.ts';
import { asKnown } from './tilt.ts';
import { OTHER, vocabularyOf } from './vocabulary.ts';

export type { RoughLayout };

const [STEPS, LAST_LEVEL, CHURN] = [24, 0.05, 0.7];
/** An option this much less likely than the best is taken to be the network's noise. */
const NEGLIGIBLE = 0.03;
/** The shapes of a known category are far better, so it is chosen even against these odds. */
const OTHER_HANDICAP = 0.1;

/** The probabilities of the category or of the number of parts. */
async function survey(model: Model, sketch: Sketch, field: 'category' | 'count'): Promise<number[]> {
  const vocabulary = vocabularyOf(model);
  const set = surveyTokens(vocabulary, asKnown(vocabulary, sketch));
  await sample(model, [set], { schedule: evenSchedule(1, 1, 0), noise: (width) => new Float32Array(width) });
  return set.tokens[0].get(field);
}

const withoutNoise = (weights: number[], best = Math.max(...weights)): number[] =>
  weights.map((weight) => (weight < NEGLIGIBLE * best ? 0 : weight));

/** The category that the model sees in a sketch: one of `allowed` drawn by its odds or, with no `random`, the likeliest. */
export async function chooseCategory(
  model: Model,
  sketch: Sketch,
  allowed: string[],
  random?: Random,
): Promise<string> {
  const { categories } = vocabularyOf(model);
  const odds = await survey(model, sketch, 'category');
  const weights = withoutNoise(
    allowed.map((name) => odds[categories.indexOf(name)] * (name === OTHER ? OTHER_HANDICAP : 1)),
  );
  return allowed[random?.weighted(weights) ?? weights.indexOf(Math.max(...weights))];
}

/** Adds as many blank parts as the model expects, or none if the sketch has more than it would ever expect. */
async function grown(model: Model, sketch: Sketch, random: Random): Promise<Sketch> {
  const tallied = Object.values(sketch.tallies ?? {}).reduce((a, b) => a + b, 1);
  const least = Math.min(Math.max(sketch.parts.length, tallied, 2), MAX_PARTS);
  const weights = withoutNoise(await survey(model, sketch, 'count')).slice(least - 1);
  const count = least + (weights.some(Boolean) ? random.weighted(weights) : 0);
  return { ...sketch, parts: Array.from({ length: count }, (_, index) => sketch.parts[index] ?? {}) };
}

/** A whole layout to start from, and the level of noise to add to it. */
export interface Variation {
  of: Sketch;
  level: number;
}

export interface LayoutOptions {
  /** Lets the model add parts after those of the sketch. */
  grow: boolean;
  random: Random;
  variation?: Variation;
  onStep?: (fraction: number) => void;
}

/** Completes a sketch that has a category. Its parts keep their places. */
export async function sampleLayout(model: Model, given: Sketch, options: LayoutOptions): Promise<RoughLayout> {
  const { grow, random, variation, onStep } = options;
  const vocabulary = vocabularyOf(model);
  const sketch = grow ? await grown(model, given, random) : given;
  const set = structureTokens(vocabulary, asKnown(vocabulary, sketch), variation && asKnown(vocabulary, variation.of));
  const first = variation?.level ?? 1;
  await sample(model, [set], {
    schedule: evenSchedule(Math.ceil(STEPS * Math.sqrt(first)), Math.min(LAST_LEVEL, first), CHURN, first),
    noise: (width) => random.normals(width),
    onStep,
  });
  return readLayout(vocabulary, sketch, set.tokens);
}
