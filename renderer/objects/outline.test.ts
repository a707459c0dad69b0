import { expect, test } from 'vitest';
import { outlineOf, type Twig } from './outline.ts';

const twig = (name: string, parent: string | null): Twig => ({ id: name, name, parent, type: 'fixed', locked: false });
const TWIGS = [twig('body', null), twig('door', 'body'), twig('drawer', 'body'), twig('Knob', 'door')];
const lines = (collapsed: string[], query?: string) =>
  outlineOf(TWIGS, new Set(collapsed), query).map(
    (row) => `${row.level} ${row.twig.name} ${row.place}/${row.siblings}`,
  );

test('rows run depth first, skip what is folded, and a search opens the way to its finds', () => {
  expect(lines([])).toEqual(['1 body 1/1', '2 door 1/2', '3 Knob 1/1', '2 drawer 2/2']);
  expect(lines(['door'])).toEqual(['1 body 1/1', '2 door 1/2', '2 drawer 2/2']);
  expect(lines(['door'], ' kn')).toEqual(['1 body 1/1', '2 door 1/1', '3 Knob 1/1']);
});
