import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { machineIds, MachineLists } from '../../access/machine-lists.js';
import { Standings } from '../../access/standings.js';
import type * as models from '../../generated/models.js';
import type * as requests from '../../generated/requests.js';
import type { CalendarsHandler } from '../../generated/routes/calendars.js';
import type { Call, ChangeCall } from '../../http/call.js';
import { Database } from '../../platform/database/database.js';
import { pageOf } from '../../platform/database/paging.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { RateCounter } from '../../platform/redis/rate-counter.js';
import { Redis } from '../../platform/redis/redis.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { MINUTE } from '../../platform/values/duration.js';
import { assertRoomForCalendar, CalendarEditor } from './calendar-editor.js';
import { findCalendars, lockCalendar, type StoredCalendar } from './calendar-rows.js';
import { CalendarSync, type Fetch, lastFetchOf } from './calendar-sync.js';
import { CalendarViews } from './calendar-views.js';
import { Feeds, withoutWebcal } from './feed/feeds.js';

const SYNCS_A_MINUTE = 30;

type CalendarAnswer = models.Answer<models.CalendarResponse>;

/** Each fetch comes before its transaction, and after the checks that would make it pointless. */
@Injectable()
export class CalendarsService implements CalendarsHandler {
  private readonly syncs: RateCounter;

  constructor(
    private readonly database: Database,
    private readonly secrets: SecretBox,
    private readonly standings: Standings,
    private readonly lists: MachineLists,
    private readonly feeds: Feeds,
    private readonly editor: CalendarEditor,
    private readonly sync: CalendarSync,
    private readonly views: CalendarViews,
    redis: Redis,
  ) {
    this.syncs = new RateCounter(redis, 'calendar', SYNCS_A_MINUTE, MINUTE);
  }

  async addCalendar(
    { Calendar: sent }: requests.AddCalendarRequest,
    call: ChangeCall,
  ): Promise<CalendarAnswer> {
    const { caller } = call;
    const doors = await this.lists.managed(caller, sent.MacList, Date.now());
    if (doors.length === 0) throw refuse.invalid('Calendar.MacList', 'namesNoMachine');
    await assertRoomForCalendar(this.database, caller.id);
    const fetch = await this.fetchNew(caller, sent.Url);
    return call.commit(async (tx) => {
      const calendar = await this.editor.add(tx, caller, sent);
      await this.sync.apply(tx, calendar, fetch);
      return this.answerFor(tx, caller, calendar.id);
    });
  }

  async listCalendars(
    request: requests.PageRequest,
    { caller }: Call,
  ): Promise<models.Answer<models.CalendarsResponse>> {
    const { database } = this;
    const managed = await this.standings.placesManagedBy(database, caller.id, Date.now());
    const candidates = await database.rows<{ id: number }>(
      'SELECT calendarId AS id FROM calendar_doors WHERE machineId IN (?) UNION SELECT id FROM calendars WHERE creatorId = ?',
      machineIds(managed),
      caller.id,
    );
    const calendars = await findCalendars(
      database,
      'id IN (?)',
      candidates.map(({ id }) => id),
    );
    const { rows, NextCursor } = pageOf(
      await this.views.of(database, caller, calendars),
      ({ id }) => id,
      request,
    );
    return { Calendars: rows, NextCursor };
  }

  async syncCalendar({ CalendarId }: requests.CalendarRequest, call: ChangeCall): Promise<CalendarAnswer> {
    const { caller } = call;
    const seen = await this.find(caller, CalendarId);
    const wait = await this.syncs.take(String(caller.id));
    if (wait !== undefined) throw refuse.tooManyFetches(wait);
    const fetch = await this.fetch(caller, this.secrets.open(seen.url));
    return call.commit(async (tx) => {
      const calendar = await this.lock(tx, caller, CalendarId);
      const lastFetch = lastFetchOf(calendar);
      const isOvertaken = lastFetch !== lastFetchOf(seen) && lastFetch > fetch.startedAt;
      if (calendar.url === seen.url && !isOvertaken) await this.sync.apply(tx, calendar, fetch);
      return this.answerFor(tx, caller, CalendarId);
    });
  }

  async updateCalendar(
    { Calendar: sent }: requests.UpdateCalendarRequest,
    call: ChangeCall,
  ): Promise<CalendarAnswer> {
    const { caller } = call;
    await this.find(caller, sent.CalendarId);
    const fetch = sent.Url === undefined ? undefined : await this.fetchNew(caller, sent.Url);
    return call.commit(async (tx) => {
      const calendar = await this.editor.change(
        tx,
        caller,
        await this.lock(tx, caller, sent.CalendarId),
        sent,
      );
      if (fetch) await this.sync.apply(tx, calendar, fetch);
      return this.answerFor(tx, caller, calendar.id);
    });
  }

  deleteCalendar({ CalendarId }: requests.CalendarRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) =>
      this.editor.delete(tx, call.caller, await this.lock(tx, call.caller, CalendarId)),
    );
  }

  private async fetch(caller: Caller, url: string): Promise<Fetch> {
    const startedAt = Date.now();
    const result = await this.feeds.fetch(caller.id, url);
    if (this.feeds.isStopped) throw refuse.busy();
    return { startedAt, result };
  }

  /** Refuses an address that gives no calendar. */
  private async fetchNew(caller: Caller, url: string): Promise<Fetch> {
    const fetch = await this.fetch(caller, withoutWebcal(url));
    if (typeof fetch.result === 'string') throw refuse.badFeed(fetch.result);
    return fetch;
  }

  private async lock(tx: Transaction, caller: Caller, id: number): Promise<StoredCalendar> {
    return this.requireVisible(tx, caller, id, await lockCalendar(tx, id));
  }

  private async find(caller: Caller, id: number): Promise<StoredCalendar> {
    const [calendar] = await findCalendars(this.database, 'id = ?', id);
    return this.requireVisible(this.database, caller, id, calendar);
  }

  private async requireVisible(
    db: Reader,
    caller: Caller,
    id: number,
    calendar: StoredCalendar | undefined,
  ): Promise<StoredCalendar> {
    if (!calendar || (await this.views.of(db, caller, [calendar])).length === 0) throw refuse.noCalendar(id);
    return calendar;
  }

  private async answerFor(tx: Transaction, caller: Caller, id: number): Promise<CalendarAnswer> {
    const [Calendar] = await this.views.of(tx, caller, await findCalendars(tx, 'id = ?', id));
    if (!Calendar) throw refuse.noCalendar(id);
    return { Calendar };
  }
}
