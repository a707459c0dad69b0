// Runs the structure model.
import type { Model } from '../diffusion/network.ts';
import { evenSchedule, sample, type SampleOptions } from '../diffusion/sampler.ts';
import { steerTallies } from '../diffusion/steer-tallies.ts';
import { clamp } from '../geometry/vector.ts';
import type { Random } from '../random.ts';
import { MAX_PARTS } from './layout.ts';
import { readLayout, type RoughLayout } from './read-layout.ts';
import { tallyOf, type Sketch } from './sketch.ts';
import { structureEncoding, structureTokens, surveyTokens } from './structure-features.ts';
import { asKnown } from './tilt.ts';
import { OTHER, vocabularyOf, type Vocabulary } from './vocabulary.ts';

export type { RoughLayout };

const [STEPS, LAST_LEVEL, CHURN] = [24, 0.05, 0.7];
/** An option this much less likely than the best is taken to be the network's noise. */
const NEGLIGIBLE = 0.03;
/** The shapes of a known category are far better, so it is chosen even against these odds. */
const OTHER_HANDICAP = 0.1;
const LEADING_STYLES = ['form', 'body'];

/** The probabilities of the category, of the number of parts or of a field of the style. */
async function survey(model: Model, sketch: Sketch, field: string): Promise<number[]> {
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

/** Drawn by their odds beforehand, since within the sampler the commonest option would crowd the others out. */
async function withLeadingStyle(model: Model, sketch: Sketch, random: Random): Promise<Sketch> {
  const { styles, ranges } = vocabularyOf(model);
  const style = { ...sketch.style };
  for (const field of LEADING_STYLES) {
    const known = ranges[sketch.category ?? '']?.styles[field];
    if (!known || field in style) continue;
    const odds = await survey(model, { ...sketch, style }, `style.${field}`);
    style[field] = known[random.weighted(withoutNoise(known.map((option) => odds[styles[field].indexOf(option)])))];
  }
  return { ...sketch, style };
}

/** The least and the most parts that a sketch can end up with. */
function countRange({ ranges }: Vocabulary, { category = '', parts, tallies = {} }: Sketch): number[] {
  if (!Object.keys(tallies).length) return [Math.max(parts.length, 2), MAX_PARTS];
  const spans = {
    ...ranges[category]?.tallies,
    ...Object.fromEntries(Object.entries(tallies).map(([label, tally]) => [label, [tally, tally]])),
  };
  return [0, 1].map((end) =>
    clamp(
      Object.values(spans).reduce((sum, span) => sum + span[end], 1),
      Math.max(parts.length, 2),
      MAX_PARTS,
    ),
  );
}

/** Adds as many blank parts as the model expects, or the fewest if the sketch has more than it would ever expect. */
async function grown(model: Model, given: Sketch, random: Random): Promise<Sketch> {
  const sketch = await withLeadingStyle(model, given, random);
  const [least, most] = countRange(vocabularyOf(model), sketch);
  const weights = withoutNoise(await survey(model, sketch, 'count')).slice(least - 1, most);
  const count = least + (weights.some(Boolean) ? random.weighted(weights) : 0);
  return { ...sketch, parts: Array.from({ length: count }, (_, index) => sketch.parts[index] ?? {}) };
}

/** The network heeds tallies only roughly, so its labels are held to them. */
function steering(vocabulary: Vocabulary, { parts, tallies = {} }: Sketch): SampleOptions['steer'] {
  const open = [...parts.keys()].filter((index) => index > 0 && parts[index].label === undefined);
  const wanted = Object.entries(tallies).flatMap(([label, tally]): [number, number][] =>
    vocabulary.labels.includes(label)
      ? [[vocabulary.labels.indexOf(label), Math.max(0, tally - tallyOf(parts, label))]]
      : [],
  );
  if (!open.length || !wanted.length) return undefined;
  const { start, width } = structureEncoding(vocabulary).values.place('label');
  return (clean) =>
    steerTallies(
      open.map((index) => clean[index + 1].subarray(start, start + width)),
      new Map(wanted),
    );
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
    steer: steering(vocabulary, sketch),
    onStep,
  });
  return readLayout(vocabulary, sketch, set.tokens);
}
