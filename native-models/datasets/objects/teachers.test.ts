import { expect, test } from 'vitest';
import { centreOf, sizeOf } from '../../../app/geometry/bounds.ts';
import { length, subtract } from '../../../app/geometry/vector.ts';
import { readLayout } from '../../../app/objects/read-layout.ts';
import { NO_STYLE, sketchOf } from '../../../app/objects/sketch.ts';
import { structureTokens } from '../../../app/objects/structure-features.ts';
import { tiltLike } from '../../../app/objects/tilt.ts';
import { assemble } from '../../../app/objects/assemble.ts';
import { MAX_PARTS } from '../../../app/objects/layout.ts';
import { isMaterial } from '../../../app/objects/materials.ts';
import { readPiece, shapeTokens, slotsOf, writePiece } from '../../../app/objects/shape-features.ts';
import { loadChecker } from '../../../app/physics/check.ts';
import { example } from './examples.ts';
import { TEACHERS } from './teachers.ts';
import { collectVocabulary } from './vocabulary.ts';

const check = await loadChecker();
const vocabulary = collectVocabulary(40);
const categories = Object.keys(TEACHERS);

test.each(categories)('the %s teacher makes objects that work in MuJoCo as they are', (category) => {
  for (let seed = 0; seed < 4; seed++) {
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

test.each(categories)('every solid of a %s comes back from its features', (category) => {
  const { draft, layout } = example(1, { category });
  for (const [index, { bounds }] of layout.parts.entries()) {
    const slots = slotsOf(vocabulary, layout, index);
    const { tokens } = shapeTokens(vocabulary, layout, index, slots);
    const pieces = slots.flatMap((slot, place) => {
      const piece = (slot.child === undefined ? draft.own[index] : draft.housing[slot.child])[slot.rank];
      writePiece(tokens[place], bounds, slot, piece || undefined);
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

test.each(categories)('the layout of a %s comes back from its features', (category) => {
  const { layout } = example(2, { category });
  const blank = { category, parts: layout.parts.map(() => ({})) };
  const read = readLayout(vocabulary, blank, structureTokens(vocabulary, blank, sketchOf(layout)).tokens);
  expect(read.style).toEqual(
    Object.fromEntries(Object.entries(layout.style).filter(([, option]) => option !== NO_STYLE)),
  );
  for (const [index, { label, parent, bounds, tilt, joint }] of layout.parts.entries()) {
    const part = read.parts[index];
    expect([part.label, part.parent, part.joint.type, tiltLike(part, { tilt })]).toEqual([
      label,
      parent,
      joint.type,
      true,
    ]);
    expect(sizeOf(part.bounds)).toEqual(sizeOf(bounds).map((side) => expect.closeTo(side, 5)));
    // Tilts are rounded to whole degrees, which moves the end of an arm by millimetres.
    expect(length(subtract(centreOf(part.bounds), centreOf(bounds)))).toBeLessThan(
      layout.parts.some((each) => each.tilt) ? 0.015 : 1e-5,
    );
  }
});
