import type { QueryRunner } from 'typeorm';
import { historyOf, instantOr, type StoredInstant } from './record-history.js';
import { ForwardMigration } from './schema.js';

interface OldRecord {
  id: number;
  userId: number;
  machineId: number;
  level: number;
  endsAt: StoredInstant;
  additive: number;
  givenUp: number;
  levelGivenUp: number | null;
  revokedAfterId: number | null;
  levelHeld: number | null;
  groupId: number | null;
  imported: number;
}

const endOf = ({ endsAt }: OldRecord): number => instantOr(endsAt, Infinity);

const grantedLevel = ({ level, givenUp, levelGivenUp }: OldRecord): number =>
  givenUp ? (levelGivenUp ?? 4) : level;

const isVisit = (record: OldRecord): boolean =>
  grantedLevel(record) === 4 && record.endsAt !== null && record.groupId === null && !record.imported;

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
      !isVisit(newer) &&
      (!isOverlay || record.endsAt === null || endOf(newer) >= endOf(record));
    if (records.some(lifts)) continue;
    if (isOverlay) await runner.query('UPDATE permission_records SET demotes = 1 WHERE id = ?', [record.id]);
    else lasting = Math.max(lasting, level);
  }
  const [first] = records;
  if (first && lasting > 0)
    await runner.query('REPLACE INTO demotions (userId, machineId, level) VALUES (?, ?, ?)', [
      first.userId,
      first.machineId,
      lasting,
    ]);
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
