// What a group does to one member's records at one machine.
import type { Draft } from '../../access/changes/draft.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { hasEnded } from '../../access/in-force.js';
import {
  type HeldRecord,
  NO_ACCESS,
  openTerms,
  type Standing,
  type Terms,
  withRecord,
} from '../../access/standing.js';
import { isRevoked } from '../../access/verdict.js';
import type { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Group } from '../../platform/database/entities/group.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import type { Instant } from '../../platform/values/time-zone.js';

type Member = Pick<GroupMember, 'id' | 'userId' | 'startsAt' | 'endsAt' | 'sharesContact'>;

export const currentRecord = ({ records }: Standing, member: Pick<Member, 'id'>): HeldRecord | undefined =>
  records.findLast(({ memberId }) => memberId === member.id);

/** It was revoked or given up, and no edit of the group touches it again. */
const isDropped = ({ level }: HeldRecord): boolean => level >= NO_ACCESS;

export function isExcluded(target: Standing, member: Pick<Member, 'id'>, now: Instant): boolean {
  const record = currentRecord(target, member);
  return !record || isDropped(record) || isRevoked(target, now);
}

/** The level to which a manager has demoted the user here, unless a stronger grant has followed. */
function demotedTo({ records }: Standing, group: Group, now: Instant): number | null {
  const counts = (record: HeldRecord): boolean => !hasEnded(record, now) || record.groupId === group.id;
  const levels = records.flatMap((record, index) => {
    const hidesStronger =
      !record.additive &&
      records.slice(0, index).some((older) => older.level < record.level && counts(older));
    const level = hidesStronger ? record.level : record.levelHeld;
    const isLifted = level === null || records.slice(index + 1).some((newer) => newer.level < level);
    return isLifted || isDropped(record) || !counts(record) ? [] : level;
  });
  return levels.length === 0 ? null : Math.max(...levels);
}

function addRecord(
  draft: Draft,
  target: Standing,
  group: Group,
  member: Member,
  levelHeld: number | null,
): void {
  const { startsAt, endsAt } = member;
  const terms = {
    ...openTerms(Math.max(group.level, levelHeld ?? 0)),
    startsAt,
    endsAt,
    schedule: group.schedule,
  };
  draft.change(
    withRecord(target, terms, { additive: true, groupId: group.id, memberId: member.id, levelHeld }),
    terms.level,
  );
  if (member.sharesContact) draft.share(target);
}

/** For someone who joins. That is a grant, so nothing in their past stands in its way. */
export function grantRecord(draft: Draft, target: Standing, group: Group, member: Member): void {
  addRecord(draft, target, group, member, null);
}

/** For a machine that joins. That is an edit, so it undoes no revocation and no demotion. */
export function extendToMachine(draft: Draft, target: Standing, group: Group, member: Member): void {
  if (!draft.mayTouch(target)) return;
  const earlier = currentRecord(target, member);
  if (isRevoked(target, draft.now) || (earlier && isDropped(earlier) && !earlier.givenUp))
    draft.skip(target, 'user_revoked');
  else addRecord(draft, target, group, member, demotedTo(target, group, draft.now));
}

/** Returns whether the record changed. */
export function editRecord(
  draft: Draft,
  target: Standing,
  member: Member,
  terms: Partial<Pick<Terms, 'level' | 'schedule' | 'startsAt' | 'endsAt'>>,
): boolean {
  const record = currentRecord(target, member);
  if (!draft.mayTouch(target) || !record || isDropped(record)) return false;
  const level = terms.level === undefined ? record.level : Math.max(terms.level, record.levelHeld ?? 0);
  return draft.edit(target, record, { ...terms, level });
}

/** Returns false if the record has to be left alone. A revoked one keeps its window, and so stays a revocation. */
export function endRecord(draft: Draft, target: Standing, member: Member): boolean {
  const { now } = draft;
  const record = currentRecord(target, member);
  if (!record || isDropped(record)) return true;
  const hasEndedAlready = hasEnded(record, now);
  if (hasEndedAlready && refusalOf(() => assertMayManage(draft.actorAt(target.machine.id), target, now)))
    return true;
  if (!draft.mayTouch(target)) return false;
  const window = hasEndedAlready
    ? {}
    : { startsAt: record.startsAt === null ? null : Math.min(record.startsAt, now), endsAt: now };
  draft.edit(target, record, { ...window, memberId: null }, NO_ACCESS);
  return true;
}
