// A measure along the vessel: the target with its handles, and what was achieved drawn over it.
import { useRef, useState, type KeyboardEvent, type MouseEvent, type PointerEvent, type ReactElement } from 'react';
import { clamp } from '../../app/geometry/vector.ts';
import { formatNumber, formatQuantity, type Unit } from '../../app/units.ts';
import { placeOf } from '../../app/vessels/grid.ts';
import { sampleProfile, valueAt } from '../../app/vessels/profile.ts';
import type { Profile } from '../../app/vessels/request.ts';
import { trackPointer } from '../shell/track-pointer.ts';
import { followPointer } from '../volumes/slice-view.tsx';
import { useSize } from '../volumes/use-size.ts';
import { useVesselView } from './draft.ts';
import { ALONG } from './rows.tsx';

export interface ChartProps {
  label: string;
  unit: Unit;
  /** What a handle may be given. */
  range: [number, number];
  /** The vessel's, and where its cross section is. */
  length: number;
  at: number;
  /** With no target, these are where the handles wait. */
  points: Profile;
  isTarget: boolean;
  achieved: number[];
  before?: number[];
  onChange(points: Profile): void;
  /** Escape ended a drag of a handle that was only waiting. */
  onAbandon(): void;
}

const LEAST_GAP = 0.01;
const SAMPLES = 200;

/** A round step that gives the axis about `count` ticks. */
export function tickStep(span: number, count: number): number {
  const power = 10 ** Math.floor(Math.log10(span / count));
  return power * ([1, 2, 5].find((factor) => factor * power * count >= span) ?? 10);
}

function moved(points: Profile, index: number, at: number, value: number, range: [number, number]): Profile {
  const [first, last] = [
    index ? points[index - 1].at + LEAST_GAP : 0,
    index + 1 < points.length ? points[index + 1].at - LEAST_GAP : 1,
  ];
  return points.with(index, {
    at: first > last ? points[index].at : clamp(at, first, last),
    value: clamp(value, ...range),
  });
}

