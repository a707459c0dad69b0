import fc from 'fast-check';
import { expect, test } from 'vitest';
import { manifestCsv, type BatchManifest } from './manifest.ts';
import { itemsOf, sizeOf } from './plan.ts';
import { Pace, timeLeft } from './progress.ts';

const plans = fc.record({
  seed: fc.nat(1000),
  count: fc.integer({ min: 1, max: 30 }),
  categories: fc.subarray([...'abcdef']),
});
const shardsOf = (of: number) => Array.from({ length: of }, (_, i) => ({ index: i + 1, of }));

test('shards add up to the whole run, evenly, and keep their assets when the count grows', () => {
  fc.assert(
    fc.property(plans, fc.integer({ min: 1, max: 12 }), (plan, of) => {
      const whole = [...itemsOf(plan)];
      expect(new Set(whole.map(({ category, seed }) => `${category}${seed}`)).size).toBe(
        plan.count * (plan.categories.length || 1),
      );
      const shares = shardsOf(of).map((shard) => [...itemsOf({ ...plan, shard })]);
      expect(shares.flat().sort((a, b) => a.index - b.index)).toEqual(whole);
      for (const [i, shard] of shardsOf(of).entries()) {
        expect(Math.abs(shares[i].length - whole.length / of)).toBeLessThan(1);
        const longer = [...itemsOf({ ...plan, shard, count: plan.count + 3 })];
        expect(longer.slice(0, shares[i].length)).toEqual(shares[i]);
      }
    }),
    { seed: 1 },
  );
});

test.each([2, 4, 8])('each of %i shards gets every category', (of) => {
  for (const shard of shardsOf(of)) {
    const items = [...itemsOf({ seed: 0, count: 64, categories: [...'abcd'], shard })];
    expect(new Set(items.map(({ category }) => category)).size).toBe(4);
  }
});

test('the largest run is planned without being listed', () => {
  const plan = { seed: 0, count: 2 ** 32, categories: ['a', 'b'] };
  expect([sizeOf(plan), itemsOf(plan).next().value]).toEqual([2 ** 33, { index: 0, seed: 0, category: 'a' }]);
});

test('time left goes by the pace since the first asset', () => {
  const pace = new Pace();
  for (const time of [9000, 9500]) pace.mark(time);
  expect(pace.secondsFor(100)).toBeUndefined();
  pace.mark(10_000);
  expect(pace.secondsFor(100)).toBe(50);
  expect([0, 7.2, 41, 58, 3590, 7500].map(timeLeft).join()).toBe(
    '1 s left,8 s left,45 s left,1 min left,1 h 0 min left,2 h 5 min left',
  );
});

const csvOf = (text: string) =>
  manifestCsv({
    formats: [],
    request: { prompt: text },
    assets: [{ index: 0, seed: 1, category: text, status: 'failed', cause: 'other', error: text }],
  } as unknown as BatchManifest);

test('no cell is a formula, whichever mark a spreadsheet splits at', () => {
  const texts = fc.string({ unit: fc.constantFrom(...'=+-@;,"\t\r\n a1') });
  fc.assert(
    fc.property(texts, (text) => {
      const csv = csvOf(text);
      const cells = [...csv.matchAll(/(?:"((?:[^"]|"")*)"|([^,\r\n"]*))(?:,|\r\n)/gy)].map((m) => m[1] ?? m[2]);
      expect(cells).toHaveLength(16);
      expect(cells[10].replaceAll('""', '"').replaceAll("'", '')).toBe(text);
      for (const cell of [...cells, ...csv.split(/[;\t\r\n]/)]) expect(cell).not.toMatch(/^[\s"]*[=+\-@]/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('the table is marked as UTF-8 only where that matters', () => {
  expect([csvOf('oak')[0], csvOf('chêne')[0]]).toEqual(['i', '\uFEFF']);
});
