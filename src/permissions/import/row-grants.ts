// What a row gives someone who has an account.
import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { isRevoked, lastingLevelAllowed } from '../../access/demotions.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { type HeldRecord, NO_ACCESS, openTerms, type Standing, withRecord } from '../../access/standing.js';
import { refuse } from '../../platform/errors/refuse.js';
import { isDropped, isOverlaid } from '../groups/group-records.js';
import type { Roster } from '../groups/roster.js';
import { windowOf } from '../groups/windows.js';
import { askedWindow, DEFAULT_LEVEL } from './asked.js';
import type { PersonField, PersonRow } from './person-rows.js';

export type Effect = 'added' | 'changed' | 'unchanged';

export function assertNotRevoked(draft: Draft, target: Standing): void {
  if (isRevoked(draft.demotionsOf(target))) throw refuse.userRevoked(target.machine.mac);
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
  for (const target of targets) assertNotRevoked(draft, target);
  const member = roster.member(userId);
  const window = askedWindow(asked, zone, member);
  if (member && isDeepStrictEqual(windowOf(member), window)) return 'unchanged';
  // A row has no `Skipped`: it gives all that it says, or is refused.
  for (const target of targets) assertMayManage(draft.actorAt(target.machine.id), target, draft.now);
  const skipped = draft.skipped.length;
  const named = { start: asked.start !== undefined, end: asked.end !== undefined };
  const isChanged = await roster.put(userId, window, named, sharesContact);
  if (draft.skipped.length > skipped) keep('Doors');
  if (!isChanged) return 'unchanged';
  return member ? 'changed' : 'added';
}

/** A sheet raises no level past a demotion that has no end. */
function levelFor(draft: Draft, target: Standing, wanted: number, held: number, keep: Keep): number {
  const level = Math.max(wanted, Math.min(lastingLevelAllowed(draft.demotionsOf(target)), held));
  if (level !== wanted) keep('Permission');
  return level;
}

function editImported(
  draft: Draft,
  target: Standing,
  record: HeldRecord,
  asked: PersonRow,
  keep: Keep,
): boolean {
  const level = levelFor(draft, target, asked.level ?? record.level, record.level, keep);
  const isChanged = draft.edit(target, record, {
    ...askedWindow(asked, target.machine.timeZone, record),
    level,
  });
  if (isChanged && isOverlaid(target, record, draft.now)) keep('Doors');
  return isChanged;
}

export function grantMachine(draft: Draft, target: Standing, asked: PersonRow, keep: Keep): Effect {
  assertNotRevoked(draft, target);
  // Accepting the codes of two rows, or of two managers, makes two.
  const live = target.records.filter((record) => record.imported && !isDropped(record));
  if (live.length > 0)
    return live.map((record) => editImported(draft, target, record, asked, keep)).includes(true)
      ? 'changed'
      : 'unchanged';
  const earlier = target.records.findLast(({ imported }) => imported);
  const window = askedWindow(asked, target.machine.timeZone, earlier);
  const held = earlier?.levelGivenUp;
  const level = levelFor(draft, target, asked.level ?? held ?? DEFAULT_LEVEL, NO_ACCESS, () =>
    keep(asked.level === undefined ? 'Doors' : 'Permission'),
  );
  // The same row again does not press on someone what they gave up.
  if (earlier?.givenUp && level === held && isDeepStrictEqual(windowOf(earlier), window)) return 'unchanged';
  draft.change(
    withRecord(target, { ...openTerms(level), ...window }, { additive: true, imported: true }),
    level,
  );
  return 'added';
}
