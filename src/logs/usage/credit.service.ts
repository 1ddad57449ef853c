import { Injectable } from '@nestjs/common';
import { Journal } from '../../access/changes/journal.js';
import { PasscodeWatch } from '../../access/changes/passcode-watch.js';
import { balance } from '../../access/in-force.js';
import { assertWithinOwnAccess } from '../../access/own-end.js';
import { NO_SPENDING } from '../../access/standing.js';
import { Targets } from '../../access/targets.js';
import type { Answer, BalanceResponse } from '../../generated/models.js';
import type { AdjustCreditRequest } from '../../generated/requests.js';
import type { CreditHandler } from '../../generated/routes/credit.js';
import type { ChangeCall } from '../../http/call.js';
import { refuse } from '../../platform/errors/refuse.js';
import { Outbox } from '../../platform/outbox/outbox.js';
import { MAX_CENTS, toYuan } from '../../platform/values/money.js';
import { saveSpending } from './meter.js';

@Injectable()
export class CreditService implements CreditHandler {
  constructor(
    private readonly targets: Targets,
    private readonly journal: Journal,
    private readonly passcodes: PasscodeWatch,
    private readonly outbox: Outbox,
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

      await saveSpending(tx, before, after.spending);
      const adjustment = { Amount: toYuan(Amount), Balance: toYuan(balance(after, context.now)), Reason };
      await this.journal.record(context, 'credit.adjusted', {
        userId,
        before: { Balance: toYuan(balance(before, context.now)) },
        after: adjustment,
      });
      const push = { Action: 'creditAdjusted', Mac: machine.mac, ...adjustment } as const;
      await this.outbox.push(tx, [userId], push, { machineId: machine.id });
      await this.passcodes.review(context, [after]);
      return { Balance: adjustment.Balance };
    });
  }
}
