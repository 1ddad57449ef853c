// What a row gives someone who has an account.
import { isDeepStrictEqual } from 'node:util';
import type { Draft } from '../../access/changes/draft.js';
import { lastingLevelAllowed } from '../../access/demotions.js';
import { assertMayManage } from '../../access/grant-rules.js';
import { type HeldRecord, NO_ACCESS, openTerms, type Standing, withRecord } from '../../access/standing.js';
import { isDropped, isExcluded, isOverlaid, recordsOf } from '../groups/group-records.js';
import type { Roster } from '../groups/roster.js';
import { endedBy, reaches, windowOf } from '../groups/windows.js';
import { changedCells, DEFAULT_LEVEL } from './cells.js';
import { assertOpensNothing } from './closures.js';
import { cellsOf, isOver, type KeptCell, keptCells, type Key, planKey, type Step } from './plan-key.js';

export type Effect = 'added' | 'changed' | 'unchanged';

export interface Outcome {
  effect: Effect;
  kept: KeptCell[];
  /** False if it only edits what someone else gave, which `Replace` must then leave. */
  gives: boolean;
}

function keptOfMember(draft: Draft, roster: Roster, userId: number, step: Step): KeptCell[] {
  const member = roster.member(userId);
  const kept = keptCells(step, member && { ...windowOf(member), level: roster.open.group.level });
  if (!member || isOver(member, draft.now)) return kept;
  const getsAll = (target: Standing): boolean =>
    !isExcluded(target, member, draft.now) &&
    recordsOf(target, member).some((record) =>
      reaches(record, member, { start: true, end: true }, draft.now),
    );
  return roster.targets(userId).every(getsAll) ? kept : [...kept, 'Doors'];
}

export async function joinGroup(
  draft: Draft,
  roster: Roster,
  userId: number,
  step: Step,
  sharesContact: boolean,
): Promise<Outcome> {
  const member = roster.member(userId);
  const hadNone = !member || isOver(member, draft.now);
  const held = member ?? (step.earlier === 'new' ? undefined : await roster.lastStayOf(userId));
  const key = planKey(step, held && { ...windowOf(held), level: roster.open.group.level });
  let effect: Effect = 'unchanged';
  if (key && !isDeepStrictEqual(windowOf(key), member && windowOf(member))) {
    const targets = roster.targets(userId);
    // A row has no `Skipped`: it gives all that it says, or is refused.
    for (const target of targets) assertMayManage(draft.actorAt(target.machine.id), target, draft.now);
    assertOpensNothing(draft, targets, key, member);
    const { start, end } = changedCells(step.cells, cellsOf(step.earlier));
    const named = { start: start !== undefined, end: end !== undefined };
    if (await roster.put(userId, windowOf(key), named, sharesContact)) effect = member ? 'changed' : 'added';
  }
  return {
    effect,
    kept: keptOfMember(draft, roster, userId, step),
    gives: hadNone && effect !== 'unchanged',
  };
}

/** The records that imports made and that still give something. Accepting the codes of two rows or managers makes two. */
export const importedKeys = ({ records }: Standing, now: number): HeldRecord[] =>
  records.filter((record) => record.imported && !isDropped(record) && !isOver(record, now));

/** Those, or else the last one that there was. */
function recordsToEdit(target: Standing, now: number): HeldRecord[] {
  const running = importedKeys(target, now);
  return running.length > 0 ? running : target.records.filter(({ imported }) => imported).slice(-1);
}

/** Returns what became of `record`. A new one is added if there is none, or it was revoked or given up. */
function applyTo(draft: Draft, target: Standing, record: HeldRecord | undefined, step: Step): Effect {
  const isGone = !record || isDropped(record);
  const held: Key | undefined =
    record && isGone
      ? { ...endedBy(record, draft.now), level: record.levelGivenUp ?? step.cells.level ?? DEFAULT_LEVEL }
      : record;
  const key = planKey(step, held);
  if (!key) return 'unchanged';
  assertOpensNothing(draft, [target], key, held);
  // A sheet raises no level past a demotion that has no end.
  const allowed = lastingLevelAllowed(draft.demotionsOf(target).filter(({ level }) => level < NO_ACCESS));
  const level = Math.max(key.level, Math.min(allowed, isGone ? NO_ACCESS : record.level));
  if (!isGone) return draft.edit(target, record, { ...windowOf(key), level }) ? 'changed' : 'unchanged';
  const terms = { ...openTerms(level), ...windowOf(key) };
  draft.change(withRecord(target, terms, { additive: true, imported: true }), level);
  return 'added';
}

export function grantMachine(draft: Draft, target: Standing, step: Step): Outcome {
  const records = recordsToEdit(target, draft.now);
  const effects = (records.length > 0 ? records : [undefined]).map((record) =>
    applyTo(draft, target, record, step),
  );
  const after = draft.latest(target);
  const record = recordsToEdit(after, draft.now).findLast((each) => !isDropped(each));
  const kept = keptCells(step, record);
  const isHidden = record && !isOver(record, draft.now) && isOverlaid(after, record, draft.now);
  const effect = effects.find((each) => each !== 'unchanged') ?? 'unchanged';
  return {
    effect,
    kept: isHidden ? [...kept, 'Doors'] : kept,
    gives: effect !== 'unchanged' && importedKeys(target, draft.now).length === 0,
  };
}
