import { log } from '../telemetry/log.js';

/** Runs a task on a timer and on demand, never twice at once. A failure is logged and waits for the next turn. */
export class Recurring {
  private timer: NodeJS.Timeout | undefined;
  private running: Promise<void> | undefined;
  private isWanted = false;
  private isFailing = false;

  constructor(
    private readonly name: string,
    private readonly everyMs: number,
    /** Returns true if more work is waiting. */
    private readonly task: () => Promise<unknown>,
  ) {}

  start(): void {
    this.timer = setInterval(this.wake, this.everyMs);
    this.wake();
  }

  readonly wake = (): void => {
    if (!this.timer) return;
    this.isWanted = true;
    this.running ??= this.run();
  };

  async stop(): Promise<void> {
    clearInterval(this.timer);
    this.timer = undefined;
    await this.running;
  }

  private async run(): Promise<void> {
    do {
      // Lets the answer that woke it leave first, and keeps SQLite's synchronous work from starving requests.
      await new Promise(setImmediate);
      this.isWanted = false;
      try {
        if ((await this.task()) === true) this.wake();
        this.isFailing = false;
      } catch (err) {
        if (!this.isFailing) log.error({ err }, `${this.name} failed and will be tried again`);
        this.isFailing = true;
      }
      // eslint-disable-next-line @typescript-eslint/no-unnecessary-condition -- wake() sets it meanwhile
    } while (this.isWanted && this.timer);
    this.running = undefined;
  }
}
