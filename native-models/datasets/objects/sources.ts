// What the object models learn from: the teachers, and libraries of objects made elsewhere.
import { OTHER, type Vocabulary } from '../../../app/objects/vocabulary.ts';
import type { Random } from '../../../app/random.ts';
import { readArticraft } from './library/articraft.ts';
import { libraryObjectOf, varied, type LibraryObject } from './library/library-object.ts';
import { collectVocabulary, rangeOf } from './vocabulary.ts';

export interface Sources {
  vocabulary: Vocabulary;
  /** Now and then an object from a library. Otherwise the example is a teacher's. */
  libraryObject(random: Random): LibraryObject | undefined;
}

const [ARTICRAFT_SHARE, LIBRARY_SHARE] = [0.07, 0.6];
/** Objects of our own categories teach the models to recognise other people's files, so they come up more often. */
const OWN_CATEGORY_WEIGHT = 4;

function articraftObjects({ labels }: Vocabulary): LibraryObject[] {
  const data = process.env.ARTHRON_DATA;
  if (!data) {
    console.error('warning: ARTHRON_DATA is not set, so the Articraft objects are left out.');
    return [];
  }
  return readArticraft(data)
    .filter(({ heldBack }) => !heldBack)
    .map(({ id, asset }) => libraryObjectOf(id, asset, labels))
    .flatMap((object) =>
      new Array<LibraryObject>(object.layout.category === OTHER ? 1 : OWN_CATEGORY_WEIGHT).fill(object),
    );
}

function withCategoriesOf(library: LibraryObject[], vocabulary: Vocabulary): Vocabulary {
  const layouts = library.map(({ layout }) => layout);
  const added = [...new Set(layouts.map(({ category }) => category))].sort();
  const ranges = added.map((name) => [name, rangeOf(layouts.filter(({ category }) => category === name))] as const);
  return {
    ...vocabulary,
    categories: [...vocabulary.categories, ...added],
    ranges: { ...vocabulary.ranges, ...Object.fromEntries(ranges) },
  };
}

/** With a user's library, the teachers still give the rest of the examples, so that nothing is forgotten. */
export function openSources(library?: LibraryObject[]): Sources {
  const vocabulary = library ? withCategoriesOf(library, collectVocabulary()) : collectVocabulary();
  const [objects, share] = library ? [library, LIBRARY_SHARE] : [articraftObjects(vocabulary), ARTICRAFT_SHARE];
  return {
    vocabulary,
    libraryObject: (random) =>
      objects.length && random.chance(share) ? varied(random.pick(objects), random) : undefined,
  };
}
