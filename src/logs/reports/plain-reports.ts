import { Injectable } from '@nestjs/common';
import { POSSIBLE_LISTENERS } from '../../access/changes/webhook-events.js';
import { recordInForce } from '../../access/in-force.js';
import { Standings } from '../../access/standings.js';
import type { OperationReport } from '../../generated/requests.js';
import { Database } from '../../platform/database/database.js';
import { isMetered } from '../usage/meter.js';
import { ENTRY_PLACES, entryFor, INSERT_ENTRY, valuesOf } from './entry.js';
import { callsForAlert } from './use-alerts.js';

/** Most reports change nothing but the log. Those need one INSERT, and no transaction around it. */
@Injectable()
export class PlainReports {
  /** Inserts nothing if the machine has just got a rate, the user is new to its managers, or a webhook may listen. */
  private readonly insert: string;

  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
  ) {
    this.insert = `${INSERT_ENTRY} SELECT ${ENTRY_PLACES} FROM machines WHERE id = ? AND hourlyRateCents = 0
      AND EXISTS (SELECT 1 FROM contacts WHERE userId = ? AND machineId = ?)
      AND NOT EXISTS (SELECT 1 ${POSSIBLE_LISTENERS}) ${database.dialect.forShare}`;
  }

  /** Returns false, having changed nothing, if the report needs more than that. */
  async record(userId: number, report: OperationReport): Promise<boolean> {
    const [standing] = await this.standings.atMacs(this.database, userId, [report.Mac]);
    if (!standing || isMetered(standing)) return false;
    const entry = entryFor(standing, report, Date.now());
    if (!entry.authorized || recordInForce(standing, entry.occurredAt)?.maxUses !== null) return false;
    if (callsForAlert(standing.machine, entry)) return false;
    const { machineId } = entry;
    try {
      return (
        (
          await this.database.writeOne(
            this.insert,
            ...valuesOf(entry),
            machineId,
            userId,
            machineId,
            machineId,
          )
        ).affected > 0
      );
    } catch (error) {
      // Its EventId is in the log already.
      if (this.database.isDuplicate(error)) return true;
      throw error;
    }
  }
}
