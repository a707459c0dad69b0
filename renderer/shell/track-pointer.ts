interface Tracker {
  cursor: 'ew-resize' | 'grabbing';
  move(event: PointerEvent): void;
  drop(): void;
  cancel(): void;
}

/** Pixels that the pointer may travel in a click. */
const CLICK_SLACK = 4;

/** Follows a press of the main button. Nothing is called unless it becomes a drag, which Escape cancels. */
export function trackPointer(press: Pick<PointerEvent, 'button' | 'clientX' | 'clientY'>, tracker: Tracker): void {
  if (press.button !== 0) return;
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  const { dataset } = document.documentElement;
  let state: 'pressed' | 'dragging' | 'over' = 'pressed';

  function finish(how: 'drop' | 'cancel'): void {
    if (state === 'dragging') tracker[how]();
    state = 'over';
    delete dataset.dragCursor;
  }

  function swallow(event: Event): void {
    event.preventDefault();
    event.stopPropagation();
  }

  function onMove(event: PointerEvent): void {
    const travel = Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY);
    if (state === 'pressed' && travel > CLICK_SLACK) {
      state = 'dragging';
      dataset.dragCursor = tracker.cursor;
      // The release would otherwise count as a click.
      window.addEventListener('click', swallow, options);
    }
    if (state === 'dragging') tracker.move(event);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || state !== 'dragging') return;
    swallow(event);
    finish('cancel');
  }

  function onEnd({ type }: PointerEvent): void {
    finish(type === 'pointerup' ? 'drop' : 'cancel');
    // The click, if there is one, comes before any timer and any other press.
    setTimeout(() => listening.abort());
    window.addEventListener('pointerdown', () => listening.abort(), options);
  }

  window.addEventListener('pointermove', onMove, options);
  window.addEventListener('keydown', onKey, options);
  window.addEventListener('pointerup', onEnd, options);
  window.addEventListener('pointercancel', onEnd, options);
}
