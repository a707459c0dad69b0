// One piece of long work in the engine, as a panel shows it.
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Progress } from '../../app/job.ts';
import { useDocument } from './document.ts';
import { host } from './engine.ts';
import { reportError } from './notices.ts';

export interface JobSlot {
  /** Null while nothing runs. */
  useProgress: UseBoundStore<StoreApi<{ progress: Progress | null }>>;
  /**
   * Cancels what the slot was running. Gives null if the work was cancelled, if another document was opened meanwhile,
   * or if it failed, which the user is told under `complaint`.
   */
  run<Result>(stage: string, complaint: string, work: (job: string) => Promise<Result | null>): Promise<Result | null>;
  cancel(): void;
}

export function jobSlot(): JobSlot {
  const useProgress = create<{ progress: Progress | null }>(() => ({ progress: null }));
  let running: string | null = null;

  function cancel(): void {
    const job = running;
    running = null;
    useProgress.setState({ progress: null });
    // An engine that cannot be told has stopped, and the job with it.
    if (job)
      void host()
        .engine.cancel(job)
        .catch(() => undefined);
  }

  return {
    useProgress,
    cancel,
    async run(stage, complaint, work) {
      cancel();
      const [job, { serial }] = [(running = crypto.randomUUID()), useDocument.getState()];
      useProgress.setState({ progress: { stage, fraction: 0 } });
      const stopHearing = host().on('progress', (id, progress) => {
        if (id === job && running === job) useProgress.setState({ progress });
      });
      try {
        const result = await work(job);
        return running === job && serial === useDocument.getState().serial ? result : null;
      } catch (error) {
        if (running === job) reportError(complaint, error);
        return null;
      } finally {
        stopHearing();
        if (running === job) {
          running = null;
          useProgress.setState({ progress: null });
        }
      }
    },
  };
}
