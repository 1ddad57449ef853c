// What managers have taken from a user. Groups and imports read it, so that they give none of it back.
// A revocation or an edit to a weaker level is a row of `demotions`, and has no end. A grant of a weaker
// level is a record marked `demotes`, and lasts as long as its window. A later grant lifts either.
import type { Demotion as DemotionRow } from '../platform/database/entities/demotion.js';
import type { Reader } from '../platform/database/queries.js';
import { groupBy } from '../platform/values/collections.js';
import type { Instant } from '../platform/values/time-zone.js';
import type { ChangeContext } from './changes/context.js';
import { hasEnded } from './in-force.js';
import {
  type HeldRecord,
  NO_ACCESS,
  pairKey,
  type RecordChange,
  type Standing,
  WEAKEST_WITH_ACCESS,
} from './standing.js';

export interface Demotion {
  /** 5 or 6 is a revocation. */
  level: number;
  /** Infinity if it has no end. */
  until: Instant;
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
    ...(byPair.get(pairKey(machine.id, userId)) ?? []).map(({ level }) => ({ level, until: Infinity })),
    ...records
      .filter((record) => record.demotes && !hasEnded(record, at))
      .map(({ level, endsAt }) => ({ level, until: endsAt ?? Infinity })),
  ];
}

/** The strongest level that all of these demotions allow. */
export const levelAllowed = (demotions: Demotion[]): number =>
  Math.min(NO_ACCESS, Math.max(0, ...demotions.map(({ level }) => level)));

export const isRevoked = (demotions: Demotion[]): boolean => levelAllowed(demotions) === NO_ACCESS;

/** Stores that a manager lowered these users to `level`, unless they are lower already. */
export async function storeDemotion(context: ChangeContext, userIds: number[], level: number): Promise<void> {
  const { tx, machine } = context;
  await tx.run(
    `REPLACE INTO demotions (userId, machineId, level) SELECT u.id, ?, ? FROM users u
     LEFT JOIN demotions d ON d.userId = u.id AND d.machineId = ? WHERE u.id IN (?) AND COALESCE(d.level, 0) < ?`,
    machine.id,
    level,
    machine.id,
    userIds,
    level,
  );
}

/** A former tenant who is let in for an hour, to fetch their things, is still a former tenant. */
const isVisit = ({ level, endsAt, groupId }: HeldRecord): boolean =>
  level === WEAKEST_WITH_ACCESS && endsAt !== null && groupId === null;

/** The records that a change adds or makes stronger, other than a guest's visit. */
const grantsIn = ({ before, after }: RecordChange): HeldRecord[] =>
  after.records.filter((record, index) => {
    const old = before.records[index];
    return (
      record.level < Math.min(old?.level ?? NO_ACCESS, NO_ACCESS) && (old !== undefined || !isVisit(record))
    );
  });

/** Lifts the demotions that the grants in these changes override. Returns the changes with those records unmarked. */
export async function liftDemotions(
  context: ChangeContext,
  changes: RecordChange[],
): Promise<RecordChange[]> {
  const granted: Pick<DemotionRow, 'userId' | 'level'>[] = [];
  const lifted = changes.map(({ before, after }) => {
    const grants = grantsIn({ before, after });
    granted.push(...grants.map(({ level }) => ({ userId: after.userId, level })));
    // One with an end stays unless the grant outlasts it: a key for this week leaves next month closed.
    const isLifted = ({ id, level, endsAt }: HeldRecord): boolean =>
      grants.some(
        (grant) =>
          grant.id > id && grant.level < level && (endsAt === null || (grant.endsAt ?? Infinity) >= endsAt),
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
