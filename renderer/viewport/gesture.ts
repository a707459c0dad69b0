// Follows one press of the pointer to its end: a click, a drag, or a drag that Escape takes back.
import type { Modifiers } from './gizmos/handle.ts';
import { pixelsBetween, type Point } from './lens.ts';

/** Pixels that the pointer may travel in a click. */
const CLICK_SLACK = 3;

export interface Dragging {
  move(pointer: Point, modifiers: Modifiers): void;
  end(kept: boolean): void;
}

export interface Gesture {
  click?(): void;
  /** Called once the pointer has really moved. */
  drag?(start: Point): Dragging | undefined;
}

export function pointIn(surface: Element, { clientX, clientY }: { clientX: number; clientY: number }): Point {
  const { left, top } = surface.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

export function follow(surface: HTMLElement, press: PointerEvent, gesture: Gesture): void {
  const start = pointIn(surface, press);
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let [pointer, moved] = [start, false];
  let dragging: Dragging | undefined;

  const update = ({ ctrlKey, metaKey, altKey }: PointerEvent | KeyboardEvent): void =>
    dragging?.move(pointer, { snap: !ctrlKey && !metaKey, symmetric: altKey });
  const finish = (kept: boolean): void => {
    listening.abort();
    delete surface.dataset.dragging;
    dragging?.end(kept);
    if (kept && !moved) gesture.click?.();
  };
  const onMove = (event: PointerEvent): void => {
    if (event.pointerId !== press.pointerId) return;
    pointer = pointIn(surface, event);
    if (!moved && pixelsBetween(pointer, start) > CLICK_SLACK) {
      moved = true;
      dragging = gesture.drag?.(start);
      if (dragging) surface.dataset.dragging = '';
    }
    update(event);
  };
  const onKey = (event: KeyboardEvent): void => {
    if (!dragging) return;
    // No shortcut may change the document under the drag.
    event.preventDefault();
    event.stopPropagation();
    if (event.key === 'Escape') finish(false);
    else update(event);
  };
  window.addEventListener('pointermove', onMove, options);
  window.addEventListener('pointerup', (event) => event.pointerId === press.pointerId && finish(true), options);
  window.addEventListener('pointercancel', () => finish(false), options);
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('keyup', onKey, options);
  // A drag goes by the camera as it was at the start.
  window.addEventListener('wheel', (event) => dragging && event.stopPropagation(), options);
  window.addEventListener('blur', () => finish(false), { signal: listening.signal });
}
