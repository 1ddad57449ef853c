import type { PassClient } from 'latchkey-sdk';
import { serverNow } from '../api/clock';
import { codeOf } from '../api/refusals';
import { Presses } from './presses';
import { apiFor, read, type Reading } from './reading';

const REFRESH_MS = 15_000;
/** While a lock is about to confirm a PIN, or the connection may come back. */
const SOON_MS = 3000;
/** The two clocks may differ, so an instant that has just passed is asked about again. */
const SOONEST_MS = 1000;

/** How long until the page could be out of date. */
function waitAfter({ pass, doors, pins }: Reading): number {
  const instants = [
    pass.state === 'upcoming' ? pass.StartsAt : null,
    pass.state === 'current' ? pass.EndsAt : null,
    ...doors.flatMap(({ Access, Hold, runsUntil }) => [Access.changesAt, Hold?.endsAt, runsUntil]),
  ];
  const waits = instants.flatMap((instant) => (instant ? Date.parse(instant) - serverNow() : []));
  const usual = pins.some(({ state }) => state === 'setting') ? SOON_MS : REFRESH_MS;
  return Math.max(SOONEST_MS, Math.min(usual, ...waits));
}

/** What is known about one link. It keeps itself up to date, in memory only. */
export class Stay {
  /** The last good one, which stays while the server cannot be reached. */
  reading: Reading | undefined;
  /** Why the last refresh failed, if it did. */
  error: unknown;
  /** The link is wrong, was replaced, or is too old. */
  isDead: boolean;
  readonly presses: Presses;
  private readonly api: PassClient;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private refreshes = 0;
  private isClosed = false;

  constructor(
    code: string | undefined,
    private readonly onChange: () => void,
  ) {
    this.isDead = code === undefined;
    this.api = apiFor(code ?? '');
    this.presses = new Presses(this.api, onChange, () => this.refresh());
  }

  async refresh(): Promise<void> {
    if (this.isDead || this.isClosed) return;
    clearTimeout(this.timer);
    const turn = ++this.refreshes;
    let reading: Reading | undefined;
    let error: unknown;
    try {
      await this.presses.sendReports();
      reading = await read(this.api);
    } catch (thrown) {
      error = thrown;
    }
    // A late answer must not bring back what a newer one has taken away.
    if (turn !== this.refreshes) return;
    this.error = error;
    this.isDead = codeOf(error) === 'invalid_token';
    this.reading = this.isDead ? undefined : (reading ?? this.reading);
    this.onChange();
    // A page that is out of view is refreshed when it comes back.
    this.timer = setTimeout(
      () => !document.hidden && void this.refresh(),
      reading ? waitAfter(reading) : SOON_MS,
    );
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
  }
}
