// What a row gives someone who has an account.
import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { NO_ACCESS, openTerms, type Standing, withRecord } from '../../access/standing.js';
import { isRevoked, lastGrantId } from '../../access/verdict.js';
import { refuse } from '../../platform/errors/refuse.js';
import type { Instant } from '../../platform/values/time-zone.js';
import type { Roster } from '../groups/roster.js';
import { windowOf } from '../groups/windows.js';
import { askedWindow, DEFAULT_LEVEL } from './asked.js';
import type { PersonRow } from './person-rows.js';

export type Effect = 'added' | 'changed' | 'unchanged';

/** Also after the window of a record that was revoked has ended, since a newer sheet would renew it. */
function assertNotRevoked(target: Standing, now: Instant): void {
  const lastGrant = lastGrantId(target) ?? -Infinity;
  const wasDropped = target.records.some(
    (record) =>
      record.additive &&
      record.level >= NO_ACCESS &&
      !record.givenUp &&
      (record.revokedAfterId ?? record.id) >= lastGrant,
  );
  if (wasDropped || isRevoked(target, now)) throw refuse.userRevoked(target.machine.mac);
}

export async function joinGroup(
  draft: Draft,
  roster: Roster,
  zone: string,
  asked: PersonRow,
  userId: number,
  sharesContact: boolean,
): Promise<Effect> {
  const targets = roster.targets(userId);
  for (const target of targets) assertNotRevoked(target, draft.now);
  const member = roster.member(userId);
  const window = askedWindow(asked, zone, member);
  if (member && isDeepStrictEqual(windowOf(member), window)) return 'unchanged';
  // A row has no `Skipped`: it gives all that it says, or is refused.
  for (const target of targets) assertMayManage(draft.actorAt(target.machine.id), target, draft.now);
  if (!(await roster.put(userId, window, sharesContact))) return 'unchanged';
  return member ? 'changed' : 'added';
}

export function grantMachine(
  draft: Draft,
  target: Standing,
  asked: PersonRow,
  onDemoted: () => void,
): Effect {
  assertNotRevoked(target, draft.now);
  const earlier = target.records.findLast(({ imported }) => imported);
  const window = askedWindow(asked, target.machine.timeZone, earlier);
  const held = earlier && (earlier.level < NO_ACCESS ? earlier.level : earlier.levelGivenUp);
  const level = asked.level ?? held ?? DEFAULT_LEVEL;
  if (earlier && earlier.level < NO_ACCESS) {
    if (level < (earlier.levelHeld ?? level)) onDemoted();
    return draft.edit(target, earlier, { ...window, level: Math.max(level, earlier.levelHeld ?? level) })
      ? 'changed'
      : 'unchanged';
  }
  // The same row again does not press on someone what they gave up.
  if (earlier?.givenUp && level === held && isDeepStrictEqual(windowOf(earlier), window)) return 'unchanged';
  draft.change(
    withRecord(target, { ...openTerms(level), ...window }, { additive: true, imported: true }),
    level,
  );
  return 'added';
}
