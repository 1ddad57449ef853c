import { Booking } from '../../platform/database/entities/booking.js';
import { CalendarDoor } from '../../platform/database/entities/calendar-door.js';
import { Calendar } from '../../platform/database/entities/calendar.js';
import { Pass } from '../../platform/database/entities/pass.js';
import type { Parameter, Plain, Reader, Transaction } from '../../platform/database/queries.js';
import { calendarDoors } from '../passes/door-lists.js';

export type StoredCalendar = Plain<Calendar> & { machineIds: number[] };

/** `where` may end in a lock. The machines are read after it. */
export async function findCalendars(
  db: Reader,
  where: string,
  ...parameters: Parameter[]
): Promise<StoredCalendar[]> {
  return calendarDoors.attach(
    db,
    await db.rows<Calendar>(`SELECT * FROM calendars WHERE ${where}`, ...parameters),
  );
}

export async function lockCalendar(tx: Transaction, id: number): Promise<StoredCalendar | undefined> {
  return (await findCalendars(tx, `id = ? ${tx.dialect.forUpdate}`, id))[0];
}

/** Its passes stay as they are. */
export async function dropCalendar(tx: Transaction, calendarId: number): Promise<void> {
  await tx.orm.update(Pass, { calendarId }, { calendarId: null });
  for (const entity of [Booking, CalendarDoor]) await tx.orm.delete(entity, { calendarId });
  await tx.orm.delete(Calendar, { id: calendarId });
}

/** For an account that is deleted. A calendar that still has a door stays, for that door's managers to take over. */
export async function dropCalendarsWithoutDoors(tx: Transaction, creatorId: number): Promise<void> {
  for (const { id, machineIds } of await findCalendars(tx, 'creatorId = ?', creatorId))
    if (machineIds.length === 0) await dropCalendar(tx, id);
}
