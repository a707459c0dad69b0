import { settledOf, timeLeft } from '../../app/batch/progress.ts';
import type { BatchRun } from './batch-store.ts';

export const countOf = ({ tally }: BatchRun): string =>
  `${settledOf(tally).toLocaleString('en')} of ${tally.total.toLocaleString('en')}`;

/** The time left, or else why there is none. */
export function stateOf({ state, tally, error }: BatchRun): string {
  if (state === 'complete') return 'Finished';
  if (state === 'stopped') return error ? 'Stopped' : 'Cancelled';
  if (state === 'cancelling') return 'Cancelling…';
  if (tally.secondsLeft !== undefined) return timeLeft(tally.secondsLeft);
  return settledOf(tally) === 0 ? 'Starting…' : 'Working…';
}
