import { Injectable } from '@nestjs/common';
import { contextOf } from '../access/changes/context.js';
import { RecordWriter } from '../access/changes/record-writer.js';
import { MachineLists } from '../access/machine-lists.js';
import { MachineViews } from '../access/machine-views.js';
import { withEdits } from '../access/standing.js';
import type { Answer, RevokeAccessResponse } from '../generated/models.js';
import type { GiveUpAccessRequest, RevokeAccessRequest } from '../generated/requests.js';
import type { AccessHandler } from '../generated/routes/access.js';
import type { ChangeCall } from '../http/call.js';
import { planGivingUp } from './plan-giving-up.js';
import { Revocations } from './revocations.js';

@Injectable()
export class AccessService implements AccessHandler {
  constructor(
    private readonly lists: MachineLists,
    private readonly views: MachineViews,
    private readonly records: RecordWriter,
    private readonly revocations: Revocations,
  ) {}

  giveUpAccess(request: GiveUpAccessRequest, call: ChangeCall): Promise<void> {
    return call.commit(async (tx) => {
      const before = await this.lists.lockOne(tx, call.caller, request.Mac);
      const context = contextOf(tx, before);
      const dropped = planGivingUp(before, request, context.now);
      const newest = dropped.at(-1);
      if (!newest) return;
      await this.records.write(context, { before, after: withEdits(before, dropped) }, 'user');
      await this.records.announce(context, before.userId, 'updateUserPermission', newest);
    });
  }

  revokeAccess(request: RevokeAccessRequest, call: ChangeCall): Promise<Answer<RevokeAccessResponse>> {
    return call.commit(async (tx) => {
      const { revokedAt, skipped } = await this.revocations.revoke(tx, call.caller, request);
      const now = Date.now();
      return { Revoked: revokedAt.map((own) => this.views.of(call.caller, own, now)), Skipped: skipped };
    });
  }
}
