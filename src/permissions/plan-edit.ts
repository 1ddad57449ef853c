import {
  type HeldRecord,
  NO_ACCESS,
  revoked,
  sameTerms,
  type Standing,
  withEdits,
} from '../access/standing.js';
import { readTerms, withCleared } from '../access/terms.js';
import { levelsOutside, recordsThatGive } from '../access/timeline.js';
import { lastGrantId } from '../access/verdict.js';
import type { PermissionEdit } from '../generated/requests.js';
import { refuse } from '../platform/errors/refuse.js';
import { mapInSlices, Slice } from '../platform/values/slices.js';
import type { Instant } from '../platform/values/time-zone.js';

export const EDIT_PATH = 'UserPermissionList';

/**
 * Makes `level` the one that holds: no record stays stronger, and none that `edited` hid
 * comes back outside its window. Each keeps the strongest level that allows both.
 */
function holdLevel(before: Standing, edited: HeldRecord, level: number, now: Instant): Standing {
  const after = withEdits(before, [edited]);
  if (level >= NO_ACCESS) return revoked(after, level);
  const outside = levelsOutside(edited, before, after, now);
  const records = after.records.map((record) => ({
    ...record,
    level: Math.max(record.level, level, outside.get(record) ?? record.level),
  }));
  return { ...after, records };
}

/** Marks a demotion on the records, so that no edit of a group and no import undoes it. `isOfAll` if the level holds. */
function markDemotion(before: Standing, after: Standing, level: number, isOfAll: boolean): Standing {
  const demotes = isOfAll && before.records.some((record) => record.level < level);
  const demotesOne = after.records.some(
    (record, index) => record.level > (before.records[index] ?? record).level,
  );
  const records = after.records.map((record, index) => {
    const old = before.records[index] ?? record;
    if (record.level > old.level) return { ...record, levelHeld: record.level };
    if (record.level < old.level) return { ...record, levelHeld: null };
    // Where one record alone is demoted, a group's keep what they give and rise no further than it.
    if (!demotes && !(demotesOne && record.memberId !== null)) return record;
    const held = demotes ? level : Math.min(level, record.level);
    return { ...record, levelHeld: Math.max(held, record.levelHeld ?? held) };
  });
  return { ...after, records };
}

const isOfMember = ({ memberId, level }: HeldRecord): boolean => memberId !== null && level < NO_ACCESS;

/** Whether the level takes something from a group's record, or repeats a request that did. */
function lowersGroups({ records }: Standing, level: number | undefined): level is number {
  if (level === undefined) return false;
  if (level >= NO_ACCESS) return records.some(({ groupId }) => groupId !== null);
  const held = records.filter(isOfMember);
  return held.some((record) => record.level < level || record.levelHeld === level);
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
  if (sent.Permission !== level) return record;
  const lastGrant = lastGrantId(target) ?? current.id;
  return {
    ...record,
    givenUp: false,
    revokedAfterId: level >= NO_ACCESS && lastGrant > current.id ? lastGrant : null,
  };
}

/** With no record of their own, only the level can change. The 2016 apps send the other fields back as they were. */
function groupRecordLowered(target: Standing, newest: HeldRecord, sent: PermissionEdit): HeldRecord {
  const { Permission } = sent;
  if (!lowersGroups(target, Permission)) throw refuse.recordOfGroup();
  const isRepeated = (record: HeldRecord): boolean =>
    Permission >= NO_ACCESS ||
    sameTerms(editedRecord(target, record, sent, Permission), { ...record, level: Permission });
  const record = [newest, ...target.records.filter(isOfMember)].find(isRepeated);
  if (!record) throw refuse.recordOfGroup();
  return { ...record, level: Math.max(record.level, Permission) };
}

async function keepHidden(
  before: Standing,
  after: Standing,
  edited: HeldRecord,
  now: Instant,
): Promise<Standing> {
  const [gave = [], gives = []] = await mapInSlices([before, after], (each) => recordsThatGive(each, now));
  const shown = new Set([edited, ...gave].map(({ id }) => id));
  const uncovered = gives.filter(({ id }) => !shown.has(id));
  return withEdits(
    after,
    uncovered.map((record) => ({ ...record, level: NO_ACCESS })),
  );
}

/** What `updatePermission` makes of a user's records, and the one that it is about. */
export async function planEdit(
  target: Standing,
  sent: PermissionEdit,
  now: Instant,
): Promise<{ record: HeldRecord; after: Standing }> {
  const slice = new Slice();
  const { record, after } = planValues(target, sent, now);
  if (slice.isOver) await slice.renew();
  return { record, after: sent.KeepHidden ? await keepHidden(target, after, record, now) : after };
}

function planValues(
  target: Standing,
  sent: PermissionEdit,
  now: Instant,
): { record: HeldRecord; after: Standing } {
  const { records, userId } = target;
  const { PermissionId, Permission } = sent;
  const newest = records.at(-1);
  if (!newest) throw refuse.noRecord(userId, sent.Mac.text);
  const isById = PermissionId !== undefined;
  const current = records.findLast(({ id, groupId }) => (isById ? id === PermissionId : groupId === null));
  if (isById && !current) throw refuse.noSuchRecord(PermissionId);

  // Demoting a member must not raise an older record of their own, which would outlast the group.
  const onlyLowers = !isById && current !== newest && lowersGroups(target, Permission);
  // Nor may an old app's Save, which repeats the group's level, revive one that was revoked.
  const repeatsGroup = records.some(
    (each) => isOfMember(each) && each.level === Permission && each.id > (current?.id ?? 0),
  );
  if (!isById && !onlyLowers && repeatsGroup && (current?.level ?? NO_ACCESS) >= NO_ACCESS)
    throw refuse.recordOfGroup();
  const record = current
    ? editedRecord(
        target,
        current,
        sent,
        onlyLowers ? Math.max(current.level, Permission) : (Permission ?? current.level),
      )
    : groupRecordLowered(target, newest, sent);
  if (Permission === undefined) return { record, after: withEdits(target, [record]) };

  // The 2016 apps send the record's own level with every edit, which says nothing about the others.
  const repeatsLevel = Permission === newest.level && Permission < NO_ACCESS && !newest.additive;
  const holds = !isById && !repeatsLevel;
  const after = holds ? holdLevel(target, record, Permission, now) : withEdits(target, [record]);
  return {
    record: (onlyLowers && after.records.findLast(({ level }) => level === Permission)) || record,
    after: Permission >= NO_ACCESS ? after : markDemotion(target, after, Permission, holds),
  };
}
