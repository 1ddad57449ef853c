import { type HeldRecord, NO_ACCESS, type Standing } from '../access/standing.js';
import { readTerms } from '../access/terms.js';
import type { PermissionEdit } from '../generated/requests.js';
import { refuse } from '../platform/errors/refuse.js';

export const EDIT_PATH = 'UserPermissionList';

const COLUMN_OF = {
  StartTime: 'startsAt',
  EndTime: 'endsAt',
  Schedule: 'schedule',
  MaxUses: 'maxUses',
} as const;

/** What `updatePermission` makes of a user's records: the one it is about, and older ones that it weakens. */
export function planEdit(
  { records, machine, userId }: Standing,
  sent: PermissionEdit,
): { record: HeldRecord; weakened: HeldRecord[] } {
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
  const record = { ...current, ...terms, usesTaken: terms.maxUses === null ? 0 : current.usesTaken };

  const { level } = record;
  const isRevocation =
    PermissionId === undefined && Permission !== undefined && (level > current.level || level >= NO_ACCESS);
  const stronger = isRevocation ? records.filter((older) => older !== current && older.level < level) : [];
  return { record, weakened: stronger.map((older) => ({ ...older, level })) };
}
