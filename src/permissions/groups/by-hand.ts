// A member's record follows from the group's terms, the member's window, and what a manager set on that
// one record by hand. The last is stored with the record, so that no change to the other two undoes it.
import { type HeldRecord, NO_ACCESS, type Standing, WEAKEST_MANAGER } from '../../access/standing.js';
import type { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Group } from '../../platform/database/entities/group.js';
import type { Reader } from '../../platform/database/queries.js';
import { type Bounds, overlap, spanOf, type Window } from './windows.js';

export type GroupTerms = Pick<Group, 'level' | 'schedule' | 'revision'>;

interface ByHand {
  /** An earlier start or a later end than the member's. Each lasts until that bound of the member is set again. */
  startsAt?: Window['startsAt'];
  endsAt?: Window['endsAt'];
  /** A later start or an earlier end than the member's. These outlast any change to the member's window. */
  notBefore?: number;
  notAfter?: number;
  /** Present if the level or the schedule was set, with the group's revision at that time. */
  terms?: Pick<Group, 'level' | 'revision'>;
}

const read = ({ byHand }: Pick<HeldRecord, 'byHand'>): ByHand => JSON.parse(byHand ?? '{}') as ByHand;

function write(byHand: ByHand): string | null {
  const text = JSON.stringify(byHand);
  return text === '{}' ? null : text;
}

export const hasOwnTerms = (record: HeldRecord): boolean => read(record).terms !== undefined;

/** `ceiling` is the strongest level that the user's demotions allow. It keeps a level from rising, and lowers none. */
export function termsFor(
  record: HeldRecord,
  group: GroupTerms,
  ceiling: number,
): Omit<GroupTerms, 'revision'> {
  const { terms } = read(record);
  const schedule = terms ? record.schedule : group.schedule;
  if (record.level >= NO_ACCESS) return { schedule, level: record.level };
  const wanted = terms?.revision === group.revision ? terms.level : Math.max(terms?.level ?? 0, group.level);
  // A manager has neither a schedule nor a count of uses, and the limit wins.
  const isLimited = schedule !== null || record.maxUses !== null;
  return {
    schedule,
    level: Math.max(wanted, Math.min(ceiling, record.level), isLimited ? WEAKEST_MANAGER + 1 : 0),
  };
}

export function windowFor(record: Pick<HeldRecord, 'byHand'>, member: Window): Window {
  const { startsAt = member.startsAt, endsAt = member.endsAt, notBefore, notAfter } = read(record);
  return overlap({ startsAt, endsAt }, { startsAt: notBefore ?? null, endsAt: notAfter ?? null });
}

/** The record's `byHand` after these bounds of the member are set again. */
export const withoutExtensions = (record: HeldRecord, { start, end }: Bounds): string | null =>
  write({ ...read(record), ...(start && { startsAt: undefined }), ...(end && { endsAt: undefined }) });

function boundsByHand(window: Window, member: Window, { start, end }: Bounds): ByHand {
  const own = spanOf(window);
  const usual = spanOf(member);
  return {
    ...(start && {
      startsAt: own.start < usual.start ? window.startsAt : undefined,
      notBefore: own.start > usual.start ? own.start : undefined,
    }),
    ...(end && {
      endsAt: own.end > usual.end ? window.endsAt : undefined,
      notAfter: own.end < usual.end ? own.end : undefined,
    }),
  };
}

/** The record's `byHand` if it is to keep its present window, although the member's has grown. */
export const pinned = (record: HeldRecord, member: Window): string | null =>
  write({ ...read(record), ...boundsByHand(record, member, { start: true, end: true }) });

/** The `byHand` of a new record that must keep to `window`. */
export const limitedTo = (window: Window, member: Window): string | null =>
  write(boundsByHand(overlap(window, member), member, { start: true, end: true }));

/** Whether the record's group ended it when the machine was taken out. */
export const isSetAside = ({ groupId, leftGroupId }: HeldRecord): boolean =>
  groupId !== null && leftGroupId !== null;

/** One user's memberships, each with its group's terms, for a manager's edit of their records. */
export class HandEdits {
  private constructor(private readonly memberships: (Pick<GroupMember, 'id'> & Window & GroupTerms)[]) {}

  static async of(db: Reader, { records }: Standing): Promise<HandEdits> {
    const ids = records.flatMap(({ memberId }) => memberId ?? []);
    const sql = `SELECT m.id, m.startsAt, m.endsAt, g.level, g.schedule, g.revision
      FROM group_members m JOIN access_groups g ON g.id = m.groupId WHERE m.id IN (?) AND m.leftAt IS NULL`;
    return new HandEdits(ids.length === 0 ? [] : await db.rows(sql, ids));
  }

  /** Returns `after`, with what the edit changed stored on each record of a group. */
  remember(before: Standing, after: Standing): Standing {
    const records = after.records.map((record, index) => {
      const old = before.records[index] ?? record;
      const membership = this.memberships.find(({ id }) => id === record.memberId);
      if (!membership) return record;
      const { level, schedule } = record;
      const moved = { start: record.startsAt !== old.startsAt, end: record.endsAt !== old.endsAt };
      const byHand = { ...read(record), ...boundsByHand(record, membership, moved) };
      if (schedule !== old.schedule || (level !== old.level && level < NO_ACCESS)) {
        const isBackInLine = level === membership.level && schedule === membership.schedule;
        // A record that missed an edit of the group, while its machine was away, must still take it when that comes back.
        const due = termsFor(old, membership, 0);
        const isBehind =
          old.leftGroupId !== null && (due.level !== old.level || due.schedule !== old.schedule);
        const revision = isBehind ? membership.revision - 1 : membership.revision;
        byHand.terms = isBackInLine ? undefined : { level, revision };
      }
      return { ...record, byHand: write(byHand) };
    });
    return { ...after, records };
  }

  /** The standing as it would be if the machine had not been taken out of any group. An edit must hold for when it comes back. */
  reopened(standing: Standing): Standing {
    if (!standing.records.some(isSetAside)) return standing;
    const records = standing.records.map((record) => {
      const membership = this.memberships.find(({ id }) => id === record.memberId);
      return membership && isSetAside(record) ? { ...record, ...windowFor(record, membership) } : record;
    });
    return { ...standing, records };
  }
}
