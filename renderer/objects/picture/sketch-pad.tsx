import { useLayoutEffect, useRef, useState, type KeyboardEvent, type PointerEvent } from 'react';
import type { ReactElement, ReactNode } from 'react';
import type { Point } from '../../../app/geometry/convex-outline.ts';
import { clamp } from '../../../app/geometry/vector.ts';
import { BLANK_SHEET, paint, type Sheet, type Stroke, type Tool } from './sheet.ts';

interface Props {
  sheet: Sheet;
  tool: Tool;
  onStroke(stroke: Stroke): void;
  /** Both are laid over the sheet, and the children are hidden during a stroke. */
  guide?: ReactNode;
  children: ReactNode;
}

const ARROWS: Record<string, Point | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const KEY_STEP = 20;

export const percent = (share: number): string => `${100 * share}%`;

export function SketchPad({ sheet, tool, onStroke, guide, children }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [points, setPoints] = useState<Point[]>();
  /** Where the keyboard draws, once it has been used. */
  const [cursor, setCursor] = useState<Point>();
  const { width, height } = sheet;

  useLayoutEffect(() => {
    const context = canvas.current?.getContext('2d');
    if (context) paint(context, points ? { ...sheet, strokes: [...sheet.strokes, { tool, points }] } : sheet);
  }, [sheet, tool, points]);

  const within = (x: number, y: number): Point => [clamp(x, 8, width - 8), clamp(y, 8, height - 8)];
  const extend = (point: Point): void => setPoints((drawn) => drawn && [...drawn, point]);

  function pointOf({ currentTarget, clientX, clientY }: PointerEvent): Point {
    const box = currentTarget.getBoundingClientRect();
    return within(((clientX - box.left) * width) / box.width, ((clientY - box.top) * height) / box.height);
  }

  function press(event: PointerEvent): void {
    if (event.button !== 0 || !event.isPrimary) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setCursor(undefined);
    setPoints([pointOf(event)]);
  }

  function lift(...last: Point[]): void {
    if (points) onStroke({ tool, points: [...points, ...last] });
    setPoints(undefined);
  }

  function drawByKey(event: KeyboardEvent): void {
    const [x, y] = cursor ?? [width / 2, height / 2];
    const arrow = ARROWS[event.key];
    if (arrow) {
      const step = KEY_STEP * (event.shiftKey ? 5 : 1);
      const next = within(x + step * arrow[0], y + step * arrow[1]);
      setCursor(next);
      extend(next);
    } else if (event.key === ' ') {
      setCursor([x, y]);
      if (points) lift();
      else setPoints([[x, y]]);
    } else return;
    event.preventDefault();
  }

  return (
    <div className="sketch-pad">
      <div style={{ width: percent(width / BLANK_SHEET.width), height: percent(height / BLANK_SHEET.height) }}>
        <canvas
          ref={canvas}
          width={width}
          height={height}
          className={sheet.picture ? undefined : 'plain'}
          tabIndex={0}
          role="application"
          aria-label="Sketch pad. Arrow keys move the pen, and Space lowers and lifts it."
          onPointerDown={press}
          onPointerMove={(event) => !cursor && event.isPrimary && extend(pointOf(event))}
          onPointerUp={(event) => event.isPrimary && lift(pointOf(event))}
          onPointerCancel={() => setPoints(undefined)}
          onKeyDown={drawByKey}
          onBlur={() => cursor && lift()}
        />
        {guide}
        {!points && children}
        {cursor && <i className="pen" style={{ left: percent(cursor[0] / width), top: percent(cursor[1] / height) }} />}
      </div>
    </div>
  );
}
