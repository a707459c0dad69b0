// The gizmo, drawn over the scene as vector shapes: they stay crisp, and hovering over one costs no frame.
import type { ReactElement } from 'react';
import { useView } from '../store/view.ts';
import { useFeedback } from './feedback.ts';
import { handlesOf } from './gizmos/gizmo.ts';
import type { Setting, Shape } from './gizmos/handle.ts';
import { arrowheadOf, pathOf } from './svg.ts';

function Drawn({ shape: { kind, points } }: { shape: Shape }): ReactElement | null {
  if (points.length === 0) return null;
  const [path, [x, y]] = [pathOf(points), points[0]];
  if (kind === 'guide') return <path className="guide" d={path} />;
  if (kind === 'fan' || kind === 'patch') return <path className={kind} d={`${path}Z`} />;
  if (kind === 'dot' || kind === 'square')
    return (
      <>
        <circle className="reach" cx={x} cy={y} r={4} />
        <rect className="knob" x={x - 5} y={y - 5} width={10} height={10} rx={kind === 'dot' ? 5 : 2} />
      </>
    );
  return (
    <>
      <path className="reach" d={path} />
      <path className="halo" d={path} />
      <path className="line" d={path} />
      {kind === 'arrow' && <path className="head" d={arrowheadOf(points, 14)} />}
    </>
  );
}

const drawAll = (shapes: Shape[] = []): ReactElement[] => shapes.map((shape, i) => <Drawn key={i} shape={shape} />);

export function Handles({ setting }: { setting: Setting }): ReactElement {
  const [tool, feedback] = [useView((view) => view.tool), useFeedback((state) => state.feedback)];
  const { lens } = setting;
  const faces = feedback?.faces?.filter(({ corners }) => corners.every((corner) => lens.sees(corner)));
  return (
    <g data-joint={setting.parts.at(-1)?.joint.type}>
      {faces?.map(({ corners }, i) => (
        <path key={i} className="snapped" d={`${pathOf(corners.map((corner) => lens.project(corner)))}Z`} />
      ))}
      {handlesOf(tool, setting).map(({ name, tone, behind, shapes }) => {
        const held = feedback?.handle === name;
        const state = held ? 'held' : feedback?.handle ? 'idle' : behind ? 'behind' : '';
        return (
          <g key={name} className={`handle tone-${tone} ${state}`} data-handle={name}>
            <title>{name}</title>
            {held && drawAll(feedback.guides)}
            {drawAll(shapes)}
          </g>
        );
      })}
    </g>
  );
}

export function Readout(): ReactElement {
  const feedback = useFeedback((state) => state.feedback);
  const names = [...new Set(feedback?.faces?.map(({ name }) => name))];
  const [x, y] = feedback?.pointer ?? [];
  const place =
    x === undefined ? undefined : { left: `clamp(0px, ${x}px, 100% - 190px)`, top: `clamp(40px, ${y}px, 100% - 70px)` };
  return (
    <div role="status" aria-label="Read-out">
      {feedback && (
        <div className={`readout ${place ? 'at-pointer' : ''}`} style={place}>
          {feedback.reading}
          {names.length > 0 && <small>Snapped to {names.join(' and ')}</small>}
        </div>
      )}
    </div>
  );
}
