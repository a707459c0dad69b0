// What the viewport says about the drag or the key press in hand.
import { create } from 'zustand';
import type { Step } from './gizmos/handle.ts';
import type { Point } from './lens.ts';

export interface Feedback extends Pick<Step, 'reading' | 'faces' | 'guides'> {
  /** The name of the handle that is held. */
  handle?: string;
  /** Absent for a key press. */
  pointer?: Point;
}

const FLASH_MILLISECONDS = 1500;

export const useFeedback = create<{ feedback: Feedback | null }>(() => ({ feedback: null }));

let timer: ReturnType<typeof setTimeout> | undefined;

export function showFeedback(feedback: Feedback | null): void {
  clearTimeout(timer);
  useFeedback.setState({ feedback });
}

export function flashReading(reading: string): void {
  showFeedback({ reading });
  timer = setTimeout(() => showFeedback(null), FLASH_MILLISECONDS);
}
