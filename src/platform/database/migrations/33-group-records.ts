import type { QueryRunner } from 'typeorm';
import {
  historyOf,
  instantOr,
  type RecordEvent,
  type RecordState,
  type StoredInstant,
} from './record-history.js';
import { ForwardMigration } from './schema.js';

interface OldTerms {
  level: number;
  schedule: string | null;
  startsAt: StoredInstant;
  endsAt: StoredInstant;
}

interface OldRecord extends OldTerms {
  id: number;
  userId: number;
  machineId: number;
  groupId: number | null;
  memberId: number | null;
}

/** A member's window, with their group's level and schedule. */
interface Membership extends OldTerms {
  id: number;
  groupId: number;
  leftAt: StoredInstant;
}

const storedText = (byHand: object): string | null =>
  Object.keys(byHand).length > 0 ? JSON.stringify(byHand) : null;

const openOr = (at: number): number | null => (Number.isFinite(at) ? at : null);

/** Whatever differs from the membership is taken as set by hand, so that no later edit of the group widens it. */
function byHandOf(record: OldTerms, member: OldTerms): string | null {
  const start = instantOr(record.startsAt, -Infinity);
  const end = instantOr(record.endsAt, Infinity);
  const usualStart = instantOr(member.startsAt, -Infinity);
  const usualEnd = instantOr(member.endsAt, Infinity);
  const hasOwnTerms =
    record.level < 5 && (record.level !== member.level || record.schedule !== member.schedule);
  return storedText({
    ...(start < usualStart && { startsAt: openOr(start) }),
    ...(start > usualStart && { notBefore: start }),
    ...(end > usualEnd && { endsAt: openOr(end) }),
    ...(end < usualEnd && { notAfter: end }),
    ...(hasOwnTerms && { terms: { level: record.level, revision: 0 } }),
  });
}

/**
 * A record whose machine is away has missed the group's later changes, so a difference alone proves nothing.
 * Only what was once edited counts as set by hand, and only where it gives less than the membership.
 */
function byHandWhileAway(record: OldRecord, history: RecordEvent[], member: Membership): string | null {
  // A group that takes a machine out ends the record at that very instant.
  const isCut = ({ at, after }: RecordEvent): boolean =>
    after.EndsAt !== null && Date.parse(after.EndsAt) === at;
  const edits = history.filter((event) => !isCut(event));
  const wasEdited = (field: keyof RecordState): boolean =>
    edits.some(
      ({ before, after }) => before && JSON.stringify(before[field]) !== JSON.stringify(after[field]),
    );
  const { StartsAt = null, EndsAt = null } = edits.at(-1)?.after ?? {};
  const start = StartsAt === null ? -Infinity : Date.parse(StartsAt);
  const end = EndsAt === null ? Infinity : Date.parse(EndsAt);
  const keepsSchedule = wasEdited('Schedule') && record.schedule !== null;
  const keepsLevel = wasEdited('Permission') && record.level > member.level && record.level < 5;
  // A record with its own terms keeps its schedule, so it must not be one that lacks the group's.
  const hasOwnTerms = keepsSchedule || (keepsLevel && member.schedule === null);
  return storedText({
    ...(wasEdited('StartsAt') && start > instantOr(member.startsAt, -Infinity) && { notBefore: start }),
    ...(wasEdited('EndsAt') && end < instantOr(member.endsAt, Infinity) && { notAfter: end }),
    ...(hasOwnTerms && { terms: { level: Math.max(record.level, member.level), revision: 0 } }),
  });
}

/** 1.1.0 cut a record's ties to its group when the machine left. The audit log still has them. */
async function reconnect(runner: QueryRunner, record: OldRecord, memberships: Membership[]): Promise<void> {
  const history = await historyOf(runner, record);
  const [granted] = history;
  const ofGroup = memberships.filter(({ groupId }) => groupId === granted?.after.GroupId);
  if (!granted || ofGroup.length === 0) return;
  const hasLeftSince = ofGroup.some(({ leftAt }) => instantOr(leftAt, -Infinity) >= granted.at);
  const member = hasLeftSince ? undefined : ofGroup.find(({ leftAt }) => leftAt === null);
  await runner.query('UPDATE permission_records SET leftGroupId = ?, memberId = ?, byHand = ? WHERE id = ?', [
    granted.after.GroupId,
    member?.id ?? null,
    member ? byHandWhileAway(record, history, member) : null,
    record.id,
  ]);
}

/** Stores which group gave each record, and what a manager set on it by hand. No record's terms change. */
export class GroupRecords1797811200033 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    const users = (await runner.query('SELECT DISTINCT userId FROM group_members')) as { userId: number }[];
    for (const { userId } of users) {
      const memberships = (await runner.query(
        `SELECT m.id, m.groupId, m.startsAt, m.endsAt, m.leftAt, g.level, g.schedule
         FROM group_members m JOIN access_groups g ON g.id = m.groupId WHERE m.userId = ? AND g.deletedAt IS NULL`,
        [userId],
      )) as Membership[];
      const records = (await runner.query(
        `SELECT r.*, gm.place FROM permission_records r
         LEFT JOIN group_machines gm ON gm.groupId = r.groupId AND gm.machineId = r.machineId
         WHERE r.userId = ? AND r.additive = 1 AND r.imported = 0 AND r.leftGroupId IS NULL ORDER BY r.id`,
        [userId],
      )) as (OldRecord & { place: number | null })[];
      for (const record of records) {
        const member = memberships.find(({ id, leftAt }) => id === record.memberId && leftAt === null);
        const isInGroup = record.place !== null;
        // Each time that a machine came back, 1.1.0 made a new record. Only the last is opened again.
        const isReplaced = records.some(
          (newer) =>
            newer.id > record.id && newer.machineId === record.machineId && newer.groupId === record.groupId,
        );
        if (isInGroup && member) {
          const byHand = byHandOf(record, member);
          if (byHand)
            await runner.query('UPDATE permission_records SET byHand = ? WHERE id = ?', [byHand, record.id]);
        } else if (!isInGroup && (!isReplaced || instantOr(record.endsAt, Infinity) > Date.now())) {
          await reconnect(runner, record, memberships);
        }
      }
    }
  }
}
