// The tree as the graph and the outliner show it.
import { useShallow } from 'zustand/react/shallow';
import type { Part } from '../../app/asset/schema.ts';
import { assetOf, useDocument } from '../store/document.ts';

export type Twig = Pick<Part, 'id' | 'name' | 'parent'> & { type: Part['joint']['type']; locked: boolean };

export interface OutlineRow {
  twig: Twig;
  /** 1 for the root. */
  level: number;
  /** Its place among its siblings, from 1, and their number. */
  place: number;
  siblings: number;
  /** Undefined where it has no children. */
  expanded?: boolean;
}

const twigs = new Map<string, Twig>();

/** The same object for as long as the part looks the same in a tree. */
function twigOf({ id, name, parent, joint: { type }, locks }: Part): Twig {
  const [known, locked] = [twigs.get(id), locks.length > 0];
  if (known?.name === name && known.parent === parent && known.type === type && known.locked === locked) return known;
  const twig = { id, name, parent, type, locked };
  twigs.set(id, twig);
  return twig;
}

/** Moving or resizing a part changes nothing here, so trees stay idle during a drag. */
export const useTwigs = (): Twig[] => useDocument(useShallow((state) => assetOf(state)?.parts.map(twigOf) ?? []));

export function childrenIn<Node extends Pick<Part, 'parent'>>(nodes: readonly Node[]): (id: string | null) => Node[] {
  const children = new Map<string | null, Node[]>();
  for (const node of nodes) if (!children.get(node.parent)?.push(node)) children.set(node.parent, [node]);
  return (id) => children.get(id) ?? [];
}

/** The ids of everything that these parts hang from. */
export function ancestorsOf(all: readonly Twig[], ids: readonly string[]): Set<string> {
  const [wanted, above] = [new Set(ids), new Set<string>()];
  for (const { id, parent } of all.toReversed())
    if (parent !== null && (wanted.has(id) || above.has(id))) above.add(parent);
  return above;
}

/** Depth first. With a query: the parts whose names hold it, and the way down to them. */
export function outlineOf(all: readonly Twig[], collapsed: ReadonlySet<string>, query = ''): OutlineRow[] {
  const wanted = query.trim().toLowerCase();
  const found = new Set(all.filter(({ name }) => name.toLowerCase().includes(wanted)).map(({ id }) => id));
  const above = ancestorsOf(all, [...found]);
  const childrenOf = childrenIn(all.filter(({ id }) => found.has(id) || above.has(id)));
  const rowsUnder = (parent: string | null, level: number): OutlineRow[] =>
    childrenOf(parent).map((twig, i, { length }) => ({
      twig,
      level,
      place: i + 1,
      siblings: length,
      expanded: childrenOf(twig.id).length ? wanted !== '' || !collapsed.has(twig.id) : undefined,
    }));
  const [rows, pending]: OutlineRow[][] = [[], rowsUnder(null, 1)];
  for (let row = pending.pop(); row; row = pending.pop()) {
    rows.push(row);
    if (row.expanded) pending.push(...rowsUnder(row.twig.id, row.level + 1).reverse());
  }
  return rows;
}
