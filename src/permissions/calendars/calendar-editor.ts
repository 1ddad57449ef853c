import { Injectable } from '@nestjs/common';
import type { Caller } from '../../access/caller.js';
import { Journal } from '../../access/changes/journal.js';
import { assertManager } from '../../access/grant-rules.js';
import { machineIds, MachineLists, namedIn } from '../../access/machine-lists.js';
import type { AuditAction } from '../../generated/models.js';
import type { CalendarEdit, NewCalendar } from '../../generated/requests.js';
import { Calendar } from '../../platform/database/entities/calendar.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import { refuse } from '../../platform/errors/refuse.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { distinct } from '../../platform/values/collections.js';
import { calendarDoors } from '../passes/door-lists.js';
import { endedForGood, PassWriter } from '../passes/pass-writer.js';
import { dropCalendar, lockCalendar, type StoredCalendar } from './calendar-rows.js';
import { CalendarSync } from './calendar-sync.js';
import { CalendarViews } from './calendar-views.js';
import { withoutWebcal } from './feed/feeds.js';
import { managedStays, StayWriter } from './stay-writer.js';

const MAX_CALENDARS = 500;
/** With 2,000 bookings, one fetch then writes no more records than the largest group has. */
const MAX_DOORS = 10;

export async function assertRoomForCalendar(db: Reader, creatorId: number): Promise<void> {
  if ((await db.orm.countBy(Calendar, { creatorId })) >= MAX_CALENDARS)
    throw refuse.tooManyCalendars(MAX_CALENDARS);
}

/** A manager adding, changing or deleting a calendar. One that exists must be locked, and visible to them. */
@Injectable()
export class CalendarEditor {
  constructor(
    private readonly secrets: SecretBox,
    private readonly lists: MachineLists,
    private readonly journal: Journal,
    private readonly passes: PassWriter,
    private readonly stays: StayWriter,
    private readonly sync: CalendarSync,
    private readonly views: CalendarViews,
  ) {}

  async add(tx: Transaction, caller: Caller, sent: NewCalendar): Promise<StoredCalendar> {
    await assertRoomForCalendar(tx, caller.id);
    const doors = await this.readDoors(tx, caller, sent.MacList);
    const id = await tx.insert(Calendar, {
      creatorId: caller.id,
      name: sent.Name,
      url: this.secrets.seal(withoutWebcal(sent.Url)),
      checkIn: sent.CheckIn ?? '15:00',
      checkOut: sent.CheckOut ?? '11:00',
      pinFromPhone: sent.PinFromPhone ?? false,
      syncedAt: Date.now(),
      failureTold: false,
      refusals: 0,
    });
    await calendarDoors.store(tx, [{ id, machineIds: doors }]);
    const calendar = await lockCalendar(tx, id);
    if (!calendar) throw refuse.noCalendar(id);
    await this.assertManagesAll(tx, caller, calendar);
    await this.audit(tx, caller, 'calendar.added', calendar);
    return calendar;
  }

  async change(
    tx: Transaction,
    caller: Caller,
    before: StoredCalendar,
    sent: CalendarEdit,
  ): Promise<StoredCalendar> {
    const { id } = before;
    const { Name: name = before.name, Url, MacList, CheckIn, CheckOut, PinFromPhone } = sent;
    if (
      sent.Name !== undefined &&
      [Url, MacList, CheckIn, CheckOut, PinFromPhone].every((field) => field === undefined)
    ) {
      await tx.orm.update(Calendar, { id }, { name });
      return { ...before, name };
    }
    if (before.creatorId !== caller.id) await assertRoomForCalendar(tx, caller.id);
    // The caller becomes the creator. Otherwise a deputy could choose the feed, and have passes made in the owner's name.
    const columns = {
      creatorId: caller.id,
      name,
      url: Url === undefined ? before.url : this.secrets.seal(withoutWebcal(Url)),
      checkIn: CheckIn ?? before.checkIn,
      checkOut: CheckOut ?? before.checkOut,
      pinFromPhone: PinFromPhone ?? before.pinFromPhone === 1,
    };
    const after: StoredCalendar = {
      ...before,
      ...columns,
      pinFromPhone: columns.pinFromPhone ? 1 : 0,
      machineIds: MacList ? await this.readDoors(tx, caller, MacList) : before.machineIds,
    };
    await tx.orm.update(Calendar, { id }, columns);
    await calendarDoors.store(tx, [after]);
    await this.sync.applyRules(tx, before, after);
    await this.assertManagesAll(tx, caller, after);
    await this.audit(
      tx,
      caller,
      'calendar.changed',
      after,
      distinct([...before.machineIds, ...after.machineIds]),
    );
    return after;
  }

  async delete(tx: Transaction, caller: Caller, calendar: StoredCalendar): Promise<void> {
    const { occasion, stays } = await this.stays.open(tx, caller.id, calendar.id, calendar.machineIds);
    const { now } = occasion;
    const notBegun = managedStays(occasion, stays).filter(({ pass }) => (pass.startsAt ?? now) > now);
    await this.passes.save(
      occasion,
      notBegun.map(({ pass }) => endedForGood(pass, now)),
    );
    await dropCalendar(tx, calendar.id);
    await this.audit(tx, caller, 'calendar.deleted', calendar);
  }

  /** In the order in which they are named. It takes no lock, since passes are locked before machines. */
  private async readDoors(tx: Transaction, caller: Caller, list: NewCalendar['MacList']): Promise<number[]> {
    const managed = await this.lists.managedIn(tx, caller, list);
    if (managed.length === 0) throw refuse.invalid('Calendar.MacList', 'namesNoMachine');
    if (managed.length > MAX_DOORS) throw refuse.invalid('Calendar.MacList', 'tooMany', MAX_DOORS);
    return distinct(machineIds([...namedIn(list, managed), ...managed]));
  }

  private async assertManagesAll(tx: Transaction, caller: Caller, calendar: StoredCalendar): Promise<void> {
    const { actors, now } = await this.passes.open(tx, caller.id, calendar.machineIds);
    for (const actor of actors) assertManager(actor, now);
  }

  private audit(
    tx: Transaction,
    caller: Caller,
    action: AuditAction,
    calendar: StoredCalendar,
    ids = calendar.machineIds,
  ): Promise<void> {
    const after = { CalendarId: calendar.id, CalendarHost: this.views.hostOf(calendar) };
    return this.journal.note(
      { tx, actorId: caller.id, now: Date.now() },
      ids.map((machineId) => ({ machineId, action, after })),
    );
  }
}
