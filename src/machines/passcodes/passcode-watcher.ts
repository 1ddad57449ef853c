import { Injectable } from '@nestjs/common';
import { In, IsNull, MoreThan, Or } from 'typeorm';
import { Settings } from '../../platform/config/settings.js';
import { Database } from '../../platform/database/database.js';
import { Machine } from '../../platform/database/entities/machine.js';
import { PasscodeHolder } from '../../platform/database/entities/passcode-holder.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { distinct, groupBy } from '../../platform/values/collections.js';
import { inSlices, pause } from '../../platform/values/slices.js';
import type { Passcode } from '../../access/in-force.js';
import { leadOf } from '../../access/passcode-lead.js';
import { type LiveMachine, NOBODY, type Standing } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import { currentHolders } from '../../access/people.js';
import { type AccessChange, AccessChanges } from '../../access/changes/access-changes.js';
import { type ChangeContext, operatorContext } from '../../access/changes/context.js';
import { FormerPasscodes } from './former-passcodes.js';
import { holdingOf } from './holding.js';

export const PASSCODES: Passcode[] = ['adminPass', 'userPass'];

const SWEEP_BATCH = 50;

type Alarm = Pick<Machine, 'passcodeDueAt' | 'passcodeAlertAt'>;

const hasRung = ({ passcodeDueAt, passcodeAlertAt }: Alarm): boolean =>
  passcodeDueAt !== null && passcodeAlertAt === null;

/**
 * The device is offline, so a passcode outlives the access it came with. This keeps, for each
 * machine, the instant from which that is so: an answer only compares it with the clock.
 */
@Injectable()
export class PasscodeWatcher {
  constructor(
    private readonly settings: Settings,
    private readonly database: Database,
    private readonly standings: Standings,
    private readonly outbox: Outbox,
    private readonly former: FormerPasscodes,
    changes: AccessChanges,
  ) {
    changes.register('passcodes', (context, change, told) => this.follow(context, change, told));
  }

  private async follow(context: ChangeContext, change: AccessChange, told: Set<number>): Promise<void> {
    if (change.kind === 'records')
      await this.review(
        context,
        change.changes.map(({ after }) => after),
      );
    if (change.kind === 'spending') await this.review(context, [change.standing]);
    if (change.kind === 'leaked password') await this.noteIntruder(context, change.userId);
    // If it is restored, its device still has the passcodes that these users knew.
    if (change.kind === 'deletion')
      for (const passcode of PASSCODES) await this.former.retire(context, context.machine, passcode);
    if (change.kind !== 'machine') return;
    const differs = (field: keyof LiveMachine): boolean => change.before[field] !== context.machine[field];
    // Whoever has had the passcode under the old lead still knows it under a shorter one.
    if (differs('passcodeLeadMinutes')) await this.noteEarlyHolders(context, change.before);
    const replaced = PASSCODES.filter(differs);
    if (replaced.length > 0) await this.settle(context, change.before, replaced, told);
    else if (differs('timeZone') || differs('hourlyRateCents')) await this.review(context);
  }

  /** Whoever had the user's password knows what the user could know, and has no right to it. */
  private async noteIntruder(context: ChangeContext, userId: number): Promise<void> {
    const { tx, machine, now } = context;
    await tx.run(
      `REPLACE INTO passcode_holders (machineId, userId, passcode, opensAt, dueAt)
       SELECT machineId, -userId, passcode, ?, ? FROM passcode_holders
       WHERE machineId = ? AND userId = ? AND (opensAt <= ? OR (passcode = 'userPass' AND opensAt <= ?))`,
      ...[now, now, machine.id, userId],
      ...[now, now + leadOf(machine, this.settings.passcodeLeadMs)],
    );
    await this.review(context, []);
  }

  private async noteEarlyHolders({ tx, now }: ChangeContext, before: LiveMachine): Promise<void> {
    await tx.run(
      "UPDATE passcode_holders SET opensAt = ? WHERE machineId = ? AND passcode = 'userPass' AND opensAt BETWEEN ? AND ?",
      now,
      before.id,
      now,
      now + leadOf(before, this.settings.passcodeLeadMs),
    );
  }

  /** For the users whose access changed, or without them for everyone. */
  private async review(context: ChangeContext, changed?: Standing[]): Promise<void> {
    const { tx, machine, now } = context;
    const stored = await this.alarmOf(context);
    const alertAt = stored.passcodeAlertAt;
    // An import leaves an alert in the past, with holders who have yet to be reviewed.
    const isAlertWaiting = alertAt !== null && alertAt <= now;
    await this.updateHolders(
      context,
      changed && !isAlertWaiting ? changed : await this.currentUsers(context),
    );

    const dueAt = await this.earliestDue(context);
    const isDue = dueAt !== null && dueAt <= now;
    const next = { passcodeDueAt: dueAt, passcodeAlertAt: isDue ? null : dueAt };
    if (next.passcodeDueAt !== stored.passcodeDueAt || next.passcodeAlertAt !== alertAt)
      await tx.orm.update(Machine, { id: machine.id }, next);
    machine.passcodeDueAt = dueAt;
    if (isDue && !hasRung(stored))
      await this.tell(context, await this.standings.managerIds(tx, machine, now), 'passcodeChangeDue');
  }

