// What managers have taken from a user. Groups and imports read it, so that they give none of it back.
// A revocation or an edit to a weaker level is a row of `demotions`, and has no end. A grant of a weaker
// level is a record marked `demotes`, and lasts as long as its window. A later grant lifts either.
import type { Demotion as DemotionRow } from '../platform/database/entities/demotion.js';
import type { Reader } from '../platform/database/queries.js';
import { groupBy } from '../platform/values/collections.js';
import { DAY } from '../platform/values/duration.js';
import type { Span } from '../platform/values/schedule.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { ChangeContext } from './changes/context.js';
import { hasEnded } from './in-force.js';
import { type HeldRecord, NO_ACCESS, pairKey, type RecordChange, type Standing } from './standing.js';

export interface Demotion {
  /** 5 or 6 is a revocation. */
  level: number;
  /** -Infinity if it has no start. */
  from: Instant;
  /** Infinity if it has no end. */
  until: Instant;
  /** Records with a greater id came after it. */
  lastRecordId: number;
  byTransfer: boolean;
}

/** A user's demotions at a machine that are running or still to come. */
export type DemotionsOf = (standing: Standing, at: Instant) => Demotion[];

export async function loadDemotions(
  db: Reader,
  machineIds: number[],
  userIds: number[],
): Promise<DemotionsOf> {
  // The `+ 0` keeps the engine from trying every pair of the two lists.
  const sql = 'SELECT * FROM demotions WHERE userId IN (?) AND machineId + 0 IN (?)';
  const rows = userIds.length === 0 ? [] : await db.rows<DemotionRow>(sql, userIds, machineIds);
  const byPair = groupBy(rows, ({ machineId, userId }) => pairKey(machineId, userId));
  return ({ machine, userId, records }, at) => [
    ...(byPair.get(pairKey(machine.id, userId)) ?? []).map((row) => ({
      ...row,
      byTransfer: row.byTransfer === 1,
      from: -Infinity,
      until: Infinity,
    })),
    ...records
      .filter((record) => record.demotes && !hasEnded(record, at))
      .map(({ id, level, givenUp, levelGivenUp, startsAt, endsAt }) => ({
        lastRecordId: id,
        byTransfer: false,
        level: givenUp ? (levelGivenUp ?? level) : level,
        from: startsAt ?? -Infinity,
        until: endsAt ?? Infinity,
      })),
  ];
}

/** The strongest level that all of these demotions allow. */
export const levelAllowed = (demotions: Demotion[]): number =>
  Math.min(NO_ACCESS, Math.max(0, ...demotions.map(({ level }) => level)));

/** As `levelAllowed`, for something that will outlast the demotions that have an end. */
export const lastingLevelAllowed = (demotions: Demotion[]): number =>
  levelAllowed(demotions.filter(({ until }) => until === Infinity));

/** Whether one of these takes all access away, from `now` on and for good. */
export const isRevoked = (demotions: Demotion[], now: Instant): boolean =>
  lastingLevelAllowed(demotions.filter(({ from }) => from <= now)) === NO_ACCESS;

/** Whether one of these takes all access away for some of this span. */
export const closesPartOf = (demotions: Demotion[], { start, end }: Span): boolean =>
  demotions.some(
    ({ level, from, until }) => level >= NO_ACCESS && Math.max(from, start) < Math.min(until, end),
  );

/** Stores that a manager lowered these users to `level`, unless they are lower already. */
export async function storeDemotion(
  context: ChangeContext,
  userIds: number[],
  level: number,
  byTransfer = false,
): Promise<void> {
  const { tx, machine } = context;
  await tx.run(
    `REPLACE INTO demotions (userId, machineId, level, byTransfer, lastRecordId)
     SELECT u.id, ?, ?, ${Number(byTransfer)}, (SELECT COALESCE(MAX(r.id), 0) FROM permission_records r ${tx.dialect.useIndex('permission_records_user')}
       WHERE r.userId = u.id AND r.machineId = ?)
     FROM users u LEFT JOIN demotions d ON d.userId = u.id AND d.machineId = ? WHERE u.id IN (?) AND COALESCE(d.level, 0) <= ?`,
    machine.id,
    level,
    machine.id,
    machine.id,
    userIds,
    level,
  );
}

/** Shorter access is a visit. A former tenant who is let in for a day, to fetch their things, stays revoked. */
export const LONGER_THAN_A_VISIT = 7 * DAY;

/** The records that a change makes stronger, or gives for longer than a visit. */
function grantsIn({ before, after }: RecordChange, now: Instant): HeldRecord[] {
  return after.records.filter(({ level, startsAt, endsAt }, index) => {
    const old = before.records[index];
    const end = endsAt ?? Infinity;
    if (level >= NO_ACCESS) return false;
    if (old && level < old.level) return true;
    const isLonger = !old || end > (old.endsAt ?? Infinity);
    return isLonger && end - Math.max(startsAt ?? now, now) >= LONGER_THAN_A_VISIT;
  });
}

/** Lifts the demotions that the grants in these changes override. Returns the changes with those records unmarked. */
export async function liftDemotions(
  context: ChangeContext,
  changes: RecordChange[],
): Promise<RecordChange[]> {
  const granted: Pick<DemotionRow, 'userId' | 'level'>[] = [];
  const lifted = changes.map(({ before, after }) => {
    const grants = grantsIn({ before, after }, context.now);
    granted.push(...grants.map(({ level }) => ({ userId: after.userId, level })));
    // A grant must outlast a demotion that has an end, and reach one that has none: a key for May leaves July closed.
    const isLifted = ({ id, level, startsAt, endsAt }: HeldRecord): boolean =>
      grants.some(
        (grant) =>
          grant.id > id &&
          grant.level < level &&
          (endsAt === null
            ? (grant.endsAt ?? Infinity) > (startsAt ?? -Infinity)
            : (grant.endsAt ?? Infinity) >= endsAt),
      );
    const records = after.records.map((record) =>
      record.demotes && isLifted(record) ? { ...record, demotes: false } : record,
    );
    return { before, after: { ...after, records } };
  });
  for (const [level, users] of groupBy(granted, (grant) => grant.level))
    await context.tx.run(
      'DELETE FROM demotions WHERE userId IN (?) AND machineId = ? AND level > ?',
      users.map(({ userId }) => userId),
      context.machine.id,
      level,
    );
  return lifted;
}
