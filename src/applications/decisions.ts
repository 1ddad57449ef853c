import { Injectable } from '@nestjs/common';
import type { ChangeContext } from '../access/changes/context.js';
import { Journal } from '../access/changes/journal.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { assertMayChange } from '../access/grant-rules.js';
import { publicMachine } from '../access/machine-views.js';
import { type Standing, withEdits, withRecord } from '../access/standing.js';
import { Standings } from '../access/standings.js';
import { isBackward } from '../access/terms.js';
import { Application, APPROVED, PENDING, REJECTED } from '../platform/database/entities/application.js';
import { refuse } from '../platform/errors/refuse.js';
import { Outbox } from '../platform/outbox/outbox.js';
import { MAX_CENTS } from '../platform/values/money.js';
import { applicationState } from './application-views.js';
import { ECHO_PERIOD } from './echo.js';

/** Closes pending applications. */
@Injectable()
export class Decisions {
  constructor(
    private readonly standings: Standings,
    private readonly records: RecordWriter,
    private readonly journal: Journal,
    private readonly outbox: Outbox,
  ) {}

  async approve(context: ChangeContext, manager: Standing, application: Application): Promise<void> {
    const echoUntil = context.now + ECHO_PERIOD;
    if (application.status === APPROVED) {
      // Every manager is asked, and a second one's old app echoes its own approval too.
      await context.tx.orm.update(Application, { id: application.id }, { echoUntil });
      return;
    }
    // Only an imported one can be.
    if (isBackward(application)) throw refuse.invalid('StartTime', 'notBefore', 'EndTime');
    const before = await this.standings.of(context.tx, context.machine, application.userId);
    const toppedUp = before.records.find(({ id }) => id === application.topUpRecordId);
    const moneyCents = (toppedUp?.moneyCents ?? 0) + application.moneyCents;
    const after = toppedUp
      ? withEdits(before, [{ ...toppedUp, moneyCents }])
      : withRecord(before, application);
    assertMayChange(manager, before, after, (toppedUp ?? application).level, context.now);
    if (toppedUp && moneyCents > MAX_CENTS) throw refuse.invalid('Money', 'notMoney');
    await this.close(context, application, { status: APPROVED, echoUntil });
    await this.announce(context, application, APPROVED);
    await this.records.write(context, { before, after }, { applicationId: application.id });
  }

  async reject(context: ChangeContext, application: Application): Promise<void> {
    await this.close(context, application, { status: REJECTED });
    await this.announce(context, application, REJECTED);
  }

  /** Returns how many there were. */
  async rejectAllBy(context: ChangeContext, userId: number): Promise<number> {
    const where = { userId, machineId: context.machine.id, status: PENDING };
    const pending = await context.tx.orm.findBy(Application, where);
    for (const application of pending) await this.reject(context, application);
    return pending.length;
  }

  withdraw(context: ChangeContext, application: Application): Promise<void> {
    return this.close(context, application, { status: REJECTED, withdrawn: true });
  }

  private async close(
    context: ChangeContext,
    application: Application,
    change: Pick<Application, 'status'> & Partial<Application>,
  ): Promise<void> {
    const { id, userId } = application;
    await context.tx.orm.update(Application, { id }, change);
    const before = applicationState(application);
    const after = { ...before, Status: change.status, Withdrawn: change.withdrawn };
    await this.journal.record(context, 'application.decided', { userId, before, after });
  }

  private announce(
    { tx, machine }: ChangeContext,
    { id, userId }: Application,
    Status: number,
  ): Promise<void> {
    const push = {
      Action: 'updateShenQingStatus',
      ShenQingId: id,
      Status,
      Machine: publicMachine(machine),
    } as const;
    return this.outbox.push(tx, [userId], push, { machineId: machine.id });
  }
}
