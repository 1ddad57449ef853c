import { Injectable } from '@nestjs/common';
import { KeyedQueue } from '../../http/keyed-queue.js';
import { Database } from '../../platform/database/database.js';
import type { Calendar } from '../../platform/database/entities/calendar.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { log } from '../../platform/telemetry/log.js';
import { MINUTE } from '../../platform/values/duration.js';
import { dropCalendar, findCalendars, lockCalendar } from './calendar-rows.js';
import { CalendarSync, lastFetchOf } from './calendar-sync.js';
import { Feeds, FETCHES_AT_ONCE } from './feed/feeds.js';

const FETCH_EVERY = 5 * MINUTE;
/** The two times are five minutes ago and five minutes from now. A last fetch in the future means that the clock was put back. */
const IS_DUE = 'COALESCE(failedAt, syncedAt) NOT BETWEEN ? AND ?';

const dueBounds = (): number[] => [Date.now() - FETCH_EVERY, Date.now() + FETCH_EVERY];

/** The worker's fetching of every calendar. Each goes by itself, so that a slow feed delays no other. */
@Injectable()
export class CalendarRounds {
  private readonly underWay = new Map<number, Promise<void>>();
  private readonly turns = new KeyedQueue<number>(FETCHES_AT_ONCE);
  /** The changes take turns too, so that they leave the database's connections to requests. */
  private readonly writes = new KeyedQueue<null>(2);
  /** By calendar, when a fault of the server's last kept it from being synced. */
  private readonly faultedAt = new Map<number, number>();

  constructor(
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly feeds: Feeds,
    private readonly sync: CalendarSync,
  ) {}

  /** Starts those that are due, and does not wait for them. */
  async sweep(): Promise<void> {
    for (const [id, at] of this.faultedAt)
      if (performance.now() - at > FETCH_EVERY) this.faultedAt.delete(id);
    const due = await this.database.rows<Pick<Calendar, 'id' | 'creatorId'>>(
      `SELECT id, creatorId FROM calendars WHERE ${IS_DUE} ORDER BY syncedAt`,
      ...dueBounds(),
    );
    for (const { id, creatorId } of due) {
      if (this.underWay.has(id) || this.faultedAt.has(id)) continue;
      const running = this.turns
        .run(creatorId, () => this.fetchIfDue(id))
        .catch((err: unknown) => {
          this.faultedAt.set(id, performance.now());
          log.error({ err, calendarId: id }, 'syncing a calendar failed and will be tried again');
        })
        .finally(() => this.underWay.delete(id));
      this.underWay.set(id, running);
    }
  }

  /** Waits for those that are under way. Once `Feeds` is stopped, that is quick. */
  async finish(): Promise<void> {
    await Promise.all(this.underWay.values());
  }

  private async fetchIfDue(id: number): Promise<void> {
    const isStopped = (): boolean => this.feeds.isStopped;
    const [seen] = isStopped()
      ? []
      : await findCalendars(this.database, `id = ? AND ${IS_DUE}`, id, ...dueBounds());
    if (!seen) return;
    const startedAt = Date.now();
    const result =
      seen.machineIds.length === 0
        ? undefined
        : await this.feeds.fetch(seen.creatorId, this.secrets.open(seen.url));
    await this.writes.run(null, async () => {
      if (isStopped()) return;
      await this.database.write(async (tx) => {
        const calendar = await lockCalendar(tx, id);
        // Another worker's fetch, or a manager's, came in between. Counting both would cancel a missing booking too soon.
        if (calendar?.url !== seen.url || lastFetchOf(calendar) !== lastFetchOf(seen)) return;
        if (calendar.machineIds.length === 0) await dropCalendar(tx, id);
        else if (result) await this.sync.apply(tx, calendar, { startedAt, result });
      });
    });
  }
}
