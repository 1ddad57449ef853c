import type { QueryRunner } from 'typeorm';
import { historyOf, instantOr, type StoredInstant } from './record-history.js';
import { ForwardMigration } from './schema.js';

interface OldRecord {
  id: number;
  userId: number;
  machineId: number;
  level: number;
  startsAt: StoredInstant;
  endsAt: StoredInstant;
  additive: number;
  givenUp: number;
  levelGivenUp: number | null;
  revokedAfterId: number | null;
  levelHeld: number | null;
}

const WEEK = 7 * 24 * 60 * 60 * 1000;

const endOf = ({ endsAt }: OldRecord): number => instantOr(endsAt, Infinity);

const grantedLevel = ({ level, givenUp, levelGivenUp }: OldRecord): number =>
  givenUp ? (levelGivenUp ?? 4) : level;

/** Access of less than a week is a visit, and lifts no demotion. */
async function isVisit(runner: QueryRunner, record: OldRecord): Promise<boolean> {
  if (record.endsAt === null) return false;
  const [granted] = await historyOf(runner, record);
  return endOf(record) - Math.max(instantOr(record.startsAt, -Infinity), granted?.at ?? -Infinity) < WEEK;
}

/** The level to which a manager lowered the user with this record or on it, if they did. */
function loweredTo(record: OldRecord, records: OldRecord[], now: number): number | null {
  const hidesStronger =
    !record.additive &&
    records.some((older) => older.id < record.id && older.level < record.level && endOf(older) > now);
  return !record.givenUp && (record.level >= 5 || hidesStronger)
    ? Math.min(record.level, 5)
    : record.levelHeld;
}

/** `records` are one user's at one machine. */
async function storeDemotions(runner: QueryRunner, records: OldRecord[], now: number): Promise<void> {
  let lasting = 0;
  let lastRecordId = 0;
  for (const record of records) {
    const level = loweredTo(record, records, now);
    if (level === null || (!record.additive && endOf(record) <= now)) continue;
    const [granted] = record.additive ? [] : await historyOf(runner, record);
    // A record that still has the level that it was granted with lowers the user only for its own window.
    const isOverlay =
      !record.additive &&
      level === Math.min(record.level, 5) &&
      Math.min(granted?.after.Permission ?? level, 5) === level &&
      !granted?.before;
    const lifts = (newer: OldRecord): boolean =>
      newer.id > (record.revokedAfterId ?? record.id) &&
      grantedLevel(newer) < level &&
      (!isOverlay || record.endsAt === null || endOf(newer) >= endOf(record));
    let isLifted = false;
    for (const newer of records.filter(lifts)) isLifted ||= !(await isVisit(runner, newer));
    if (isLifted) continue;
    if (isOverlay) {
      await runner.query('UPDATE permission_records SET demotes = 1 WHERE id = ?', [record.id]);
    } else if (level >= lasting) {
      lasting = level;
      lastRecordId = Math.max(lastRecordId, record.revokedAfterId ?? record.id);
    }
  }
  const [first] = records;
  if (first && lasting > 0)
    await runner.query(
      'REPLACE INTO demotions (userId, machineId, level, lastRecordId) VALUES (?, ?, ?, ?)',
      [first.userId, first.machineId, lasting, lastRecordId],
    );
}

/** Stores each revocation and demotion that no grant has lifted. No record's terms change. */
export class Demotions1797811200032 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    const now = Date.now();
    const pairs = (await runner.query(
      `SELECT userId, machineId FROM permission_records GROUP BY userId, machineId
       HAVING MAX(level) >= 5 OR MAX(level) > MIN(level) OR MAX(levelHeld) IS NOT NULL`,
    )) as Pick<OldRecord, 'userId' | 'machineId'>[];
    for (const { userId, machineId } of pairs) {
      const sql = 'SELECT * FROM permission_records WHERE userId = ? AND machineId = ? ORDER BY id';
      await storeDemotions(runner, (await runner.query(sql, [userId, machineId])) as OldRecord[], now);
    }
  }
}