  /** Those who knew the old passcodes matter again only if one comes back. Those who may have the new ones are told. */
  private async settle(
    context: ChangeContext,
    before: LiveMachine,
    changed: Passcode[],
    told: Set<number>,
  ): Promise<void> {
    const { tx, machine, now } = context;
    const where = { machineId: machine.id, passcode: In(changed) };
    for (const passcode of changed) await this.former.retire(context, before, passcode);
    await tx.orm.delete(PasscodeHolder, where);
    // The one that stays may be the same as the one that was replaced.
    for (const passcode of PASSCODES) await this.former.recall(context, passcode);
    await this.review(context);
    const holders = await tx.orm.findBy(PasscodeHolder, { ...where, dueAt: Or(IsNull(), MoreThan(now)) });
    const userIds = holders.map(({ userId }) => userId);
    await this.tell(context, userIds, 'passcodeChanged');
    for (const userId of userIds) told.add(userId);
  }

  /** Whether the managers have been told that a passcode is due, and it still is. */
  async isAnnounced(context: ChangeContext): Promise<boolean> {
    return hasRung(await this.alarmOf(context));
  }

  tell(
    { tx, machine }: ChangeContext,
    userIds: number[],
    Action: 'passcodeChangeDue' | 'passcodeChanged',
  ): Promise<void> {
    return this.outbox.push(tx, userIds, { Action, Mac: machine.mac }, { machineId: machine.id });
  }

  /** Tells the managers where access has simply run out. Returns true if more machines may be waiting. */
  async sweep(): Promise<boolean> {
    const due = await this.database.rows<{ id: number }>(
      `SELECT id FROM machines WHERE passcodeAlertAt <= ? LIMIT ${SWEEP_BATCH}`,
      Date.now(),
    );
    for (const { id } of due) {
      await this.database.write(async (tx) => {
        const [locked] = await this.standings.lock(tx, NOBODY, [id]);
        if (locked) await this.review(operatorContext(tx, locked));
      });
      await pause();
    }
    return due.length === SWEEP_BATCH;
  }

  /** Those who may have access, and those who are still listed as having it. Nothing changes for past guests. */
  private async currentUsers({ tx, machine, now }: ChangeContext): Promise<Standing[]> {
    const listed = await currentHolders(tx, [machine.id], now);
    const current = await this.standings.currentUserIds(tx, [machine.id], now);
    return this.standings.ofUsersAt(
      tx,
      [machine],
      distinct([...current, ...listed.map(({ userId }) => userId)]),
    );
  }

  private async updateHolders({ tx, machine, now }: ChangeContext, standings: Standing[]): Promise<void> {
    const rows = await tx.rows<PasscodeHolder>(
      'SELECT userId, passcode, opensAt, dueAt FROM passcode_holders WHERE machineId = ? AND userId IN (?)',
      machine.id,
      standings.map(({ userId }) => userId),
    );
    const priors = new Map(rows.map((row) => [`${row.userId} ${row.passcode}`, row]));
    const outdated: PasscodeHolder[] = [];
    const fresh: PasscodeHolder[] = [];
    await inSlices(standings, (standing) => {
      const { userId } = standing;
      for (const passcode of PASSCODES) {
        const prior = priors.get(`${userId} ${passcode}`);
        const holding = holdingOf(
          { ...standing, machine },
          passcode,
          prior,
          now,
          leadOf(machine, this.settings.passcodeLeadMs),
        );
        if (prior?.opensAt === holding?.opensAt && prior?.dueAt === holding?.dueAt) continue;
        if (prior) outdated.push(prior);
        if (holding) fresh.push({ machineId: machine.id, userId, passcode, ...holding });
      }
    });
    for (const [passcode, holders] of groupBy(outdated, (holder) => holder.passcode)) {
      const userIds = holders.map(({ userId }) => userId);
      await tx.run(
        'DELETE FROM passcode_holders WHERE machineId = ? AND userId IN (?) AND passcode = ?',
        machine.id,
        userIds,
        passcode,
      );
    }
    await tx.insertAll(PasscodeHolder, fresh);
  }

  /** A passcode that is not set cannot leak. */
  private async earliestDue({ tx, machine }: ChangeContext): Promise<number | null> {
    // One MIN for each passcode is answered from the index's first entry. One for both would read them all.
    const select = 'SELECT MIN(dueAt) AS dueAt FROM passcode_holders WHERE machineId = ? AND passcode = ?';
    const set = PASSCODES.filter((passcode) => machine[passcode] !== '');
    if (set.length === 0) return null;
    const earliest = await tx.row<{ dueAt: number | null }>(
      `SELECT MIN(dueAt) AS dueAt FROM (${set.map(() => select).join(' UNION ALL ')}) earliest`,
      ...set.flatMap((passcode) => [machine.id, passcode]),
    );
    return earliest?.dueAt ?? null;
  }

  private async alarmOf({ tx, machine }: ChangeContext): Promise<Alarm> {
    const sql = 'SELECT passcodeDueAt, passcodeAlertAt FROM machines WHERE id = ?';
    return (await tx.row<Alarm>(sql, machine.id)) ?? { passcodeDueAt: null, passcodeAlertAt: null };
  }
}
