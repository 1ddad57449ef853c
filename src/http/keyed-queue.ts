/** Runs the work of one key in order, and only so much of it at once. */
export class KeyedQueue<Key> {
  private readonly lines = new Map<Key, { running: number; waiting: (() => void)[] }>();

  constructor(private readonly atOnce: number) {}

  async run<T>(key: Key, work: () => Promise<T>): Promise<T> {
    const line = this.lines.get(key) ?? { running: 0, waiting: [] };
    this.lines.set(key, line);
    if (line.running < this.atOnce) line.running++;
    else await new Promise<void>((go) => line.waiting.push(go));
    try {
      return await work();
    } finally {
      const next = line.waiting.shift();
      // The pause lets other requests in between, which SQLite's synchronous work otherwise would not.
      if (next) setImmediate(next);
      else if (--line.running === 0) this.lines.delete(key);
    }
  }
}
