import { expect, test } from 'vitest';
import { assemble } from '../../../app/objects/assemble.ts';
import { MAX_PARTS } from '../../../app/objects/layout.ts';
import { isMaterial } from '../../../app/objects/materials.ts';
import { readPiece, shapeTable, shapeTokens, slotsOf, writePiece } from '../../../app/objects/shape-features.ts';
import { loadChecker } from '../../../app/physics/check.ts';
import { collectVocabulary, example } from './examples.ts';
import { TEACHERS } from './teachers.ts';

const check = await loadChecker();
const vocabulary = collectVocabulary(3000);
const categories = Object.keys(TEACHERS);

test.each(categories)('the %s teacher makes objects that work in MuJoCo as they are', (category) => {
  for (let seed = 0; seed < 6; seed++) {
    const { draft, layout } = example(seed, { category });
    const asset = assemble(
      category,
      layout,
      layout.parts.map((_, index) => draft.piecesOf(index)),
    );
    expect(layout.parts.length).toBeLessThanOrEqual(MAX_PARTS);
    expect(asset.materials.map(({ name }) => name).filter((name) => !isMaterial(name))).toEqual([]);
    expect(check(asset, { generated: true })).toEqual([]);
  }
});

test.each(vocabulary.categories)('every solid of a %s comes back from its features', (category) => {
  const { draft, layout } = example(1, { category });
  for (const [index, { bounds }] of layout.parts.entries()) {
    const { tokens } = shapeTokens(vocabulary, shapeTable(vocabulary), layout, index);
    const pieces = slotsOf(vocabulary, layout, index).flatMap((slot, place) => {
      const piece = (slot.child === undefined ? draft.own[index] : draft.housing[slot.child])[slot.rank];
      writePiece(vocabulary, tokens[place], bounds, slot, piece || undefined);
      return readPiece(vocabulary, tokens[place], bounds, slot) ?? [];
    });
    const close = (value: number) => expect.closeTo(value, 5);
    expect(pieces).toMatchObject(
      draft.piecesOf(index).map(({ kind, role, direction, bounds, bevel, roundness, taper, wall }) => ({
        ...{ kind, role, direction, bevel: close(bevel), roundness: close(roundness), taper: close(taper) },
        ...(kind === 'tube' && { wall: close(wall) }),
        bounds: { low: bounds.low.map(close), high: bounds.high.map(close) },
      })),
    );
  }
});
