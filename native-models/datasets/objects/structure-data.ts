import type { Layout } from '../../../app/objects/layout.ts';
import { structureEncoding, structureTokens, surveyTokens } from '../../../app/objects/structure-features.ts';
import { Random } from '../../../app/random.ts';
import type { Dataset } from '../datasets.ts';
import { reorder } from './augment.ts';
import { example } from './examples.ts';
import {
  aroundLocks,
  fromDrawing,
  fromNothing,
  fromWords,
  oneMissing,
  wholeStructure,
  type Exercise,
} from './exercises.ts';
import { DRAWN_CATEGORIES } from './front-view.ts';
import { openSources, type Sources } from './sources.ts';

const SHARES = new Map([
  [fromNothing, 0.36],
  [fromWords, 0.26],
  [aroundLocks, 0.17],
  [wholeStructure, 0.11],
  [fromDrawing, 0.07],
  [oneMissing, 0.03],
]);

function choose({ vocabulary, libraryObject }: Sources, seed: number, random: Random): [Exercise, Layout] {
  const layout = libraryObject(random)?.layout;
  if (layout && random.chance(0.5)) return [random.pick([fromNothing, fromNothing, aroundLocks]), layout];
  // A file of one of our own categories is to be given our shapes.
  if (layout)
    return [
      wholeStructure,
      vocabulary.ranges[layout.category].imported ? layout : { ...layout, imported: false, style: {} },
    ];
  const exercise = [...SHARES.keys()][random.weighted([...SHARES.values()])];
  const category = exercise === fromDrawing ? random.pick(DRAWN_CATEGORIES) : undefined;
  return [exercise, example(seed, { category, loose: exercise === wholeStructure && random.chance(0.5) }).layout];
}

/** The layouts behind the first `count` examples. */
export function* trainingLayouts(count: number): Generator<Layout> {
  const sources = openSources();
  for (let seed = 0; seed < count; seed++) yield choose(sources, seed, new Random(seed, 9))[1];
}

export const structureData: Dataset = {
  count: 350_000,
  open(writer, library) {
    const sources = openSources(library);
    const { vocabulary } = sources;

    return {
      add(seed) {
        const random = new Random(seed, 9);
        const [exercise, layout] = choose(sources, seed, random);
        const { given, truth } = exercise(layout, random, vocabulary);
        // Nothing is known of a file's handles and panels.
        if (!Object.keys(layout.style).length) truth.style = given.style = undefined;
        if (!random.chance(exercise === fromNothing ? 0.1 : 0.3))
          return writer.add(structureTokens(vocabulary, given, truth));
        const held = given.parts.flatMap((part, index) =>
          index === 0 || Object.values(part).some((value) => value !== undefined) ? [index] : [],
        );
        const unnamed =
          (exercise === wholeStructure || !layout.imported) && random.chance(exercise === wholeStructure ? 0.9 : 0.35);
        const asked = { ...reorder(given, held), ...(unnamed && { category: undefined, imported: undefined }) };
        writer.add(surveyTokens(vocabulary, asked, reorder(truth, held), truth.parts.length), true);
      },
      finish: () => writer.finish(structureEncoding(vocabulary), vocabulary),
    };
  },
};
