// Each network against teacher objects that it never saw, beside copying from the most similar training object.
import { sample } from '../../app/diffusion/sampler.ts';
import { sizeOf, type Bounds } from '../../app/geometry/bounds.ts';
import { AXES, vec3 } from '../../app/geometry/vector.ts';
import type { ObjectModels } from '../../app/objects/draw.ts';
import type { Layout, Piece } from '../../app/objects/layout.ts';
import { sampleLayout } from '../../app/objects/sample-layout.ts';
import { SHAPE_SCHEDULE } from '../../app/objects/sample-shapes.ts';
import { readPiece, shapeTokens, slotsOf } from '../../app/objects/shape-features.ts';
import { sketchOf } from '../../app/objects/sketch.ts';
import { vocabularyOf } from '../../app/objects/vocabulary.ts';
import { example, type Example } from '../../native-models/datasets/objects/examples.ts';
import { heading, percent, quantile, row } from './statistics.ts';

/** Far beyond the seeds that the datasets use. */
const FIRST_UNSEEN = 50_000_000;
const LIBRARY_SIZE = 20_000;

const labelsOf = (layout: Layout): string => `${layout.category}:${layout.parts.map((part) => part.label).join()}`;
const faceErrors = (a: Bounds, b: Bounds): number[] =>
  AXES.flatMap((k) => [a.low[k] - b.low[k], a.high[k] - b.high[k]].map(Math.abs));

/** Where `inner` would lie if `from` were stretched onto `to`. */
function stretched(inner: Bounds, from: Bounds, to: Bounds): Bounds {
  const [low, high] = [inner.low, inner.high].map((corner) =>
    vec3((k) => to.low[k] + ((corner[k] - from.low[k]) * sizeOf(to)[k]) / sizeOf(from)[k]),
  );
  return { low, high };
}

/** The library's object with the same parts, the most style in common, and then the nearest boxes. */
function mostSimilar(library: Map<string, Example[]>, layout: Layout, hidden = -1): Example | undefined {
  const distance = ({ layout: other }: Example): number => {
    const styles = ['form', 'handle', 'panel', 'base', 'trim', 'mount', 'edge'].filter(
      (field) => other.style[field] !== layout.style[field],
    );
    const faces = layout.parts.flatMap((part, i) =>
      i === hidden ? [] : faceErrors(part.bounds, other.parts[i].bounds),
    );
    return (
      styles.length + (20 * faces.reduce((a, b) => a + b)) / faces.length / Math.max(...sizeOf(layout.parts[0].bounds))
    );
  };
  const ranked = library.get(labelsOf(layout))?.map((other) => ({ other, distance: distance(other) }));
  return ranked?.reduce((a, b) => (b.distance < a.distance ? b : a)).other;
}

const millimetres = (errors: number[]): string[] =>
  [0.5, 0.95].map((share) => `${(1000 * quantile(errors, share)).toFixed(1)} mm`);

export async function heldOut({ structure, shape }: ObjectModels, count: number): Promise<void> {
  const library = new Map<string, Example[]>();
  for (let seed = 0; seed < LIBRARY_SIZE; seed++) {
    const known = example(seed);
    library.set(labelsOf(known.layout), [...(library.get(labelsOf(known.layout)) ?? []), known]);
  }
  const vocabulary = vocabularyOf(shape);
  const boxes: number[][] = [[], []];
  const solids = [0, 1].map(() => ({ errors: [] as number[], right: 0, slots: 0 }));

  for (let seed = FIRST_UNSEEN; seed < FIRST_UNSEEN + count; seed++) {
    const { draft, layout, random } = example(seed);
    const hidden = random.integer(1, layout.parts.length - 1);
    const [peer, twin] = [mostSimilar(library, layout, hidden), mostSimilar(library, layout)];
    if (!peer || !twin) continue;

    // The model expects the parts with nothing given to come last.
    const sketch = sketchOf(layout);
    if (!layout.parts.some((part) => part.parent >= hidden)) {
      const parts = [...sketch.parts.toSpliced(hidden, 1), {}];
      const filled = await sampleLayout(structure, { ...sketch, parts }, { grow: false, random });
      const copied = stretched(peer.layout.parts[hidden].bounds, peer.layout.parts[0].bounds, layout.parts[0].bounds);
      [filled.parts[parts.length - 1].bounds, copied].forEach((guess, i) =>
        boxes[i].push(...faceErrors(guess, layout.parts[hidden].bounds)),
      );
    }

    for (const index of [0, hidden]) {
      const { bounds } = layout.parts[index];
      const slots = slotsOf(vocabulary, layout, index);
      const set = shapeTokens(vocabulary, layout, index, slots);
      await sample(shape, [set], {
        schedule: SHAPE_SCHEDULE,
        noise: (width) => random.normals(width),
      });
      for (const [place, slot] of slots.entries()) {
        const [truth, theirs] = [draft, twin.draft].map(
          (of): Piece | undefined =>
            (slot.child === undefined ? of.own[index] : of.housing[slot.child])[slot.rank] || undefined,
        );
        const copied = theirs && {
          ...theirs,
          bounds: stretched(theirs.bounds, twin.layout.parts[index].bounds, bounds),
        };
        [readPiece(vocabulary, set.tokens[place], bounds, slot), copied].forEach((guess, i) => {
          if (!truth && !guess) return;
          solids[i].slots++;
          if (guess?.kind === truth?.kind && guess?.role === truth?.role) solids[i].right++;
          if (guess && truth) solids[i].errors.push(...faceErrors(guess.bounds, truth.bounds));
        });
      }
    }
  }
  const names = ['Network', 'Most similar object, stretched'];
  heading("A hidden part's box", 'Median face error', '95th percentile');
  boxes.forEach((errors, i) => row(names[i], ...millimetres(errors)));
  heading("A part's solids", 'Right kind and material', 'Median face error', '95th percentile');
  solids.forEach(({ errors, right, slots }, i) => row(names[i], percent(right, slots), ...millimetres(errors)));
}
