import '@xyflow/react/dist/base.css';
import { Handle, Position, ReactFlow, useReactFlow, type Edge, type Node, type NodeProps } from '@xyflow/react';
import { Box, Lock } from 'lucide-react';
import { useEffect, useMemo, useRef, type ReactElement } from 'react';
import type { Asset, Part } from '../../app/asset/schema.ts';
import { useFaults } from '../store/checks.ts';
import { useAsset, useDocument } from '../store/document.ts';
import { select, useView } from '../store/view.ts';
import { layOutTree } from './graph-layout.ts';
import { JOINT_KINDS } from './joint-kinds.ts';

type PartNode = Node<{ part: Part }, 'part'>;

const NODE = { width: 112, height: 24 };
const PITCH = { x: 146, y: 30 };
const FIT = { padding: 0.05, maxZoom: 1 };

function PartChip({ data: { part } }: NodeProps<PartNode>): ReactElement {
  const selected = useView((view) => view.selected === part.id);
  const faulty = useFaults()?.some((fault) => fault.parts.includes(part.id));
  const kind = part.parent === null ? { name: 'Root', icon: Box } : JOINT_KINDS[part.joint.type];
  return (
    <>
      <button
        className={`part-chip ${part.joint.type}`}
        title={`${part.name}: ${kind.name}`}
        aria-pressed={selected}
        data-faulty={faulty}
        data-joint={part.joint.type}
        onClick={() => select(part.id)}
      >
        <kind.icon size={13} className="kind" />
        <span className="ellipsis">{part.name}</span>
        {part.locks.length > 0 && <Lock size={11} />}
      </button>
      {[Position.Left, Position.Right].flatMap((side) =>
        (['source', 'target'] as const).map((type) => (
          <Handle key={side + type} id={side} type={type} position={side} isConnectable={false} />
        )),
      )}
    </>
  );
}

const NODE_TYPES = { part: PartChip };

function graphOf({ parts }: Asset): { nodes: PartNode[]; edges: Edge[] } {
  const places = layOutTree(parts);
  const graph: ReturnType<typeof graphOf> = { nodes: [], edges: [] };
  for (const part of parts) {
    const { column, row } = places.get(part.id) ?? { column: 0, row: 0 };
    const position = { x: column * PITCH.x, y: row * PITCH.y };
    graph.nodes.push({ id: part.id, type: 'part', position, data: { part }, ...NODE, measured: NODE });
    if (part.parent === null) continue;
    const [sourceHandle, targetHandle] = column < 0 ? ['left', 'right'] : ['right', 'left'];
    const ends = { source: part.parent, target: part.id, sourceHandle, targetHandle };
    graph.edges.push({ id: part.id, className: part.joint.type, ...ends });
  }
  return graph;
}

/** Fits the tree to its pane, again whenever the pane is resized. */
function KeepFitted(): ReactElement {
  const { fitView } = useReactFlow();
  const pane = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const observer = new ResizeObserver(() => requestAnimationFrame(() => void fitView(FIT)));
    if (pane.current) observer.observe(pane.current);
    return () => observer.disconnect();
  }, [fitView]);
  return <div ref={pane} className="overlay" />;
}

function Tree({ asset }: { asset: Asset }): ReactElement {
  const serial = useDocument((state) => state.serial);
  const { nodes, edges } = useMemo(() => graphOf(asset), [asset]);
  return (
    <ReactFlow
      key={JSON.stringify([serial, asset.parts.map((part) => [part.id, part.parent])])}
      nodes={nodes}
      edges={edges}
      nodeTypes={NODE_TYPES}
      fitView
      fitViewOptions={FIT}
      minZoom={0.2}
      nodesDraggable={false}
      nodesFocusable={false}
      edgesFocusable={false}
      elementsSelectable={false}
      deleteKeyCode={null}
      onPaneClick={() => select(null)}
      proOptions={{ hideAttribution: true }}
    >
      <KeepFitted />
    </ReactFlow>
  );
}

export function Graph(): ReactElement {
  const asset = useAsset();
  return (
    <section className="pane" aria-label="Graph">
      <header>
        <h2>Graph</h2>
      </header>
      <div className="graph">{asset && <Tree asset={asset} />}</div>
    </section>
  );
}
