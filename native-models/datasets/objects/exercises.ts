// The tasks that the structure model is trained on. Each shows it some of a layout, and asks for the rest.
import { sizeOf } from '../../../app/geometry/bounds.ts';
import type { Layout } from '../../../app/objects/layout.ts';
import {
  DRAWN_LABELS,
  sketchOf,
  tallyOf,
  wholeStyle,
  type FrontRectangle,
  type Sketch,
  type SketchPart,
} from '../../../app/objects/sketch.ts';
import { MATCHABLE, MATCHING } from '../../../app/objects/structure-features.ts';
import { extentOf } from '../../../app/objects/tilt.ts';
import type { Vocabulary } from '../../../app/objects/vocabulary.ts';
import type { Random } from '../../../app/random.ts';
import { hideAtRandom, reorder, roughen } from './augment.ts';
import { frontsOf } from './front-view.ts';

export type Exercise = (layout: Layout, random: Random, vocabulary: Vocabulary) => { given: Sketch; truth: Sketch };

/** Nothing of the style, all of it, or some. */
function someStyle({ style }: Layout, random: Random, { styles }: Vocabulary, chance: number): Sketch['style'] {
  if (!random.chance(chance)) return undefined;
  const share = random.pick([0.15, 0.3, 0.5, 1, 1]);
  const shown = Object.entries(wholeStyle(Object.keys(styles), style)).filter(([field]) =>
    random.chance(field === 'form' ? 0.5 + share : share),
  );
  return Object.fromEntries(
    shown.map(([field, option]) => [field, MATCHABLE.includes(field) && option === style.body ? MATCHING : option]),
  );
}

/** As for an imported file or new shapes: all boxes and joints are given, less tidy and less complete than ours. */
export const wholeStructure: Exercise = (layout, random, vocabulary) => {
  const rough = sketchOf(roughen(layout, random, random.pick([0, 0, 0.002, 0.01, 0.025])));
  const thinned = random.chance(0.4);
  const others = rough.parts.flatMap((part, index) => {
    const essential =
      index < 2 ||
      ['door', 'lid', 'cap', 'collar'].includes(part.label ?? '') ||
      rough.parts.some(({ parent }) => parent === index);
    return index === 0 || (thinned && !essential && random.chance(part.label === 'drawer' ? 0.15 : 0.6)) ? [] : [index];
  });
  const truth = reorder(rough, [0, ...(random.chance(0.6) ? random.shuffled(others) : others)]);
  const unnamed = random.chance(0.65);
  const parts = truth.parts.map((part) => {
    const stretch = random.chance(0.5) ? random.between(0.6, 1.3) : 1;
    const range = part.range && ([part.range[0] * stretch, part.range[1] * stretch] as [number, number]);
    return { ...part, range, label: unnamed ? undefined : part.label };
  });
  const { category, imported } = truth;
  return {
    given: { category, imported, style: someStyle(layout, random, vocabulary, unnamed ? 0 : 0.5), parts },
    truth,
  };
};

export const fromNothing: Exercise = (layout) => ({
  given: { category: layout.category, imported: layout.imported, parts: layout.parts.map(() => ({})) },
  truth: sketchOf(layout),
});

export const fromWords: Exercise = (layout, random, vocabulary) => {
  const { given, truth } = fromNothing(layout, random, vocabulary);
  const [counted, sized] = [random.pick([0, 0.5, 1]), random.pick([0, 0.4, 0.8])];
  const labels = Object.keys(vocabulary.ranges[layout.category].tallies).filter(() => random.chance(counted));
  const tallies = Object.fromEntries(labels.map((label) => [label, tallyOf(layout.parts, label)]));
  const extent = sizeOf(extentOf(layout)).map((metres) => (random.chance(sized) ? metres : undefined));
  return { given: { ...given, tallies, extent, style: someStyle(layout, random, vocabulary, 0.7) }, truth };
};

/** The parts that have anything given come first, because that is all that is known of their place in the order. */
function givenFirst(given: Sketch, truth: Sketch, random?: Random): ReturnType<Exercise> {
  const others = given.parts.map((_, index) => index).slice(1);
  const held = others.filter((index) => Object.keys(given.parts[index]).length > 0);
  const order = [0, ...(random?.shuffled(held) ?? held), ...others.filter((index) => !held.includes(index))];
  return { given: reorder(given, order), truth: reorder(truth, order) };
}

export const aroundLocks: Exercise = (layout, random, vocabulary) => {
  const truth = sketchOf(layout);
  return givenFirst({ ...hideAtRandom(truth, random), style: someStyle(layout, random, vocabulary, 0.35) }, truth);
};

/** As for a blank part that the user has added. */
export const oneMissing: Exercise = (layout, random, vocabulary) => {
  const truth = sketchOf(layout);
  const missing = random.integer(1, truth.parts.length - 1);
  const order = [...truth.parts.keys()].filter((index) => index !== missing).concat(missing);
  const blank: SketchPart = random.chance(0.5) ? { label: truth.parts[missing].label } : {};
  const given = {
    ...truth,
    style: someStyle(layout, random, vocabulary, 0.8),
    parts: truth.parts.with(missing, blank),
  };
  return { given: reorder(given, order), truth: reorder(truth, order) };
};

export const fromDrawing: Exercise = (layout, random, vocabulary) => {
  const fronts = frontsOf(layout);
  const wobble = random.pick([0.004, 0.01, 0.02]);
  const parts = layout.parts.map((_, part): SketchPart => {
    const seen = fronts.find(({ index }) => index === part);
    return seen
      ? { label: seen.label, front: seen.front.map((share) => share + wobble * random.normal()) as FrontRectangle }
      : {};
  });
  const [width, , height] = sizeOf(extentOf(layout));
  const given: Sketch = {
    category: layout.category,
    style: someStyle(layout, random, vocabulary, 0.2),
    aspect: (width / height) * (1 + 2 * wobble * random.normal()),
    tallies: Object.fromEntries(DRAWN_LABELS.map((label) => [label, tallyOf(layout.parts, label)])),
    parts,
  };
  return givenFirst(given, sketchOf(layout), random);
};
