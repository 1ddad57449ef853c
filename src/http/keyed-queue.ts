import { setImmediate } from 'node:timers/promises';

/** Runs the work of one key one piece at a time, in order. */
export class KeyedQueue<Key> {
  private readonly last = new Map<Key, Promise<unknown>>();

  run<T>(key: Key, work: () => Promise<T>): Promise<T> {
    // The pause lets other requests in between, which SQLite's synchronous work otherwise would not.
    const result =
      this.last
        .get(key)
        ?.then(() => setImmediate())
        .then(work) ?? work();
    const forget = (): void => {
      if (this.last.get(key) === settled) this.last.delete(key);
    };
    const settled = result.then(forget, forget);
    this.last.set(key, settled);
    return result;
  }
}
