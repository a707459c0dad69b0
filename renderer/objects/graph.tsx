import '@xyflow/react/dist/base.css';
import { Handle, Position, ReactFlow, useReactFlow } from '@xyflow/react';
import type { Edge, Node, NodeProps } from '@xyflow/react';
import { memo, useEffect, useMemo, useRef, type KeyboardEvent, type MouseEvent, type ReactElement } from 'react';
import { useDocument } from '../store/document.ts';
import { select, selectParts, toggleSelected, useView } from '../store/view.ts';
import { layOutTree, neighbourOf, type Place } from './graph-layout.ts';
import { useTwigs, type Twig } from './outline.ts';
import { dragParts, partAt, useDrop } from './part-drag.tsx';
import { PartMenu } from './part-menu.tsx';
import { kindOf, PartName, RenameField, startRenaming, useRenaming } from './part-name.tsx';

type PartNode = Node<Twig, 'part'>;

const NODE = { width: 112, height: 24 };
const PITCH = { x: 146, y: 30 };
/** A tree that would be too small to read is shown in part. */
const FIT = { padding: 0.05, minZoom: 0.65, maxZoom: 1 };
const SIDES = [Position.Left, Position.Right];
const ENDS = ['source', 'target'] as const;
/** Stated, so that edges can be drawn to parts that are out of sight and were never measured. */
const HANDLES = SIDES.flatMap((position, i) =>
  ENDS.map((type) => ({ id: position, type, position, x: i * NODE.width, y: NODE.height / 2, width: 0, height: 0 })),
);
const ARROWS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** Falls back on the pane, since a part that is out of sight is not drawn. */
function focusChip(id: string): void {
  const chip = document.querySelector<HTMLElement>(`.graph [data-part="${CSS.escape(id)}"]`);
  (chip ?? document.querySelector<HTMLElement>('.graph'))?.focus({ preventScroll: true });
}

const PartChip = memo(function PartChip({ data: twig }: NodeProps<PartNode>): ReactElement {
  const selected = useView((view) => view.selection.includes(twig.id));
  const renaming = useRenaming(({ id, pane }) => id === twig.id && pane === 'graph');
  const drop = useDrop(twig.id);

  function onClick({ ctrlKey, metaKey, shiftKey, detail }: MouseEvent): void {
    if (ctrlKey || metaKey || shiftKey) toggleSelected(twig.id);
    else if (detail === 2) startRenaming(twig.id);
    else select(twig.id);
  }

  return (
    <>
      {renaming ? (
        <RenameField twig={twig} onLeave={() => focusChip(twig.id)} />
      ) : (
        <button
          className="part-chip nopan"
          title={`${twig.name}: ${kindOf(twig).name}`}
          tabIndex={-1}
          aria-pressed={selected}
          data-part={twig.id}
          data-joint={twig.type}
          data-drop={drop}
          onClick={onClick}
        >
          <PartName twig={twig} />
        </button>
      )}
      {HANDLES.map(({ id, type, position }) => (
        <Handle key={id + type} id={id} type={type} position={position} isConnectable={false} />
      ))}
    </>
  );
});

const NODE_TYPES = { part: PartChip };
const PRO_OPTIONS = { hideAttribution: true };
const selectNone = (): void => select(null);

const drawn = new WeakMap<Twig, { node: PartNode; edge?: Edge }>();

/** The same objects as last time for a part that has not changed, which React Flow then skips. */
function drawingOf(twig: Twig, { column, row }: Place): { node: PartNode; edge?: Edge } {
  const [known, position] = [drawn.get(twig), { x: column * PITCH.x, y: row * PITCH.y }];
  if (known?.node.position.x === position.x && known.node.position.y === position.y) return known;
  const { id, parent, type } = twig;
  const [sourceHandle, targetHandle] = column < 0 ? ['left', 'right'] : ['right', 'left'];
  const drawing = {
    node: { id, type: 'part' as const, position, data: twig, ...NODE, measured: NODE, handles: HANDLES },
    edge: parent === null ? undefined : { id, className: type, source: parent, target: id, sourceHandle, targetHandle },
  };
  drawn.set(twig, drawing);
  return drawing;
}

