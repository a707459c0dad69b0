// An ARIA tree of the parts. Only the rows in sight are drawn, so its cost does not grow with the asset.
import { Search } from 'lucide-react';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, MouseEvent, ReactElement } from 'react';
import { clamp } from '../../app/geometry/vector.ts';
import { useDocument } from '../store/document.ts';
import { hover, select, selectParts, toggleSelected, useView } from '../store/view.ts';
import { ancestorsOf, outlineOf, useTwigs, type Twig } from './outline.ts';
import { OutlinerRow, ROW_HEIGHT, rowId } from './outliner-row.tsx';
import { dragParts, partAt } from './part-drag.tsx';
import { AddMenu, PartMenu } from './part-menu.tsx';
import { startRenaming, useRenaming } from './part-name.tsx';

const SPARE_ROWS = 6;

function Tree({ title, twigs, query }: { title: string; twigs: Twig[]; query: string }): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const selection = useView((view) => view.selection);
  const renaming = useRenaming(({ id, pane }) => (pane === 'outliner' ? id : null));
  const [collapsed, setCollapsed] = useState<ReadonlySet<string>>(new Set());
  const [sight, setSight] = useState({ first: 0, count: 0 });
  const [cursor, setCursor] = useState<string | undefined>(selection.at(-1));
  const [followed, setFollowed] = useState(selection);
  if (followed !== selection) {
    // What is selected elsewhere comes into view.
    const above = ancestorsOf(twigs, selection.slice(-1));
    setFollowed(selection);
    const onlyDropped = selection.length < followed.length && selection.length > 1;
    if (!onlyDropped) setCursor(selection.at(-1) ?? cursor);
    if ([...above].some((id) => collapsed.has(id)))
      setCollapsed(new Set([...collapsed].filter((id) => !above.has(id))));
  }

  const rows = useMemo(() => outlineOf(twigs, collapsed, query), [twigs, collapsed, query]);
  const ids = rows.map(({ twig }) => twig.id);
  const active = Math.max(ids.indexOf(renaming ?? cursor ?? ''), 0);

  function measure(): void {
    if (!list.current) return;
    const first = Math.floor(list.current.scrollTop / ROW_HEIGHT);
    const count = Math.ceil(list.current.clientHeight / ROW_HEIGHT);
    setSight((before) => (before.first === first && before.count === count ? before : { first, count }));
  }

  useEffect(() => {
    const observer = new ResizeObserver(measure);
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    list.current?.querySelector('[data-active="true"]')?.scrollIntoView({ block: 'nearest' });
  }, [cursor, selection]);

  function fold(id: string): void {
    const next = new Set(collapsed);
    if (!next.delete(id)) next.add(id);
    setCollapsed(next);
    setCursor(id);
  }

  /** A range runs from the first part chosen. */
  function choose(index: number, asRange: boolean): void {
    const from = asRange ? ids.indexOf(selection[0]) : -1;
    if (from < 0) select(ids[index]);
    else selectParts(from < index ? ids.slice(from, index + 1) : ids.slice(index, from + 1).reverse());
    setCursor(ids[index]);
  }

  function onClick(event: MouseEvent): void {
    const [id, target] = [partAt(event.target), event.target as Element];
    if (target.closest('.rename')) return;
    if (!id) return select(null);
    if (target.closest('.twisty:has(svg)')) return fold(id);
    if (event.ctrlKey || event.metaKey) toggleSelected(id);
    else if (event.detail === 2 && !event.shiftKey) startRenaming(id);
    else choose(ids.indexOf(id), event.shiftKey);
    setCursor(id);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget || event.altKey) return;
    const { twig, expanded } = rows[active];
    const go = (index: number): void => {
      const next = clamp(index, 0, rows.length - 1);
      if (event.ctrlKey || event.metaKey) setCursor(ids[next]);
      else choose(next, event.shiftKey);
    };
    const keys: Partial<Record<string, () => void>> = {
      ArrowDown: () => go(selection.length || event.ctrlKey || event.metaKey ? active + 1 : active),
      ArrowUp: () => go(active - 1),
      PageDown: () => go(active + sight.count - 1),
      PageUp: () => go(active - sight.count + 1),
      Home: () => go(0),
      End: () => go(rows.length - 1),
      ArrowRight: () => (expanded === false ? fold(twig.id) : go(expanded ? active + 1 : active)),
      ArrowLeft: () => (expanded && !query ? fold(twig.id) : go(ids.indexOf(twig.parent ?? twig.id))),
      Enter: () => (selection.includes(twig.id) ? startRenaming(twig.id) : select(twig.id)),
      Escape: () => select(null),
      // Space alone is left to the simulation.
      ...(event.ctrlKey && { ' ': () => toggleSelected(twig.id) }),
    };
    if (!keys[event.key]) return;
    event.preventDefault();
    keys[event.key]?.();
  }

  const inSight = (index: number): boolean =>
    index === active || (index >= sight.first - SPARE_ROWS && index <= sight.first + sight.count + SPARE_ROWS);
  return (
    <PartMenu>
      <div
        ref={list}
        className="outliner scroll"
        role="tree"
        aria-label={title}
        aria-multiselectable
        aria-activedescendant={rowId(ids[active])}
        tabIndex={0}
        onScroll={measure}
        onClick={onClick}
        onKeyDown={onKeyDown}
        onPointerDown={dragParts}
        onPointerOver={({ target }) => hover(partAt(target) ?? null)}
        onPointerLeave={() => hover(null)}
      >
        <div role="none" style={{ height: rows.length * ROW_HEIGHT }}>
          {rows.map(
            (row, index) =>
              inSight(index) && (
                <OutlinerRow
                  key={row.twig.id}
                  {...row}
                  index={index}
                  selected={selection.includes(row.twig.id)}
                  active={index === active}
                  renaming={row.twig.id === renaming}
                />
              ),
          )}
        </div>
      </div>
    </PartMenu>
  );
}

interface Props {
  noun?: 'part' | 'joint';
  /** At the end of the header. */
  tools?: ReactElement;
}

export function Outliner({ noun = 'part', tools = <AddMenu /> }: Props): ReactElement {
  const title = noun === 'part' ? 'Parts' : 'Joints';
  const [twigs, serial] = [useTwigs(), useDocument((state) => state.serial)];
  const [search, setSearch] = useState({ serial, query: '' });
  const query = search.serial === serial ? search.query : '';
  const findsNothing = !twigs.some(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  return (
    <section className="pane" aria-label="Outliner">
      <header>
        <h2>{title}</h2>
        <label className="find">
          <Search size={13} />
          <input
            type="search"
            aria-label={`Find a ${noun}`}
            placeholder="Find"
            spellCheck={false}
            value={query}
            onChange={(event) => setSearch({ serial, query: event.target.value })}
          />
        </label>
        {tools}
      </header>
      {findsNothing ? (
        <p className="hint padded">No {noun} has that in its name.</p>
      ) : (
        <Tree key={serial} title={title} twigs={twigs} query={query} />
      )}
    </section>
  );
}
