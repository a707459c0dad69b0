import { ChevronRight } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import type { OutlineRow } from './outline.ts';
import { useDrop } from './part-drag.tsx';
import { kindOf, PartName, RenameField } from './part-name.tsx';

export const ROW_HEIGHT = 24;
const INDENT = 14;
/** A long chain, such as a robot's arm, would otherwise push its names out of the pane. */
const DEEPEST_INDENT = 9;

export const rowId = (id: string): string => `outline-${encodeURIComponent(id)}`;

interface Props extends OutlineRow {
  index: number;
  selected: boolean;
  /** The keyboard is on this row. */
  active: boolean;
  renaming: boolean;
}

const focusTree = (): void => document.querySelector<HTMLElement>('.outliner')?.focus();

export const OutlinerRow = memo(function OutlinerRow(props: Props): ReactElement {
  const { twig, index, level, place, siblings, expanded, selected, active, renaming } = props;
  return (
    <div
      id={rowId(twig.id)}
      role="treeitem"
      aria-label={twig.name}
      aria-level={level}
      aria-posinset={place}
      aria-setsize={siblings}
      aria-expanded={expanded}
      aria-selected={selected}
      title={`${twig.name}: ${kindOf(twig).name}`}
      data-part={twig.id}
      data-joint={twig.type}
      data-active={active}
      data-drop={useDrop(twig.id)}
      style={{ top: index * ROW_HEIGHT, paddingLeft: Math.min(level - 1, DEEPEST_INDENT) * INDENT }}
    >
      <span className="twisty">{expanded !== undefined && <ChevronRight size={12} />}</span>
      {renaming ? <RenameField twig={twig} onLeave={focusTree} /> : <PartName twig={twig} />}
    </div>
  );
});
