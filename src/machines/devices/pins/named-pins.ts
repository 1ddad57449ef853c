import type * as models from '../../../generated/models.js';
import type { Pin } from '../../../platform/database/entities/pin.js';
import type { Parameter, Reader } from '../../../platform/database/queries.js';
import type { Instant } from '../../../platform/values/time-zone.js';
import { storedPinOf } from './pin-rows.js';
import { advanced, type HeldPin, isGone, stateOf } from './pin-state.js';

export type NamedPin = HeldPin & Pick<models.UserPin, 'mac' | 'machineName'> & { sealed: string };

export function statusOf(pin: HeldPin, now: Instant): Pick<models.UserPin, 'state' | 'problem'> {
  const state = stateOf(pin, now);
  return { state, problem: state === 'failed' ? pin.problem : null };
}

export const userPinOf = (pin: NamedPin, now: Instant): models.UserPin => ({
  mac: pin.mac,
  machineName: pin.machineName,
  ...statusOf(pin, now),
});

/** These users' PINs as they stand now, without those that are gone. In `where`, the PIN is `p`. */
export async function pinsOfUsers(
  db: Reader,
  userIds: number[],
  now: Instant,
  where: string,
  parameter: Parameter,
): Promise<NamedPin[]> {
  const rows = await db.rows<Pin & Omit<NamedPin, keyof HeldPin>>(
    `SELECT p.*, m.mac, m.name AS machineName, c.digits AS sealed
     FROM pins p JOIN machines m ON m.id = p.machineId JOIN pin_codes c ON c.id = p.codeId
     WHERE p.userId IN (?) AND p.goneAt IS NULL AND ${where} ORDER BY p.machineId, p.id`,
    userIds,
    parameter,
  );
  return rows
    .map((row) => ({ ...row, ...advanced(storedPinOf(row).pin, now) }))
    .filter((pin) => !isGone(pin));
}
