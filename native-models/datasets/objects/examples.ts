import { sizeOf } from '../../../app/geometry/bounds.ts';
import type { Layout, Piece } from '../../../app/objects/layout.ts';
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
  for (let tries = 0; ; tries++) {
    const draft = teacher(tries < 20 ? source : random);
    const layout = draft.finish();
    if (!loose || tries >= 20 || layout.parts.every((_, index) => draft.piecesOf(index).every(isWhole)))
      return { draft, layout, random };
  }
}
