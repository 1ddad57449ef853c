// What a row gives someone who has an account.
import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { hasEnded } from '../../access/in-force.js';
import { type HeldRecord, openTerms, type Standing, withRecord } from '../../access/standing.js';
import { isRevoked, lastGrantId } from '../../access/verdict.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Instant } from '../../platform/values/time-zone.js';
import { isExcluded } from '../groups/group-records.js';
import { isDropped, isOverlaid } from '../groups/held-level.js';
import type { Roster } from '../groups/roster.js';
import { windowOf } from '../groups/windows.js';
import { askedWindow, DEFAULT_LEVEL } from './asked.js';
import type { PersonField, PersonRow } from './person-rows.js';

export type Effect = 'added' | 'changed' | 'unchanged';

/**
 * Also after the window of a record that was revoked has ended, since a newer sheet would renew it,
 * and after a visit that is over.
 */
export function staysRevoked(target: Standing, now: Instant): boolean {
  const lasting = target.records.filter(
    (record) => record.imported || record.groupId !== null || !hasEnded(record, now),
  );
  const lastGrant = lastGrantId({ ...target, records: lasting }) ?? -Infinity;
  const wasDropped = target.records.some(
    (record) =>
      record.additive &&
      isDropped(record) &&
      !record.givenUp &&
      (record.revokedAfterId ?? record.id) >= lastGrant,
  );
  return wasDropped || isRevoked(target, now);
}

export function assertNotRevoked(target: Standing, now: Instant): void {
  if (staysRevoked(target, now)) throw refuse.userRevoked(target.machine.mac);
}

/** Notes a cell that does not take effect. */
export type Keep = (field: PersonField) => void;

export async function joinGroup(
  draft: Draft,
  roster: Roster,
  zone: string,
  asked: PersonRow,
  userId: number,
  sharesContact: boolean,
  keep: Keep,
): Promise<Effect> {
  const targets = roster.targets(userId);
  for (const target of targets) assertNotRevoked(target, draft.now);
  const member = roster.member(userId);
  const window = askedWindow(asked, zone, member);
  if (member && isDeepStrictEqual(windowOf(member), window)) return 'unchanged';
  // A row has no `Skipped`: it gives all that it says, or is refused.
  for (const target of targets) assertMayManage(draft.actorAt(target.machine.id), target, draft.now);
  const skipped = draft.skipped.length;
  const isChanged = await roster.put(userId, window, { sharesContact, namesEnd: asked.end !== undefined });
  if (
    member &&
    (draft.skipped.length > skipped ||
      roster.targets(userId).some((target) => isExcluded(target, member, draft.now)))
  )
    keep('Doors');
  if (!isChanged) return 'unchanged';
  return member ? 'changed' : 'added';
}

function editImported(
  draft: Draft,
  target: Standing,
  record: HeldRecord,
  asked: PersonRow,
  keep: Keep,
): boolean {
  const level = asked.level ?? record.level;
  const window = askedWindow(asked, target.machine.timeZone, record);
  if (level < (record.levelHeld ?? level)) keep('Permission');
  const isChanged = draft.edit(target, record, {
    ...window,
    level: Math.max(level, record.levelHeld ?? level),
  });
  if (isChanged && isOverlaid(target, record, draft.now)) keep('Doors');
  return isChanged;
}

export function grantMachine(draft: Draft, target: Standing, asked: PersonRow, keep: Keep): Effect {
  assertNotRevoked(target, draft.now);
  // Accepting the codes of two rows, or of two managers, makes two.
  const live = target.records.filter((record) => record.imported && !isDropped(record));
  if (live.length > 0)
    return live
      .map((record) => editImported(draft, draft.of(target.machine.id, target.userId), record, asked, keep))
      .includes(true)
      ? 'changed'
      : 'unchanged';
  const earlier = target.records.findLast(({ imported }) => imported);
  const window = askedWindow(asked, target.machine.timeZone, earlier);
  const held = earlier?.levelGivenUp;
  const level = asked.level ?? held ?? DEFAULT_LEVEL;
  // The same row again does not press on someone what they gave up.
  if (earlier?.givenUp && level === held && isDeepStrictEqual(windowOf(earlier), window)) return 'unchanged';
  draft.change(
    withRecord(target, { ...openTerms(level), ...window }, { additive: true, imported: true }),
    level,
  );
  return 'added';
}
