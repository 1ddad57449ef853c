/** Messages from a bridge, for whoever waits for one of them. */
export class Answers<Message> {
  private readonly waiting = new Set<(message: Message) => void>();

  deliver(message: Message): void {
    for (const consider of this.waiting) consider(message);
  }

  /** The first thing that `pick` makes of a message from now on, or undefined once the time is up. */
  next<Found>(limitMs: number, pick: (message: Message) => Found | undefined): Promise<Found | undefined> {
    return new Promise((resolve) => {
      const end = (found?: Found): void => {
        clearTimeout(timer);
        this.waiting.delete(consider);
        resolve(found);
      };
      const consider = (message: Message): void => {
        const found = pick(message);
        if (found !== undefined) end(found);
      };
      const timer = setTimeout(end, limitMs);
      this.waiting.add(consider);
    });
  }
}
