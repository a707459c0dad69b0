// Runs the structure model, and reads its tokens back as a layout.
import type { Token } from '../diffusion/fields.ts';
import type { Model } from '../diffusion/network.ts';
import { evenSchedule, sample } from '../diffusion/sampler.ts';
import { boundsAround, type Bounds } from '../geometry/bounds.ts';
import { AXES, normalize, vec3, type Vec3 } from '../geometry/vector.ts';
import type { Random } from '../random.ts';
import { maximumArborescence } from './arborescence.ts';
import {
  boundsOfEstimate,
  fitSpan,
  read,
  readSize,
  wallRuler,
  worldRuler,
  type BoxEstimate,
  type Reading,
} from './face-code.ts';
import { MOTION_TYPES, type Layout, type LayoutPart } from './layout.ts';
import {
  NO_STYLE,
  readLimit,
  structureTable,
  structureTokens,
  surveyTokens,
  type Sketch,
  type SketchPart,
} from './structure-features.ts';
import { vocabularyOf, type Vocabulary } from './vocabulary.ts';

/** A layout as it was sampled, with what snapping needs to know of its uncertainty. */
export interface RoughLayout extends Layout {
  estimates: BoxEstimate[];
}

const SCHEDULE = evenSchedule(24, 0.05, 0.7);
/** An option this much less likely than the best is taken to be the network's noise. */
const NEGLIGIBLE = 0.03;

/** The probabilities of the category or of the number of parts, with the negligible ones at zero. */
async function survey(model: Model, sketch: Sketch, field: 'category' | 'count'): Promise<number[]> {
  const vocabulary = vocabularyOf(model);
  const set = surveyTokens(vocabulary, structureTable(vocabulary), sketch);
  await sample(model, [set], { schedule: evenSchedule(1, 1, 0), noise: (width) => new Float32Array(width) });
  const weights = set.tokens[0].get(field);
  return weights.map((weight) => (weight < NEGLIGIBLE * Math.max(...weights) ? 0 : weight));
}

/** The category that the model sees in a sketch: one drawn by its odds or, with no `random`, the likeliest. */
export async function chooseCategory(model: Model, sketch: Sketch, random?: Random): Promise<string> {
  const weights = await survey(model, sketch, 'category');
  return vocabularyOf(model).categories[random?.weighted(weights) ?? weights.indexOf(Math.max(...weights))];
}

/** Adds as many blank parts as the model expects, or none if the sketch has more than it would ever expect. */
async function grown(model: Model, sketch: Sketch, random: Random): Promise<Sketch> {
  const least = Math.max(sketch.parts.length, 2);
  const weights = (await survey(model, sketch, 'count')).slice(least - 1);
  const count = least + (weights.some(Boolean) ? random.weighted(weights) : 0);
  return { ...sketch, parts: Array.from({ length: count }, (_, index) => sketch.parts[index] ?? {}) };
}

function readParents(tokens: Token[], given: SketchPart[]): number[] {
  const scores = tokens.map((token, child) =>
    token
      .get('parent')
      .slice(0, tokens.length)
      .map((score, parent) => {
        const held = given[child].parent;
        return held === undefined ? Math.log(Math.max(score, 1e-6)) : parent === held ? 0 : -1e6;
      }),
  );
  return maximumArborescence(scores);
}

function readBox(token: Token, around?: Bounds): BoxEstimate {
  const [position, size, faces, inParent] = ['position', 'size', 'faces', 'facesInParent'].map((name) =>
    token.get(name),
  );
  return AXES.map((k) => {
    const [low, high] = [2 * k, 2 * k + 1].map((face) => [
      read(worldRuler(k), faces[face]),
      ...(around ? [read(wallRuler(around, k), inParent[face])] : []),
    ]);
    return fitSpan({ low, high, centre: read(worldRuler(k), position[k]), size: readSize(size[k]) });
  });
}

function readPivot(token: Token, bounds: Bounds): Vec3 {
  const [inWorld, inBox] = [token.get('pivot'), token.get('pivotInBox')];
  const blend = (a: Reading, b: Reading): number =>
    (a.value * b.spread ** 2 + b.value * a.spread ** 2) / (a.spread ** 2 + b.spread ** 2);
  return vec3((k) => blend(read(worldRuler(k), inWorld[k]), read(wallRuler(bounds, k), inBox[k])));
}

function readLayout(vocabulary: Vocabulary, sketch: Sketch, [whole, ...tokens]: Token[]): RoughLayout {
  const parents = readParents(tokens, sketch.parts);
  const estimates: BoxEstimate[] = [];
  const boundsAt = (index: number): Bounds => {
    const { position, size } = sketch.parts[index];
    estimates[index] ??= readBox(tokens[index], index > 0 ? boundsAt(parents[index]) : undefined);
    return position && size ? boundsAround(position, size) : boundsOfEstimate(estimates[index]);
  };
  const parts = tokens.map((token, index): LayoutPart => {
    const [given, bounds] = [sketch.parts[index], boundsAt(index)];
    const type = index === 0 ? 'fixed' : MOTION_TYPES[token.chosen('type')];
    const [from, to] = token.get('range').map((feature) => readLimit(type, feature));
    return {
      label: vocabulary.labels[token.chosen('label')],
      parent: parents[index],
      bounds,
      joint: {
        type,
        axis: given.axis ?? (type === 'fixed' ? [0, 0, 1] : normalize(token.get('axis') as Vec3)),
        pivot: given.pivot ?? readPivot(token, bounds),
        range: given.range ?? [Math.min(from, to), Math.max(from, to)],
      },
    };
  });
  const style = Object.entries(vocabulary.styles)
    .map(([field, options]): [string, string] => [field, options[whole.chosen(`style.${field}`)]])
    .filter(([, option]) => option !== NO_STYLE);
  return { category: sketch.category ?? '', style: Object.fromEntries(style), parts, estimates };
}

/** Completes a sketch that has a category. Its parts keep their places, and with `grow` the model may add more after them. */
export async function sampleLayout(
  model: Model,
  given: Sketch,
  { grow, random, onStep }: { grow: boolean; random: Random; onStep?: (fraction: number) => void },
): Promise<RoughLayout> {
  const vocabulary = vocabularyOf(model);
  const sketch = grow ? await grown(model, given, random) : given;
  const set = structureTokens(vocabulary, structureTable(vocabulary), sketch);
  await sample(model, [set], {
    schedule: SCHEDULE,
    noise: (width) => random.normals(width),
    onStep,
  });
  return readLayout(vocabulary, sketch, set.tokens);
}
