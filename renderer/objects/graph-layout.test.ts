import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutTree } from './graph-layout.ts';

test('no two parts overlap, and each lies one step further out than its parent', () => {
  fc.assert(
    fc.property(fc.array(fc.nat(), { maxLength: 31, size: 'max' }), (picks) => {
      const parts = [
        { id: '0', parent: null },
        ...picks.map((pick, i) => ({ id: `${i + 1}`, parent: `${pick % (i + 1)}` })),
      ];
      const places = layOutTree(parts);
      for (const { id, parent } of parts) {
        const { column, row } = places.get(id)!;
        expect([...places.values()].filter((at) => at.column === column && Math.abs(at.row - row) < 1)).toHaveLength(1);
        if (parent !== null) expect(Math.abs(column)).toBe(Math.abs(places.get(parent)!.column) + 1);
      }
    }),
    { seed: 1 },
  );
});
