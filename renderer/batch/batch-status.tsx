import { Layers } from 'lucide-react';
import type { ReactElement } from 'react';
import { settledOf } from '../../app/batch/progress.ts';
import { isActive, showBatch, useBatch } from './batch-store.ts';
import { countOf, stateOf } from './run-words.ts';

/** In the status bar, for as long as there is something to watch, resume or read. */
export function BatchStatus(): ReactElement | null {
  const run = useBatch((state) => state.run);
  if (!run || (run.state === 'complete' && run.tally.failed === 0)) return null;
  const { tally } = run;
  return (
    <button className="batch-status" title="Show the batch" onClick={showBatch}>
      <Layers size={13} />
      <strong>Batch {countOf(run)}</strong>
      {isActive(run) && <progress className="batch-bar" aria-hidden value={settledOf(tally)} max={tally.total} />}
      {tally.failed > 0 && <span className="faulty">{tally.failed} failed</span>}
      <span>{stateOf(run)}</span>
    </button>
  );
}