export function CurveChart(props: ChartProps): ReactElement {
  const { label, unit, range, length, at, points, isTarget, achieved, before, onChange, onAbandon } = props;
  const [box, { width, height }] = useSize();
  const plot = useRef<SVGSVGElement>(null);
  const [held, setHeld] = useState<number | null>(null);
  const [low, high] = [Math.min(range[0], 0), Math.max(range[1], ...achieved)];
  const yOf = (value: number): number => height * (1 - (value - low) / (high - low));
  const pathOf = (values: number[]): string =>
    values
      .map((value, i) =>
        Number.isNaN(value)
          ? ''
          : `${Number.isNaN(values[i - 1] ?? NaN) ? 'M' : 'L'}${(width * placeOf(i, values.length)).toFixed(1)} ${yOf(value).toFixed(1)}`,
      )
      .join('');
  const rows = Math.max(3, height / 30);
  const step =
    unit.symbol === '°' ? Math.PI / (rows < 4 ? 1 : 2) : unit.size * tickStep((high - low) / unit.size, rows);
  const ticks = Array.from(
    { length: Math.floor(high / step + 1e-6) - Math.ceil(low / step) + 1 },
    (_, i) => (i + Math.ceil(low / step)) * step,
  );

  function placeOfPointer({ clientX, clientY }: { clientX: number; clientY: number }): [number, number] {
    const { left = 0, top = 0 } = plot.current?.getBoundingClientRect() ?? {};
    return [(clientX - left) / width, high - ((high - low) * (clientY - top)) / height];
  }

  function grab(event: PointerEvent, index: number): void {
    event.stopPropagation();
    trackPointer(event, {
      cursor: 'grabbing',
      move(pointer) {
        const [along, value] = placeOfPointer(pointer);
        // An end stays where it is unless Alt is held, since the target asks nothing beyond it.
        const isPinned = pointer.shiftKey || ((index === 0 || index === points.length - 1) && !pointer.altKey);
        onChange(moved(points, index, isPinned ? points[index].at : along, value, range));
      },
      drop() {},
      cancel: () => (isTarget ? onChange(points) : onAbandon()),
    });
  }

  function insert(along: number, value: number): void {
    if (points.every((point) => Math.abs(point.at - along) >= LEAST_GAP))
      onChange([...points, { at: clamp(along, 0, 1), value: clamp(value, ...range) }].sort((a, b) => a.at - b.at));
  }

  function remove(index: number): void {
    if (points.length <= 2) return;
    onChange(points.toSpliced(index, 1));
    plot.current?.querySelectorAll<SVGElement>('.handle')[Math.min(index, points.length - 2)].focus();
  }

  function press(event: KeyboardEvent, index: number): void {
    const [{ at: along, value }, times] = [points[index], event.shiftKey ? 5 : 1];
    const nudge = (right: number, up: number) => (): void =>
      onChange(
        moved(
          points,
          index,
          along + (right * times * ALONG.size) / 5 / length,
          value + up * times * (unit.step ?? 1) * unit.size,
          range,
        ),
      );
    const middle = (along + (points[index + 1] ?? points[index - 1] ?? { at: along < 0.5 ? 1 : 0 }).at) / 2;
    const keys: Record<string, (() => void) | undefined> = {
      ArrowUp: nudge(0, 1),
      ArrowDown: nudge(0, -1),
      ArrowLeft: nudge(-1, 0),
      ArrowRight: nudge(1, 0),
      Delete: () => remove(index),
      Backspace: () => remove(index),
      Enter: () => insert(middle, valueAt(points, middle)),
    };
    if (!keys[event.key] || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    keys[event.key]?.();
  }

  const wordsOf = (point: Profile[number]): string =>
    `${formatQuantity(point.value, unit)} at ${formatQuantity(point.at * length, ALONG)}`;
  const readOut = held === null ? undefined : points[held];
  return (
    <div ref={box} className="curve-chart">
      <svg
        ref={plot}
        role="group"
        aria-label={`${label} curve`}
        onPointerDown={(event) =>
          followPointer(event, event.currentTarget, (across) => useVesselView.setState({ at: across }))
        }
        onDoubleClick={(event: MouseEvent) => insert(...placeOfPointer(event))}
      >
        {ticks.map((tick) => (
          <g key={tick}>
            <path className="rule" d={`M0 ${yOf(tick)}H${width}`} />
            <text x={-7} y={yOf(tick) + 3} textAnchor="end">
              {formatNumber(tick, unit)}
            </text>
          </g>
        ))}
        <text x={6} y={11}>
          {label}, {unit.symbol}
        </text>
        <path className="cursor" d={`M${at * width} 0V${height}`} />
        {before && <path className="before" d={pathOf(before)} />}
        {isTarget && <path className="target" d={pathOf(sampleProfile(points, SAMPLES))} />}
        <path className="achieved" d={pathOf(achieved)} />
        {points.map((point, index) => (
          <circle
            key={index}
            className={`handle ${isTarget ? '' : 'waiting'}`}
            cx={point.at * width}
            cy={yOf(point.value)}
            r={4.5}
            role="slider"
            tabIndex={0}
            aria-label={`${label}, point ${index + 1}`}
            aria-orientation="vertical"
            aria-valuemin={range[0] / unit.size}
            aria-valuemax={range[1] / unit.size}
            aria-valuenow={Number((point.value / unit.size).toFixed(3))}
            aria-valuetext={wordsOf(point)}
            onPointerDown={(event) => grab(event, index)}
            onDoubleClick={(event) => {
              event.stopPropagation();
              remove(index);
            }}
            onKeyDown={(event) => press(event, index)}
            onFocus={() => setHeld(index)}
            onBlur={() => setHeld(null)}
          />
        ))}
        {readOut && (
          <text
            className="read-out"
            x={clamp(readOut.at * width, 56, width - 56)}
            y={yOf(readOut.value) + (yOf(readOut.value) < 26 ? 20 : -11)}
            textAnchor="middle"
          >
            {wordsOf(readOut)}
          </text>
        )}
      </svg>
    </div>
  );
}
