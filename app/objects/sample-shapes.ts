import type { Model } from '../diffusion/network.ts';
import { evenSchedule, sample } from '../diffusion/sampler.ts';
import type { Random } from '../random.ts';
import type { Layout } from './layout.ts';
import { readPiece, shapeTable, shapeTokens, slotsOf, type RoughPiece } from './shape-features.ts';
import { vocabularyOf } from './vocabulary.ts';

export const SHAPE_SCHEDULE = evenSchedule(8, 0.2, 0.7);

/** Runs the shape model on all the wanted parts in one batch. The other parts get no pieces. */
export async function sampleShapes(
  model: Model,
  layout: Layout,
  { wanted, random, onStep }: { wanted: number[]; random: Random; onStep?: (fraction: number) => void },
): Promise<RoughPiece[][]> {
  const vocabulary = vocabularyOf(model);
  const table = shapeTable(vocabulary);
  const sets = wanted.map((index) => shapeTokens(vocabulary, table, layout, index));
  // Parts with one label get the same noise, so that a dresser's drawers come out as a matching set.
  const noises: Record<string, number[]> = {};
  await sample(model, sets, {
    schedule: SHAPE_SCHEDULE,
    noise: (width, { set, token, step }) =>
      (noises[`${layout.parts[wanted[set]].label}/${token}/${step}`] ??= random.normals(width)),
    onStep,
  });
  return layout.parts.map(({ bounds }, index) => {
    if (!wanted.includes(index)) return [];
    const { tokens } = sets[wanted.indexOf(index)];
    return slotsOf(vocabulary, layout, index).flatMap(
      (slot, place) => readPiece(vocabulary, tokens[place], bounds, slot) ?? [],
    );
  });
}
