// What a group does to one member's records at one machine.
import type { Draft } from '../../access/changes/draft.js';
import { lastingLevelAllowed } from '../../access/demotions.js';
import { hasEnded, windowCovers } from '../../access/in-force.js';
import { type HeldRecord, NO_ACCESS, openTerms, type Standing, withRecord } from '../../access/standing.js';
import type { GroupMember } from '../../platform/database/entities/group-member.js';
import type { Group } from '../../platform/database/entities/group.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { hasOwnTerms, limitedTo, pinned, termsFor, windowFor } from './by-hand.js';
import { type Bounds, endedBy, overlap, reaches, type Window } from './windows.js';

/** Whether a record was revoked or given up. No change to a group or a sheet raises its level again. */
export const isDropped = ({ level }: HeldRecord): boolean => level >= NO_ACCESS;

/** Whether a newer ordinary record hides this one, now or later. */
export const isOverlaid = ({ records }: Standing, { id }: HeldRecord, now: Instant): boolean =>
  records.some((newer) => newer.id > id && !newer.additive && !hasEnded(newer, now));

/** The member's records here, which is usually one. An invitation adds another where the first gives less than it offers. */
export const recordsOf = ({ records }: Standing, member: GroupMember): HeldRecord[] =>
  records.filter(({ memberId }) => memberId === member.id);

const undroppedOf = (target: Standing, member: GroupMember): HeldRecord[] =>
  recordsOf(target, member).filter((record) => !isDropped(record));

/** Whether the group gives this member nothing here, for a reason other than their own window. */
export function isExcluded(target: Standing, member: GroupMember, now: Instant): boolean {
  const closures = target.records.filter(
    (record) => !record.additive && isDropped(record) && windowCovers(record, now),
  );
  const isMemberOver = (member.endsAt ?? Infinity) <= now;
  return undroppedOf(target, member).every(
    (record) => (hasEnded(record, now) && !isMemberOver) || closures.some(({ id }) => id > record.id),
  );
}

/** Gives the member a new record. By default it has the group's level and the member's whole window. */
export function addRecord(
  draft: Draft,
  target: Standing,
  group: Group,
  member: GroupMember,
  { level = group.level, within = member }: { level?: number; within?: Window } = {},
): void {
  const byHand = limitedTo(within, member);
  const terms = { ...openTerms(level), ...windowFor({ byHand }, member), schedule: group.schedule };
  draft.change(
    withRecord(target, terms, { additive: true, groupId: group.id, memberId: member.id, byHand }),
    level,
  );
  if (member.sharesContact) draft.share(target);
}

/** Brings the member's records into line with the group and the member. A revoked one keeps its level. Returns whether any changed. */
export function align(draft: Draft, target: Standing, group: Group, member: GroupMember): boolean {
  const ceiling = lastingLevelAllowed(draft.demotionsOf(target));
  const edited = recordsOf(target, member).filter((record) =>
    draft.edit(target, record, { ...termsFor(record, group, ceiling), ...windowFor(record, member) }),
  );
  return edited.length > 0;
}

/** For a change to the group's level or schedule. */
export function followTerms(draft: Draft, target: Standing, group: Group, member: GroupMember): void {
  if (!draft.mayTouch(target)) return;
  align(draft, target, group, member);
  const apart = undroppedOf(draft.latest(target), member).find(
    ({ level, schedule }) => level !== group.level || schedule !== group.schedule,
  );
  if (apart)
    draft.skip(target, hasOwnTerms(apart) || apart.maxUses !== null ? 'changed_by_hand' : 'user_revoked');
}

/** For a change to the member's window, or a machine that comes back. Says so if they get less than the `named` bounds. */
export function followWindow(
  draft: Draft,
  target: Standing,
  group: Group,
  member: GroupMember,
  named: Bounds,
): boolean {
  if (!draft.mayTouch(target)) return false;
  const isChanged = align(draft, target, group, member);
  const aligned = draft.latest(target);
  const getsAll = undroppedOf(aligned, member).some((record) => reaches(record, member, named, draft.now));
  if (!getsAll || isExcluded(aligned, member, draft.now)) draft.skip(target, 'user_revoked');
  return isChanged;
}

/** For a machine that joins. That is an edit of the group, so it undoes no revocation and no demotion. */
export function extendToMachine(draft: Draft, target: Standing, group: Group, member: GroupMember): void {
  if (recordsOf(target, member).length > 0) {
    followWindow(draft, target, group, member, { start: false, end: false });
    return;
  }
  if (!draft.mayTouch(target)) return;
  const demotions = draft.demotionsOf(target);
  const level = Math.max(group.level, lastingLevelAllowed(demotions));
  // A new record would lie over a demotion that has an end, so it starts after that.
  const ends = demotions
    .filter((each) => each.until < Infinity && each.level >= level)
    .map(({ until }) => until);
  const within = { startsAt: ends.length > 0 ? Math.max(...ends) : null, endsAt: null };
  if (level === NO_ACCESS || ends.length > 0) draft.skip(target, 'user_revoked');
  if (level < NO_ACCESS) addRecord(draft, target, group, member, { level, within });
}

/** For a member who accepts an invitation. That is a grant, so it also gives what their record no longer does. */
export function grantAgain(
  draft: Draft,
  target: Standing,
  group: Group,
  member: GroupMember,
  offered: Window,
): void {
  if (!draft.mayTouch(target)) return;
  // The invitation offers the group's terms, so a record that was set by hand does not grow with the member's window.
  for (const record of recordsOf(target, member))
    if (record.byHand !== null) draft.remember(target, record, pinned(record, member));
  align(draft, draft.latest(target), group, member);
  const aligned = draft.latest(target);
  const givesAll = (record: HeldRecord): boolean =>
    record.level <= group.level &&
    record.schedule === group.schedule &&
    record.maxUses === null &&
    reaches(record, offered, { start: true, end: true }, draft.now) &&
    !isOverlaid(aligned, record, draft.now);
  if (!recordsOf(aligned, member).some(givesAll))
    addRecord(draft, aligned, group, member, { within: offered });
}

/** Cuts those of these records that still give something to the window that `limitOf` gives. False if it may not. */
export function shorten(
  draft: Draft,
  target: Standing,
  records: HeldRecord[],
  limitOf: (record: HeldRecord) => Window,
): boolean {
  const tooLong = records.filter(
    (record) =>
      !isDropped(record) &&
      !hasEnded(record, draft.now) &&
      !reaches(limitOf(record), record, { start: true, end: true }, draft.now),
  );
  if (tooLong.length === 0) return true;
  if (!draft.mayTouch(target)) return false;
  for (const record of tooLong) draft.edit(target, record, overlap(record, limitOf(record)));
  return true;
}

/** Ends every record that the group gave, but those of `except`. A revoked one keeps its window, and so stays a revocation. */
export function endRecords(draft: Draft, target: Standing, group: Group, except?: GroupMember): boolean {
  const given = target.records.filter(
    (record) => (record.groupId ?? record.leftGroupId) === group.id && record.memberId !== except?.id,
  );
  return shorten(draft, target, given, (record) => endedBy(record, draft.now));
}
