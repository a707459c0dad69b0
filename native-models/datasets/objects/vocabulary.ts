// Collects every name, slot and range that the training data uses.
import { sizeOf } from '../../../app/geometry/bounds.ts';
import { AXES, vec3, type Vec3 } from '../../../app/geometry/vector.ts';
import type { Layout } from '../../../app/objects/layout.ts';
import { NO_STYLE, tallyOf } from '../../../app/objects/sketch.ts';
import { extentOf } from '../../../app/objects/tilt.ts';
import { OTHER, type CategoryRange, type Vocabulary } from '../../../app/objects/vocabulary.ts';
import { example } from './examples.ts';
import { UNKNOWN_LABEL } from './library/library-object.ts';
import { TEACHERS } from './teachers.ts';

const SIZE_SHARES = [0.1, 0.5, 0.9];
const distinct = (names: string[]): string[] => [...new Set(names)].sort();
const tableOf = <Value>(keys: string[], valueOf: (key: string) => Value): Record<string, Value> =>
  Object.fromEntries(distinct(keys).map((key) => [key, valueOf(key)]));

export function rangeOf(layouts: Layout[]): CategoryRange {
  const sides = AXES.map((k) => layouts.map((layout) => sizeOf(extentOf(layout))[k]).sort((a, b) => a - b));
  const extentAt = (share: number): Vec3 =>
    vec3((k) => Number(sides[k][Math.floor(share * layouts.length)].toPrecision(3)));
  return {
    styles: tableOf(
      layouts.flatMap(({ style }) => Object.keys(style)),
      (field) => {
        const options = layouts.flatMap(({ style }) => style[field] ?? []);
        const count = (option: string): number => options.filter((other) => other === option).length;
        return distinct(options).sort((a, b) => count(b) - count(a));
      },
    ),
    tallies: tableOf(
      layouts.flatMap(({ parts }) => parts.slice(1).map(({ label }) => label)),
      (label) => {
        const tallies = layouts.map(({ parts }) => tallyOf(parts, label));
        return [Math.min(...tallies), Math.max(...tallies)];
      },
    ),
    extents: [extentAt(SIZE_SHARES[0]), extentAt(SIZE_SHARES[1]), extentAt(SIZE_SHARES[2])],
    tilts: layouts.some(({ parts }) => parts.some((part) => part.tilt)),
    imported: layouts.some((layout) => layout.imported),
  };
}

const ANYTHING: CategoryRange = {
  styles: {},
  tallies: {},
  extents: [
    [0.2, 0.2, 0.2],
    [0.6, 0.6, 0.6],
    [1.5, 1.5, 1.5],
  ],
  tilts: true,
  imported: true,
};

/** From `count` objects of each teacher, and as many with odd proportions. */
export function collectVocabulary(count = 400): Vocabulary {
  const [labels, roles] = [new Set([UNKNOWN_LABEL]), new Set<string>()];
  const styles: Record<string, Set<string>> = {};
  const slots: Record<string, number> = {};
  const ranges: Vocabulary['ranges'] = {};
  for (const category of Object.keys(TEACHERS)) {
    const examples = Array.from({ length: 2 * count }, (_, seed) => example(seed, { category, loose: seed >= count }));
    const makeRoom = (path: string, pieces: unknown[]): void => {
      const key = `${category}/${path}`;
      slots[key] = Math.max(slots[key] ?? 1, pieces.findLastIndex(Boolean) + 1);
    };
    for (const { draft, layout } of examples) {
      for (const [field, option] of Object.entries(layout.style)) (styles[field] ??= new Set([NO_STYLE])).add(option);
      for (const [index, { label, parent }] of layout.parts.entries()) {
        labels.add(label);
        for (const piece of draft.piecesOf(index)) roles.add(piece.role);
        makeRoom(label, draft.own[index]);
        if (parent >= 0) makeRoom(`${layout.parts[parent].label}/${label}`, draft.housing[index]);
      }
    }
    ranges[category] = rangeOf(examples.slice(0, count).map(({ layout }) => layout));
  }
  return {
    categories: [...Object.keys(TEACHERS), OTHER],
    labels: [...labels].sort(),
    styles: tableOf(Object.keys(styles), (field) => [...styles[field]].sort()),
    roles: [...roles].sort(),
    slots: tableOf(Object.keys(slots), (key) => slots[key]),
    ranges: { ...ranges, [OTHER]: ANYTHING },
  };
}
