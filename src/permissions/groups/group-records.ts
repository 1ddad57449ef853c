// What a group does to one member's records at one machine.
import type { Draft } from '../../access/changes/draft.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { hasEnded, windowCovers } from '../../access/in-force.js';
import {
  type HeldRecord,
  NO_ACCESS,
  openTerms,
  type Standing,
  type Terms,
  WEAKEST_MANAGER,
  withRecord,
} from '../../access/standing.js';
import type { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Group } from '../../platform/database/entities/group.js';
import { refusalOf } from '../../platform/errors/refusal.js';
import type { Span } from '../../platform/values/schedule.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { heldLevel, isDropped, isOverlaid } from './held-level.js';
import { endedBy, spanOf, widened, type Window } from './windows.js';

type Member = Pick<GroupMember, 'id' | 'userId' | 'startsAt' | 'endsAt' | 'sharesContact'>;

/** Usually one. An invitation adds another where the first was hidden or demoted. */
const liveRecords = ({ records }: Standing, member: Pick<Member, 'id'>): HeldRecord[] =>
  records.filter((record) => record.memberId === member.id && !isDropped(record));

const hasGivenUp = ({ records }: Standing, member: Pick<Member, 'id'>): boolean =>
  records.findLast(({ memberId }) => memberId === member.id)?.givenUp ?? false;

/** Whether the group gives this member nothing here, for a reason other than their own window. */
export function isExcluded(target: Standing, member: Member, now: Instant): boolean {
  const closures = target.records.filter(
    (record) => !record.additive && isDropped(record) && windowCovers(record, now),
  );
  const isMemberOver = (member.endsAt ?? Infinity) <= now;
  return liveRecords(target, member).every(
    (record) => (hasEnded(record, now) && !isMemberOver) || closures.some(({ id }) => id > record.id),
  );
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
  const held = heldLevel(target, group.id, draft.now);
  if (held === NO_ACCESS) draft.skip(target, 'user_revoked');
  else addRecord(draft, target, group, member, held);
}

/** Returns whether any record changed. */
function editEach(
  draft: Draft,
  target: Standing,
  member: Member,
  valuesFor: (record: HeldRecord) => Partial<HeldRecord>,
  level?: number,
): boolean {
  return liveRecords(target, member)
    .map((record) => draft.edit(draft.of(target.machine.id, target.userId), record, valuesFor(record), level))
    .includes(true);
}

export function editTerms(
  draft: Draft,
  target: Standing,
  member: Member,
  terms: Partial<Pick<Terms, 'level' | 'schedule'>>,
): void {
  if (!draft.mayTouch(target)) return;
  editEach(draft, target, member, (record) => {
    const { schedule = record.schedule } = terms;
    const level = terms.level === undefined ? record.level : Math.max(terms.level, record.levelHeld ?? 0);
    // A manager has neither a schedule nor a count of uses, and the limit wins.
    const isLimited = schedule !== null || record.maxUses !== null;
    return { schedule, level: isLimited ? Math.max(level, WEAKEST_MANAGER + 1) : level };
  });
}

/**
 * Moves the bounds in which `window` differs from the member's. One that a manager has narrowed at
 * this machine alone stays, and counts as skipped. An end that is named also cuts a record that
 * outlasts it. Returns whether any record changed.
 */
export function moveWindow(
  draft: Draft,
  target: Standing,
  member: Member,
  window: Window,
  namesEnd: boolean,
): boolean {
  if (!draft.mayTouch(target)) return false;
  const [old, asked] = [spanOf(member), spanOf(window)];
  const isCut = ({ start, end }: Span): { start: boolean; end: boolean } => ({
    start: asked.start !== old.start && start > Math.max(old.start, asked.start, draft.now),
    end: asked.end !== old.end && end < Math.min(old.end, asked.end),
  });
  const isHeldBack = liveRecords(target, member).some((record) =>
    Object.values(isCut(spanOf(record))).includes(true),
  );
  if (isHeldBack || (isExcluded(target, member, draft.now) && !hasGivenUp(target, member)))
    draft.skip(target, 'user_revoked');
  return editEach(draft, target, member, (record) => {
    const cut = isCut(spanOf(record));
    const keepsEnd = asked.end === old.end && !(namesEnd && spanOf(record).end > asked.end);
    const endsAt = keepsEnd || cut.end ? record.endsAt : window.endsAt;
    const startsAt = asked.start === old.start || cut.start ? record.startsAt : window.startsAt;
    return { endsAt, startsAt: startsAt === null ? null : Math.min(startsAt, endsAt ?? Infinity) };
  });
}

/** Adding a member again neither gives back what they gave up nor widens one machine's own bound. It must say so. */
export function noteShortfall(
  draft: Draft,
  target: Standing,
  member: Member,
  named: Record<keyof Span, boolean>,
): void {
  const asked = spanOf(member);
  const fallsShort = ({ start, end }: Span): boolean =>
    (named.start && start > Math.max(asked.start, draft.now)) || (named.end && end < asked.end);
  const records = liveRecords(target, member);
  if (hasGivenUp(target, member) || (records.length > 0 && records.map(spanOf).every(fallsShort)))
    draft.skip(target, 'user_revoked');
}

/** For a member who accepts an invitation. That is a grant, so it also gives what their record no longer does. */
export function grantAgain(
  draft: Draft,
  target: Standing,
  group: Group,
  member: Member,
  offered: Window,
): void {
  if (!draft.mayTouch(target)) return;
  const record = liveRecords(target, member).at(-1);
  const isWhole = record && record.level <= group.level && !isOverlaid(target, record, draft.now);
  if (isWhole) draft.edit(target, record, widened(record, offered, draft.now));
  else grantRecord(draft, target, group, { ...member, ...offered });
}

/** Returns false if a record has to be left alone. A revoked one keeps its window, and so stays a revocation. */
export function endRecords(draft: Draft, target: Standing, member: Member): boolean {
  const { now } = draft;
  const records = liveRecords(target, member);
  if (records.length === 0) return true;
  const areOver = records.every((record) => hasEnded(record, now));
  if (areOver && refusalOf(() => assertMayManage(draft.actorAt(target.machine.id), target, now))) return true;
  if (!draft.mayTouch(target)) return false;
  editEach(draft, target, member, (record) => ({ ...endedBy(record, now), memberId: null }), NO_ACCESS);
  return true;
}
