// How many samples nearly repeat an object of the structure model's training data.
import { sizeOf } from '../../app/geometry/bounds.ts';
import { AXES } from '../../app/geometry/vector.ts';
import type { ObjectModels } from '../../app/objects/draw.ts';
import type { Layout } from '../../app/objects/layout.ts';
import { snapLayout } from '../../app/objects/refine/snap-layout.ts';
import { sampleLayout } from '../../app/objects/sample-layout.ts';
import { extentOf, tiltLike } from '../../app/objects/tilt.ts';
import { offeredCategories, vocabularyOf } from '../../app/objects/vocabulary.ts';
import { Random } from '../../app/random.ts';
import { example } from '../../native-models/datasets/objects/examples.ts';
import { structureData, trainingLayouts } from '../../native-models/datasets/objects/structure-data.ts';
import { heading, percent, row } from './statistics.ts';

const TOLERANCE = 0.01;
const FIRST_UNSEEN = 50_000_000;

const graphOf = ({ category, parts }: Layout): string =>
  [category, ...parts.map(({ label, parent, joint }) => `${label}/${parent}/${joint.type}`)].join();

function isNearCopy(layout: Layout, of: Layout, slack: number): boolean {
  return layout.parts.every((part, i) => {
    const [a, b] = [part.bounds, of.parts[i].bounds];
    return (
      AXES.every((k) => Math.abs(a.low[k] - b.low[k]) <= slack && Math.abs(a.high[k] - b.high[k]) <= slack) &&
      tiltLike(part, of.parts[i])
    );
  });
}

/** The teachers' own new objects are the baseline: they have seen nothing, so what they repeat is chance. */
export async function nearCopies({ structure }: ObjectModels, seeds: number[]): Promise<void> {
  const categories = offeredCategories(vocabularyOf(structure));
  const byGraph = new Map<string, { layout: Layout; slack: number; column: number; copies: boolean }[]>();
  for (const category of categories) {
    for (const seed of seeds) {
      const drawn = await sampleLayout(structure, { category, parts: [{}] }, { grow: true, random: new Random(seed) });
      [snapLayout(drawn, []), example(FIRST_UNSEEN + seed, { category }).layout].forEach((layout, column) => {
        const slack = TOLERANCE * Math.max(...sizeOf(extentOf(layout)));
        byGraph.set(graphOf(layout), [
          ...(byGraph.get(graphOf(layout)) ?? []),
          { layout, slack, column, copies: false },
        ]);
      });
    }
  }
  for (const trained of trainingLayouts(structureData.count))
    for (const sample of byGraph.get(graphOf(trained)) ?? [])
      sample.copies ||= isNearCopy(sample.layout, trained, sample.slack);

  heading('Category', 'Network', 'New teacher objects');
  const all = [...byGraph.values()].flat();
  for (const name of [...categories, 'all']) {
    const some = all.filter(({ layout }) => name === 'all' || layout.category === name);
    row(
      name,
      ...[0, 1].map((column) =>
        percent(some.filter((each) => each.column === column && each.copies).length, some.length / 2),
      ),
    );
  }
}
