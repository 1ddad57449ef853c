import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { isManager } from '../../access/in-force.js';
import { byMachine } from '../../access/standing.js';
import { PinPlanner } from '../../machines/devices/pins/pin-planner.js';
import { Booking } from '../../platform/database/entities/booking.js';
import type { Reader, Transaction } from '../../platform/database/queries.js';
import { SecretBox } from '../../platform/secrets/secret-box.js';
import { distinct } from '../../platform/values/collections.js';
import { flatMapInSlices, inSlices } from '../../platform/values/slices.js';
import { findPasses } from '../passes/pass-rows.js';
import { type NewPass, type PassOccasion, PassWriter } from '../passes/pass-writer.js';
import type { StoredCalendar } from './calendar-rows.js';
import type { Listed, Said, Stay, StayChange } from './plan-sync.js';

const OF_CALENDAR = 'SELECT passId FROM bookings WHERE calendarId = ?';

export const passFor = (calendar: StoredCalendar, { said, summary }: Listed): NewPass => ({
  name: summary || calendar.name,
  calendarId: calendar.id,
  machineIds: calendar.machineIds,
  startsAt: said.startsAt,
  endsAt: said.endsAt,
  schedule: null,
  maxUses: null,
  cancelledAt: null,
  pin: calendar.pinFromPhone ? said.phone : '',
});

/** A manager's change to a calendar reaches only the passes that they could change one by one. */
export function managedStays({ actors, now }: PassOccasion, stays: Stay[]): Stay[] {
  const actorAt = byMachine(actors);
  return stays.filter(({ pass }) => pass.machineIds.every((id) => isManager(actorAt.get(id), now)));
}

/** Reads and writes bookings together with their passes. It does not ask whether a change is allowed. */
@Injectable()
export class StayWriter {
  constructor(
    private readonly secrets: SecretBox,
    private readonly passes: PassWriter,
    private readonly planner: PinPlanner,
  ) {}

  async load(db: Reader, calendarId: number): Promise<Stay[]> {
    const bookings = await db.rows<Said & Pick<Booking, 'passId'>>(
      `SELECT passId, keyDigest, summaryDigest, phone, dtstart, dtend, startsAt, endsAt, misses
       FROM bookings WHERE calendarId = ? ORDER BY id`,
      calendarId,
    );
    const passes = await findPasses(
      db,
      'id IN (?)',
      bookings.map(({ passId }) => passId),
    );
    const byId = new Map(passes.map((pass) => [pass.id, pass]));
    return flatMapInSlices(bookings, ({ passId, ...said }) => {
      const pass = byId.get(passId);
      return pass ? [{ pass, said: { ...said, phone: this.secrets.open(said.phone) } }] : [];
    });
  }

  /** Locks a locked calendar's passes, their machines and these others, and reads the stays after that. */
  async open(
    tx: Transaction,
    actorId: number,
    calendarId: number,
    machineIds: number[],
  ): Promise<{ occasion: PassOccasion; stays: Stay[] }> {
    const ids = (await tx.rows<Pick<Booking, 'passId'>>(OF_CALENDAR, calendarId)).map(({ passId }) => passId);
    const passes = await findPasses(tx, `id IN (?) ORDER BY id ${tx.dialect.forUpdate}`, ids);
    const occasion = await this.passes.open(
      tx,
      actorId,
      distinct([...machineIds, ...passes.flatMap((pass) => pass.machineIds)]),
    );
    return { occasion, stays: await this.load(tx, calendarId) };
  }

  async add(occasion: PassOccasion, calendar: StoredCalendar, added: Listed[]): Promise<void> {
    const passIds = await this.passes.create(
      occasion,
      added.map((listed) => passFor(calendar, listed)),
    );
    await occasion.tx.insertAll(
      Booking,
      added.map(({ said }, index) => ({
        ...this.sealed(said),
        calendarId: calendar.id,
        passId: passIds[index],
      })),
    );
  }

  async change(occasion: PassOccasion, calendar: StoredCalendar, changes: StayChange[]): Promise<void> {
    const { tx, now } = occasion;
    await this.passes.save(
      occasion,
      changes.map(({ before, after }) => ({ before: before.pass, after: after.pass })),
    );
    await inSlices(changes, async ({ before, after: { said, pass }, name, pin }) => {
      if (!isDeepStrictEqual(said, before.said))
        await tx.orm.update(Booking, { passId: pass.id }, this.sealed(said));
      if (name !== undefined) await this.passes.rename(tx, pass, name || calendar.name);
      if (pin !== undefined) await this.planner.changeWish(tx, pass.userId, pin, now);
    });
  }

  private sealed(said: Said): Said {
    return { ...said, phone: this.secrets.seal(said.phone) };
  }
}
