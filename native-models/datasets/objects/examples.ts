import { sizeOf } from '../../../app/geometry/bounds.ts';
import type { Layout, Piece } from '../../../app/objects/layout.ts';
import { NO_STYLE } from '../../../app/objects/structure-features.ts';
import type { Vocabulary } from '../../../app/objects/vocabulary.ts';
import { Random } from '../../../app/random.ts';
import type { Draft } from './draft.ts';
import { LooseRandom } from './loose-random.ts';
import { SHARES, TEACHERS } from './teachers.ts';

export interface Example {
  draft: Draft;
  layout: Layout;
  /** For whatever is drawn about this example afterwards. */
  random: Random;
}

const isWhole = ({ bounds }: Piece): boolean => sizeOf(bounds).every((metres) => metres > 0.0002);

/** A `loose` example has odd proportions. The models learn to complete those, but never to propose them. */
export function example(seed: number, { category, loose }: { category?: string; loose?: boolean } = {}): Example {
  const random = new Random(seed, 7);
  const teacher = TEACHERS[category ?? Object.keys(SHARES)[random.weighted(Object.values(SHARES))]];
  const source = loose ? new LooseRandom(seed, 8) : random;
  for (;;) {
    const draft = teacher(source);
    const layout = draft.finish();
    if (!loose || layout.parts.every((_, index) => draft.piecesOf(index).every(isWhole)))
      return { draft, layout, random };
  }
}

/** Every name and slot that the teachers use. */
export function collectVocabulary(count = 20_000): Vocabulary {
  const [labels, roles] = [new Set<string>(), new Set<string>()];
  const styles: Record<string, Set<string>> = {};
  const slots: Record<string, number> = {};
  for (let seed = 0; seed < count; seed++) {
    const { draft, layout } = example(seed, { loose: seed % 2 === 1 });
    const makeRoom = (path: string, pieces: unknown[]): void => {
      const key = `${layout.category}/${path}`;
      slots[key] = Math.max(slots[key] ?? 1, pieces.findLastIndex(Boolean) + 1);
    };
    for (const [field, option] of Object.entries(layout.style)) (styles[field] ??= new Set([NO_STYLE])).add(option);
    for (const [index, { label, parent }] of layout.parts.entries()) {
      labels.add(label);
      for (const piece of draft.piecesOf(index)) roles.add(piece.role);
      makeRoom(label, draft.own[index]);
      if (parent >= 0) makeRoom(`${layout.parts[parent].label}/${label}`, draft.housing[index]);
    }
  }
  return {
    categories: Object.keys(SHARES),
    labels: [...labels].sort(),
    styles: Object.fromEntries(
      Object.keys(styles)
        .sort()
        .map((field) => [field, [...styles[field]].sort()]),
    ),
    roles: [...roles].sort(),
    slots: Object.fromEntries(Object.entries(slots).sort()),
  };
}
