import { Injectable } from '@nestjs/common';
import type { ChangeContext } from '../../access/changes/context.js';
import type { LiveMachine } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { USE } from '../../platform/database/entities/log-entry.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { MINUTE } from '../../platform/values/duration.js';
import { isoTime } from '../../platform/values/format-time.js';
import type { NewEntry } from './entry.js';

const QUIET_PERIOD = MINUTE;

export const callsForAlert = ({ notifyOfUse }: LiveMachine, { action, authorized }: NewEntry): boolean =>
  action === USE && (notifyOfUse === 'always' || (notifyOfUse === 'unauthorized' && !authorized));

/** Tells a machine's managers of other people's uses. */
@Injectable()
export class UseAlerts {
  constructor(
    private readonly standings: Standings,
    private readonly outbox: Outbox,
  ) {}

  /** `entries` are one user's, in order of time. They make one push at most, for an unauthorized use if there is one. */
  async consider({ tx, machine, now }: ChangeContext, entries: NewEntry[]): Promise<void> {
    const uses = entries.filter((entry) => callsForAlert(machine, entry));
    const use = uses.findLast(({ authorized }) => !authorized) ?? uses.at(-1);
    if (!use) return;
    // A time far ahead means that the clock has stepped back, which must not silence the alerts.
    const { affected } = await tx.run(
      `UPDATE contacts SET useNotifiedAt = ? WHERE userId = ? AND machineId = ?
       AND (useNotifiedAt IS NULL OR useNotifiedAt <= ? OR useNotifiedAt >= ?)`,
      now,
      use.userId,
      machine.id,
      now - QUIET_PERIOD,
      now + QUIET_PERIOD,
    );
    if (affected === 0) return;
    const managers = (await this.standings.managerIds(tx, machine, now)).filter((id) => id !== use.userId);
    const push = {
      Action: 'machineUsed',
      Mac: machine.mac,
      UserId: use.userId,
      Authorized: use.authorized,
      OccurredAt: isoTime(use.occurredAt),
    } as const;
    await this.outbox.push(tx, managers, push, { machineId: machine.id });
  }
}
