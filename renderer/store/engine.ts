import { create } from 'zustand';
import { messageOf } from '../../app/errors.ts';
import type { ObjectRequest, Progress } from '../../app/objects/request.ts';
import type { Candidate, EngineInfo } from '../../main/engine/api.ts';
import type { Host } from '../host/index.ts';

let connected: Host | undefined;

export function setHost(value: Host): void {
  connected = value;
}

export function host(): Host {
  if (!connected) throw new Error('The studio was drawn before its host was connected.');
  return connected;
}

/** Both are null while the models load. Without models, files can still be opened, edited and exported. */
export const useModels = create<{ info: EngineInfo | null; error: string | null }>(() => ({ info: null, error: null }));

let loads = 0;

/** Of two loads at once, the later one counts. */
export async function loadModels(): Promise<void> {
  const load = ++loads;
  useModels.setState({ info: null, error: null });
  const outcome = await host()
    .engine.info()
    .then(
      (info) => ({ info }),
      (error: unknown) => ({ error: messageOf(error) }),
    );
  if (load === loads) useModels.setState(outcome);
}

interface JobListeners {
  signal: AbortSignal;
  onProgress(progress: Progress): void;
  onCandidate(candidate: Candidate): void;
}

/** Runs one generation. Its listeners hear nothing after the signal aborts. */
export async function runJob(request: ObjectRequest, count: number, listeners: JobListeners): Promise<void> {
  const { engine, on } = host();
  const job = crypto.randomUUID();
  const heard = (id: string): boolean => id === job && !listeners.signal.aborted;
  const subscriptions = [
    on('progress', (id, progress) => heard(id) && listeners.onProgress(progress)),
    on('candidate', (id, candidate) => heard(id) && listeners.onCandidate(candidate)),
  ];
  // An engine that cannot be told has stopped, and the job with it.
  listeners.signal.addEventListener('abort', () => void engine.cancel(job).catch(() => undefined));
  try {
    await engine.generate(job, request, count);
  } finally {
    for (const unsubscribe of subscriptions) unsubscribe();
  }
}
