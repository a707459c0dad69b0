import {
  sketchOf,
  structureTable,
  structureTokens,
  surveyTokens,
  type Sketch,
} from '../../../app/objects/structure-features.ts';
import { Random } from '../../../app/random.ts';
import type { Dataset } from '../datasets.ts';
import { hideAtRandom, reorder, roughen } from './augment.ts';
import { collectVocabulary, example, type Example } from './examples.ts';

interface Exercise {
  given: Sketch;
  truth: Sketch;
}

/** As for an imported file or new shapes: all boxes and joints are given, less tidy and less complete than ours. */
function wholeStructure({ layout, random }: Example): Exercise {
  const rough = sketchOf(roughen(layout, random, random.pick([0, 0.002, 0.01, 0.025])));
  const thinned = random.chance(0.4);
  const others = rough.parts.flatMap((part, index) => {
    const optional = !['door', 'lid', 'cap', 'collar'].includes(part.label ?? '') && index > 1;
    return index === 0 || (thinned && optional && random.chance(part.label === 'drawer' ? 0.15 : 0.6)) ? [] : [index];
  });
  const truth = reorder(rough, [0, ...(random.chance(0.7) ? random.shuffled(others) : others)]);
  const unnamed = random.chance(0.7);
  const parts = truth.parts.map((part) => {
    const stretch = random.chance(0.5) ? random.between(0.6, 1.3) : 1;
    const range = part.range && ([part.range[0] * stretch, part.range[1] * stretch] as [number, number]);
    return { ...part, range, label: unnamed ? undefined : part.label };
  });
  return { given: { category: truth.category, parts }, truth };
}

function fromNothing({ layout }: Example): Exercise {
  return { given: { category: layout.category, parts: layout.parts.map(() => ({})) }, truth: sketchOf(layout) };
}

function aroundLocks({ layout, random }: Example): Exercise {
  const truth = sketchOf(layout);
  // The parts that have anything given come first, because that is all that is known of their place in the order.
  const given = hideAtRandom(truth, random);
  const others = given.parts.map((_, index) => index).slice(1);
  const held = others.filter((index) => Object.keys(given.parts[index]).length > 0);
  const order = [0, ...held, ...others.filter((index) => !held.includes(index))];
  return { given: reorder(given, order), truth: reorder(truth, order) };
}

export const structureData: Dataset = {
  count: 400_000,
  open(writer) {
    const vocabulary = collectVocabulary();
    const table = structureTable(vocabulary);
    return {
      add(seed) {
        const random = new Random(seed, 9);
        const exercise = [fromNothing, aroundLocks, wholeStructure][random.weighted([0.56, 0.3, 0.14])];
        const { given, truth } = exercise(example(seed, { loose: exercise === wholeStructure && random.chance(0.5) }));
        const held = given.parts.flatMap((part, index) =>
          index === 0 || Object.values(part).some((value) => value !== undefined) ? [index] : [],
        );
        if (random.chance(held.length > 1 ? 0.3 : 0.12)) {
          const category = random.chance(0.5) ? given.category : undefined;
          writer.add(surveyTokens(vocabulary, table, { ...reorder(given, held), category }, truth), true);
        } else writer.add(structureTokens(vocabulary, table, given, truth));
      },
      finish: () => writer.finish(table, vocabulary),
    };
  },
};
