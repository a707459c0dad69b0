import './volumes.css';
import { useEffect, useRef, type PointerEvent, type ReactElement, type ReactNode } from 'react';
import { clamp, length } from '../../app/geometry/vector.ts';
import type { SliceImage, SlicePlane } from '../../app/volumes/slice-image.ts';
import { trackPointer } from '../shell/track-pointer.ts';
import { reportError } from '../store/notices.ts';
import { useSize, type Size } from './use-size.ts';

/** Anything that can picture a plane: `labelImage` of a volume, or a call to the engine. Null leaves the last picture. */
export type SliceSource = (plane: SlicePlane) => SliceImage | null | Promise<SliceImage | null>;

export type SliceRectangle = Pick<SlicePlane, 'corner' | 'across' | 'down'>;

interface Props {
  label: string;
  /** Keep the function while it would give the same pictures. */
  source: SliceSource;
  plane: SliceRectangle;
  /** Fills its box, in place of keeping the plane's proportions. */
  stretched?: boolean;
  /** A press or a drag, in shares of the picture from its top left. */
  onPoint?(across: number, down: number): void;
  /** SVG that is laid over the picture, in its pixels. */
  children?: (size: Size) => ReactNode;
}

type Request = () => ReturnType<SliceSource>;

const MOST_PIXELS = 1600;

/** Draws the latest request, and skips those that were overtaken while a slow source was at work. */
class Painter {
  private wanted?: Request;
  private busy = false;

  async paint(canvas: HTMLCanvasElement, request: Request): Promise<void> {
    this.wanted = request;
    if (this.busy) return;
    this.busy = true;
    for (let next: Request | undefined = request; next; next = this.wanted) {
      this.wanted = undefined;
      try {
        const image = await next();
        if (!image) continue;
        const { width, height, pixels } = image;
        Object.assign(canvas, { width, height });
        canvas.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(pixels), width, height), 0, 0);
      } catch (error) {
        reportError('No slice', error);
      }
    }
    this.busy = false;
  }
}

/** Calls `move` at once and all through the drag, with shares of `element` from its top left. */
export function followPointer(
  press: PointerEvent,
  element: Element,
  move: (across: number, down: number) => void,
): void {
  if (press.button !== 0) return;
  const { left, top, width, height } = element.getBoundingClientRect();
  const point = ({ clientX, clientY }: { clientX: number; clientY: number }): void =>
    move(clamp((clientX - left) / width, 0, 1), clamp((clientY - top) / height, 0, 1));
  point(press);
  trackPointer(press, { cursor: 'grabbing', move: point, drop() {}, cancel() {} });
}

/** It takes the size that its parent gives it. */
export function SliceView({ label, source, plane, stretched, onPoint, children }: Props): ReactElement {
  const [box, room] = useSize();
  const canvas = useRef<HTMLCanvasElement>(null);
  const painter = useRef(new Painter());
  const aspect = length(plane.across) / length(plane.down);
  const width = stretched ? room.width : Math.round(Math.min(room.width, room.height * aspect));
  const height = stretched ? room.height : Math.round(width / aspect);
  // As text, so that a plane that is made afresh with the same numbers draws nothing.
  const place = JSON.stringify([plane.corner, plane.across, plane.down]);

  useEffect(() => {
    if (!canvas.current || !width || !height) return;
    const [corner, across, down] = JSON.parse(place) as SlicePlane['corner'][];
    const zoom = Math.min(Math.max(devicePixelRatio, 1), MOST_PIXELS / Math.max(width, height));
    const [columns, rows] = [width, height].map((side) => Math.ceil(side * zoom));
    void painter.current.paint(canvas.current, () => source({ corner, across, down, width: columns, height: rows }));
  }, [source, place, width, height]);

  return (
    <div ref={box} className="slice-view">
      <div
        style={{ width, height }}
        onPointerDown={(event) => onPoint && followPointer(event, event.currentTarget, onPoint)}
      >
        <canvas ref={canvas} role="img" aria-label={label} />
        <svg>{width > 0 && children?.({ width, height })}</svg>
      </div>
    </div>
  );
}
