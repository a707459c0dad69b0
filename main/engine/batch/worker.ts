// A child process and not a thread: ONNX Runtime in a worker thread can take the whole program down.
import { fork, type ChildProcess, type ForkOptions } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Item } from '../../../app/batch/plan.ts';
import { BUILT_PROGRAMS, ROOT } from '../../paths.ts';
import type { LoadedKind, ToolOrigin } from './kinds.ts';
import type { Outcome } from './make.ts';
import type { BatchOrder } from './order.ts';

export interface WorkerSetup extends Pick<LoadedKind, 'checksums'> {
  origin: ToolOrigin;
  order: BatchOrder;
}

export type ToWorker = { setup: WorkerSetup } | { item: Item };
export type FromWorker = Outcome | { ready: true };
export interface Death {
  died: string;
}

export function forkWorker(): ChildProcess {
  const options: ForkOptions = {
    // Under Electron, the second makes its binary run as Node. That needs the runAsNode fuse.
    env: { ...process.env, ARTHRON_THREADS: '1', ELECTRON_RUN_AS_NODE: '1' },
    serialization: 'advanced',
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    execArgv: [],
  };
  if (!import.meta.url.endsWith('.ts')) return fork(join(BUILT_PROGRAMS, 'batch-worker.js'), options);
  // By its whole path, since the working folder is the user's.
  const loader = pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href;
  return fork(join(ROOT, 'main', 'engine', 'batch', 'worker-entry.ts'), { ...options, execArgv: ['--import', loader] });
}

const KEPT_OUTPUT = 4000;

/** Answers one message at a time. */
export class Worker {
  private death?: Death;
  private onAnswer?: (answer: FromWorker | Death) => void;
  private readonly ended: Promise<void>;

  constructor(private readonly child: ChildProcess) {
    let output = '';
    child.stderr?.setEncoding('utf8').on('data', (more: string) => (output = (output + more).slice(-KEPT_OUTPUT)));
    child.on('message', (answer: FromWorker) => this.onAnswer?.(answer));
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.death ??= { died: /^\S*(?:Error|FATAL ERROR)\b.*/m.exec(output)?.[0] ?? cause };
        this.onAnswer?.(this.death);
        resolve();
      };
      child
        .on('close', (code, signal) => end(signal ?? `exit code ${code}`))
        .on('error', ({ message }) => end(message));
    });
  }

  get alive(): boolean {
    return !this.death;
  }

  ask(message: ToWorker): Promise<FromWorker | Death> {
    return new Promise((resolve) => {
      if (this.death) return resolve(this.death);
      this.onAnswer = resolve;
      // What cannot be sent is sent to a process that has died, which `close` deals with.
      this.child.send(message, () => {});
    });
  }

  kill(): Promise<void> {
    this.child.kill('SIGKILL');
    return this.ended;
  }
}
