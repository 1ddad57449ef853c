import type { PassProblem } from '../../generated/models.js';
import { MISSES_UNTIL_GONE } from '../../platform/database/entities/booking.js';
import type { Pass } from '../../platform/database/entities/pass.js';
import type { Reader } from '../../platform/database/queries.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { StoredPass } from './pass-rows.js';

type Stay = Pick<Pass, 'id' | 'calendarId' | 'startsAt' | 'endsAt'>;

/** Passes whose PIN should be the phone's digits, and whose booking has none. Such a guest must be told their PIN too. */
const WITHOUT_PHONE = `passes p JOIN bookings b ON b.passId = p.id JOIN calendars c ON c.id = b.calendarId
  JOIN pin_codes k ON k.userId = p.userId WHERE c.pinFromPhone = 1 AND b.phone = '' AND k.kept = 1 AND k.length = 4`;

/** The ids of those that share some time with another. */
function overlapping(stays: Stay[]): number[] {
  const ids: number[] = [];
  let longest: Stay | undefined;
  for (const stay of stays.toSorted((a, b) => (a.startsAt ?? 0) - (b.startsAt ?? 0))) {
    if (longest && (stay.startsAt ?? 0) < longest.endsAt) ids.push(longest.id, stay.id);
    if (!longest || stay.endsAt > longest.endsAt) longest = stay;
  }
  return ids;
}

/** Returns a function that gives the problems of each of these passes. */
export async function loadProblems(
  db: Reader,
  passes: StoredPass[],
  now: Instant,
): Promise<(pass: StoredPass) => PassProblem[]> {
  const unended = passes.filter(({ overAt }) => overAt > now);
  if (unended.length === 0) return () => [];
  const ids = unended.map(({ id }) => id);
  const missing = await db.rows<{ id: number }>(
    `SELECT passId AS id FROM bookings WHERE passId IN (?) AND misses >= ${MISSES_UNTIL_GONE} AND endsAt > ?`,
    ids,
    now,
  );
  const drawn = await db.rows<{ id: number }>(
    `SELECT p.id FROM passes p JOIN pin_wishes w ON w.userId = p.userId WHERE p.id IN (?) AND w.missed = 1
     UNION SELECT p.id FROM ${WITHOUT_PHONE} AND p.id IN (?)`,
    ids,
    ids,
  );
  const stays = await db.rows<Stay>(
    'SELECT id, calendarId, startsAt, endsAt FROM passes WHERE calendarId IN (?) AND overAt > ?',
    distinct(unended.flatMap(({ calendarId }) => calendarId ?? [])),
    now,
  );
  const closed = await db.rows<{ id: number }>(
    `SELECT p.id FROM passes p JOIN pass_doors d ON d.passId = p.id
     JOIN holds h ON h.machineId = d.machineId AND h.endsAt > ? AND h.userId IS NULL
     WHERE p.id IN (?) AND h.startsAt < p.endsAt AND h.endsAt > COALESCE(p.startsAt, 0)`,
    now,
    ids,
  );
  const having: [PassProblem, Set<number>][] = [
    ['missing', new Set(missing.map(({ id }) => id))],
    ['overlap', new Set([...groupBy(stays, ({ calendarId }) => calendarId).values()].flatMap(overlapping))],
    ['pin_drawn', new Set(drawn.map(({ id }) => id))],
    ['closed', new Set(closed.map(({ id }) => id))],
  ];
  return ({ id }) => having.flatMap(([problem, passIds]) => (passIds.has(id) ? problem : []));
}
