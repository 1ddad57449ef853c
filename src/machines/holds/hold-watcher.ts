import { Injectable } from '@nestjs/common';
import { type AccessChange, AccessChanges } from '../../access/changes/access-changes.js';
import { type ChangeContext, operatorContext } from '../../access/changes/context.js';
import { type HeldPeriod, NOBODY, type Standing, withEdits } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { Database } from '../../platform/database/database.js';
import type { Hold } from '../../platform/database/entities/hold.js';
import { USE } from '../../platform/database/entities/log-entry.js';
import type { Transaction } from '../../platform/database/queries.js';
import { distinct } from '../../platform/values/collections.js';
import { inSlices, pause } from '../../platform/values/slices.js';
import { isClosure, recordsCover, unendedHolds } from './hold-rules.js';
import { HoldWriter } from './hold-writer.js';

const SWEEP_BATCH = 50;

/** The reservations that this change may have left without access. */
function reservationsAtRisk({ machine, now }: ChangeContext, change: AccessChange): HeldPeriod[] {
  const reservations = unendedHolds(machine, now).filter((hold) => !isClosure(hold));
  if (change.kind === 'machine') return change.before.timeZone === machine.timeZone ? [] : reservations;
  if (change.kind === 'spending')
    return reservations.filter(({ userId }) => userId === change.standing.userId);
  if (change.kind !== 'records') return [];
  return reservations.filter(({ userId }) => change.changes.some(({ after }) => after.userId === userId));
}

/** Whoever takes their key's last use within their reservation keeps the machine for that use. */
async function isCovered(
  { tx, machine, now }: ChangeContext,
  standing: Standing,
  hold: HeldPeriod,
): Promise<boolean> {
  const rest = { start: Math.max(hold.startsAt, now), end: hold.endsAt };
  if (recordsCover(standing, rest)) return true;
  if (hold.startsAt > now) return false;
  const withItsUse = withEdits(
    standing,
    standing.records.map((record) => ({ ...record, maxUses: null })),
  );
  if (!recordsCover(withItsUse, rest)) return false;
  const use = await tx.row(
    `SELECT id FROM log_entries ${tx.dialect.useIndex('log_entries_time')}
     WHERE userId = ? AND machineId = ? AND occurredAt >= ? AND action = ${USE} AND authorized = 1 LIMIT 1`,
    standing.userId,
    machine.id,
    hold.startsAt,
  );
  return use !== undefined;
}

/** Cancels the reservations of those who lose access, and says when a closure has run its time. */
@Injectable()
export class HoldWatcher {
  constructor(
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly writer: HoldWriter,
    changes: AccessChanges,
  ) {
    changes.register('reservations', (context, change) => this.follow(context, change));
  }

  /** Returns true if more closures may be waiting. */
  async sweep(): Promise<boolean> {
    const due = await this.database.rows<Hold>(
      `SELECT * FROM holds WHERE reopensAt <= ? LIMIT ${SWEEP_BATCH}`,
      Date.now(),
    );
    for (const closure of due) {
      await this.database.write((tx) => this.announce(tx, closure));
      await pause();
    }
    return due.length === SWEEP_BATCH;
  }

  private async announce(tx: Transaction, closure: Hold): Promise<void> {
    const [locked] = await this.standings.lock(tx, NOBODY, [closure.machineId]);
    // Closures that end together are one piece of news.
    const { affected } = await tx.run(
      'UPDATE holds SET reopensAt = NULL WHERE machineId = ? AND endsAt = ? AND reopensAt IS NOT NULL',
      closure.machineId,
      closure.endsAt,
    );
    // Another worker came first, or the machine is deleted.
    if (affected === 0 || !locked) return;
    await this.writer.announceReopening(operatorContext(tx, locked), closure);
  }

  private async follow(context: ChangeContext, change: AccessChange): Promise<void> {
    const { tx, machine } = context;
    const atRisk = reservationsAtRisk(context, change);
    if (atRisk.length === 0) return;
    const userIds = distinct(atRisk.flatMap(({ userId }) => userId ?? []));
    const standings = await this.standings.ofUsersAt(tx, [machine], userIds);
    const lost: HeldPeriod[] = [];
    await inSlices(atRisk, async (hold) => {
      const standing = standings.find(({ userId }) => userId === hold.userId);
      if (!standing || !(await isCovered(context, standing, hold))) lost.push(hold);
    });
    await this.writer.cancel(context, lost);
  }
}
