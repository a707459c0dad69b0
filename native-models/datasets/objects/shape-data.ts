import type { Layout, Piece } from '../../../app/objects/layout.ts';
import { shapeEncoding, shapeTokens, slotsOf, writePiece, type Slot } from '../../../app/objects/shape-features.ts';
import { silhouetteOf } from '../../../app/objects/silhouette.ts';
import { Random } from '../../../app/random.ts';
import type { Dataset } from '../datasets.ts';
import { roughen } from './augment.ts';
import { example } from './examples.ts';
import { openSources } from './sources.ts';

/** The rare longer set is left out, since it would lengthen every row of a training batch. */
const LONGEST_SET = 64;
const ROUGHNESS = [0, 0, 0.0003, 0.0003, 0.0006, 0.001, 0.002, 0.008];
const SILHOUETTE_SHARE = 0.07;
/** Turned and tiny solids are the slowest to learn, so these categories get a further share of the examples. */
const HARD: Record<string, number> = {
  'folding-chair': 6,
  'office-chair': 3,
  toilet: 1,
  window: 1,
  safe: 1,
  lamp: 1,
  eyeglasses: 1.5,
  'usb-stick': 1,
  pliers: 1,
  kettle: 1,
};
const HARD_SHARE = 0.45;

export const shapeData: Dataset = {
  count: 110_000,
  open(writer, library) {
    const { vocabulary, libraryObject } = openSources(library);

    function addParts(
      layout: Layout,
      indices: number[],
      random: Random,
      pieceIn: (index: number, slot: Slot) => Piece | undefined,
    ): void {
      // The model is shown rough boxes but answers against the true ones, so its shapes follow whatever box it gets.
      const shown = roughen(layout, random, random.pick(ROUGHNESS));
      for (const index of indices) {
        const [slots, { bounds }] = [slotsOf(vocabulary, layout, index), layout.parts[index]];
        if (slots.length > LONGEST_SET) continue;
        const pieces = slots.map((slot) => pieceIn(index, slot));
        const silhouette = random.chance(SILHOUETTE_SHARE)
          ? silhouetteOf(
              pieces.filter((piece) => !!piece),
              bounds,
            )
          : undefined;
        const set = shapeTokens(vocabulary, shown, index, slotsOf(vocabulary, shown, index), silhouette);
        slots.forEach((slot, place) => writePiece(set.tokens[place], bounds, slot, pieces[place]));
        writer.add(set);
      }
    }

    return {
      add(seed) {
        const choosing = new Random(seed, 9);
        const object = libraryObject(choosing);
        if (object) {
          const shaped = [...object.shapes.keys()].filter((index) => object.shapes[index].length);
          return addParts(
            object.layout,
            choosing.shuffled(shaped).slice(0, 1),
            choosing,
            (index, { rank }) => object.shapes[index][rank],
          );
        }
        const category = choosing.chance(HARD_SHARE)
          ? Object.keys(HARD)[choosing.weighted(Object.values(HARD))]
          : undefined;
        const { draft, layout, random } = example(seed, { category, loose: !category && seed % 10 < 3 });
        const labels = random.shuffled([...new Set(layout.parts.slice(1).map((part) => part.label))]).slice(0, 4);
        const children = labels.map((label) =>
          random.pick(layout.parts.flatMap((part, index) => (part.label === label ? [index] : []))),
        );
        addParts(
          layout,
          [0, ...children],
          random,
          (index, { child, rank }) =>
            (child === undefined ? draft.own[index] : draft.housing[child])[rank] || undefined,
        );
      },
      finish: () => writer.finish(shapeEncoding(vocabulary), vocabulary),
    };
  },
};