/** Fits the tree to its pane when either changes size, and brings the selected part into sight. */
function Camera({ places }: { places: Map<string, Place> }): ReactElement {
  const { fitView, getViewport, setCenter } = useReactFlow();
  const pane = useRef<HTMLDivElement>(null);
  const selected = useView((view) => view.selected);
  const all = [...places.values()];
  const extent = [all.map(({ column }) => column), all.map(({ row }) => row)]
    .flatMap((values) => [Math.min(...values), Math.max(...values)])
    .join();
  const place = places.get(selected ?? '');
  const [column, row] = [place?.column, place?.row];

  const reveal = useRef(() => {});
  useEffect(() => {
    reveal.current = (): void => {
      if (column === undefined || row === undefined || !pane.current) return;
      const { clientWidth: width, clientHeight: height } = pane.current;
      const { zoom, ...shift } = getViewport();
      const [x, y] = [column * PITCH.x, row * PITCH.y];
      const [left, top] = [shift.x + zoom * x, shift.y + zoom * y];
      if (left >= 0 && top >= 0 && left + zoom * NODE.width <= width && top + zoom * NODE.height <= height) return;
      void setCenter(x + NODE.width / 2, y + NODE.height / 2, { zoom });
    };
    reveal.current();
  }, [column, row, getViewport, setCenter]);

  useEffect(() => {
    const fit = (): void => void fitView(FIT).then(() => reveal.current());
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, [fitView, extent]);
  return <div ref={pane} className="overlay" />;
}

function Tree({ twigs }: { twigs: Twig[] }): ReactElement {
  const { places, nodes, edges } = useMemo(() => {
    const places = layOutTree(twigs);
    const drawings = twigs.map((twig) => drawingOf(twig, places.get(twig.id) ?? { column: 0, row: 0 }));
    return { places, nodes: drawings.map(({ node }) => node), edges: drawings.flatMap(({ edge }) => edge ?? []) };
  }, [twigs]);

  function onKeyDown(event: KeyboardEvent): void {
    const [arrow, { selected, selection }] = [ARROWS[event.key], useView.getState()];
    if (!arrow || event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    const from = selected ?? partAt(event.target) ?? '';
    const next = places.has(from) ? neighbourOf(places, from, ...arrow) : twigs[0].id;
    if (!next) return;
    selectParts(event.shiftKey ? [...selection.filter((id) => id !== next), next] : [next]);
    focusChip(next);
  }

  return (
    <PartMenu>
      <div
        className="graph"
        role="group"
        aria-label="Joints"
        tabIndex={0}
        onKeyDown={onKeyDown}
        onPointerDown={dragParts}
      >
        <ReactFlow
          nodes={nodes}
          edges={edges}
          nodeTypes={NODE_TYPES}
          fitView
          fitViewOptions={FIT}
          minZoom={0.2}
          onlyRenderVisibleElements={nodes.length > 40}
          nodesDraggable={false}
          nodesFocusable={false}
          edgesFocusable={false}
          elementsSelectable={false}
          zoomOnDoubleClick={false}
          disableKeyboardA11y
          deleteKeyCode={null}
          selectionKeyCode={null}
          multiSelectionKeyCode={null}
          panActivationKeyCode={null}
          onPaneClick={selectNone}
          proOptions={PRO_OPTIONS}
        >
          <Camera places={places} />
        </ReactFlow>
      </div>
    </PartMenu>
  );
}

export function Graph(): ReactElement {
  const [twigs, serial] = [useTwigs(), useDocument((state) => state.serial)];
  return (
    <section className="pane" aria-label="Graph">
      <header>
        <h2>Graph</h2>
      </header>
      {twigs.length > 0 && <Tree key={serial} twigs={twigs} />}
    </section>
  );
}
