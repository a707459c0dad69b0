import type { Part } from '../../app/asset/schema.ts';
import { childrenIn } from './outline.ts';

export interface Place {
  /** In steps from the root: negative to its left. */
  column: number;
  row: number;
}

/** More rows than this, and the tree spreads to both sides of its root, to suit a pane that is wide and low. */
const ROWS_ON_ONE_SIDE = 4;

export function layOutTree(parts: readonly Pick<Part, 'id' | 'parent'>[]): Map<string, Place> {
  const [children, heights] = [childrenIn(parts), new Map<string, number>()];
  const childrenOf = (id: string): string[] => children(id).map((part) => part.id);
  const rowsOf = (id: string): number => heights.get(id) ?? 1;
  const rowsOfAll = (ids: string[]): number => ids.reduce((sum, id) => sum + rowsOf(id), 0);
  for (const { id } of parts.toReversed()) heights.set(id, Math.max(1, rowsOfAll(childrenOf(id))));
  const root = parts[0].id;
  const places = new Map<string, Place>([[root, { column: 0, row: 0 }]]);

  function stack(ids: string[], column: number, middle: number): void {
    let top = middle - rowsOfAll(ids) / 2;
    for (const id of ids) {
      const rows = rowsOf(id);
      places.set(id, { column, row: top + rows / 2 });
      stack(childrenOf(id), column + Math.sign(column), top + rows / 2);
      top += rows;
    }
  }

  const [right, left, total]: [string[], string[], number] = [childrenOf(root), [], rowsOf(root)];
  while (total > ROWS_ON_ONE_SIDE && right.length > 1 && rowsOfAll([...left, right[0]]) <= total / 2)
    left.push(...right.splice(0, 1));
  stack(left, -1, 0);
  stack(right, 1, 0);
  return places;
}

/** The nearest part in the next column, or the next up or down in this one. */
export function neighbourOf(places: Map<string, Place>, id: string, across: number, down: number): string | undefined {
  const from = places.get(id);
  if (!from) return undefined;
  const ahead = [...places].filter(
    ([, { column, row }]) => column === from.column + across && (!down || down * (row - from.row) > 0),
  );
  return ahead.sort(([, a], [, b]) => Math.abs(a.row - from.row) - Math.abs(b.row - from.row))[0]?.[0];
}
