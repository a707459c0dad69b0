import { shapeTable, shapeTokens, slotsOf, writePiece } from '../../../app/objects/shape-features.ts';
import type { Dataset } from '../datasets.ts';
import { roughen } from './augment.ts';
import { collectVocabulary, example } from './examples.ts';

/** The rare longer set is left out, since it would lengthen every row of a training batch. */
const LONGEST_SET = 64;

export const shapeData: Dataset = {
  count: 200_000,
  open(writer) {
    const vocabulary = collectVocabulary();
    const table = shapeTable(vocabulary);
    return {
      add(seed) {
        const { draft, layout, random } = example(seed, { loose: seed % 10 < 3 });
        // The model is shown rough boxes but answers against the true ones, so its shapes follow whatever box it gets.
        const shown = roughen(layout, random, random.pick([0, 0, 0.0003, 0.0003, 0.0006, 0.001, 0.002, 0.008]));
        const labels = random.shuffled([...new Set(layout.parts.slice(1).map((part) => part.label))]).slice(0, 2);
        const children = labels.map((label) =>
          random.pick(layout.parts.flatMap((part, index) => (part.label === label ? [index] : []))),
        );
        for (const index of [0, ...children]) {
          const set = shapeTokens(vocabulary, table, shown, index);
          for (const [place, slot] of slotsOf(vocabulary, layout, index).entries()) {
            const piece = (slot.child === undefined ? draft.own[index] : draft.housing[slot.child])[slot.rank];
            writePiece(vocabulary, set.tokens[place], layout.parts[index].bounds, slot, piece || undefined);
          }
          if (set.tokens.length <= LONGEST_SET) writer.add(set);
        }
      },
      finish: () => writer.finish(table, vocabulary),
    };
  },
};
