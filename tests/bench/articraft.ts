// The models against the fifth of the Articraft objects that they never saw.
import type { Asset } from '../../app/asset/schema.ts';
import { evaluateObjects } from '../../app/metrics/evaluate-objects.ts';
import { assemble } from '../../app/objects/assemble.ts';
import { generateObject, type ObjectTools } from '../../app/objects/generate.ts';
import { OTHER } from '../../app/objects/vocabulary.ts';
import { example } from '../../native-models/datasets/objects/examples.ts';
import { readArticraft } from '../../native-models/datasets/objects/library/articraft.ts';
import { dataPath } from '../support/judge.ts';
import { attempt, countPassing } from './pass-rates.ts';
import { heading, percent, row } from './statistics.ts';

const heldBack = (): Asset[] => readArticraft(dataPath('')).flatMap(({ asset, heldBack }) => (heldBack ? asset : []));

/** New shapes, given only boxes and joints. Of the objects of other categories, the first `others` are tried. */
export async function articraft(tools: ObjectTools, others: number): Promise<void> {
  heading('Held-back objects', 'Count', 'Category recognised', 'Pass the judge');
  const all = heldBack();
  const foreign = all.filter(({ category }) => category === OTHER);
  const groups = {
    'Of our categories': all.filter(({ category }) => category !== OTHER),
    'Of other categories': foreign.filter((_, index) => index % Math.ceil(foreign.length / others) === 0),
  };
  for (const [name, assets] of Object.entries(groups)) {
    const results: (Asset | undefined)[] = [];
    for (const asset of assets) results.push(await attempt({ from: { ...asset, category: '' }, seed: 1 }, tools));
    const recognised = results.filter((result, i) => result && (result.category || OTHER) === assets[i].category);
    row(name, assets.length, recognised.length, ...countPassing([results]));
  }
}

/** Each set has as many of each category as the references do. Boxes are compared, since their meshes are not to be had. */
export async function distribution(tools: ObjectTools, firstSeed: number, rounds: number): Promise<void> {
  const references = heldBack().filter(({ category }) => category !== OTHER);
  const makers: Record<string, (category: string, seed: number) => Promise<Asset>> = {
    Networks: (category, seed) => generateObject({ category, seed }, tools),
    async Teachers(category, seed) {
      const { draft, layout } = example(seed, { category });
      return assemble(
        category,
        layout,
        layout.parts.map((_, index) => draft.piecesOf(index)),
      );
    },
  };
  heading(`Against ${references.length} objects`, 'MMD', 'COV', '1-NNA', 'Sibling overlap', "The references' overlap");
  for (const [name, make] of Object.entries(makers)) {
    const sums = [0, 0, 0, 0, 0];
    for (let round = 0; round < rounds; round++) {
      const samples: Asset[] = [];
      for (const [index, { category }] of references.entries())
        samples.push(await make(category, firstSeed + round * references.length + index));
      const scores = evaluateObjects(samples, references, { boxes: true });
      [
        scores.mmd,
        scores.coverage,
        scores.nearestNeighbourAccuracy,
        scores.overlapRatio,
        scores.referenceOverlapRatio,
      ].forEach((value, i) => (sums[i] += (value ?? 0) / rounds));
    }
    row(name, sums[0].toFixed(4), percent(sums[1], 1), percent(sums[2], 1), sums[3].toFixed(4), sums[4].toFixed(4));
  }
}
