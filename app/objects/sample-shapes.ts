import type { Model } from '../diffusion/network.ts';
import { evenSchedule, sample } from '../diffusion/sampler.ts';
import type { Random } from '../random.ts';
import type { Layout } from './layout.ts';
import { readPiece, shapeTokens, slotsOf, type RoughPiece, type Slot } from './shape-features.ts';
import type { Silhouette } from './silhouette.ts';
import { asKnown } from './tilt.ts';
import { vocabularyOf } from './vocabulary.ts';

export const SHAPE_SCHEDULE = evenSchedule(8, 0.2, 0.7);

interface ShapeOptions {
  wanted: number[];
  random: Random;
  /** Guides each of the wanted parts. */
  silhouette?: Silhouette;
  onStep?: (fraction: number) => void;
}

/** Runs the shape model on all the wanted parts in one batch. The other parts get no pieces. */
export async function sampleShapes(
  model: Model,
  planned: Layout,
  { wanted, random, silhouette, onStep }: ShapeOptions,
): Promise<RoughPiece[][]> {
  const vocabulary = vocabularyOf(model);
  const layout = asKnown(vocabulary, planned);
  const slots = wanted.map((index) => slotsOf(vocabulary, layout, index));
  const sets = wanted.map((index, set) => shapeTokens(vocabulary, layout, index, slots[set], silhouette));
  // Like slots get the same noise, so that drawers come out as a matching set, and so do the shelves behind two doors.
  const purposeOf = (set: number, { child, rank }: Slot): string =>
    [layout.parts[wanted[set]].label, child === undefined ? '' : layout.parts[child].label, rank].join('/');
  const noises: Record<string, number[]> = {};
  await sample(model, sets, {
    schedule: SHAPE_SCHEDULE,
    noise: (width, { set, token, step }) =>
      (noises[`${purposeOf(set, slots[set][token])}/${step}`] ??= random.normals(width)),
    onStep,
  });
  return layout.parts.map(({ bounds }, index) => {
    const set = wanted.indexOf(index);
    return set < 0
      ? []
      : slots[set].flatMap((slot, place) => readPiece(vocabulary, sets[set].tokens[place], bounds, slot) ?? []);
  });
}
