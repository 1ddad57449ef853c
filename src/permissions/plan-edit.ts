import { type HeldRecord, NO_ACCESS, revoked, type Standing, withEdits } from '../access/standing.js';
import { readTerms } from '../access/terms.js';
import { levelsOutside } from '../access/timeline.js';
import { lastGrantId } from '../access/verdict.js';
import type { PermissionEdit } from '../generated/requests.js';
import { refuse } from '../platform/errors/refuse.js';
import type { Instant } from '../platform/values/time-zone.js';

export const EDIT_PATH = 'UserPermissionList';

const COLUMN_OF = {
  StartTime: 'startsAt',
  EndTime: 'endsAt',
  Schedule: 'schedule',
  MaxUses: 'maxUses',
} as const;

/**
 * Makes `edited`'s level the one that holds: no other record stays stronger, and none that it hid
 * comes back outside its window. Each keeps the strongest level that allows both.
 */
function holdLevel(before: Standing, edited: HeldRecord, now: Instant): Standing {
  const after = withEdits(before, [edited]);
  if (edited.level >= NO_ACCESS) return revoked(after, edited.level);
  const outside = levelsOutside(edited, before, after, now);
  const records = after.records.map((record) => ({
    ...record,
    level: Math.max(record.level, edited.level, outside.get(record) ?? record.level),
  }));
  return { ...after, records };
}

/** What `updatePermission` makes of a user's records, and the one that it is about. */
export function planEdit(
  target: Standing,
  sent: PermissionEdit,
  now: Instant,
): { record: HeldRecord; after: Standing } {
  const { records, machine, userId } = target;
  const { PermissionId, Permission } = sent;
  if (records.length === 0) throw refuse.noRecord(userId, sent.Mac.text);
  const current = PermissionId === undefined ? records.at(-1) : records.find(({ id }) => id === PermissionId);
  if (!current) throw refuse.noSuchRecord(PermissionId ?? 0);

  const base = { ...current, level: Permission ?? current.level };
  for (const field of sent.Clear ?? []) {
    if (sent[field] !== undefined) throw refuse.invalid(`${EDIT_PATH}.${field}`, 'setAndCleared');
    base[COLUMN_OF[field]] = null;
  }
  const terms = readTerms(sent, base, machine.timeZone, EDIT_PATH);
  const record = {
    ...current,
    ...terms,
    usesTaken: terms.maxUses === null ? 0 : current.usesTaken,
    givenUp: current.givenUp && Permission === undefined,
  };
  if (Permission !== undefined) {
    const lastGrant = lastGrantId(target) ?? current.id;
    record.revokedAfterId = Permission >= NO_ACCESS && lastGrant > current.id ? lastGrant : null;
  }

  // The 2016 apps send the record's own level with every edit, which says nothing about the others.
  const repeatsLevel = Permission === current.level && Permission < NO_ACCESS && !current.additive;
  const namesLevel = PermissionId === undefined && Permission !== undefined && !repeatsLevel;
  return { record, after: namesLevel ? holdLevel(target, record, now) : withEdits(target, [record]) };
}
