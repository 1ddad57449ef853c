import type { Database } from '../../platform/database/database.js';
import { BOOKINGS_KEPT_FOR } from '../../platform/database/entities/booking.js';
import { prune } from '../../platform/database/prune.js';
import { DAY } from '../../platform/values/duration.js';
import { pause } from '../../platform/values/slices.js';
import type { Instant } from '../../platform/values/time-zone.js';

const NAMES_KEPT_FOR = 90 * DAY;
const BATCH = 200;
const DUE = `SELECT userId FROM passes WHERE nameErased = 0 AND overAt <= ? LIMIT ${BATCH}`;

/** Erases what names a past guest. Their id stays, for the log entries that refer to it. */
export async function forgetPastGuests(database: Database, now: Instant): Promise<void> {
  await prune(database, 'bookings', 'endsAt < ?', now - BOOKINGS_KEPT_FOR);
  const since = now - NAMES_KEPT_FOR;
  while (await database.row(DUE, since)) {
    await database.write(async (tx) => {
      const due = await tx.rows<{ userId: number }>(`${DUE} ${tx.dialect.forUpdate}`, since);
      const userIds = due.map(({ userId }) => userId);
      await tx.run('UPDATE passes SET nameErased = 1 WHERE userId IN (?)', userIds);
      await tx.run("UPDATE users SET name = '' WHERE id IN (?)", userIds);
      await tx.run("UPDATE pin_wishes SET digits = '' WHERE userId IN (?)", userIds);
    });
    await pause();
  }
}
