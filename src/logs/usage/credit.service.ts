import { Injectable } from '@nestjs/common';
import { AccessChanges } from '../../access/changes/access-changes.js';
import { Journal } from '../../access/changes/journal.js';
import { balance } from '../../access/in-force.js';
import { assertWithinOwnAccess } from '../../access/own-end.js';
import { NO_SPENDING } from '../../access/standing.js';
import { Targets } from '../../access/targets.js';
import type { Answer, BalanceResponse } from '../../generated/models.js';
import type { AdjustCreditRequest, EndUseRequest } from '../../generated/requests.js';
import type { CreditHandler } from '../../generated/routes/credit.js';
import type { ChangeCall } from '../../http/call.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { isoTime } from '../../platform/values/format-time.js';
import { MAX_CENTS, toYuan } from '../../platform/values/money.js';
import { instantOf } from '../../platform/values/parse-time.js';
import { entryFor } from '../reports/entry.js';
import { Recorder } from '../reports/recorder.js';
import { saveSpending } from './meter.js';
import { accountOf, wasInUse } from './re-pairing.js';

@Injectable()
export class CreditService implements CreditHandler {
  constructor(
    private readonly targets: Targets,
    private readonly journal: Journal,
    private readonly accessChanges: AccessChanges,
    private readonly outbox: Outbox,
    private readonly recorder: Recorder,
  ) {}

  adjustCredit(
    { Mac, UserList, Amount, Reason }: AdjustCreditRequest,
    call: ChangeCall,
  ): Promise<Answer<BalanceResponse>> {
    return call.commit(async (tx) => {
      const { context, actor, before } = await this.targets.open(tx, call.caller, Mac, UserList);
      const { userId, machine, records, spending = NO_SPENDING } = before;
      if (records.length === 0) throw refuse.noRecord(userId, Mac.text);
      const adjustedCents = spending.adjustedCents + Amount;
      if (Math.abs(adjustedCents) > MAX_CENTS) throw refuse.invalid('Amount', 'adjustsTooFar');
      const after = { ...before, spending: { ...spending, adjustedCents } };
      assertWithinOwnAccess(actor, before, after, context.now);

      await saveSpending(context, before, after.spending);
      const adjustment = { Amount: toYuan(Amount), Balance: toYuan(balance(after, context.now)), Reason };
      await this.journal.record(context, 'credit.adjusted', {
        userId,
        before: { Balance: toYuan(balance(before, context.now)) },
        after: adjustment,
      });
      const push = { Action: 'creditAdjusted', Mac: machine.mac, ...adjustment } as const;
      await this.outbox.push(tx, [userId], push, { machineId: machine.id });
      await this.accessChanges.publish(context, { kind: 'spending', standing: after, isNews: false });
      return { Balance: adjustment.Balance };
    });
  }

  endUse({ Mac, UserList, OccurredAt }: EndUseRequest, call: ChangeCall): Promise<Answer<BalanceResponse>> {
    return call.commit(async (tx) => {
      const { context, actor, before } = await this.targets.open(tx, call.caller, Mac, UserList);
      const { machine, now } = context;
      const at = OccurredAt ? instantOf(OccurredAt, machine.timeZone) : now;
      if (!(await wasInUse(tx, accountOf(before), at))) throw refuse.noRunningUse();
      const entry = {
        ...entryFor(before, { Mac, Action: 'Stop', OccurredAt }, now),
        reportedBy: actor.userId,
      };
      // A phone's wrong clock is put right. A manager's wrong time would end another use than they meant.
      if (entry.clockSuspect) throw refuse.invalid('OccurredAt', 'notRecent');

      const after = { ...before };
      await this.recorder.log(context, after, [entry]);
      // Only metering tells what credit the stop gives back. A refusal undoes it.
      assertWithinOwnAccess(actor, before, after, now);
      await this.accessChanges.publish(context, { kind: 'use ended', userId: before.userId, at });
      const Balance = toYuan(balance(after, now));
      await this.journal.record(context, 'use.ended', {
        userId: before.userId,
        before: { Balance: toYuan(balance(before, now)) },
        after: {
          OccurredAt: isoTime(entry.occurredAt),
          Amount: toYuan(balance(after, now) - balance(before, now)),
          Balance,
        },
      });
      return { Balance };
    });
  }
}
