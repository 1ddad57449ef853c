import { strongestUnended } from '../access/in-force.js';
import {
  type HeldRecord,
  NO_ACCESS,
  revoked,
  sameTerms,
  type Standing,
  withEdits,
} from '../access/standing.js';
import { readTerms, withCleared } from '../access/terms.js';
import { levelsOutside, recordsThatGive } from '../access/timeline/timeline.js';
import type { PermissionEdit } from '../generated/requests.js';
import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';
import { type HandEdits, isSetAside } from './groups/by-hand.js';
import { endedBy } from './groups/windows.js';

export const EDIT_PATH = 'UserPermissionList';

/**
 * Makes `level` the one that holds: no record stays stronger, and none that `edited` hid
 * comes back outside its window. Each keeps the strongest level that allows both.
 */
function holdLevel(
  before: Standing,
  after: Standing,
  edited: HeldRecord,
  level: number,
  now: Instant,
): Standing {
  if (level >= NO_ACCESS) return revoked(after, level);
  const outside = levelsOutside(
    after.records.find(({ id }) => id === edited.id) ?? edited,
    before,
    after,
    now,
  );
  const records = after.records.map((record) => ({
    ...record,
    level: Math.max(record.level, level, outside.get(record) ?? record.level),
  }));
  return { ...after, records };
}

/** Drops the records that gave nothing before the edit and would give something after it. */
function keepHidden(before: Standing, after: Standing, edited: HeldRecord, now: Instant): Standing {
  const shown = new Set([edited, ...recordsThatGive(before, now)].map(({ id }) => id));
  const uncovered = recordsThatGive(after, now).filter(({ id }) => !shown.has(id));
  return withEdits(
    after,
    uncovered.map((record) => ({ ...record, level: NO_ACCESS })),
  );
}

const isOfMember = ({ groupId, level }: HeldRecord): boolean => groupId !== null && level < NO_ACCESS;

/** Whether the level takes something from a group's record, or repeats the demotion that did. */
function lowersGroups({ records }: Standing, level: number | undefined, demotedTo: number): level is number {
  if (level === undefined) return false;
  if (level >= NO_ACCESS) return records.some(({ groupId }) => groupId !== null);
  return records.filter(isOfMember).some((record) => record.level < level || demotedTo === level);
}

function editedRecord(
  target: Standing,
  current: HeldRecord,
  sent: PermissionEdit,
  level: number,
): HeldRecord {
  const base = withCleared(sent, { ...current, level }, EDIT_PATH);
  const terms = readTerms(sent, base, target.machine.timeZone, EDIT_PATH);
  const record = { ...current, ...terms, usesTaken: terms.maxUses === null ? 0 : current.usesTaken };
  return sent.Permission === level ? { ...record, givenUp: false } : record;
}

/** With no record of their own, only the level can change. The 2016 apps send the other fields back as they were. */
function groupRecordLowered(
  target: Standing,
  newest: HeldRecord,
  sent: PermissionEdit,
  level: number,
): HeldRecord {
  const isRepeated = (record: HeldRecord): boolean =>
    level >= NO_ACCESS || sameTerms(editedRecord(target, record, sent, level), { ...record, level });
  const record = [newest, ...target.records.filter(isOfMember)].find(isRepeated);
  if (!record) throw refuse.recordOfGroup();
  return { ...record, level: Math.max(record.level, level) };
}

/** The record that `updatePermission` is about, as it is to be. `onlyLowers` if the level is meant for a group's record. */
function chooseRecord(
  target: Standing,
  sent: PermissionEdit,
  demotedTo: number,
  now: Instant,
): { record: HeldRecord; holdsLevel: boolean; onlyLowers: boolean } {
  const { records, userId } = target;
  const { PermissionId, Permission } = sent;
  const newest = records.at(-1);
  if (!newest) throw refuse.noRecord(userId, sent.Mac.text);
  if (PermissionId !== undefined) {
    const named = records.find(({ id }) => id === PermissionId);
    if (!named) throw refuse.noSuchRecord(PermissionId);
    const edited = editedRecord(target, named, sent, Permission ?? named.level);
    const record = sent.EndNow ? { ...edited, ...endedBy(edited, now) } : edited;
    return { record, holdsLevel: false, onlyLowers: false };
  }
  if (sent.EndNow) throw refuse.missing(`${EDIT_PATH}.PermissionId`);
  const own = records.findLast(({ groupId }) => groupId === null);
  // The 2016 apps send the record's own level with every edit, which says nothing about the others.
  const repeatsLevel = Permission === newest.level && Permission < NO_ACCESS && !newest.additive;
  const holdsLevel = Permission !== undefined && !repeatsLevel;
  if (own !== newest && lowersGroups(target, Permission, demotedTo)) {
    // Demoting a member must not raise an older record of their own, which would outlast the group.
    const record = own
      ? editedRecord(target, own, sent, Math.max(own.level, Permission))
      : groupRecordLowered(target, newest, sent, Permission);
    return { record, holdsLevel, onlyLowers: true };
  }
  if (!own) throw refuse.recordOfGroup();
  // Nor may an old app's Save, which repeats the group's level, revive a record that was revoked.
  const repeatsGroup = records.some(
    (each) => isOfMember(each) && each.level === Permission && each.id > own.id,
  );
  if (repeatsGroup && own.level >= NO_ACCESS) throw refuse.recordOfGroup();
  return { record: editedRecord(target, own, sent, Permission ?? own.level), holdsLevel, onlyLowers: false };
}

/** What `updatePermission` makes of a user's records, and the one that it is about. */
export function planEdit(
  before: Standing,
  sent: PermissionEdit,
  { demotedTo, handEdits }: { demotedTo: number; handEdits: HandEdits },
  now: Instant,
): { record: HeldRecord; after: Standing } {
  const { record, holdsLevel, onlyLowers } = chooseRecord(before, sent, demotedTo, now);
  const lowerOthers = (was: Standing, is: Standing): Standing => {
    const held = holdsLevel ? holdLevel(was, is, record, sent.Permission ?? 0, now) : is;
    return sent.KeepHidden ? keepHidden(was, held, record, now) : held;
  };
  const edited = handEdits.remember(before, withEdits(before, [record]));
  const lowered = lowerOthers(before, edited);
  // A record that waits for its machine to come back to a group is lowered as if the machine had stayed.
  const reopened = handEdits.reopened(before);
  const ifStayed = reopened === before ? lowered : lowerOthers(reopened, handEdits.reopened(edited));
  const records = lowered.records.map((each, index) => {
    const level = isSetAside(each) ? (ifStayed.records[index] ?? each).level : each.level;
    // With a new level, a record goes on demoting only while it hides a stronger one.
    const stillDemotes = (): boolean =>
      level === before.records[index]?.level ||
      (level < NO_ACCESS && strongestUnended(ifStayed.records.slice(0, index), now) < level);
    return { ...each, level, demotes: each.demotes && stillDemotes() };
  });
  const after = handEdits.remember(edited, { ...lowered, records });
  return {
    record: (onlyLowers && records.findLast(({ level }) => level === sent.Permission)) || record,
    after,
  };
}
