import { Injectable } from '@nestjs/common';
import { type AccessChange, AccessChanges } from '../../access/changes/access-changes.js';
import { type ChangeContext, operatorContext } from '../../access/changes/context.js';
import { NOBODY } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Database } from '../../platform/database/database.js';
import { distinct } from '../../platform/values/collections.js';
import { pause } from '../../platform/values/slices.js';
import { CutOffs } from './commands/cut-offs.js';
import { lockDevice, type OwnedDevice } from './device-rows.js';
import { Links } from './links.js';
import { PinPlanner } from './pins/pin-planner.js';

const SWEEP_BATCH = 500;
const LOCKS_AT_ONCE = 20;

async function usersDueAt({ tx, machine, now }: ChangeContext): Promise<number[]> {
  const sql = 'SELECT userId FROM pins WHERE machineId = ? AND goneAt IS NULL AND reviewAt <= ?';
  return distinct((await tx.rows<{ userId: number }>(sql, machine.id, now)).map(({ userId }) => userId));
}

/** Makes a linked device follow its machine's access: as changes are made, and as time passes. */
@Injectable()
export class DeviceWatcher {
  private recheckedUpTo = 0;

  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly planner: PinPlanner,
    private readonly cutOffs: CutOffs,
    private readonly links: Links,
    changes: AccessChanges,
  ) {
    changes.register('devices', (context, change) => this.follow(context, change));
  }

  /** Renews the plans in which a span has ended or a day has passed. Returns true if more may be waiting. */
  async sweep(): Promise<boolean> {
    const due = await this.database.rows<{ machineId: number }>(
      `SELECT machineId FROM pins WHERE reviewAt <= ? LIMIT ${SWEEP_BATCH}`,
      Date.now(),
    );
    for (const machineId of distinct(due.map((pin) => pin.machineId)))
      await this.renew(machineId, usersDueAt);
    return due.length === SWEEP_BATCH;
  }

  /**
   * Holds every plan to the rule again, some locks in each call. A clock that was wrong for a while has ended PINs too
   * early, and nothing else would bring those back. Returns true if more locks are waiting.
   */
  async recheckAll(): Promise<boolean> {
    const locks = await this.database.rows<{ machineId: number }>(
      `SELECT machineId FROM devices WHERE machineId > ? AND kind = 'lock' ORDER BY machineId LIMIT ${LOCKS_AT_ONCE}`,
      this.recheckedUpTo,
    );
    for (const { machineId } of locks) await this.renew(machineId);
    this.recheckedUpTo = locks[LOCKS_AT_ONCE - 1]?.machineId ?? 0;
    return this.recheckedUpTo > 0;
  }

  /** For the users that `choose` finds once the lock is held, or without it for everyone. */
  private async renew(
    machineId: number,
    choose?: (context: ChangeContext) => Promise<number[]>,
  ): Promise<void> {
    await this.database.write(async (tx) => {
      const [locked] = await this.standings.lock(tx, NOBODY, [machineId]);
      const device = await lockDevice(tx, 'machineId', machineId);
      if (!locked || !device) return;
      const context = operatorContext(tx, locked);
      await this.planner.review(context, device, await choose?.(context));
    });
    await pause();
  }

  private async follow(context: ChangeContext, change: AccessChange): Promise<void> {
    const { tx, machine, now } = context;
    // A revocation's changes to records have been told already, and `DeviceAccounts` replaces leaked PINs.
    if (machine.deviceKind === null || change.kind === 'revocation' || change.kind === 'leaked password')
      return;
    const device = await lockDevice(tx, 'machineId', machine.id);
    if (!device) return;
    if (change.kind === 'deletion' || device.ownerId !== machine.ownerId)
      await this.links.detach(context, device);
    else if (change.kind === 'use ended')
      await this.cutOffs.stop(
        tx,
        device,
        now,
        (run) => run.userId === change.userId && (run.sentAt ?? now) <= change.at,
      );
    else if (change.kind === 'spending') await this.review(context, device, [change.standing.userId]);
    else if (change.kind === 'records')
      await this.review(
        context,
        device,
        change.changes.map(({ after }) => after.userId),
      );
    else if (
      change.kind === 'holds' ||
      change.before.timeZone !== machine.timeZone ||
      change.before.hourlyRateCents !== machine.hourlyRateCents
    )
      await this.review(context, device);
  }

  private async review(context: ChangeContext, device: OwnedDevice, userIds?: number[]): Promise<void> {
    await this.planner.review(context, device, userIds);
    await this.cutOffs.review(context, device, userIds);
  }
}
