export type Unsubscribe = () => void;

export class Listeners<Arguments extends unknown[]> {
  private readonly listeners = new Set<(...values: Arguments) => void>();

  readonly add = (listener: (...values: Arguments) => void): Unsubscribe => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };

  readonly emit = (...values: Arguments): void => {
    for (const listener of [...this.listeners]) listener(...values);
  };
}
