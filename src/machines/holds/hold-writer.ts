import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import type { ChangeContext } from '../../access/changes/context.js';
import { Journal } from '../../access/changes/journal.js';
import { loadHolds } from '../../access/hold-rows.js';
import { kindOf, shownEnd } from '../../access/hold-views.js';
import { isRunningAt } from '../../access/in-force.js';
import type { HeldPeriod } from '../../access/standing.js';
import { Standings } from '../../access/standings.js';
import type { AuditState, HoldPush } from '../../generated/models.js';
import { Hold, NO_END } from '../../platform/database/entities/hold.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { isoTime } from '../../platform/values/format-time.js';
import type { Span } from '../../platform/values/schedule.js';
import { isClosure, overlaps, unendedHolds } from './hold-rules.js';

type Notice = Omit<HoldPush, 'MessageId'>;

const stateOf = (hold: HeldPeriod & Partial<Hold>): AuditState => ({
  HoldId: hold.id,
  HoldKind: kindOf(hold),
  StartsAt: isoTime(hold.startsAt),
  EndsAt: shownEnd(hold),
  Reason: isClosure(hold) ? hold.reason : undefined,
});

const noticeOf = (
  { machine }: ChangeContext,
  Action: HoldPush['Action'],
  hold: HeldPeriod,
  Reason: string,
): Notice => ({
  Action,
  Mac: machine.mac,
  HoldId: hold.id,
  StartsAt: isoTime(hold.startsAt),
  EndsAt: shownEnd(hold),
  Reason,
});

/** Makes and ends holds, and tells whom they concern. It does not ask whether the change is allowed. */
@Injectable()
export class HoldWriter {
  constructor(
    private readonly standings: Standings,
    private readonly journal: Journal,
    private readonly accessChanges: AccessChanges,
    private readonly outbox: Outbox,
  ) {}

  async reserve(context: ChangeContext, userId: number, span: Span): Promise<Hold> {
    const reservation = await this.add(context, span, { userId, creatorId: userId, reason: '' });
    await this.publish(context, []);
    return reservation;
  }

  /** Also returns how many reservations it cancelled. */
  async close(
    context: ChangeContext,
    creatorId: number,
    span: Span,
    reason: string,
  ): Promise<{ closure: Hold; cancelled: number }> {
    const { tx, machine, now } = context;
    const inTheWay = unendedHolds(machine, now).filter((hold) => !isClosure(hold) && overlaps(hold, span));
    await this.endReservations(context, inTheWay, reason);
    const closure = await this.add(context, span, { userId: null, creatorId, reason });
    const notice = noticeOf(context, 'machineClosed', closure, reason);
    const userIds = await this.otherUserIds(context);
    const managerIds = await this.standings.managerIds(tx, machine, now);
    const pushes = userIds.map((userId) => {
      const losesPasscode = isRunningAt(closure, now) && !managerIds.includes(userId);
      return { userId, push: { ...notice, DropPasscode: losesPasscode || undefined } };
    });
    await this.outbox.pushEach(tx, pushes, { machineId: machine.id });
    await this.publish(context, userIds);
    return { closure, cancelled: inTheWay.length };
  }

  async cancel(context: ChangeContext, reservations: HeldPeriod[]): Promise<void> {
    if (reservations.length === 0) return;
    await this.publish(context, await this.endReservations(context, reservations, ''));
  }

  async end(context: ChangeContext, hold: Hold): Promise<void> {
    if (!isClosure(hold)) return this.cancel(context, [hold]);
    await this.endRows(context, [hold]);
    await this.publish(context, await this.announceReopening(context, hold));
  }

  /** Tells the users that a closure is over, unless another one runs. Returns whom it told. */
  async announceReopening(context: ChangeContext, closure: Hold): Promise<number[]> {
    const { tx, machine, now } = context;
    if (machine.holds.some((hold) => isClosure(hold) && isRunningAt(hold, now))) return [];
    const userIds = await this.otherUserIds(context);
    const notice = noticeOf(context, 'machineReopened', closure, closure.reason);
    await this.outbox.push(tx, userIds, notice, { machineId: machine.id });
    return userIds;
  }

  /** Returns whom it told. */
  private async endReservations(
    context: ChangeContext,
    reservations: HeldPeriod[],
    reason: string,
  ): Promise<number[]> {
    const { tx, machine, actorId } = context;
    await this.endRows(context, reservations);
    const pushes = reservations.flatMap((hold) =>
      hold.userId === null || hold.userId === actorId
        ? []
        : [{ userId: hold.userId, push: noticeOf(context, 'reservationCancelled', hold, reason) }],
    );
    await this.outbox.pushEach(tx, pushes, { machineId: machine.id });
    return pushes.map(({ userId }) => userId);
  }

  private async add(
    context: ChangeContext,
    { start, end }: Span,
    values: Pick<Hold, 'userId' | 'creatorId' | 'reason'>,
  ): Promise<Hold> {
    const { tx, machine, now } = context;
    const reopensAt = values.userId === null && end < NO_END ? end : null;
    const row = { ...values, machineId: machine.id, startsAt: start, endsAt: end, createdAt: now, reopensAt };
    const hold = { ...row, id: await tx.insert(Hold, row) };
    await this.refresh(context);
    await this.journal.record(context, 'hold.created', {
      userId: hold.userId ?? undefined,
      after: stateOf(hold),
    });
    return hold;
  }

  private async endRows(context: ChangeContext, holds: HeldPeriod[]): Promise<void> {
    if (holds.length === 0) return;
    const { tx, now } = context;
    const ids = holds.map(({ id }) => id);
    await tx.run('UPDATE holds SET endsAt = ?, reopensAt = NULL WHERE id IN (?)', now, ids);
    await this.refresh(context);
    const entries = holds.map((hold) => ({
      action: 'hold.ended' as const,
      userId: hold.userId ?? undefined,
      before: stateOf(hold),
      after: stateOf({ ...hold, endsAt: Math.max(hold.startsAt, now) }),
    }));
    await this.journal.recordAll(context, entries);
  }

  /** Brings the machine's row, and `context.machine`, up to date with its holds. */
  private async refresh({ tx, machine, now }: ChangeContext): Promise<void> {
    const latest = await tx.row<{ endsAt: number }>(
      'SELECT MAX(endsAt) AS endsAt FROM holds WHERE machineId = ?',
      machine.id,
    );
    machine.heldUntil = latest?.endsAt ?? 0;
    machine.holds = [];
    await tx.run('UPDATE machines SET heldUntil = ? WHERE id = ?', machine.heldUntil, machine.id);
    await loadHolds(tx, [machine], now);
  }

  private async otherUserIds({ tx, machine, actorId, now }: ChangeContext): Promise<number[]> {
    return (await this.standings.userIdsWithAccessFrom(tx, machine, now)).filter((id) => id !== actorId);
  }

  private publish(context: ChangeContext, toldIds: number[]): Promise<void> {
    return this.accessChanges.publish(context, { kind: 'holds', toldIds });
  }
}
