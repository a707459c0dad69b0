import type { ChildProcess } from 'node:child_process';
import { availableParallelism, totalmem } from 'node:os';
import type { Item } from '../../../app/batch/plan.ts';
import { messageOf } from '../../../app/errors.ts';
import type { Maker, Outcome } from './make.ts';
import { forkWorker, Worker, type Death, type WorkerSetup } from './worker.ts';

/** A worker takes about as long to start as this many assets take to make. */
const ASSETS_FOR_A_WORKER = 6;
const BYTES_FOR_A_WORKER = 700e6;
/** Each holds its own copy of the models in the accelerator's memory. */
const MOST_ON_AN_ACCELERATOR = 4;

export interface Machine {
  cores: number;
  bytes: number;
}

function thisMachine(): Machine {
  // Whoever limits the threads is sharing the machine.
  const cores = Math.min(availableParallelism(), Number(process.env.ARTHRON_THREADS) || Infinity);
  return { cores, bytes: Math.min(totalmem(), process.constrainedMemory() || Infinity) };
}

/** 1 means no pool. */
export function workersFor(assets: number, accelerated: boolean, { cores, bytes } = thisMachine()): number {
  const limits = [cores, assets / ASSETS_FOR_A_WORKER, bytes / BYTES_FOR_A_WORKER - 1];
  return Math.max(1, Math.floor(Math.min(...limits, accelerated ? MOST_ON_AN_ACCELERATOR : Infinity)));
}

export interface PoolOptions {
  lanes: number;
  setup: WorkerSetup;
  /** Takes over where no worker can be started. */
  fallback: Maker;
  onNote(note: string): void;
  fork?: () => ChildProcess;
}

/** Starts each worker when there is first something for it to do. */
export class Pool implements Maker {
  readonly lanes: number;
  private readonly workers = new Set<Worker>();
  private readonly idle: Worker[] = [];
  private readonly waiting: (() => void)[] = [];
  private busy = 0;
  private state: 'untried' | 'working' | 'unusable' | 'stopped' = 'untried';

  constructor(private readonly options: PoolOptions) {
    this.lanes = options.lanes;
  }

  async make(item: Item): Promise<Outcome | undefined> {
    if (this.busy < this.lanes) this.busy++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await this.makeWithRetry(item);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.busy--;
    }
  }

  async stop(): Promise<void> {
    this.state = 'stopped';
    await Promise.all([this.options.fallback.stop(), ...[...this.workers].map((worker) => worker.kill())]);
  }

  private async makeWithRetry(item: Item): Promise<Outcome | undefined> {
    let cause = '';
    for (let tries = 0; tries < 2 && (this.state === 'untried' || this.state === 'working'); tries++) {
      const answer = await this.tryOnce(item);
      if (!('died' in answer)) return answer;
      cause = answer.died;
    }
    if (this.state === 'stopped') return undefined;
    if (this.state === 'working') return { error: `The process that was making it stopped twice (${cause}).` };
    if (this.state === 'untried') this.options.onNote(`No worker could be started (${cause}), so this will be slower.`);
    this.state = 'unusable';
    return this.options.fallback.make(item);
  }

  private async tryOnce(item: Item): Promise<Outcome | Death> {
    let worker = this.idle.pop();
    if (!worker?.alive) {
      if (worker) this.workers.delete(worker);
      try {
        worker = new Worker((this.options.fork ?? forkWorker)());
      } catch (error) {
        return { died: messageOf(error) };
      }
      this.workers.add(worker);
      const greeting = await worker.ask({ setup: this.options.setup });
      if (!('ready' in greeting)) return greeting;
      if (this.state === 'untried') this.state = 'working';
    }
    const answer = await worker.ask({ item });
    this.idle.push(worker);
    return 'ready' in answer ? { died: 'it answered out of turn' } : answer;
  }
}
