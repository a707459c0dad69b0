import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maximumArborescence } from './arborescence.ts';

function isTree(parents: number[]) {
  return parents.every((_, start) => {
    let node = start;
    for (let steps = 0; steps < parents.length && node > 0; steps++) node = parents[node];
    return node === 0;
  });
}

test('it finds the tree that trying every tree finds', () => {
  const square = fc.integer({ min: 1, max: 6 }).chain((n) => {
    const sized = { minLength: n, maxLength: n };
    return fc.array(fc.array(fc.integer({ min: -9, max: 9 }), sized), sized);
  });
  fc.assert(
    fc.property(square, (scores) => {
      const total = (parents: number[]) =>
        parents.reduce((sum, parent, child) => sum + (child && scores[child][parent]), 0);
      const choices = scores
        .slice(1)
        .reduce((all) => all.flatMap((some) => scores.map((_, parent) => [...some, parent])), [[-1]]);
      const found = maximumArborescence(scores);
      expect(isTree(found)).toBe(true);
      expect(total(found)).toBe(Math.max(...choices.filter(isTree).map(total)));
    }),
    { seed: 1, numRuns: 150 },
  );
});
