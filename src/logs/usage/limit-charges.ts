import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import { operatorContext } from '../../access/changes/context.js';
import type { Pair } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Database } from '../../platform/database/database.js';
import type { Transaction } from '../../platform/database/queries.js';
import { pause } from '../../platform/values/slices.js';
import { saveSpending } from './meter.js';

const SWEEP_BATCH = 50;

/** A use that nobody stops is charged at its limit, which may use up the credit. No request is there to say so. */
@Injectable()
export class LimitCharges {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly accessChanges: AccessChanges,
  ) {}

  /** Returns true if more may be waiting. */
  async sweep(): Promise<boolean> {
    const due = await this.database.rows<Pair>(
      `SELECT userId, machineId FROM credit_accounts WHERE nextChargeAt <= ? LIMIT ${SWEEP_BATCH}`,
      Date.now(),
    );
    for (const account of due) {
      await this.database.write((tx) => this.announce(tx, account));
      await pause();
    }
    return due.length === SWEEP_BATCH;
  }

  private async announce(tx: Transaction, { userId, machineId }: Pair): Promise<void> {
    const [standing] = await this.standings.lock(tx, userId, [machineId]);
    const { affected } = await tx.run(
      'UPDATE credit_accounts SET nextChargeAt = NULL WHERE userId = ? AND machineId = ? AND nextChargeAt <= ?',
      userId,
      machineId,
      Date.now(),
    );
    // A stop or another worker came first, or the machine is deleted.
    if (affected === 0 || !standing?.spending) return;
    const context = operatorContext(tx, standing);
    // Another use may be running behind this one.
    await saveSpending(context, standing, standing.spending);
    await this.accessChanges.publish(context, { kind: 'spending', standing, isNews: true });
  }
}
