// What the object models learn from: the teachers, and libraries of objects made elsewhere.
import { OTHER, type Vocabulary } from '../../../app/objects/vocabulary.ts';
import type { Random } from '../../../app/random.ts';
import { readArticraft } from './library/articraft.ts';
import { libraryObjectOf, UNKNOWN_LABEL, varied, type LibraryObject } from './library/library-object.ts';
import { collectVocabulary } from './vocabulary.ts';

export interface Sources {
  vocabulary: Vocabulary;
  /** Now and then an object from a library. Otherwise the example is a teacher's. */
  libraryObject(random: Random): LibraryObject | undefined;
}

const ARTICRAFT_SHARE = 0.07;
/** Objects of our own categories teach the models to recognise other people's files, so they come up more often. */
const OWN_CATEGORY_WEIGHT = 4;

function articraftObjects({ labels }: Vocabulary): LibraryObject[] {
  const data = process.env.ARTHRON_DATA;
  if (!data) {
    console.error('warning: ARTHRON_DATA is not set, so the Articraft objects are left out.');
    return [];
  }
  const labelOf = ({ name }: { name: string }): string =>
    name.split('_').findLast((word) => /\D/.test(word) && labels.includes(word) && word !== 'body') ?? UNKNOWN_LABEL;
  return readArticraft(data)
    .filter(({ heldBack }) => !heldBack)
    .map(({ id, asset }) => libraryObjectOf(id, asset, labelOf))
    .flatMap((object) =>
      new Array<LibraryObject>(object.layout.category === OTHER ? 1 : OWN_CATEGORY_WEIGHT).fill(object),
    );
}

export function openSources(): Sources {
  const vocabulary = collectVocabulary();
  const articraft = articraftObjects(vocabulary);
  return {
    vocabulary,
    libraryObject: (random) =>
      articraft.length && random.chance(ARTICRAFT_SHARE) ? varied(random.pick(articraft), random) : undefined,
  };
}
