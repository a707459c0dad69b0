import { UserError } from '../../app/errors.ts';

/** Long work that can be cancelled by the name that its caller gave it. */
export class Jobs {
  private readonly running = new Map<string, AbortController>();
  private readonly ending = new AbortController();
  /** Aborts when the caller has gone. */
  readonly ended = this.ending.signal;

  /** Resolves when the work ends, or when it gives up after a cancel. */
  async run(name: string, work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    if (this.running.has(name)) throw new UserError(`The job "${name}" is already running.`);
    const controller = new AbortController();
    this.running.set(name, controller);
    try {
      await work(controller.signal);
    } catch (error) {
      if (!controller.signal.aborted || error !== controller.signal.reason) throw error;
    } finally {
      this.running.delete(name);
    }
  }

  cancel(name: string): void {
    this.running.get(name)?.abort();
  }

  cancelAll(): void {
    this.ending.abort();
    for (const controller of this.running.values()) controller.abort();
  }
}
